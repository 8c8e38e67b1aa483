// One take: the lesson is presented with the microphone on, and each step gets what is said while it shows.
/* exported Take */

const WARN_SECONDS = 15;
// The meter is empty at -60 dB.
const METER_DECIBELS = 60;

/** @param {number} seconds */
function clockOf(seconds) {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

class Take {
  name = randomName();
  began = Date.now();
  lifetime = new AbortController();
  /** @type {Map<string, {part: TakePart, blocks: number, seconds: number}>} */
  heard = new Map();
  /** The part that is being spoken. */
  current = "";
  /** The stop and step that it belongs to. */
  place = "";
  isPaused = false;
  isEnding = false;

  /** @param {RecordPage} page @param {Lectern} lectern @param {KeptEntry[]} entries @param {Microphone} microphone */
  constructor(page, lectern, entries, microphone) {
    this.page = page;
    this.lectern = lectern;
    this.entries = entries;
    this.microphone = microphone;
    const { signal } = this.lifetime;
    holdTake(this.name, signal);
    microphone.onBlock = (block) => this.keep(block);
    microphone.onLost = () => {
      page.say("The microphone was cut off, which ended the take. What it heard is kept.");
      page.leave();
    };
    // A video has no quiz, so a press must be a step.
    lectern.tools.asks.checked = false;
    lectern.player.steer = (direction) => (direction > 0 && this.isAtEnd ? page.leave() : lectern.press(direction));
    lectern.root.classList.add("sp-narrating");
    const bar = element("section", "sp-take", lectern.root);
    bar.ariaLabel = "The take";
    const state = element("div", "sp-take-state", bar);
    this.state = element("strong", "", state);
    this.state.setAttribute("role", "status");
    this.clock = element("span", "", state);
    this.meter = element("meter", "", state);
    this.meter.ariaLabel = "Loudness";
    this.notes = element("p", "sp-take-notes", bar);
    this.pause = this.control(bar, "Pause", "Space", () => this.togglePause());
    this.control(bar, "Redo step", "R", () => this.redo());
    this.control(bar, "Done", "Esc", () => page.leave()).classList.add("sp-play");
    this.warning = element("p", "sp-take-warning", bar);
    this.warning.setAttribute("role", "alert");
    this.bar = bar;
    window.addEventListener("keydown", (event) => this.onKey(event), { capture: true, signal });
    this.paint();
  }

  /** @param {Element} parent @param {string} label @param {string} key @param {() => void} action */
  control(parent, label, key, action) {
    const made = button(parent, label, action);
    // After a click, Space should pause rather than press the button again.
    made.addEventListener("click", ({ detail }) => detail && made.blur());
    return Object.assign(made, { title: `${label} (${key})` });
  }

  get isAtEnd() {
    const { index, awaited, player } = this.lectern;
    return !awaited && index === this.entries.length - 1 && player.step === player.last;
  }

  get seconds() {
    return this.heard.get(this.current)?.seconds ?? 0;
  }

  get isFull() {
    return this.seconds >= this.page.offers.limits.voiceSeconds;
  }

  /** So that the take can go on if the connection is lost. */
  async fetchAll() {
    const { lectern, entries } = this;
    for (let ahead = 1; ahead < entries.length && !this.isEnding; ahead++) await lectern.stopAt((lectern.index + ahead) % entries.length).catch(() => {});
  }

  /** After every move of the lectern's. */
  follow() {
    const { index, player } = this.lectern;
    if (this.isEnding || this.place === `${index} ${player.step}`) return;
    this.place = `${index} ${player.step}`;
    writeWords(this.notes, player.board.steps[player.step].notes ?? []);
    this.beginPart();
  }

  beginPart() {
    const { index, player, slide } = this.lectern;
    const { id, view, card } = this.entries[index];
    const entry = view === undefined ? { id, card } : { id, view };
    const where = `Step ${player.step} of entry ${index + 1}`;
    const step = (slide.stop?.first ?? 0) + player.step;
    this.current = `${this.began}-${String(this.heard.size).padStart(6, "0")}`;
    this.heard.set(this.current, { part: { take: this.name, entry, step, where, rate: this.microphone.context.sampleRate, state: "open" }, blocks: 0, seconds: 0 });
    this.microphone.listen(this.current, this.isPaused);
    this.paint();
  }

  /** @param {SoundBlock} block */
  keep({ part: name, samples, ends }) {
    const heard = this.heard.get(name);
    if (!heard) return;
    const { part } = heard;
    if (ends && part.state === "open") part.state = "ended";
    const wasFull = this.isFull;
    heard.seconds += samples.length / part.rate;
    if (this.isFull && !wasFull) this.microphone.listen(this.current, true);
    const kept = { ...part, state: ends ? part.state : "open" };
    this.page.parts.extend(name, kept, heard.blocks++, samples).catch((error) => this.page.say(messageOf(error)));
    const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1);
    this.meter.value = this.isPaused ? 0 : 1 + (20 * Math.log10(peak / 32767)) / METER_DECIBELS;
    this.paint();
  }

  togglePause() {
    if (this.isEnding) return;
    this.isPaused = !this.isPaused;
    this.microphone.listen(this.current, this.isPaused || this.isFull);
    this.paint();
  }

  redo() {
    const heard = this.heard.get(this.current);
    if (!heard || this.isEnding) return;
    heard.part.state = "dropped";
    this.isPaused = false;
    this.beginPart();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    if (event.altKey || event.ctrlKey || event.metaKey || target.closest?.("dialog, select, input:not([type=range])")) return;
    const key = event.key.toLowerCase();
    if (key === " " && target.closest?.(".sp-take button")) return;
    // A clicker's button for a black screen sends a full stop, or B.
    const action = { " ": this.togglePause, ".": this.togglePause, b: this.togglePause, r: this.redo, escape: () => this.page.leave() }[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) action.call(this);
  }

  paint() {
    const most = this.page.offers.limits.voiceSeconds;
    const state = this.isFull ? "Full" : this.isPaused ? "Paused" : this.current ? "Recording" : "Starting";
    const limit = `A step holds ${clockOf(most)} of voice. ${this.isFull ? "Go on to the next, or redo this one." : "This one is nearly full."}`;
    this.bar.dataset.state = state;
    setText(this.state, state);
    setText(this.clock, clockOf(this.seconds));
    setText(this.pause, this.isPaused ? "Resume" : "Pause");
    setText(this.warning, this.seconds > most - WARN_SECONDS ? limit : this.page.warnings.join(" "));
  }

  async end() {
    this.isEnding = true;
    await this.microphone.close();
    await this.page.shelf.storage.queue;
    this.lifetime.abort();
  }
}
