// What a student does to the picture, and its verdict. See spright/stage/acts.py.
/* exported Act */

const TRY_SECONDS = 0.35;
// In a recording: the share of the time that the hand takes to reach its marks.
const REACHING = 0.5;

class Act {
  /** @type {ActData | null} */
  data = null;
  /** @type {string[]} */
  chosen = [];
  /** A key changes a closed list at every press. That only shows the entry, and Enter tries it. */
  isBrowsing = false;

  /** @param {Element} parent @param {Player} player */
  constructor(parent, player) {
    this.player = player;
    this.box = element("div", "sp-act", parent);
    this.words = element("p", "sp-prompt", this.box);
    // Whatever a click on the picture does, this list does by keyboard.
    this.list = element("select", "sp-button sp-picker", this.box);
    this.list.onchange = () => (this.isBrowsing ? player.pointer.pointAt(this.list.value) : this.choose(this.list.value));
    this.list.onkeydown = (event) => this.onListKey(event);
    this.dial = element("div", "sp-act-reading", this.box);
    this.reading = Object.assign(element("span", "", this.dial), { ariaHidden: "true" });
    this.slider = element("input", "", this.dial);
    this.slider.type = "range";
    this.slider.oninput = () => this.data && this.choose(this.data.picks[this.slider.valueAsNumber], 0.1);
    this.hand = element("div", "sp-hand", player.root);
    this.open(null);
  }

  /** All that it may say, so that room can be kept. @param {ActData} data */
  static sayings({ prompt, tries, otherwise, slider }) {
    return [`Your turn: ${prompt}`, otherwise, ...tries.map(([, right, words]) => (slider && !right ? `${prompt} ${words}` : words))];
  }

  /** For someone who cannot see where to act. */
  get invitation() {
    if (!this.data) return "";
    return `Your turn: ${this.data.prompt} Use the ${this.data.slider ? "slider" : "list"} before the step buttons.`;
  }

  /** @param {KeyboardEvent} event */
  onListKey(event) {
    if (event.key === "Enter" && this.list.value) {
      event.preventDefault();
      return this.choose(this.list.value);
    }
    this.isBrowsing = true;
    setTimeout(() => (this.isBrowsing = false));
  }

  /** @param {ActData | null | undefined} data */
  open(data) {
    if (this.chosen.length) this.display([], 0);
    this.data = data ?? null;
    this.hand.hidden = true;
    this.box.hidden = !data;
    if (!data) return;
    this.judge();
    this.list.hidden = !!data.slider;
    this.list.ariaLabel = `Your turn: ${data.prompt} Enter tries a choice.`;
    this.list.replaceChildren(new Option("or choose…", ""), ...data.picks.map((pick) => new Option(pick, pick)));
    Object.assign(this.slider, { ariaLabel: `${data.slider}. ${data.prompt}`, max: data.picks.length - 1, value: 0 });
    this.dial.hidden = !data.slider;
    this.read(data.picks[0]);
  }

  /** @param {string} pick where the slider stands */
  read(pick) {
    this.slider.ariaValueText = pick;
    this.reading.textContent = Number.isNaN(Number(pick)) ? pick : `${this.data?.slider}: ${pick}`;
  }

  /** @param {string} pick */
  offers(pick) {
    return !!this.data?.picks.includes(pick);
  }

  /** @param {string} pick */
  choose(pick, seconds = TRY_SECONDS) {
    if (!this.data || !this.offers(pick)) return;
    const several = this.data.choose > 1;
    const others = this.chosen.filter((other) => other !== pick);
    const withdrawn = several && others.length < this.chosen.length;
    this.display(withdrawn ? others : [...others, pick].slice(-this.data.choose), prefersStill() ? 0 : seconds);
    this.list.value = several ? "" : pick;
    const right = this.judge();
    announce("detail");
    const verdict = right ? "Right" : this.data.slider ? "" : "Not so";
    if (right === null) announce("verdict", `Chosen: ${this.chosen.join(", ") || "none"}`, `${this.data.choose - this.chosen.length} more`);
    else announce("verdict", verdict, this.outcome[2]);
    if (right !== null) this.player.options.onTry?.(right);
  }

  /** @param {string[]} chosen @param {number} seconds @param {number} [progress] a frame, in place of the motion */
  display(chosen, seconds, progress) {
    this.chosen = chosen;
    this.player.pointer.clear();
    this.player.pointer.choose(chosen);
    for (const panel of this.player.panels) panel.attempt?.([...chosen, this.name], seconds, progress);
    if (!this.data?.slider || !chosen.length) return;
    this.slider.value = String(this.data.picks.indexOf(chosen[0]));
    this.read(chosen[0]);
  }

  get name() {
    return [...this.chosen].sort().join("|");
  }

  /** @returns {ActData["tries"][number]} */
  get outcome() {
    const { tries, otherwise } = /** @type {ActData} */ (this.data);
    return tries.find(([name]) => name === this.name) ?? ["", false, otherwise];
  }

  /** Says the verdict, and returns it; null while there is nothing to judge. */
  judge() {
    const { prompt, choose, slider } = /** @type {ActData} */ (this.data);
    const missing = choose - this.chosen.length;
    const [, right, words] = this.outcome;
    this.box.dataset.verdict = missing ? "" : right ? "right" : slider ? "not yet" : "wrong";
    const toCome = this.chosen.length ? ` ${missing} more.` : "";
    this.words.textContent = missing ? `Your turn: ${prompt}${toCome}` : `${right ? "✓ " : slider ? `${prompt} ` : "✗ "}${words}`;
    return missing ? null : right;
  }

  /** A frame of the first right try being made. @param {number} progress from 0 to 1 */
  demonstrate(progress) {
    if (!this.data) return;
    const { tries, slider, picks } = this.data;
    const goal = tries.find(([, right]) => right)?.[0] ?? tries[0][0];
    if (slider) this.display(progress > 0 ? [picks[Math.round(progress * picks.indexOf(goal))]] : [], 0);
    else this.reach(goal.split("|"), progress);
    this.judge();
  }

  /** @param {string[]} picks @param {number} progress */
  reach(picks, progress) {
    const reached = Math.min(1, progress / REACHING) * picks.length;
    const heading = Math.min(Math.floor(reached), picks.length - 1);
    const { x, y, width, height } = this.words.getBoundingClientRect();
    const from = this.placeOf(picks[heading - 1]) ?? [x + width / 2, y + height / 2];
    const to = this.placeOf(picks[heading]) ?? from;
    const [left, top] = from.map((start, axis) => `${between(start, to[axis], eased(reached - heading))}px`);
    Object.assign(this.hand.style, { left, top });
    this.hand.hidden = progress <= 0 || progress >= 1;
    this.display(picks.slice(0, heading), 0);
    if (progress >= REACHING) this.display(picks, 0, (progress - REACHING) / (1 - REACHING));
  }

  /** On the screen. @param {string} pick @returns {Point | undefined} */
  placeOf(pick) {
    for (const panel of this.player.pointer.panels) {
      const look = panel.looks.find((one) => pick && one.pick === pick && one.shape !== "path");
      if (!look) continue;
      const [{ x, y, scale }, [left, top, right, bottom]] = [panel.placement(), boundsOf(look)];
      return [x + (scale * (left + right)) / 2, y + (scale * (top + bottom)) / 2];
    }
  }
}
