// Pointing at a mark, by mouse, finger or keyboard, lights what it is tied to in all of a player's diagrams.
/* exported Pointer */

// How many pixels beside a mark still count as on it.
const REACH = 7;

/** @param {Look} look */
const isPointable = (look) => isShown(look) && !look.peek && look.shape !== "path" && !!(look.key || look.tip || look.pick);
/** @param {Look} look */
const thingOf = (look) => look.key ?? look.pick ?? look.tip;
/** Words that belong to no thing. A bare number, as on an axis, says nothing by itself. @param {Look} look */
const isLabel = (look) => isShown(look) && !look.peek && !thingOf(look) && /\p{L}{2}|=/u.test(look.text ?? "");

class Pointer {
  /** @type {Set<DiagramPanel>} */
  panels = new Set();
  /** @type {{panel: DiagramPanel, index: number} | null} */
  target = null;
  /** @type {string | undefined} */
  key;
  /** @type {Set<string>} */
  lit = new Set();
  /** The picks that a learner has selected. @type {Set<string>} */
  chosen = new Set();
  /** The thing last pointed at, from which the keys go on even in a new picture. @type {string | undefined} */
  thing;
  /** Whether a click has an effect now. */
  canPick = () => false;

  /** @param {Tip} tip @param {(label: string) => void} onPick */
  constructor(tip, onPick) {
    this.tip = tip;
    this.onPick = onPick;
  }

  /** @param {DiagramPanel} panel */
  watch(panel) {
    this.panels.add(panel);
    const { plot } = panel;
    plot.onpointerdown = (event) => this.point(panel, this.markAt(panel, event));
    plot.onpointermove = (event) => !plot.hasPointerCapture(event.pointerId) && this.point(panel, this.markAt(panel, event));
    // A finger leaves as soon as it lifts, but what it tapped should stay lit.
    plot.onpointerleave = (event) => event.pointerType !== "touch" && this.clear();
    plot.onblur = () => this.target?.panel === panel && this.clear();
    plot.onfocus = () => this.target?.panel !== panel && (this.thing = undefined);
    plot.onclick = (event) => this.pick(panel.looks[this.markAt(panel, event)]);
    plot.onkeydown = (event) => {
      const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (direction) this.walk(panel, direction);
      else if (event.key === "Enter" && this.target) this.pick(panel.looks[this.target.index]);
      else if (event.key === "Escape") this.clear();
      else return;
      event.preventDefault();
    };
  }

  /** @param {DiagramPanel} panel */
  forget(panel) {
    this.panels.delete(panel);
    if (this.target?.panel === panel) this.clear();
  }

  /** The index of the nearest mark, or -1. @param {DiagramPanel} panel @param {MouseEvent} event */
  markAt(panel, { clientX, clientY }) {
    const { x, y, scale } = panel.placement();
    let [nearest, least] = [-1, REACH / scale];
    panel.looks.forEach((look, i) => {
      const distance = isPointable(look) ? distanceTo(look, [(clientX - x) / scale, (clientY - y) / scale]) : Infinity;
      if (distance <= least) [nearest, least] = [i, distance];
    });
    return nearest;
  }

  /** To the next thing, which may be several marks. @param {DiagramPanel} panel @param {number} direction */
  walk(panel, direction) {
    /** @type {Map<string | undefined, number>} */
    const things = new Map();
    // The first of a thing's marks that has a tip speaks for it: a row's name, and not its last cell.
    panel.looks.forEach((look, i) => {
      const speaker = panel.looks[things.get(thingOf(look)) ?? -1];
      if (isPointable(look) && (look.tip || look.pick || look.text) && !speaker?.tip) things.set(thingOf(look), i);
    });
    const now = [...things.keys()].indexOf(this.thing);
    const next = now < 0 && direction < 0 ? -1 : (now + direction) % things.size;
    const labels = [...new Set(panel.looks.filter(isLabel).map(({ text }) => text))].join("; ");
    const place = (next + things.size) % things.size + 1;
    const ending = place === things.size && labels ? `The picture's other words: ${labels}` : "";
    this.point(panel, [...things.values()].at(next) ?? -1, [`${place} of ${things.size}`, ending]);
  }

  /** @param {string} pick */
  pointAt(pick) {
    for (const panel of this.panels) {
      const index = panel.looks.findIndex((look) => look.pick === pick && isPointable(look));
      if (index >= 0) return this.point(panel, index);
    }
    this.clear();
  }

  /** @param {DiagramPanel} panel @param {Look} look */
  wordsFor(panel, look) {
    return this.tipFor(panel, look) ?? this.said(look, "text", panel) ?? "";
  }

  /** Many marks can share a tip that starts with a colon, and each puts its own name before it. @param {DiagramPanel} panel @param {Look} look */
  tipFor(panel, look) {
    const [pick, tip] = [this.said(look, "pick", panel), this.said(look, "tip", panel)];
    return tip?.startsWith(":") ? `${look.key}${tip}` : (tip ?? pick);
  }

  /** What any mark of the same thing says. @param {Look} look @param {"tip" | "pick" | "text"} name */
  said(look, name, panel = this.target?.panel) {
    const alike = look.key ? (panel?.looks ?? []) : [];
    return look[name] ?? alike.find((other) => other.key === look.key && isShown(other) && other[name])?.[name];
  }

  /** @param {Look | undefined} look */
  pick(look) {
    const label = look && this.said(look, "pick");
    if (label) this.onPick(label);
  }

  /** @param {DiagramPanel} panel @param {number} index @param {string[]} [more] for a screen reader to add */
  point(panel, index, more = []) {
    if (index < 0) return this.clear();
    if (this.target?.panel === panel && this.target.index === index) return;
    this.target = { panel, index };
    const look = panel.looks[index];
    this.thing = thingOf(look);
    this.light(look.key);
    panel.plot.classList.toggle("sp-over", !!(this.said(look, "pick") || look.drag) && this.canPick());
    const { x, y, scale } = panel.placement();
    const [left, top, right, bottom] = boundsOf(look).map((edge) => edge * scale);
    const aloud = this.wordsFor(panel, look);
    const meaning = look.means && !aloud.includes(look.means) ? `Marked as ${look.means}` : "";
    this.tip.show(this.tipFor(panel, look) ?? "", new DOMRect(x + left, y + top, right - left, bottom - top), [aloud, meaning, ...more]);
  }

  clear() {
    if (this.target) this.tip.hide();
    this.target?.panel.plot.classList.remove("sp-over");
    this.target = null;
    this.light(undefined);
  }

  /** @param {string | undefined} key */
  light(key) {
    if (key === this.key) return;
    this.key = key;
    this.lit = new Set(key ? [key, ...[...this.panels].flatMap((panel) => panel.tiedTo(key))] : []);
    for (const panel of this.panels) {
      // A panel with no relative of it stays as it is.
      const wasConcerned = panel.isConcerned;
      panel.isConcerned = panel.looks.some((look) => (look.key && this.lit.has(look.key)) || (key && look.link?.includes(key)));
      if (wasConcerned || panel.isConcerned) panel.relight();
    }
  }

  /** @param {Iterable<string>} picks */
  choose(picks) {
    this.chosen = new Set(picks);
    this.panels.forEach((panel) => panel.relight());
  }
}
