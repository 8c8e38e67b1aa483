// The lab: one run on one screen, changing under the hand. See spright/lessons/lab and spright/web/lab.py.
/* exported Lab, LOWER_PANEL, without */

const LAB_PANELS = ["graph", "evidence", "spectrum", "density"];
// The spectrum's, which the chart of luck borrows.
const LOWER_PANEL = 2;
/** The lesson that explains each detector's evidence. @type {Record<string, string>} */
const DETECTOR_LESSONS = { nso: "noise", near_linear: "noise", so: "ldpc" };

/** Changes that remove these parameters. @param {string[]} names @returns {Changes} */
const without = (names) => Object.fromEntries(names.map((name) => [name, null]));

/** @param {string} label like "bin 011 of group 2" */
function binOf(label) {
  const [, bits, group] = label.match(/^bin ([01]+) of group (\d+)$/) ?? [];
  return bits ? { group, bin: String(parseInt(bits, 2)) } : null;
}

/** @implements {Widget} */
class Lab {
  ownControls = true;
  lifetime = new AbortController();
  /** The step that the visitor chose, to which each new run comes as near as it can. @type {number | "last"} */
  step = 0;
  /** The slider last moved, and the control that made the last change. */
  axis = "snr";
  moved = "";
  tally = "";
  counting = new AbortController();
  /** The answers that `fetch` gave. Any other has come from an address. @type {WeakSet<ViewAnswer>} */
  fetched = new WeakSet();
  /** @type {HTMLAnchorElement[]} */
  reasons = [];

  /** @param {WidgetHost} host */
  constructor(host) {
    const { live } = host.source;
    const { grid, ladders } = /** @type {LabData} */ (host.answer.board.data);
    this.host = host;
    this.published = live ? null : new PublishedRuns(grid);
    this.settings = new LabSettings(this, this.published?.laddersAt(host.params) ?? ladders);
    this.outcome = new LabOutcome(this, this.settings.dock);
    this.hand = new SpectrumHand(this);
    this.pace = live ? new Control(host.player.bar, this.paceData, (changes, manner) => this.repace(changes, manner)) : null;
    this.pace?.root.classList.add("sp-lab-pace");
    // The server has drawn for one screen only.
    PHONE.addEventListener("change", () => live && this.change({}, { glide: false }), { signal: this.lifetime.signal });
    /** @type {Partial<PlayerOptions>} */
    this.options = {
      onStep: () => this.stepped(),
      onPick: (label) => this.pick(label),
      onDrag: live ? (drag) => this.hand.drag(drag) : null,
      onCloseup: (held, within) => this.keep({ ...(binOf(held) ?? without(["group", "bin"])), within }),
      onEnlarge: (panel) => live && this.change({ large: panel === null ? null : LAB_PANELS[panel] }, { glide: false }),
      fetchCloseup: live ? (label, tick) => this.fetchCloseup(label, tick) : null,
    };
  }

  /** @returns {LabData} */
  get data() {
    return this.host.answer.board.data;
  }

  get paceData() {
    return /** @type {ControlData} */ (this.host.answer.controls.find(({ name }) => name === "by"));
  }

  /** The site holds a run under one address only. @param {Changes} changes */
  keep(changes) {
    if (this.host.source.live) this.host.keep(changes);
  }

  /** @param {Changes} changes @param {Manner} [manner] */
  change(changes, manner = {}) {
    this.moved = manner.moved ?? "";
    if (this.moved in LAB_SLIDERS) this.axis = this.moved.toLowerCase();
    this.hand.key = undefined;
    this.counting.abort();
    this.outcome.stop();
    const luck = this.host.params.luck === "off" ? "off" : this.axis;
    return this.host.change({ luck, ...changes }, { glide: true, ...manner, step: manner.step === "moment" ? "moment" : "start" });
  }

  /** @param {Changes} changes @param {Manner} manner */
  async repace(changes, manner) {
    await this.change(changes, manner);
    this.stepped();
  }

  /** @param {string} part @param {Params} params @param {AbortSignal} signal */
  ask(part, params, signal) {
    return this.host.source.get(`lab/${part}`, { ...params, screen: PHONE.matches ? "narrow" : "wide" }, signal);
  }

  /** @param {Params} params @param {AbortSignal} signal @returns {Promise<ViewAnswer>} */
  async fetch(params, signal) {
    const asked = changed(params, { step: this.step, tally: params.luck === "off" ? null : this.tally });
    const got = await (this.published ? this.fetchPublished(this.published, params) : this.ask("picture", asked, signal));
    const answer = { ...this.host.answer, ...got, start: this.step === "last" ? got.board.steps.length - 1 : this.step };
    this.fetched.add(answer);
    return answer;
  }

  /** @param {PublishedRuns} published @param {Params} params */
  async fetchPublished(published, params) {
    const { source, player } = this.host;
    const run = published.settingsIn(params);
    const answer = await source.get("view/lab", source.has("view/lab", run) ? run : published.nearest(run, this.moved));
    return { ...answer, board: { ...answer.board, large: player.grid.large } };
  }

  /** @param {string} label @param {number} tick @returns {Promise<CloseupData | null>} */
  fetchCloseup(label, tick) {
    const { answer, course } = this.host;
    const asked = changed(answer.params, { ...binOf(label), tick, luck: null, within: null });
    return this.ask("evidence", asked, this.lifetime.signal).catch((error) => {
      if (!this.lifetime.signal.aborted) course.say([messageOf(error)], true);
      return null;
    });
  }

  /** @param {ViewAnswer} answer */
  shown(answer) {
    const { host } = this;
    const isFetched = this.fetched.has(answer);
    if (!isFetched) this.noteStep();
    if (!isFetched && answer.params.luck !== "off") this.axis = answer.params.luck;
    this.settings.show();
    this.outcome.show(!isFetched || !host.source.live);
    if (this.pace?.field.value !== answer.params.by) this.pace?.show(this.paceData, answer.params.by);
    this.showReasons();
    this.hand.show();
    if (host.source.live) this.count();
    else this.addCloseups();
    host.tools.dataset.run = queryOf(answer.params);
  }

  async addCloseups() {
    const { source, player, answer } = this.host;
    const more = await source.get("lab/closeups", answer.params).catch(() => null);
    if (more && answer === this.host.answer) player.closeups.add(more.ready);
  }

  showReasons() {
    const { course, player, answer } = this.host;
    const detector = DETECTOR_LESSONS[answer.params.method] ?? "bin_detection";
    ["peeling", detector, this.data.luck ? "experiments" : "aliasing", "density_evolution"].forEach((page, i) => {
      const link = (this.reasons[i] ??= element("a", "sp-tool", null, "Why?"));
      course.aim(link, page).title = `The lesson: ${course.contents.lessons[page].title}`;
      if (link.parentElement !== player.grid.tools[i]) player.grid.enlargers[i].before(link);
    });
  }

  noteStep() {
    const { step, last } = this.host.player;
    this.step = step && step === last ? "last" : step;
  }

  stepped() {
    const { closeups } = this.host.player;
    this.noteStep();
    this.hand.key = undefined;
    if (closeups.position + 1 === closeups.shown?.captions.length) this.keep({ within: null });
  }

  /** A bin whose evidence is not here yet, or a sign. @param {string} label */
  pick(label) {
    const { source, course, player } = this.host;
    if (!source.live) course.say([`This site holds ${binOf(label) ? "the evidence of only some bins" : "no runs with flipped signs"}. The app has all.`]);
    else if (binOf(label)) player.closeups.hold(label);
    else this.flip(label.replace("sign ", ""));
  }

  /** The bin is held, at the verdict on show, so that the sign stays under the hand. @param {string} offset */
  flip(offset) {
    const { player, params } = this.host;
    const { of, life } = /** @type {CloseupData} */ (player.closeups.shown);
    const place = binOf(of);
    const flips = new Set(params.flips?.split(","));
    const sign = `${place?.group}.${place?.bin}.${offset}`;
    if (!flips.delete(sign)) flips.add(sign);
    player.closeups.hold(of);
    player.jump(player.board.steps.findIndex(({ tick }) => tick >= life[0]));
    this.change({ flips: [...flips].join(",") || null });
  }

  showBlamed() {
    const { player } = this.host;
    const [label, step] = /** @type {[string, number]} */ (this.data.blamed);
    player.closeups.hold(label);
    player.jump(step);
    if (player.grid.large !== null && LAB_PANELS[player.grid.large] !== "evidence") player.grid.enlargers[player.grid.large].click();
    player.closeups.panel?.box.scrollIntoView({ block: "nearest" });
  }

  async toggleLuck() {
    const isOn = this.host.params.luck !== "off";
    await this.change({ luck: isOn ? "off" : this.axis, large: null });
    if (!isOn) this.hand.panel.box.scrollIntoView({ block: "nearest" });
  }

  /** Fills in the chart of luck, a batch of seeds at a time, until the next change. */
  async count() {
    const { player, course, answer, params } = this.host;
    this.counting.abort();
    const { signal } = (this.counting = new AbortController());
    let { luck } = this.data;
    this.tally = luck?.tally ?? this.tally;
    const isOvertaken = queryOf(params) !== queryOf(answer.params);
    try {
      while (luck && !luck.done && !isOvertaken) {
        /** @type {LuckData & {picture: DiagramData}} */
        const more = await this.ask("luck", { ...answer.params, tally: this.tally }, signal);
        if (signal.aborted) return;
        luck = this.data.luck = more;
        this.tally = more.tally;
        player.replace(LOWER_PANEL, more.picture);
      }
    } catch (error) {
      if (!signal.aborted) course.say([messageOf(error)], true);
    }
  }

  destroy() {
    this.lifetime.abort();
    this.counting.abort();
    this.outcome.stop();
    for (const part of [...this.reasons, this.hand.add, this.pace?.root]) part?.remove();
  }
}

WIDGETS.lab = (host) => new Lab(host);
