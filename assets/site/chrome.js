// What surrounds the player on the published site, laid out as in the app.
/* exported Chrome, link, toggle */

/** @param {Element} parent @param {string} label @param {string} href */
function link(parent, label, href, className = "", current = false) {
  const made = Object.assign(element("a", className, parent, label), { href });
  if (current) made.ariaCurrent = "true";
  return made;
}

/** A switch for a mode. @param {Element} parent @param {string} label @param {string} name @param {() => Address} address */
function toggle(parent, label, name, address) {
  const box = element("input", "", element("label", "sp-switch", parent, label));
  Object.assign(box, { type: "checkbox", checked: address().flag(name), name });
  box.onchange = () => (location.hash = address().with({ [name]: box.checked ? 1 : null }));
}

class Chrome {
  /** @param {SiteContents} contents */
  constructor(contents) {
    this.contents = contents;
    this.nav = element("nav", "sp-nav", document.body);
    this.nav.ariaLabel = "Pages";
    const main = element("main", "sp-page", document.body);
    const screen = element("div", "sp-screen", main);
    this.heading = element("header", "sp-heading", screen);
    this.notice = element("p", "sp-notice", screen);
    this.notice.setAttribute("role", "status");
    this.toolbar = element("div", "sp-toolbar", screen);
    this.stage = element("div", "sp-host", screen);
    this.settings = element("section", "sp-settings", main);
    this.settings.ariaLabel = "Settings";
    this.reading = element("div", "sp-below", main);
    this.onward = element("p", "sp-onward", main);
    const close = (/** @type {Event} */ event) => {
      if (event instanceof KeyboardEvent && event.key !== "Escape") return;
      const clicked = event.type === "click" && event.target instanceof Element && event.target.closest("summary");
      for (const menu of this.nav.querySelectorAll("details")) menu.open &&= menu.firstChild === clicked;
    };
    for (const type of ["click", "keydown"]) document.addEventListener(type, close);
  }

  /** Empties all but the player and the reading. @param {Address} address @param {string} question */
  reset(address, question) {
    for (const part of [this.nav, this.heading, this.toolbar, this.settings, this.onward]) part.replaceChildren();
    this.toolbar.classList.remove("sp-banner");
    document.body.classList.toggle("sp-projector", address.flag("projector"));
    document.title = `${question} · SPRIGHT`;
    element("h1", "", this.heading, question);
    const { sections, lessons, decks } = this.contents;
    const menu = (/** @type {string} */ title) => {
      const details = element("details", "", this.nav);
      element("summary", "", details, title);
      return element("div", "", details);
    };
    for (const [title, paths] of sections) {
      const parent = title ? menu(title) : this.nav;
      for (const path of paths) link(parent, lessons[path].title, address.to(path), "", path === address.page);
    }
    const parent = menu("Guided lessons");
    for (const [name, { title }] of Object.entries(decks)) link(parent, title, address.to("lesson", { name }));
  }

  /** @param {string[]} notices */
  say(notices) {
    this.notice.textContent = notices.filter(Boolean).join(" ");
  }

  explainLimits() {
    const words = "These runs were computed beforehand by the real engine. Free controls and uploads need the SPRIGHT app.";
    element("p", "sp-limits", this.settings, words);
  }
}
