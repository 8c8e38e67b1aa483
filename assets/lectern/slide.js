// One stop of a lesson, filling its box: a heading, and the player or a title card.
/* exported Slide, screenScale */

const CAPTION_SHARE = 0.0305;
// A caption's size in player.css, at a scale of 1.
const CAPTION_PIXELS = 15 * 1.13;
// A screen that is narrower than 4:3 is not a projector's, and its width sets the size.
const TALLEST_SCREEN = 3 / 4;

/** The player's scale at which a caption reads from the back of a hall. @param {number} width @param {number} height */
function screenScale(width, height) {
  return Math.max(1, (CAPTION_SHARE * Math.min(height, TALLEST_SCREEN * width)) / CAPTION_PIXELS);
}

/** A player whose presses go to its host first. */
class SteeredPlayer extends Player {
  /** @param {number} direction */
  steer = (direction) => this.obey(direction);

  /** @param {number} direction */
  move(direction) {
    this.steer(direction);
  }

  /** @param {number} direction */
  obey(direction) {
    super.move(direction);
  }
}

class Slide {
  /** @type {DeckStop | null} */
  stop = null;

  /** @param {Element} parent @param {Palette} palette */
  constructor(parent, palette) {
    this.root = element("div", "sp-slide", parent);
    this.header = element("header", "sp-slide-heading", this.root);
    this.heading = element("h1", "", this.header);
    this.note = element("p", "", this.header);
    this.player = /** @type {SlidePlayer} */ (new SteeredPlayer(this.root));
    this.answers = new Answers(this.player);
    this.palette = palette;
  }

  get scale() {
    return screenScale(this.root.offsetWidth, this.root.offsetHeight);
  }

  /** Resolves once the step is at rest. @param {DeckStop} stop @param {number} step @param {Partial<PlayerOptions>} options */
  show(stop, step, options = {}) {
    const { card } = stop.board.steps[0];
    const { scale, palette } = this;
    this.stop = stop;
    for (const [name, color] of Object.entries(palette)) this.root.style.setProperty(`--sp-${name}`, color);
    this.root.style.setProperty("--sp-scale", String(scale));
    this.root.classList.toggle("sp-title-card", !!card);
    this.player.root.classList.toggle("sp-exercising", !!stop.asks);
    writeWords(this.heading, card?.[0] ?? stop.heading);
    writeWords(this.note, card?.[1] ?? stop.note);
    this.heading.hidden = !this.heading.hasChildNodes();
    const onPick = stop.asks && ((/** @type {string} */ pick) => this.answers.toggle(pick));
    const write = (/** @type {HTMLElement} */ node, /** @type {BoardStep} */ shown) => this.write(stop, node, shown);
    const drawn = this.player.load(stop.board, { palette, scale, step, write, ...options, ...(onPick && { onPick }) });
    // Even a stop of one step has a stop before it and after it.
    this.player.transport.hidden = false;
    return drawn;
  }

  /** Returns whether the caption is more than the player can write. @param {DeckStop} stop @param {HTMLElement} node @param {BoardStep} step */
  write(stop, node, step) {
    const ask = stop.asks?.[(stop.first + stop.board.steps.indexOf(step)) / 2];
    this.answers.offer(ask);
    // The blanks show the choices that the caption would list.
    const words = step.words ?? (ask && step.caption.startsWith(ask.prompt) ? [ask.prompt] : null);
    if (words) writeWords(node, words);
    else if (node.querySelector("math")) node.replaceChildren();
    return !!words;
  }

  /** After its box or its palette has changed. */
  refit() {
    const { options, step } = this.player;
    if (!this.stop || (options.scale === this.scale && options.palette === this.palette)) return;
    this.show(this.stop, step, { ...options, step, scale: this.scale, palette: this.palette });
  }

  destroy() {
    this.player.destroy();
    this.root.remove();
  }
}
