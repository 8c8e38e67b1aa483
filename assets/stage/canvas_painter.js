// Draws a diagram of thousands of marks on a canvas, redrawing only the patches that changed.
/* exported CanvasPainter */

// Past this many patches, drawing everything is cheaper than finding what lies under them.
const MOST_PATCHES = 120;
// For strokes and smoothing, in the diagram's units.
const PATCH_MARGIN = 3;

/** @implements {Painter} */
class CanvasPainter {
  /** @param {Layout} layout @param {Palette} palette @param {string} fontFamily */
  constructor(layout, palette, fontFamily) {
    this.node = document.createElement("canvas");
    this.node.setAttribute("aria-hidden", "true");
    this.context = /** @type {CanvasRenderingContext2D} */ (this.node.getContext("2d"));
    this.layout = layout;
    this.paper = palette.paper;
    this.fontFamily = fontFamily;
    /** @type {{look: Look, bounds: number[], path: Path2D}[]} */
    this.marks = [];
    /** Marks of one outline share a path. @type {Map<string, Path2D>} */
    this.paths = new Map();
    /** Null while everything needs drawing. @type {number[][] | null} */
    this.patches = null;
    this.fit = { scale: 0, left: 0, top: 0 };
  }

  /** @param {number} index @param {Look} look */
  paint(index, look) {
    const old = this.marks[index];
    if (old?.look === look) return;
    const outline = outlineOf(look);
    if (this.paths.size > this.layout.look.length) this.paths.clear();
    const path = this.paths.get(outline) ?? new Path2D(outline);
    this.paths.set(outline, path);
    const margin = look.width + PATCH_MARGIN;
    const bounds = boundsOf(look).map((edge, side) => edge + (side < 2 ? -margin : margin));
    this.marks[index] = { look, bounds, path };
    for (const mark of [old, this.marks[index]]) {
      if (mark && isShown(mark.look)) this.patches?.push(mark.bounds);
    }
    if (this.patches && (this.patches.length > MOST_PATCHES || look.shape === "path")) this.patches = null;
  }

  resize() {
    const [width, height] = [this.node.clientWidth, this.node.clientHeight].map((side) => Math.round(side * devicePixelRatio));
    if (this.fit.scale && width === this.node.width && height === this.node.height) return;
    Object.assign(this.node, { width, height });
    const scale = Math.min(width / this.layout.width, height / this.layout.height);
    this.fit = { scale, left: (width - scale * this.layout.width) / 2, top: (height - scale * this.layout.height) / 2 };
    this.patches = null;
    this.flush();
  }

  flush() {
    const { context, patches, fit } = this;
    if (!fit.scale || patches?.length === 0) return;
    this.patches = [];
    context.save();
    if (patches) {
      context.beginPath();
      for (const patch of patches) {
        // Whole pixels, or the edge of a patch would show.
        const [left, top, right, bottom] = patch.map((edge, side) => Math.round(edge * fit.scale + (side % 2 ? fit.top : fit.left)));
        context.rect(left, top, right - left, bottom - top);
      }
      context.clip();
    }
    context.clearRect(0, 0, this.node.width, this.node.height);
    context.lineJoin = "round";
    for (const { look, bounds, path } of this.marks) {
      const touched = patches?.some((patch) => bounds[0] < patch[2] && patch[0] < bounds[2] && bounds[1] < patch[3] && patch[1] < bounds[3]);
      if (touched !== false && isShown(look)) this.draw(look, path);
    }
    context.restore();
  }

  /** @param {Look} look @param {Path2D} path */
  draw(look, path) {
    const { context, fit } = this;
    context.setTransform(fit.scale, 0, 0, fit.scale, fit.left + fit.scale * (look.x + look.dx), fit.top + fit.scale * (look.y + look.dy));
    if (look.angle) context.rotate((look.angle * Math.PI) / 180);
    context.globalAlpha = look.opacity;
    if (look.fill !== "none") {
      context.fillStyle = look.fill;
      context.fill(path);
    }
    if (look.stroke !== "none") {
      Object.assign(context, { strokeStyle: look.stroke, lineWidth: look.width });
      if (look.dash) context.setLineDash(DASHES);
      context.stroke(path);
      if (look.dash) context.setLineDash([]);
    }
    if (!look.text) return;
    Object.assign(context, {
      font: `${look.bold ? 700 : 400} ${look.font}px ${look.mono ? MONO_FONT : this.fontFamily}`,
      textAlign: look.anchor === "middle" ? "center" : look.anchor,
      fillStyle: look.color,
      strokeStyle: this.paper,
      lineWidth: HALO_WIDTH,
    });
    const [x, middle] = textMiddle(look);
    for (const { line, y } of textLines(look)) {
      if (look.halo) context.strokeText(line, x, middle + y);
      context.fillText(line, x, middle + y);
    }
  }
}
