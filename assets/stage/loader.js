// Brings the stage's scripts and styles into a page, once, so that no update has to carry them.
/* exported loadStage, hasLightText, paletteOf, revealTab */

/** @param {string} path */
function loadFile(path) {
  const files = (window.sprightFiles ??= new Map());
  const loading = files.get(path) ?? new Promise((resolve, reject) => {
    const address = new URL(path, location.href);
    const node = address.pathname.endsWith(".css")
      ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: address.href })
      : Object.assign(document.createElement("script"), { async: false, src: address.href });
    node.onload = resolve;
    node.onerror = () => {
      files.delete(path);
      reject(new Error("The pictures could not be loaded. Reload the page to try again."));
    };
    document.head.append(node);
  });
  files.set(path, loading);
  return loading;
}

/** @param {StageData} data */
function loadStage({ files, plotly }) {
  // Inside another site a browser may withhold the cookie that uploads need. app.css then says so.
  document.documentElement.classList.toggle("sp-no-cookie", window !== window.top && !document.cookie.includes("_streamlit_xsrf"));
  window.fetchPlotly = () => loadFile(plotly);
  return Promise.all(files.map(loadFile));
}

/** A phone's tabs scroll sideways. @param {Element | null} row @param {string} chosen a selector */
function revealTab(row, chosen) {
  const tab = row?.querySelector(chosen)?.getBoundingClientRect();
  if (row && tab) row.scrollLeft += tab.left + tab.width / 2 - innerWidth / 2;
}

/** Streamlit tells a component its theme in no other way. @param {Element} host */
function hasLightText(host) {
  const [red, green, blue] = (getComputedStyle(host).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 384;
}

/** @param {Element} host @param {{themes: Record<string, Palette>}} data */
function paletteOf(host, { themes }) {
  return themes[hasLightText(host) ? "dark" : "light"];
}
