// What a diagram's marks look like at a tick, and at any time between two ticks.
/* exported Marks, isShown, prefersStill */

/** @type {Look} */
const PLAIN_LOOK = {
  shape: "circle", x: 0, y: 0, x2: 0, y2: 0, dx: 0, dy: 0, w: 0, h: 0, size: 0, round: 0,
  fill: "none", stroke: "none", width: 1.5, opacity: 1, color: "@ink", font: 15, anchor: "middle", angle: 0,
};
const OWN_COLUMNS = ["x", "y", "x2", "y2", "text", "tip", "pick", "key", "link", "href"];
const COLORED = ["fill", "stroke", "color"];

/** @param {Look} look */
const isShown = (look) => !look.hidden && look.opacity > 0;

const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** @param {number} from @param {number} to @param {number} share */
const between = (from, to, share) => from + (to - from) * share;

/** @param {string} from @param {string} to @param {number} share */
function mixColors(from, to, share) {
  const channel = (/** @type {number} */ at) => {
    const [start, end] = [from, to].map((color) => parseInt(color.slice(at, at + 2), 16));
    return Math.round(between(start, end, share)).toString(16).padStart(2, "0");
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

/** How far a change has come, with a gentle start and stop. @param {number} progress @param {Point} [when] */
function eased(progress, [start, end] = [0, 1]) {
  const share = Math.max(0, Math.min(1, (progress - start) / (end - start)));
  return share * share * (3 - 2 * share);
}

/** @param {Point[]} route @param {number} share */
function along(route, share) {
  const legs = route.slice(1).map(([x, y], i) => Math.hypot(x - route[i][0], y - route[i][1]));
  let left = share * legs.reduce((sum, leg) => sum + leg, 0);
  let leg = 0;
  while (leg < legs.length - 1 && left > legs[leg]) left -= legs[leg++];
  const part = legs[leg] ? left / legs[leg] : 0;
  const [start, end = start] = route.slice(leg);
  return { x: between(start[0], end[0], part), y: between(start[1], end[1], part) };
}

/**
 * The look at each progress, 0 to 1, between two others.
 * @param {Record<string, any>} before @param {Record<string, any>} after
 * @param {Record<string, Point | undefined>} [timing] when each property changes, if not throughout
 * @returns {(progress: number) => Look}
 */
function tween(before, after, timing = {}) {
  const differing = Object.keys({ ...before, ...after }).filter((name) => name !== "when" && before[name] !== after[name]);
  return (progress) => {
    const look = { ...after };
    let presence = 1;
    for (const name of differing) {
      const [start, end, share] = [before[name], after[name], eased(progress, timing[name])];
      if (name === "hidden" && !start !== !end) {
        look.hidden = false;
        presence = end ? 1 - share : share;
      } else if (typeof start === "number") look[name] = between(start, end, share);
      else if (COLORED.includes(name) && start !== "none" && end !== "none") look[name] = mixColors(start, end, share);
      else if (share < 0.5) look[name] = start;
    }
    look.opacity *= presence;
    return /** @type {Look} */ (look);
  };
}

class Marks {
  /** What the try on show changes, by mark. @type {Map<number, Partial<Look>>} */
  tried = new Map();

  /** @param {Layout} layout @param {Palette} palette */
  constructor(layout, palette) {
    /** @template {Record<string, any>} T @param {T} look @returns {T} */
    const colored = (look) => {
      const colors = COLORED.filter((name) => look[name]?.[0] === "@").map((name) => {
        const [token, percent = 100] = look[name].slice(1).split("/");
        return [name, mixColors(palette.paper, palette[token], percent / 100)];
      });
      return { ...look, ...Object.fromEntries(colors) };
    };
    const plain = colored(PLAIN_LOOK);
    this.looks = layout.looks.map(colored);
    this.changes = layout.changes;
    this.tries = layout.tries;
    const columns = OWN_COLUMNS.filter((name) => layout[name].length);
    /** @type {Look[]} */
    this.bases = layout.look.map((shared, i) => {
      const own = columns.map((name) => [name, layout[name][i]]).filter(([, value]) => value !== null);
      return { ...plain, ...this.looks[shared], ...Object.fromEntries(own) };
    });
    /** The marks for which something begins or ends at each tick. @type {Map<number, number[]>} */
    this.turns = new Map();
    this.bases.forEach(({ arrives }, i) => {
      const ticks = arrives === undefined ? this.changes[i].flatMap(([start, end]) => [start, end]) : [arrives];
      for (const tick of ticks) {
        if (!this.turns.get(tick)?.push(i)) this.turns.set(tick, [i]);
      }
    });
  }

  /** The marks that may differ between two ticks. @param {number} from @param {number} to */
  changing(from, to) {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    return [...new Set([...this.turns].flatMap(([tick, marks]) => (low < tick && tick <= high ? marks : [])))];
  }

  /** @param {number} i @param {number} tick @returns {Look} */
  at(i, tick) {
    let look = this.bases[i];
    for (const [start, end, change] of this.changes[i]) {
      if (start <= tick && tick < end) look = { ...look, ...this.looks[change] };
    }
    return this.tried.has(i) ? { ...look, ...this.tried.get(i) } : look;
  }

  /** Puts these tries on show, and returns the marks that may differ. @param {string[]} names */
  attempt(names) {
    const before = this.tried;
    this.tried = new Map();
    for (const [name, i, look] of this.tries) {
      if (names.includes(name)) this.tried.set(i, { ...this.tried.get(i), ...this.looks[look] });
    }
    return [...new Set([...before.keys(), ...this.tried.keys()])];
  }

  /**
   * A mark's look as a function of the progress, 0 to 1, from one tick to another.
   * @param {number} i @param {number} from @param {number} to @returns {(progress: number) => Look}
   */
  motion(i, from, to) {
    const { route, when = [0, 1] } = this.bases[i];
    if (route) {
      const token = this.bases[i];
      return (progress) =>
        when[0] < progress && progress < when[1] ? { ...token, hidden: false, ...along(route, eased(progress, when)) } : token;
    }
    const [before, after] = /** @type {Record<string, any>[]} */ ([this.at(i, from), this.at(i, to)]);
    /** @type {Record<string, Point | undefined>} */
    const timing = {};
    const alive = (/** @type {number[]} */ [start, end], /** @type {number} */ tick) => start <= tick && tick < end;
    // A look that comes outranks one that goes in deciding when a property changes.
    for (const [shown, gone] of [[from, to], [to, from]]) {
      for (const change of this.changes[i].filter((life) => alive(life, shown) && !alive(life, gone))) {
        for (const name of Object.keys(this.looks[change[2]])) timing[name] = this.looks[change[2]].when;
      }
    }
    return tween(before, after, timing);
  }
}
