// Changing a stop's run in mid-lecture, where a server can make another. It lasts until the stop is left.
/* exported LecternSettings */

class LecternSettings {
  /** The view that the controls show. @type {ViewAnswer | null} */
  answer = null;
  /** The stop that they belong to. @type {DeckStop | null} */
  stop = null;
  /** The answer's, with the changes that are on their way. @type {Params} */
  params = {};
  /** The view that each changed stop was made of. @type {WeakMap<DeckStop, ViewAnswer>} */
  answers = new WeakMap();

  /** @param {Lectern} lectern @param {Source} source */
  constructor(lectern, source) {
    this.lectern = lectern;
    this.source = source;
    this.panel = element("div", "sp-lectern-settings", lectern.slide.root);
    this.panel.hidden = true;
    // What would be a link to another page stays inside the lecture.
    const link = (/** @type {Element} */ parent, /** @type {string} */ title, /** @type {string} */ address) => button(parent, title, () => this.visit(address));
    const perform = (/** @type {ActionData} */ { address }) => address !== null && this.visit(address);
    this.controls = new Controls(this.panel, { source, link }, (changes, manner) => this.change(changes, manner), perform);
    button(this.panel, "Undo changes", () => lectern.open(lectern.index));
    button(this.panel, "Close", () => this.toggle());
    this.opener = lectern.tools.add("Change", "Change this stop's run", () => this.toggle());
    closeMenusOnRequest(this.panel, lectern.lifetime.signal);
    lectern.playing = () => ({
      onDial: (value) => this.dial(value),
      onPick: this.panel.hidden ? null : (pick) => this.answer?.picks && this.change({ _pick: pick, _step: this.step }),
    });
    lectern.root.addEventListener("stopshown", () => this.follow());
  }

  /** In the whole view. */
  get step() {
    const { slide, player } = this.lectern;
    return (slide.stop?.first ?? 0) + player.step;
  }

  toggle() {
    const { player } = this.lectern;
    this.panel.hidden = !this.panel.hidden;
    this.opener.ariaExpanded = String(!this.panel.hidden);
    player.options.onPick = this.lectern.playing().onPick;
    this.follow();
  }

  /** A title card or an exercise has no run to change. */
  async follow() {
    const { stop } = this.lectern.slide;
    this.opener.hidden = !stop?.address || !!stop.asks;
    if (this.opener.hidden) this.panel.hidden = true;
    if (!this.panel.hidden) await this.prepare();
  }

  /** Resolves with whether the controls are those of the stop on show. */
  async prepare() {
    const { stop } = this.lectern.slide;
    if (!stop || stop === this.stop) return !!stop;
    this.controls.root.inert = !this.answers.has(stop);
    const answer = this.answers.get(stop) ?? (await this.view(Address.parse(stop.address)).catch((error) => this.lectern.say(messageOf(error))));
    if (!answer || stop !== this.lectern.slide.stop) return false;
    this.stop = stop;
    this.answer = answer;
    this.params = answer.params;
    this.controls.root.inert = false;
    this.controls.show(answer);
    return true;
  }

  /** @param {Address} address @returns {Promise<ViewAnswer>} */
  async view({ page, params }) {
    const answer = await this.source.get(`view/${page}`, changed(params, { step: null }));
    return answer.elsewhere ? this.view(Address.parse(answer.elsewhere)) : answer;
  }

  /** @param {string} value */
  async dial(value) {
    const moved = this.lectern.player.board.dial?.parameter;
    if (!moved || !(await this.prepare())) return;
    const resets = this.answer?.settings.find(({ name }) => name === moved)?.resets ?? [];
    this.change({ ...Object.fromEntries(resets.map((name) => [name, null])), [moved]: value }, { moved });
  }

  /** @param {Changes} changes @param {Manner} [manner] */
  change(changes, { moved, step } = {}) {
    const asked = changed(this.params, changes);
    this.params = changed(asked, { _pick: null, _step: null });
    if (this.answer) this.visit(new Address(this.answer.page, changed(asked, { _moved: moved ?? null })), step);
  }

  /** @param {Address | string} target @param {StepAfter} [after] */
  visit(target, after = "start") {
    const { index, player, slide } = this.lectern;
    const before = /** @type {DeckStop} */ (slide.stop);
    const address = (typeof target === "string" ? Address.parse(target) : target).with({ predict: before.predict ? 1 : null });
    const [same, { tick }] = [this.step, player.board.steps[player.step]];
    const coming = this.view(address).then((answer) => {
      const stop = changedStop(before, answer);
      const moment = Math.max(0, stop.board.steps.findLastIndex((one) => one.tick <= tick));
      this.answers.set(stop, answer);
      return { stop, step: { start: answer.start, same, moment }[after] };
    });
    this.lectern.reach(index, coming);
  }
}

/** The teacher's words may be untrue of another run, so only the heading stays. @param {DeckStop} stop @param {ViewAnswer} answer @returns {DeckStop} */
function changedStop(stop, { page, params, board, notices, predicts }) {
  const predict = stop.predict && predicts;
  const address = String(new Address(page, params).with({ predict: predict ? 1 : null }));
  const steps = board.steps.map((step) => ({ ...step, invitation: "" }));
  return { ...stop, note: [notices.join(" ")], about: "changed", address, first: 0, predict, board: { ...board, steps, pickLabel: "" } };
}
