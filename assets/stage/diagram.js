// One panel of the player: a diagram, as spright/stage/diagram.py writes it.
/* exported DiagramPanel */

// Past this many marks, a canvas draws a step faster than SVG.
const MOST_SVG_MARKS = 2000;
// More marks than this would not move at the speed of the screen, so they change at once.
const MOST_MOVING = { svg: 900, canvas: 100 };
const DIMMED = 0.16;
const PHONE = matchMedia("screen and (max-width: 640px)");

class DiagramPanel {
  kind = "diagram";
  /** @type {Marks} */
  marks = /** @type {any} */ (null);
  /** @type {Painter} */
  painter = /** @type {any} */ (null);
  /** @type {Layout} */
  layout = /** @type {any} */ (null);
  /** Each mark as it now stands, before any lighting. @type {Look[]} */
  looks = [];
  /** The marks that are between two ticks. @type {[number, (progress: number) => Look][]} */
  moving = [];
  /** @type {{picture: DiagramData, palette: Palette, vector: boolean} | null} */
  source = null;
  variant = "";
  fontFamily = "";
  /** Its pictures follow each other closely and are much alike, so each takes over the last one's elements. */
  reuses = false;
  tick = 0;
  /** Set while it shows a close-up, whose time is not the storyboard's. @type {number | undefined} */
  ownTick;
  /** Whether it holds what is pointed at, or a relative of that. */
  isConcerned = false;
  glide = new Glide(this);
  request = 0;
  arrived = () => {};

  /** @param {Element} parent @param {Pointer} pointer */
  constructor(parent, pointer) {
    this.box = element("figure", "sp-panel sp-diagram", parent);
    this.title = element("figcaption", "sp-panel-title", this.box);
    this.frame = element("div", "sp-frame", this.box);
    this.plot = element("div", "sp-plot", this.frame);
    this.plot.setAttribute("aria-roledescription", "picture");
    this.pointer = pointer;
    pointer.watch(this);
  }

  /** @param {DiagramData} picture @param {Palette} palette @param {number} _scale @param {boolean} [vector] */
  load(picture, palette, _scale, vector = false) {
    const variant = `${palette.paper} ${vector} ${PHONE.matches}`;
    if (picture === this.source?.picture && variant === this.variant) return;
    this.finish();
    this.glide.stop();
    this.source = { picture, palette, vector };
    const isAlike = this.reuses && variant === this.variant;
    this.variant = variant;
    this.narrow = PHONE.matches;
    this.layout = /** @type {Layout} */ ({ ...picture.wide, ...(this.narrow ? picture.narrow : {}) });
    this.marks = new Marks(this.layout, palette);
    const crowded = this.layout.look.length > MOST_SVG_MARKS && !this.layout.href.length;
    const Kind = crowded && !vector ? CanvasPainter : SvgPainter;
    // Asking makes the browser work out every style at once.
    if (!isAlike) this.fontFamily = getComputedStyle(this.box).fontFamily;
    if (isAlike && Kind === SvgPainter && this.painter instanceof SvgPainter) this.painter.fit(this.layout);
    else this.painter = new Kind(this.layout, palette, this.fontFamily);
    this.looks = [];
    this.title.textContent = picture.title;
    this.title.hidden = !picture.title;
    this.box.style.setProperty("--sp-tall", String(this.layout.height / this.layout.width));
    this.box.style.setProperty("--sp-wide", `${this.layout.width}px`);
    if (this.plot.firstChild !== this.painter.node) this.plot.replaceChildren(this.painter.node);
    this.plot.classList.toggle("sp-draggable", this.layout.looks.some((look) => look.drag));

    const explorable = this.marks.bases.some((look) => look.key || look.tip || look.pick);
    // With this role Orca both reads the label and passes the arrows on. With "application" it does neither.
    this.plot.setAttribute("role", explorable ? "toolbar" : "img");
    this.plot.ariaLabel = spoken(explorable ? `${picture.alt} The up and down arrows go through its parts.` : picture.alt);
    if (explorable) this.plot.tabIndex = 0;
    else this.plot.removeAttribute("tabindex");
  }

  get mostMoving() {
    return MOST_MOVING[this.painter instanceof CanvasPainter ? "canvas" : "svg"];
  }

  /** Shows a tick at rest. @param {number} tick */
  settle(tick) {
    const first = !this.looks.length;
    const stale = first ? this.marks.bases.keys() : [...this.moving.map(([i]) => i), ...this.marks.changing(this.tick, tick)];
    this.moving = [];
    this.tick = tick;
    for (const i of stale) this.paint(i, this.marks.at(i, tick));
    if (first) this.painter.resize();
    this.painter.flush();
  }

  /** Shows a moment of the motion between two ticks. @param {number} from @param {number} to @param {number} progress */
  pose(from, to, progress) {
    this.depart(from, to);
    this.advance(progress);
  }

  /** @param {number} from @param {number} to */
  depart(from, to) {
    const changing = this.marks.changing(from, to);
    if (changing.length > this.mostMoving) return this.settle(to);
    this.settle(from);
    this.tick = to;
    this.moving = changing.map((i) => [i, this.marks.motion(i, from, to)]);
  }

  /** @param {number} progress */
  advance(progress) {
    if (progress >= 1) return this.settle(this.tick);
    for (const [i, motion] of this.moving) this.paint(i, motion(progress));
    this.painter.flush();
  }

  /** Resolves once the tick is at rest. @param {number} tick @param {number} [seconds] to get there */
  async draw(tick, seconds = 0) {
    if (!seconds || !this.looks.length) return this.settle(tick);
    this.depart(this.tick, tick);
    await this.travel(seconds);
  }

  /** Shows what an act's tries do. @param {string[]} names @param {number} seconds @param {number} [progress] a frame, in place of the motion */
  attempt(names, seconds, progress) {
    this.finish();
    const changing = this.marks.attempt(names);
    if (!this.looks.length) return;
    this.moving = changing.map((i) => [i, tween(this.looks[i], this.marks.at(i, this.tick))]);
    if (seconds) this.travel(seconds);
    else this.advance(progress ?? 1);
  }

  /** Resolves once the marks that are moving have arrived. @param {number} seconds */
  async travel(seconds) {
    if (!this.moving.length) return;
    await new Promise((resolve) => {
      this.arrived = () => resolve(null);
      let start = 0;
      const frame = (/** @type {number} */ now) => {
        start ||= now;
        const progress = (now - start) / (1000 * seconds);
        if (progress >= 1) return this.finish();
        this.advance(progress);
        this.request = requestAnimationFrame(frame);
      };
      this.request = requestAnimationFrame(frame);
    });
  }

  /** Cuts any motion short. */
  finish() {
    cancelAnimationFrame(this.request);
    if (this.moving.length) this.settle(this.tick);
    this.arrived();
  }

  /** @param {number} i @param {Look} look */
  paint(i, look) {
    this.looks[i] = look;
    look = this.glide.apply(i, look);
    const { key, lit, chosen } = this.pointer;
    const pointed = this.isConcerned ? key : undefined;
    if (look.peek && look.key !== pointed) look = { ...look, hidden: true };
    else if (pointed && look.link) {
      look = look.link.includes(pointed) ? { ...look, opacity: 1, width: look.width + 1.2 } : { ...look, opacity: look.opacity * DIMMED };
    } else if (pointed && look.key && !lit.has(look.key)) look = { ...look, opacity: look.opacity * DIMMED };
    if (look.pick && chosen.has(look.pick)) look = { ...look, stroke: this.source?.palette.accent ?? look.stroke, width: 4.5 };
    this.painter.paint(i, look);
  }

  relight() {
    this.looks.forEach((look, i) => this.paint(i, look));
    this.painter?.flush();
  }

  /** The keys that are tied to this one now. @param {string} key */
  tiedTo(key) {
    const ties = this.layout.ties.filter(([, , start, end]) => start <= this.tick && this.tick < end);
    const links = this.looks.flatMap((look) => (look.link && isShown(look) ? [look.link] : []));
    return [...ties, ...links].flatMap(([one, other]) => (one === key ? [other] : other === key ? [one] : []));
  }

  /** Where the diagram's origin is on the screen, and the pixels to its unit. */
  placement() {
    const { x, y, width, height } = this.plot.getBoundingClientRect();
    const scale = Math.min(width / this.layout.width, height / this.layout.height);
    return { scale, x: x + (width - scale * this.layout.width) / 2, y: y + (height - scale * this.layout.height) / 2 };
  }

  resize() {
    if (!this.source) return;
    if (this.narrow === PHONE.matches) return this.painter.resize();
    this.load(this.source.picture, this.source.palette, 1, this.source.vector);
    this.settle(this.tick);
  }

  picks() {
    return this.looks.flatMap((look) => (look.pick && isShown(look) ? [look.pick] : []));
  }

  remove() {
    this.finish();
    this.glide.stop();
    this.pointer.forget(this);
    this.box.remove();
  }
}
