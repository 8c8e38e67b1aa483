// The published course: the same as the app's, on files that were computed beforehand.
/* exported startSite */

/** @param {Contents} contents @param {Record<string, string>} index */
async function startSite(contents, index) {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  // Only a package for a learning platform has scorm.js.
  const attempt = typeof Attempt === "undefined" ? null : new Attempt(contents);
  const host = { source: new FileSource(index), router: new HashRouter(), isDark: () => dark.matches };
  const course = new Course(document.body, contents, { ...host, ...attempt?.begin() });
  attempt?.showIn(course);
  window.fetchPlotly = () => course.wait(loadFile("plotly.min.js"));
  window.addEventListener("popstate", () => course.follow());
  dark.addEventListener("change", () => course.open(course.address));
  // Plotly measures its text once, so the fonts must be there first.
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  await course.follow();
}
