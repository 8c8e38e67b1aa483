// A panel that looks into one thing of the others, in steps of its own. See spright/stage/closeups.py.
/* exported Closeups */

const CLOSEUP_SECONDS = 0.4;

class Closeups {
  /** @type {Board | null} */
  board = null;
  /** @type {DiagramPanel | null} */
  panel = null;
  /** @type {CloseupData[]} */
  ready = [];
  /** @type {CloseupData | null} */
  shown = null;
  /** The thing that a click has chosen, in place of each step's own subject. */
  held = "";
  position = 0;
  fetching = false;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.box = element("div", "sp-closeup", null);
    this.words = element("p", "", this.box);
    const stepper = element("div", "sp-stepper", this.box);
    const button = (/** @type {string} */ icon, /** @type {number} */ direction) => {
      const made = element("button", "sp-tool", stepper);
      setIcon(made, icon);
      made.title = made.ariaLabel = `${icon}, within this panel`;
      made.onclick = () => this.move(direction);
      return made;
    };
    button("Back", -1);
    this.counter = element("span", "", stepper);
    button("Next", 1);
    this.stepper = stepper;
    this.follow = element("button", "sp-tool", null, "Follow");
    this.follow.title = "Follow the steps again";
    this.follow.onclick = () => this.hold("");
    this.lens = new Drawn("svg", null).set({ class: "sp-lens", "aria-hidden": true });
    this.ring = new Drawn("circle", this.lens.node);
  }

  /** @param {Board} board */
  load(board) {
    if (this.panel) this.panel.ownTick = undefined;
    const data = board.closeups;
    this.board = board;
    this.shown = null;
    this.panel = data ? /** @type {DiagramPanel} */ (this.player.panels[data.panel]) : null;
    this.ready = [...(data?.ready ?? [])];
    this.held = data?.held ?? "";
    this.start = data?.start;
    if (!data || !this.panel) return [this.box, this.follow, this.lens.node].forEach((part) => part.remove());
    // Moving an element takes the focus from it.
    if (this.box.parentElement === this.panel.box) return;
    this.panel.box.append(this.box);
    this.player.grid.tools[data.panel]?.prepend(this.follow);
  }

  /** @param {CloseupData[]} closeups of the board on show */
  add(closeups) {
    this.ready.push(...closeups);
    this.update();
  }

  /** Whether a click on this thing can be answered. @param {string} pick */
  offers(pick) {
    return this.ready.some(({ of }) => of === pick);
  }

  /** @param {string} pick "" to follow the steps */
  hold(pick) {
    this.held = pick;
    this.update();
    this.player.options.onCloseup?.(pick, null);
  }

  /** @param {number} step @returns {[string, number]} */
  subjectOf(step) {
    const { tick, subject } = /** @type {Board} */ (this.board).steps[step];
    return this.held ? [this.held, tick] : (subject ?? ["", tick]);
  }

  /** @param {[string, number]} subject */
  find([pick, tick]) {
    return this.ready.find(({ of, life }) => of === pick && life[0] <= tick && tick < life[1]);
  }

  /** The one for this step, or else for the nearest before it. @param {number} step */
  nearest(step) {
    for (let earlier = step; earlier >= 0; earlier--) {
      const found = this.find(this.subjectOf(earlier));
      if (found) return found;
    }
    return this.ready.find(({ of }) => of === this.held) ?? this.ready[0];
  }

  /** Shows what the player's step is about. */
  update() {
    if (!this.panel) return;
    const { step, options } = this.player;
    const subject = this.subjectOf(step);
    const found = this.find(subject);
    const awaited = !found && !!options.fetchCloseup;
    this.follow.hidden = !this.held;
    this.panel.box.ariaBusy = String(awaited);
    if (awaited) this.fetch(subject);
    this.show(found ?? (awaited && this.shown ? this.shown : this.nearest(step)));
    if (!awaited) this.start = null;
    this.encircle();
  }

  /** Rings the thing on show where the main picture has it. */
  encircle() {
    const main = /** @type {DiagramPanel} */ (this.player.panels[0]);
    const look = this.panel && main.looks.find(({ pick }) => pick === this.shown?.of);
    if (!look) return this.lens.node.remove();
    this.lens.set({ viewBox: `0 0 ${main.layout.width} ${main.layout.height}` });
    this.ring.set({ r: 0.6 * look.size + 4, style: `transform: translate(${look.x}px, ${look.y}px)` });
    if (this.lens.node.parentNode !== main.frame) main.frame.append(this.lens.node);
  }

  /** One at a time: whatever the step is by then comes next. @param {[string, number]} subject */
  async fetch(subject) {
    if (this.fetching) return;
    const { board } = this;
    this.fetching = true;
    const closeup = await this.player.options.fetchCloseup?.(...subject);
    this.fetching = false;
    if (closeup && board === this.board) this.ready.push(closeup);
    if (board !== this.board || this.find(subject)) this.update();
  }

  /** @param {CloseupData} closeup */
  show(closeup) {
    if (!this.panel || closeup === this.shown) return;
    const { palette, vector } = this.player.options;
    const last = closeup.captions.length - 1;
    this.shown = closeup;
    if (this.player.pointer.target?.panel === this.panel) this.player.pointer.clear();
    this.panel.load(closeup.picture, palette, 1, vector);
    this.stepper.hidden = !last;
    this.goTo(Math.min(this.start ?? last, last), 0);
    if (this.held && this.player.options.keys) announce("detail", this.words.textContent ?? "");
  }

  /** It opens on its last step, so going on from there starts it again. @param {number} direction */
  move(direction) {
    const count = this.shown?.captions.length ?? 1;
    const position = (this.position + direction + count) % count;
    this.player.pause();
    this.goTo(position, position === this.position + 1 && !prefersStill() ? CLOSEUP_SECONDS : 0);
    announce("detail", this.words.textContent ?? "");
    this.player.options.onCloseup?.(this.held, position === count - 1 ? null : position);
  }

  /** @param {number} position @param {number} seconds */
  goTo(position, seconds) {
    if (!this.panel || !this.shown) return;
    this.position = position;
    this.words.textContent = this.shown.captions[position];
    this.counter.textContent = `${position + 1}/${this.shown.captions.length}`;
    this.panel.finish();
    this.panel.ownTick = position;
    this.panel.draw(position, seconds);
  }
}
