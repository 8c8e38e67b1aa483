// The Record page: its parts, and the entry and step that they show.
/* exported RecordPage */

// Any other parameter, without `entry`, makes an address a whole lesson.
const NOT_A_LESSON = ["projector", "predict", "example", "embed", "embed_options"];
const UNKEPT = "This browser cannot keep your lesson, so a reload would lose it. Save it under File.";
const BEGINNING = [
  "On any page, set up what you want to show and press “Add to lesson”.",
  "Here, put the entries in order, rewrite their captions, and narrate them in one take.",
  "Present the lesson with a clicker, or export it as a video, slides or a web page.",
];

class RecordPage {
  lifetime = new AbortController();
  router = new PathRouter();
  source = new LiveSource(this.router.root);
  /** The chosen entry's, and its last known position. */
  id = "";
  position = 0;
  /** In the entry's whole view. Infinity is the last, until that is known. */
  step = 0;
  isStarted = false;
  /** @type {Lectern | null} */
  lectern = null;
  /** @type {Take | null} */
  take = null;
  /** What is wrong for as long as it lasts, by its cause. @type {Map<string, string>} */
  troubles = new Map();
  /** @type {Set<string>} */
  notices = new Set();

  /** @param {HTMLElement} parent @param {RecordOffers} offers */
  constructor(parent, offers) {
    this.offers = offers;
    this.palette = paletteOf(parent, offers);
    this.shelf = new Shelf(offers);
    this.stops = new Stops(this.source, this.shelf);
    this.parts = new TakeParts(this);
    this.inbox = new Inbox(this);
    this.root = element("main", "sp-course sp-record", parent);
    element("h1", "sp-unseen", this.root, "Record a lesson");
    this.toolbar = new RecordToolbar(this, this.root);
    this.handover = new Handover((share) => setText(this.toolbar.exports, share === null ? "Export…" : `Sending: ${Math.round(100 * share)}%`));
    this.warning = element("p", "sp-notice sp-refusal", this.root);
    this.warning.setAttribute("role", "alert");
    this.notice = element("p", "sp-notice", this.root);
    this.notice.setAttribute("role", "status");
    this.desk = element("div", "sp-record-desk", this.root);
    this.list = new EntryList(this, this.desk);
    this.work = element("div", "sp-record-work", this.desk);
    this.preview = new Preview(this, this.work);
    this.editor = new StepEditor(this, this.work);
    this.beginning = this.buildBeginning();
    this.desk.hidden = this.toolbar.root.inert = true;
    this.repaint();
  }

  buildBeginning() {
    const box = element("div", "sp-beginning", this.desk);
    element("h2", "", box, "A lesson is any views in a row, in your words");
    const list = element("ol", "", box);
    for (const words of BEGINNING) element("li", "", list, words);
    const row = element("div", "sp-row", box);
    element("a", "sp-button sp-play", row, "Go to the course").href = this.router.root;
    this.toolbar.addShipped(row);
    element("p", "sp-small", box, "Your lesson is kept in this browser, through reloads and restarts.");
    return box;
  }

  async start() {
    const { shelf, lifetime: { signal } } = this;
    const address = this.router.read();
    await shelf.forgetUnusedVoices();
    await shelf.takeOverReleased(this.source).catch((error) => this.say(`An earlier release kept a lesson here, which stays until it can be opened. ${messageOf(error)}`));
    await this.readAddress(address).catch((error) => this.say(`The link was not opened. ${messageOf(error)}`));
    this.isStarted = true;
    shelf.onChange = () => this.show();
    this.desk.hidden = this.toolbar.root.inert = false;
    this.show();
    if (address.flag("projector") && this.entry) this.present(this.position, this.step);
    const comeBack = () => document.hidden || shelf.refresh().then(() => Promise.all([this.inbox.claim(), this.parts.settle()]));
    for (const type of ["focus", "pageshow", "online"]) window.addEventListener(type, comeBack, { signal });
    document.addEventListener("visibilitychange", comeBack, { signal });
    window.addEventListener("beforeunload", (event) => this.wouldLoseWork && event.preventDefault(), { signal });
    await Promise.all([this.inbox.claim(), this.parts.settle()]);
    this.root.dataset.drawn = "";
  }

  /** @param {Address} address */
  async readAddress(address) {
    const names = Object.keys(address.params).filter((name) => !NOT_A_LESSON.includes(name));
    if (!names.length || names.includes("entry")) {
      this.position = address.whole("entry", [1, this.offers.limits.entries], 1, []) - 1;
      this.step = address.whole("step", [0, Number.MAX_SAFE_INTEGER], 0, []);
      return;
    }
    const { outline, notices, position, step } = await verdictOn(this.source, "link", String(address));
    await this.open(keptLesson(outline));
    this.turnTo(this.shelf.lesson.entries[position].id, step);
    this.say(...notices);
  }

  /** @returns {KeptEntry | undefined} */
  get entry() {
    return this.shelf.lesson.entries.find(({ id }) => id === this.id);
  }

  /** Whether the teacher would mind if another entry came on show. */
  get isBusy() {
    return !!this.lectern || (document.hasFocus() && !!document.activeElement?.matches(".sp-record :is(input, textarea)"));
  }

  get isUnkept() {
    return this.shelf.storage.unkept.has(LESSONS_KEY) || (this.shelf.storage.unkept.size > 0 && !!this.take);
  }

  get wouldLoseWork() {
    return this.shelf.pending > 0 || !!this.troubles.get("length") || (this.isUnkept && this.shelf.kept.lessons.some(({ filed, entries }) => !filed && entries.length));
  }

  /** @param {string} id */
  turnTo(id, step = 0) {
    Object.assign(this, { id, step });
    this.show();
  }

  show() {
    if (!this.isStarted) return;
    const { entries } = this.shelf.lesson;
    const found = entries.findIndex(({ id }) => id === this.id);
    if (found < 0 && this.id) this.step = 0;
    this.position = found < 0 ? Math.max(0, Math.min(this.position, entries.length - 1)) : found;
    this.id = entries[this.position]?.id ?? "";
    const count = this.stops.summaries.get(this.id)?.captions.length ?? Infinity;
    const [first, last] = this.entry?.steps?.split("-").map(Number) ?? [0, count - 1];
    this.step = Math.max(first, Math.min(this.step, last));
    this.work.hidden = !entries.length;
    this.beginning.hidden = !!entries.length;
    for (const part of [this.toolbar, this.list, this.preview, this.editor]) part.show();
    this.showWarnings();
    this.writeAddress();
    const wanted = () => [...(this.entry ? [this.entry] : []), ...this.shelf.lesson.entries, ...this.list.asideEntries];
    this.stops.summarise(wanted, () => this.show());
  }

  writeAddress() {
    const place = { entry: this.position + 1, step: Number.isFinite(this.step) ? this.step : "last" };
    // After a reload in mid-take the teacher is back at the step, with the microphone off.
    const address = new Address("record", this.entry && changed({}, { ...place, projector: this.lectern && !this.take ? 1 : null }));
    const shown = this.router.read();
    // A menu writes the next page's address a moment before that page replaces this one.
    if (shown.page === address.page && String(shown) !== String(address)) this.router.write(address, true);
  }

  /** Until the teacher's next deed. @param {string[]} notices */
  say(...notices) {
    for (const words of notices) this.notices.add(words);
    setText(this.notice, [...this.notices].join(" "));
    if (notices.length) this.lectern?.say(notices.join(" "));
  }

  /** @param {string} cause @param {string} words empty once it is over */
  warn(cause, words) {
    this.troubles.set(cause, words);
    this.showWarnings();
  }

  get warnings() {
    const { obstacle, waiting } = this.parts;
    const held = obstacle && waiting ? `What you said at ${countOf(waiting, "step")} waits in this browser to join the lesson. ${obstacle}` : "";
    return [this.isUnkept && UNKEPT, held, ...(this.take ? [] : this.troubles.values())].filter(Boolean);
  }

  showWarnings() {
    const words = this.warnings.join(" ");
    this.root.dataset.kept = String(!this.shelf.pending && !this.isUnkept && !this.parts.waiting && !this.take);
    this.take?.paint();
    if (words === (this.warning.firstChild?.textContent ?? "")) return;
    this.warning.textContent = words;
    if (this.parts.obstacle && this.parts.waiting) button(this.warning, "Discard it", () => this.attempt(() => this.parts.discard()));
  }

  /** A deed of the teacher's. Resolves with whether it was done, and otherwise says why not. @param {() => Promise<unknown>} deed */
  async attempt(deed) {
    this.notices.clear();
    this.say();
    try {
      await deed();
      return true;
    } catch (error) {
      this.say(messageOf(error));
      return false;
    } finally {
      if (this.parts.obstacle) this.parts.settle();
    }
  }

  /** @param {(lesson: KeptLesson) => unknown} change to the open lesson */
  edit(change) {
    return this.attempt(() => this.shelf.change(({ lessons }) => change(lessons[0])));
  }

  /** @param {FiledEntry} entry */
  async add(entry, at = this.position + 1) {
    const added = keptEntry(entry);
    const isAdded = await this.edit(({ entries }) => entries.splice(at, 0, added));
    if (isAdded) this.turnTo(added.id);
    return isAdded;
  }

  /** @param {KeptLesson} lesson @param {Record<string, string>} audio */
  async open(lesson, audio = {}) {
    const isDisplaced = await this.shelf.change((kept, ledger) => {
      this.shelf.addVoices(kept, ledger, audio);
      return openLesson(kept, lesson, this.offers);
    });
    this.turnTo(lesson.entries[0]?.id ?? "");
    if (isDisplaced) this.say("The lesson that you had open is kept under File.");
  }

  /** `step` is counted in the entry's whole view. @param {number} position @param {number} step @param {Microphone} [microphone] */
  async present(position, step, microphone) {
    const lesson = structuredClone(this.shelf.lesson);
    const { entries, title } = lesson;
    const stops = entries.map((entry) => ({ title: this.stops.titleOf(entry), card: entry.view === undefined }));
    /** @type {Lectern} */
    const lectern = (this.lectern = new Lectern(document.body, {
      contents: { title, stops },
      fetchStop: (index) => (microphone ? this.stops.silentStop(lesson, entries[index]).then((stop) => structuredClone(stop)) : this.stops.stop(lesson, entries[index])),
      palette: this.palette,
      glossary: this.offers.glossary,
      onMove: (index, shown) => {
        this.take?.follow();
        Object.assign(this, { id: entries[index].id, position: index, step: (lectern.slide.stop?.first ?? 0) + shown });
        this.writeAddress();
      },
      onLeave: microphone ? undefined : () => this.leave(),
    }));
    if (microphone) this.take = new Take(this, lectern, entries, microphone);
    else new LecternSettings(lectern, this.source);
    this.repaint();
    this.editor.audio.pause();
    // Space must not press the button that started this, now or afterwards.
    /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
    this.show();
    await lectern.open(position, Math.max(0, step - Number(entries[position].steps?.split("-")[0] ?? 0)));
    // Without a slide there is no button to leave by.
    if (lectern.index < 0 && !lectern.awaited && this.lectern === lectern) return this.leave();
    this.take?.fetchAll();
  }

  async narrate() {
    const microphone = await Microphone.open();
    if (this.lectern || !this.entry) await microphone.close();
    else await this.present(this.position, this.step, microphone);
  }

  async leave() {
    const { lectern, take } = this;
    if (!lectern || take?.isEnding) return;
    await take?.end();
    lectern.destroy();
    this.lectern = this.take = null;
    this.show();
    await this.parts.settle();
  }

  async export() {
    this.preview.slide.player.pause();
    await this.parts.settle();
    const text = await this.shelf.fileOf({ ...this.shelf.lesson, set_aside: [] });
    this.handover.begin(text, [this.position, this.preview.id === this.id ? this.preview.slide.player.step : 0]);
  }

  /** Streamlit's menu, or the system, may change the theme. */
  repaint() {
    const host = /** @type {Element} */ (this.root.parentElement);
    this.palette = paletteOf(host, this.offers);
    for (const root of this.lectern ? [this.root, this.lectern.root] : [this.root]) {
      for (const [name, color] of Object.entries(this.palette)) root.style.setProperty(`--sp-${name}`, color);
      root.style.colorScheme = hasLightText(host) ? "dark" : "light";
    }
    this.preview.repaint(this.palette);
    this.lectern?.repaint(this.palette);
  }

  destroy() {
    this.isStarted = false;
    this.leave();
    this.lifetime.abort();
    this.handover.job = null;
    this.shelf.close();
    this.preview.destroy();
    this.root.remove();
  }
}
