// A teacher's words: plain text, and formulas that are built element by element, never from markup.
/* exported writeWords */

const MATHML_SPACE = "http://www.w3.org/1998/Math/MathML";

/** @param {Formula} formula @returns {Element} */
function formulaNode([tag, attributes, text, children]) {
  const node = document.createElementNS(MATHML_SPACE, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  // Browsers leave no room around a name such as "log".
  if (tag === "mi" && /^[a-z]{2,}$/i.test(text)) node.classList.add("sp-function");
  node.append(text, ...children.map(formulaNode));
  return node;
}

/** @param {HTMLElement} node @param {Words} words */
function writeWords(node, words) {
  node.dir = "auto";
  node.replaceChildren(...words.map((piece) => (typeof piece === "string" ? piece : formulaNode(piece))));
}
