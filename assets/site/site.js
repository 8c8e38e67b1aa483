// The published course: it shows whatever the address names, from files computed beforehand.
/* exported Site, receiveData */

const PROJECTOR_SCALE = 1.3;
const DARK = matchMedia("(prefers-color-scheme: dark)");
/** @type {Map<string, unknown>} */
const received = new Map();

/** Each data file calls this. @param {string} name @param {unknown} data */
function receiveData(name, data) {
  received.set(name, data);
}

/** @param {string} name @returns {Promise<any>} */
const loadData = (name) => loadFile(`data/${name}.js`).then(() => received.get(name));

class Site {
  address = new Address();
  /** @type {{shows: string, reading: Reading} | null} */
  read = null;
  place = "";

  /** @param {SiteContents} contents */
  constructor(contents) {
    this.contents = contents;
    this.chrome = new Chrome(contents);
    this.player = new Player(this.chrome.stage);
    this.views = contents.sections.flatMap(([, paths]) => paths.flatMap((page) => contents.lessons[page].views.map((view) => ({ page, view })))).filter(({ view }) => view.listed);
    window.fetchPlotly = () => loadFile("plotly.min.js");
    window.addEventListener("hashchange", () => this.open());
    DARK.addEventListener("change", () => this.open());
    // Plotly measures its text once, so the fonts must be there first.
    Promise.allSettled([...document.fonts].map((font) => font.load())).then(() => this.open());
  }

  get palette() {
    return this.contents.themes[DARK.matches ? "dark" : "light"];
  }

  async open() {
    const address = (this.address = new Address());
    const { style } = document.documentElement;
    for (const [name, color] of Object.entries(this.palette)) style.setProperty(`--sp-${name}`, color);
    style.colorScheme = DARK.matches ? "dark" : "light";
    const focused = document.activeElement;
    delete document.body.dataset.shown;
    try {
      const isDeck = address.page === "lesson" && Object.hasOwn(this.contents.decks, address.params.get("name") ?? "");
      await (isDeck ? this.openStop(address) : this.openView(address));
    } catch (error) {
      address.notices.push(error instanceof Error ? error.message : String(error));
    }
    if (address !== this.address) return;
    this.chrome.say(address.notices);
    if (focused && !focused.isConnected) this.refocus(focused);
    document.body.dataset.shown = "";
  }

  /** The controls are built anew for each address; the keyboard stays on the same one. @param {Element} old */
  refocus(old) {
    const words = (/** @type {Element} */ control) => control.getAttribute("name") ?? control.textContent;
    const controls = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("main :is(a, input)"));
    [...controls].find((control) => words(control) === words(old))?.focus({ preventScroll: true });
  }

  /** @param {Address} address @param {string} question @param {string} place which, when new, starts at the top */
  begin(address, question, place) {
    this.chrome.reset(address, question);
    toggle(this.chrome.heading, "Projector", "projector", () => this.address);
    if (place !== this.place) window.scrollTo(0, 0);
    this.place = place;
  }

  /** @param {Address} address @param {Board} board @param {Partial<PlayerOptions>} options */
  play(address, board, options, start = 0) {
    return this.player.load(board, {
      palette: this.palette,
      glossary: this.contents.glossary,
      scale: address.flag("projector") ? PROJECTOR_SCALE : 1,
      step: address.whole("step", 0, board.steps.length - 1, start),
      keys: true,
      onStep: (step) => address.keepStep(step),
      ...options,
    });
  }

  /** @param {Address} address */
  async openView(address) {
    const known = Object.hasOwn(this.contents.lessons, address.page);
    const page = known ? address.page : "";
    const lesson = this.contents.lessons[page];
    const view = lesson.views.find(({ name }) => name === address.params.get("view")) ?? lesson.views[0];
    if (!known || (address.params.get("view") ?? view.name) !== view.name) address.notices.push("This course has no such page. Here is the nearest.");
    const setting = view.settings[address.whole("setting", 1, view.settings.length) - 1];
    const predicting = address.flag("predict") && setting.predicting;
    const [board, reading] = await Promise.all([predicting || setting.board, view.reading].map(loadData));
    if (address !== this.address) return;

    const { chrome } = this;
    this.begin(address, view.question, `${page} ${view.name}`);
    address.notices.push(setting.notice);
    const tabs = element("div", "sp-tabs", chrome.toolbar);
    const offered = lesson.views.filter((other) => other.listed || other === view);
    for (const other of offered.length > 1 ? offered : []) link(tabs, other.title, address.to(page, { view: other.name }), "", other === view);
    if (setting.predicting) toggle(chrome.toolbar, "Predict", "predict", () => this.address);
    if (!page) link(chrome.toolbar, "Take the tour", address.to("lesson", { name: "tour" }), "sp-primary");
    revealTab(chrome.toolbar, "[aria-current]");
    element("h2", "", chrome.settings, "Settings");
    view.settings.forEach((other, i) => {
      if (!other.title && other !== setting) return;
      const choice = link(chrome.settings, other.title || "From the text", address.to(page, { view: view.name, setting: i + 1 }), "sp-setting", other === setting);
      element("small", "", choice, other.about);
    });
    chrome.explainLimits();

    const position = this.views.findLastIndex((other) => (view.listed ? other.view === view : other.page === page));
    const beside = (/** @type {number} */ direction) => {
      const { page, view } = this.views[position + direction] ?? this.views[0];
      return { view, address: address.to(page, { view: view.name }) };
    };
    link(chrome.onward, `Next: ${beside(1).view.question}`, beside(1).address);
    this.showReading(view.reading, reading, lesson.exercises);
    const onOverrun = address.flag("projector") ? (/** @type {number} */ direction) => (location.hash = beside(direction).address) : null;
    await this.play(address, board, { predict: !!predicting, onOverrun }, setting.start);
  }

  /** @param {Address} address */
  async openStop(address) {
    const name = address.params.get("name") ?? "";
    const { title, stops } = this.contents.decks[name];
    const number = address.whole("stop", 1, stops.length);
    /** @type {SiteStop} */
    const stop = await loadData(stops[number - 1]);
    if (address !== this.address) return;

    const { chrome } = this;
    const at = (/** @type {number} */ stop, /** @type {string | null} */ step = null) => address.to("lesson", { name, stop, step });
    this.begin(address, stop.question || title, `${name} ${number}`);
    chrome.toolbar.classList.add("sp-banner");
    const words = element("p", "", chrome.toolbar);
    element("b", "", words, `${number}/${stops.length}. ${stop.title}. `);
    words.append(stop.note);
    if (number > 1) link(chrome.toolbar, "Previous", at(number - 1));
    if (number < stops.length) link(chrome.toolbar, "Next stop", at(number + 1), "sp-primary");
    else link(chrome.toolbar, "To the course", address.to(this.contents.sections[1][1][0]), "sp-primary");
    element("h2", "", chrome.settings, title);
    element("p", "", chrome.settings, stop.about);
    chrome.explainLimits();
    this.showReading("", { body: "", ending: "", exercises: [] }, {});
    stop.board.runsOn = number < stops.length;
    const onOverrun = (/** @type {number} */ direction) => {
      if (stops[number - 1 + direction]) location.hash = at(number + direction, direction < 0 ? "last" : null);
    };
    await this.play(address, stop.board, { predict: stop.predict, onOverrun });
  }

  /** @param {string} name @param {ReadingData} data @param {SiteLesson["exercises"]} exercises */
  showReading(name, data, exercises) {
    const shows = `${name} ${this.palette.paper}`;
    if (shows === this.read?.shows) return;
    this.read?.reading.destroy();
    /** @type {ReadingOptions["fetchTask"]} */
    const fetchTask = (exercise, number) => loadData(exercises[exercise][number % exercises[exercise].length]);
    this.read = { shows, reading: new Reading(this.chrome.reading, data, { palette: this.palette, glossary: this.contents.glossary, fetchTask }) };
  }
}
