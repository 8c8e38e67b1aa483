// The course in the browser: it shows whatever the address names, in the app and on the site alike.
/* exported Course, SCREENS, messageOf */

/** The first that matches an address shows it. Further kinds go in front. @type {ScreenKind[]} */
const SCREENS = [
  { matches: ({ params }) => "exercise" in params, make: (course) => new ExerciseScreen(course) },
  { matches: () => true, make: (course) => new ViewScreen(course) },
];
// Anything quicker would only flicker.
const SLOW_AFTER_MS = 300;
const ASK_LINE_EVERY_MS = 2000;
const FINISHED = "That was the course. This is the lab, where the whole algorithm runs on your own settings: drag the SNR down until the run breaks.";
// No answer depends on these.
const BROWSERS_OWN = { step: null, projector: null, predict: null, embed: null, embed_options: null };

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

class Course {
  lifetime = new AbortController();
  /** @type {{kind: ScreenKind, screen: CourseScreen & {press?(direction: number): void, player?: Player}} | null} */
  current = null;
  /** The addresses that forward has left, so that back can undo it. @type {Address[]} */
  trail = [];
  /** Presses made while the next stop was on its way. @type {number[] | null} */
  owed = null;
  waits = 0;
  hasHinted = false;

  /** @param {Element} parent @param {Contents} contents @param {CourseHost} host */
  constructor(parent, contents, host) {
    this.contents = contents;
    this.host = host;
    this.source = host.source;
    this.progress = host.progress ?? new Progress();
    this.path = new Path(contents);
    this.address = host.router.read();
    this.root = element("div", "sp-course", parent);
    this.nav = new Nav(this);
    this.main = element("main", "sp-page", this.root);
    this.notice = element("p", "sp-notice", this.main);
    this.notice.setAttribute("role", "status");
    this.loading = element("p", "sp-loading", this.root);
    this.loading.setAttribute("role", "status");
    closeMenusOnRequest(this.root, this.lifetime.signal);
    window.addEventListener("resize", () => this.rescale(), { signal: this.lifetime.signal });
  }

  /** In projector mode the text follows the size of the window. */
  rescale() {
    const player = this.current?.screen.player;
    const { scale } = this.playerOptions();
    if (player?.board && this.address.flag("projector")) player.load(player.board, { ...player.options, scale, step: player.step });
  }

  get palette() {
    return this.contents.themes[this.host.isDark() ? "dark" : "light"];
  }

  /** @returns {PlayerOptions} */
  playerOptions() {
    return { palette: this.palette, glossary: this.contents.glossary, scale: this.address.flag("projector") ? screenScale(innerWidth, innerHeight) : 1, keys: true };
  }

  /** Said once: a screen reader keeps the arrows for itself. */
  keysHint() {
    const hint = this.hasHinted ? "" : "Page Down and Page Up go through the steps, as the buttons Next and Back do.";
    this.hasHinted = true;
    return hint;
  }

  /** Shows what the address bar has. */
  follow() {
    this.trail = [];
    const address = this.host.router.read();
    return this.isServed(address) ? this.host.handOver?.() : this.open(address);
  }

  /** @param {Address} address */
  isServed(address) {
    return this.contents.served.includes(address.page) && !SCREENS.slice(0, -1).some((kind) => kind.matches(address));
  }

  /** @param {Address} address @param {{replace?: boolean}} [manner] */
  async go(address, { replace = false } = {}) {
    this.host.router.write(address, replace);
    if (!this.current || this.isServed(address)) return this.host.handOver?.();
    await this.open(address);
  }

  /** Notes in the address bar what is already on show. @param {Address} address */
  keep(address) {
    if (String(address) !== String(this.address)) this.host.router.write((this.address = address), true);
  }

  /** The theme and the menus: all that a page of Streamlit's own needs. @param {Address} address */
  dress(address) {
    for (const [name, color] of Object.entries(this.palette)) this.root.style.setProperty(`--sp-${name}`, color);
    this.root.style.colorScheme = this.host.isDark() ? "dark" : "light";
    this.root.classList.toggle("sp-projector", address.flag("projector"));
    this.nav.open(address);
  }

  /** @param {Address} address */
  async open(address) {
    this.address = address;
    const opening = (this.latest = {});
    delete this.root.dataset.shown;
    const hadFocus = this.root.contains(document.activeElement);
    this.dress(address);
    const kind = /** @type {ScreenKind} */ (SCREENS.find((one) => one.matches(address)));
    if (kind !== this.current?.kind) {
      this.current?.screen.destroy();
      this.nav.show(null, null);
      this.current = { kind, screen: kind.make(this) };
    }
    try {
      await this.current.screen.open(address);
    } catch (error) {
      if (opening !== this.latest) return;
      this.say([messageOf(error)], true);
      button(this.notice, "Try again", () => this.open(address));
    }
    if (opening !== this.latest) return;
    if (hadFocus && !this.root.contains(document.activeElement)) this.landing?.focus({ preventScroll: true });
    this.root.dataset.shown = "";
  }

  /** Where the focus goes when its place has gone: to what leads on, since the heading is announced. */
  get landing() {
    const next = this.current?.screen.player?.buttons.Next;
    return next?.offsetParent ? next : this.main.querySelector("h1");
  }

  /** @param {string} mode */
  toggle(mode) {
    this.go(this.address.with({ [mode]: this.address.flag(mode) ? null : 1 }), { replace: true });
  }

  /** The path ends in the lab. @param {Stop} stop @returns {Stop | undefined} */
  after(stop) {
    const isLast = stop.key === this.path.stops.at(-1)?.key;
    return isLast && this.contents.lessons.lab ? this.path.views("lab", () => true)[0] : this.path.beside(stop, 1);
  }

  /** Forward or back from a stop. Every press counts. @param {Stop} stop @param {number} direction */
  async turn(stop, direction) {
    if (this.owed) return void this.owed.push(direction);
    const next = direction > 0 ? this.after(stop) : this.path.beside(stop, -1);
    const undone = direction < 0 ? this.trail.pop() : undefined;
    const target = undone ?? (next && addressOf(next).with(direction < 0 && next.view ? { step: "last" } : {}));
    if (!target) return;
    if (direction > 0) this.trail.push(this.address);
    /** @type {number[]} */
    const owed = (this.owed = []);
    await this.go(this.address.to(target.with({ predict: null, projector: null })));
    this.owed = null;
    if (direction > 0 && target.page === "lab") this.say([FINISHED]);
    for (const press of owed) this.current?.screen.press?.(press);
  }

  /** So that the next press waits for nothing. @param {Stop} stop */
  fetchAhead(stop) {
    const next = this.path.includes(stop) && this.path.beside(stop, 1);
    if (!next) return;
    const { exercise } = next;
    const instance = exercise ? String(this.progress.nextInstance(exercise, this.contents.instances)) : "";
    const coming = exercise ? [this.source.get(`task/${exercise}`, { instance }), this.readingOf(next)] : [this.viewAt(this.address.to(addressOf(next)), [])];
    Promise.allSettled(coming);
  }

  /** The request for a view's address. @param {Address} address @returns {[string, Params]} */
  requestOf(address) {
    const { page } = address;
    const { views } = this.contents.lessons[page];
    let params = changed(address.params, BROWSERS_OWN);
    const view = params.view ?? views[0].name;
    const { numbered } = this.contents;
    // A released site's link names its run by `setting`, or the first by none.
    if (numbered && Object.keys(params).every((name) => name === "view" || name === "setting")) {
      const query = numbered[`${page}/${params.view ?? ""}`]?.[Number(params.setting ?? "step" in address.params) - 1];
      params = query === undefined ? { view, example: "1" } : Address.parse(`?${query}`).params;
    }
    // Only a bare address opens on the example. With any parameter, it gets the released defaults.
    if (!Object.keys(params).length) params = Object.keys(address.params).length ? { example: "0" } : { view, example: "1" };
    const predicting = { ...params, predict: "1" };
    return [`view/${page}`, address.flag("predict") && this.source.has(`view/${page}`, predicting) ? predicting : params];
  }

  /** Whether a link to it would work here. @param {Address} address */
  holds(address) {
    if (this.source.live || SCREENS.slice(0, -1).some((kind) => kind.matches(address))) return true;
    return !!this.contents.lessons[address.page]?.views.length && this.source.has(...this.requestOf(address));
  }

  /** The view at an address, or else the nearest. @param {Address} address @param {string[]} notices @returns {Promise<ViewAnswer>} */
  viewAt(address, notices) {
    const { lessons } = this.contents;
    if (!Object.hasOwn(lessons, address.page) || !lessons[address.page].views.length) {
      notices.push(`The course has no page “${address.page.slice(0, 40)}”. This is Home.`);
      return this.viewAt(new Address(""), notices);
    }
    if (this.holds(address)) return this.source.get(...this.requestOf(address));
    notices.push("This site does not hold that run. This is the view's example.");
    const { name } = lessons[address.page].views.find((view) => view.name === address.params.view) ?? lessons[address.page].views[0];
    return this.source.get(`view/${address.page}`, { view: name, example: "1" });
  }

  /** The picture does not depend on it, so a failure is left unsaid. @param {Stop} stop @returns {Promise<ReadingData>} */
  readingOf({ page, view = this.contents.lessons[page].views[0].name }) {
    return this.source.get(`reading/${page}`, { view }).catch(() => ({ body: "", ending: "", paper: "" }));
  }

  /**
   * Shows that something slow is on its way and, given its request, how many wait before it.
   * @template T @param {Promise<T>} coming @param {string} [path] @param {Params} [params]
   */
  async wait(coming, path, params = {}) {
    const { loading, source } = this;
    let isWaiting = true;
    const slow = setTimeout(() => (loading.textContent ||= "Working…"), SLOW_AFTER_MS);
    const line = setInterval(async () => {
      const ahead = path && source instanceof LiveSource ? await source.ahead(path, params).catch(() => 0) : 0;
      if (isWaiting) loading.textContent = ahead ? `Waiting for the server, behind ${ahead}…` : "Working…";
    }, ASK_LINE_EVERY_MS);
    this.root.dataset.waits = String(++this.waits);
    try {
      return await coming;
    } finally {
      isWaiting = false;
      clearTimeout(slow);
      clearInterval(line);
      this.root.dataset.waits = String(--this.waits);
      if (!this.waits) loading.textContent = "";
    }
  }

  /** As plain text. @param {string[]} notices */
  say(notices, isRefusal = false) {
    const words = [...new Set(notices.filter(Boolean))].join(" ");
    if (words !== this.notice.textContent) this.notice.textContent = words;
    this.notice.classList.toggle("sp-refusal", isRefusal);
  }

  /** @param {Element} parent @param {string} label @param {Address | string} target */
  link(parent, label, target, className = "") {
    return this.aim(element("a", className, parent, label), target);
  }

  /** A real link, so that it can be copied or opened in another tab. @param {HTMLAnchorElement} link @param {Address | string} target */
  aim(link, target) {
    link.href = this.host.router.href(this.address.to(target));
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      event.preventDefault();
      this.trail = [];
      this.go(this.address.to(target));
    };
    return link;
  }

  destroy() {
    this.lifetime.abort();
    this.current?.screen.destroy();
    this.root.remove();
  }
}
