// When a new picture takes the place of an old one, each mark that both hold moves to its new state.
/* exported Glide */

// Short enough to keep up with a slider, and long enough for the eye to follow.
const GLIDE_MS = 200;
const GLIDING_NUMBERS = /** @type {const} */ (["x", "y", "x2", "y2", "w", "h", "size"]);
const GLIDING_COLORS = /** @type {const} */ (["fill", "stroke"]);

/**
 * The shown marks that can be known again, by their key, their sort and their rank among those.
 * An edge goes by its first end, so that it swings to its new second one.
 * @param {Look[]} looks @returns {Map<string, number>}
 */
function identify(looks) {
  const marks = new Map();
  const ranks = new Map();
  looks.forEach((look, i) => {
    const key = look.key ?? look.link?.[0];
    if (!key || !isShown(look) || look.shape === "path") return;
    const name = `${key} ${look.size ? "symbol" : look.shape}`;
    ranks.set(name, (ranks.get(name) ?? 0) + 1);
    marks.set(`${name} ${ranks.get(name)}`, i);
  });
  return marks;
}

class Glide {
  /** Where each moving mark set out from. @type {Map<number, Look>} */
  origins = new Map();
  share = 1;
  request = 0;

  /** @param {DiagramPanel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /** What is on screen now, in the middle of a glide too. @returns {Map<string, Look>} */
  snapshot() {
    const { looks } = this.panel;
    return new Map([...identify(looks)].map(([name, i]) => [name, this.apply(i, looks[i])]));
  }

  /** @param {Map<string, Look>} snapshot @param {number} most marks that can move smoothly */
  start(snapshot, most) {
    const { looks } = this.panel;
    const differ = (/** @type {Look} */ one, /** @type {Look} */ other) =>
      [...GLIDING_NUMBERS, ...GLIDING_COLORS].some((name) => one[name] !== other[name]);
    for (const [name, i] of identify(looks)) {
      const origin = snapshot.get(name);
      if (origin && differ(origin, looks[i])) this.origins.set(i, origin);
    }
    if (!this.origins.size || this.origins.size > most) return this.stop();
    const began = performance.now();
    const frame = () => {
      const progress = Math.min(1, (performance.now() - began) / GLIDE_MS);
      // Quick at first, or pictures that follow each other closely would never get going.
      this.share = 1 - (1 - progress) ** 2;
      for (const i of this.origins.keys()) this.panel.paint(i, looks[i]);
      this.panel.painter.flush();
      if (progress < 1) this.request = requestAnimationFrame(frame);
      else this.stop();
    };
    frame();
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.origins.clear();
  }

  /** A mark's look on its way. @param {number} i @param {Look} look @returns {Look} */
  apply(i, look) {
    const origin = this.origins.get(i);
    if (!origin || this.share >= 1) return look;
    const now = { ...look };
    for (const name of GLIDING_NUMBERS) now[name] = between(origin[name], look[name], this.share);
    for (const name of GLIDING_COLORS) {
      if (origin[name] !== "none" && look[name] !== "none") now[name] = mixColors(origin[name], look[name], this.share);
    }
    return now;
  }
}
