// Draws a diagram as SVG. Each mark is built when first shown, and then only what differs is set.
/* exported SvgPainter */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** An SVG element that remembers its attributes, since setting one costs even when it is the same. */
class Drawn {
  /** @param {string} tag @param {Element | null} parent */
  constructor(tag, parent) {
    this.node = document.createElementNS(SVG_NAMESPACE, tag);
    /** @type {Record<string, unknown>} */
    this.attributes = {};
    parent?.append(this.node);
  }

  /** @param {Record<string, unknown>} attributes */
  set(attributes) {
    for (const [name, value] of Object.entries(attributes)) {
      if (this.attributes[name] === value) continue;
      this.attributes[name] = value;
      if (value === undefined) this.node.removeAttribute(name);
      else this.node.setAttribute(name, String(value));
    }
    return this;
  }
}

/** @implements {Painter} */
class SvgPainter {
  /** @param {Layout} layout @param {Palette} palette @param {string} fontFamily */
  constructor(layout, palette, fontFamily) {
    this.root = new Drawn("svg", null).set({ "font-family": fontFamily, "stroke-linejoin": "round", "aria-hidden": true });
    this.node = /** @type {SVGSVGElement} */ (this.root.node);
    this.paper = palette.paper;
    /** @type {{group: Drawn, outline?: Drawn, label?: Drawn, lines?: string}[]} */
    this.marks = [];
    this.fit(layout);
  }

  /** The marks of another layout take over the elements of this one. @param {Layout} layout */
  fit({ width, height, look }) {
    this.root.set({ viewBox: `0 0 ${width} ${height}` });
    for (const { group } of this.marks.splice(look.length)) group.node.remove();
    while (this.marks.length < look.length) this.marks.push({ group: new Drawn("g", this.node) });
  }

  /** @param {number} index @param {Look} look */
  paint(index, look) {
    const mark = this.marks[index];
    const tag = look.shape === "text" ? undefined : look.shape === "image" ? "image" : "path";
    // Left by a mark of another layout.
    if ((mark.outline || mark.label) && mark.outline?.node.tagName !== tag) {
      mark.group.node.replaceChildren();
      mark.outline = mark.label = mark.lines = undefined;
    }
    // An image is built at once, so that it is decoded by the time it is shown.
    if (look.shape === "image") {
      mark.outline ??= new Drawn("image", mark.group.node);
      mark.outline.set({ href: look.href, width: look.w, height: look.h, preserveAspectRatio: "none" });
    }
    if (!isShown(look)) return void mark.group.set({ display: "none" });
    mark.group.set({
      display: undefined,
      transform: `translate(${look.x + look.dx} ${look.y + look.dy})${look.angle ? ` rotate(${look.angle})` : ""}`,
      opacity: look.opacity < 1 ? look.opacity.toFixed(2) : undefined,
      "data-key": look.key,
      "data-pick": look.pick,
    });
    if (look.shape !== "text" && look.shape !== "image") {
      mark.outline ??= new Drawn("path", mark.group.node);
      mark.outline.set({
        d: outlineOf(look),
        fill: look.fill,
        stroke: look.stroke,
        "stroke-width": look.width,
        "stroke-dasharray": look.dash ? DASHES.join(" ") : undefined,
      });
    }
    if (!look.text && !mark.label) return;
    mark.label ??= new Drawn("text", mark.group.node).set({ style: "white-space: pre", "paint-order": "stroke" });
    mark.label.set({
      fill: look.color,
      "font-size": look.font,
      "font-weight": look.bold ? 700 : undefined,
      "font-family": look.mono ? MONO_FONT : undefined,
      "text-anchor": look.anchor,
      stroke: look.halo ? this.paper : undefined,
      "stroke-width": look.halo ? HALO_WIDTH : undefined,
    });
    const [x, middle] = textMiddle(look);
    const lines = `${x} ${middle} ${look.font} ${look.text}`;
    if (lines === mark.lines) return;
    mark.lines = lines;
    mark.label.node.replaceChildren();
    for (const { line, y } of textLines(look)) {
      new Drawn("tspan", mark.label.node).set({ x, y: middle + y }).node.textContent = line;
    }
  }

  flush() {}

  resize() {}
}
