// The geometry of a mark, which SVG, the canvas and the pointer share.
/* exported outlineOf, textLines, textMiddle, boundsOf, distanceTo, MONO_FONT, HALO_WIDTH, DASHES */

const MONO_FONT = "'Source Code Pro', ui-monospace, Consolas, 'DejaVu Sans Mono', monospace";
const HALO_WIDTH = 4;
const DASHES = [5, 4];
const LINE_HEIGHT = 1.15;
// Of the font's size: from a digit's middle down to its baseline, and across a typical letter.
const BASELINE = 0.35;
const LETTER_WIDTH = 0.6;

/** Corners evenly round a circle, from the top. @param {number} corners @param {number[]} radii */
function polygon(corners, ...radii) {
  const points = Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radii[i % radii.length]];
    return `${(radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
  });
  return `M${points.join("L")}Z`;
}

/** @param {Look} look */
function boxOutline({ w, h, round }) {
  const r = Math.min(round, w / 2, h / 2);
  if (r <= 0) return `M0 0h${w}v${h}H0Z`;
  const corner = (/** @type {number} */ x, /** @type {number} */ y) => `A${r} ${r} 0 0 1 ${x} ${y}`;
  return `M${r} 0H${w - r}${corner(w, r)}V${h - r}${corner(w - r, h)}H${r}${corner(0, h - r)}V${r}${corner(r, 0)}Z`;
}

/** @param {Look} look */
function lineOutline({ x, y, x2, y2, arrow, width }) {
  const [across, down] = [x2 - x, y2 - y];
  const barb = (/** @type {number} */ turn) => {
    const [angle, length] = [Math.atan2(down, across) + turn, 5 + 2 * width];
    return `${across - length * Math.cos(angle)} ${down - length * Math.sin(angle)}`;
  };
  return `M0 0L${across} ${down}${arrow ? `M${barb(0.45)}L${across} ${down}L${barb(-0.45)}` : ""}`;
}

/** @type {Record<string, (radius: number) => string>} */
const SYMBOL_OUTLINES = {
  circle: (r) => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`,
  square: (r) => `M${-0.9 * r} ${-0.9 * r}H${0.9 * r}V${0.9 * r}H${-0.9 * r}Z`,
  diamond: (r) => polygon(4, 1.2 * r),
  hexagon: (r) => polygon(6, 1.05 * r),
  triangle: (r) => polygon(3, 1.15 * r),
  star: (r) => polygon(10, 1.2 * r, 0.5 * r),
  cross: (r) => `M${-r} ${-r}L${r} ${r}M${-r} ${r}L${r} ${-r}`,
};

/** Over a mark's top right corner. @param {Look} look */
function cornerCross({ w, h, size }) {
  const arm = Math.max(2, Math.min(4.5, (size || w) / 4));
  return `M${w + size / 2 - 2 * arm + 1} ${Math.min(h, 0) - size / 2 - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
}

/** Path data about the mark's own point. @param {Look} look */
function outlineOf(look) {
  if (look.shape === "line") return lineOutline(look);
  const outline = look.shape === "box" ? boxOutline(look) : (look.d ?? SYMBOL_OUTLINES[look.shape]?.(look.size / 2) ?? "");
  return look.crossed ? outline + cornerCross(look) : outline;
}

/** Where a mark's text is centred, about its own point. @param {Look} look @returns {Point} */
const textMiddle = ({ w, h }) => [w / 2, h / 2];

/** Each line with its baseline, about the text's middle. @param {Look} look */
function textLines({ text = "", font }) {
  return text.split("\n").map((line, i, all) => ({ line, y: font * (BASELINE + LINE_HEIGHT * (i - (all.length - 1) / 2)) }));
}

/** Left, top, right and bottom; for text an estimate, and for a path unknown. @param {Look} look */
function boundsOf(look) {
  const { shape, w, h, size, font, anchor } = look;
  const [x, y] = [look.x + look.dx, look.y + look.dy];
  if (shape === "path") return [-Infinity, -Infinity, Infinity, Infinity];
  let [left, top, right, bottom] = [x - 0.6 * size, y - 0.6 * size, x + 0.6 * size, y + 0.6 * size];
  if (shape === "line") [right, bottom] = [look.x2 + look.dx, look.y2 + look.dy];
  else if (w || h) [right, bottom] = [x + w, y + h];
  else if (shape === "text") {
    const lines = (look.text ?? "").split("\n");
    const across = LETTER_WIDTH * font * Math.max(...lines.map((line) => line.length));
    left = x - across * ({ start: 0, end: 1 }[anchor] ?? 0.5);
    [top, right, bottom] = [y - 0.6 * font * lines.length, left + across, y + 0.6 * font * lines.length];
  }
  return [Math.min(left, right), Math.min(top, bottom), Math.max(left, right), Math.max(top, bottom)];
}

/** @param {Look} look @param {Point} point */
function distanceTo(look, [x, y]) {
  if (look.shape === "path") return Infinity;
  if (look.shape === "line") {
    const [across, down, px, py] = [look.x2 - look.x, look.y2 - look.y, x - look.x - look.dx, y - look.y - look.dy];
    const share = Math.max(0, Math.min(1, (px * across + py * down) / (across ** 2 + down ** 2 || 1)));
    return Math.hypot(px - share * across, py - share * down);
  }
  const [left, top, right, bottom] = boundsOf(look);
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}
