// One problem on paper: its pictures, and under each ask the room to answer, or the answer.
/* exported drawProblem, trimPictures */

// Pixels to a diagram's unit, unless the page is too narrow for that. On a sheet, a label of 14 is 8 pt.
const PAPER_SCALES = { sheet: 0.76, key: 0.6 };
// A picture up to this many pixels wide leaves room for the asks beside it.
const WIDEST_BESIDE = { sheet: 390, key: 460 };
// In a diagram's units: its box of ink leaves out the width of lines.
const INK_MARGIN = 4;

/** No line ends in the middle of "d = 1010", or of a row of signs. @param {string} text */
const unbroken = (text) => text.replace(/ = |[+−]( [+−])+/g, (run) => run.replaceAll(" ", "\u00a0"));

/**
 * Returns the blocks between which a page may end.
 * @param {PaperProblem} problem @param {number} number @param {Palette} palette
 */
function drawProblem({ title, address, parts }, number, palette) {
  const asks = parts.flatMap((part) => part.asks);
  return parts.map((part, i) => {
    const block = element("section", "block");
    if (!i) element("small", "", element("h2", "", block, `${number}. ${title} `), address);
    else element("h2", "further", block, `${number}, continued`);
    const body = element("div", "part", block);
    for (const picture of part.pictures) drawStill(body, picture, palette);
    const text = element("div", "asks", body);
    if (part.words) element("p", "", text, part.words);
    for (const ask of part.asks) drawAsk(text, ask, asks.length > 1 ? `(${String.fromCharCode(97 + asks.indexOf(ask))}) ` : "");
    return block;
  });
}

/** @param {Element} parent @param {DiagramData} picture @param {Palette} palette */
function drawStill(parent, { title, alt, wide }, palette) {
  const figure = element("figure", "", parent);
  if (title) element("figcaption", "", figure, title);
  const painter = new SvgPainter(wide, palette, "inherit");
  new Marks(wide, palette).bases.forEach((look, i) => painter.paint(i, look));
  const image = element("div", "", figure);
  image.setAttribute("role", "img");
  image.setAttribute("aria-label", alt);
  image.append(painter.node);
}

/** On a screen a picture keeps room for its solution, which paper cannot spare. @param {Element} root @param {"sheet" | "key"} kind */
function trimPictures(root, kind) {
  const measured = [...root.querySelectorAll("svg")].map((svg) => ({ svg, ink: svg.getBBox() }));
  for (const { svg, ink } of measured) {
    const [width, height] = [ink.width, ink.height].map((length) => length + 2 * INK_MARGIN);
    const [figure, pixels] = [/** @type {HTMLElement} */ (svg.closest("figure")), PAPER_SCALES[kind] * width];
    svg.setAttribute("viewBox", `${ink.x - INK_MARGIN} ${ink.y - INK_MARGIN} ${width} ${height}`);
    figure.style.width = `${pixels}px`;
    if (figure.matches(":only-of-type") && pixels <= WIDEST_BESIDE[kind]) figure.parentElement?.classList.add("beside");
  }
}

/** @param {Element} parent @param {PaperAsk} ask @param {string} letter */
function drawAsk(parent, { prompt, blanks, answers, solution = "" }, letter) {
  const ask = element("div", "ask", parent);
  element("p", "prompt", ask).append(element("b", "", null, letter), unbroken(prompt));
  if (answers) {
    const line = element("p", "answers", ask);
    for (const [label, right] of answers) element("b", "", element("span", "", line, /[,:]$/.test(label) ? `${label} ` : `${label}: `), right);
    element("p", "", ask, unbroken(solution));
  }
  if (!blanks) return;
  const row = element("div", "blanks", ask);
  for (const blank of blanks) drawBlank(element("div", `blank ${blank.form}`, row), blank);
  element("div", "working", ask, blanks.every(({ options }) => options.length) ? "Why?" : "Working");
}

/** @param {Element} parent @param {PaperBlank} blank */
function drawBlank(parent, { label, form, options, bits }) {
  element("span", "label", parent, form === "selection" ? `${label} (tick one or more)` : label);
  for (const option of options) element("span", "option", parent, option);
  if (form === "number") element("span", "line", parent);
  if (!bits) return;
  const cells = element("span", "cells", parent);
  for (let bit = 0; bit < bits; bit++) element("span", "", cells);
}
