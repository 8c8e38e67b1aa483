// Lays sheets out on pages. Browsers differ in running heads, and a loose page must name its sheet.
/* exported layOutPrintout */

/** Resolves once it can be printed. @param {Printout} printout */
async function layOutPrintout(printout) {
  const bar = element("nav", "", document.body);
  element("span", "", bar, "Laying out the pages…");
  const main = element("main", printout.isKey ? "key" : "", document.body);
  await Promise.allSettled([...document.fonts].map((font) => font.load()));
  const sheets = printout.sheets.map((problems, i) => [
    drawSheetHeading(i + 1, printout),
    ...problems.flatMap((problem, j) => drawProblem(problem, j + 1, printout.palette)),
  ]);
  // All is measured in one go, since a browser lays the page out again for a measure after any change.
  const proof = element("div", "leaf", main);
  for (const blocks of sheets) proof.append(...blocks);
  trimPictures(proof, printout.isKey ? "key" : "sheet");
  const room = proof.getBoundingClientRect().height - parseFloat(getComputedStyle(proof).paddingBottom);
  const paged = sheets.map((blocks) => packIntoPages(blocks, room));
  proof.remove();
  paged.forEach((pages, i) => {
    if (printout.twoSided && pages.length % 2) pages.push([element("p", "working", null, "More room for working")]);
    pages.forEach((blocks, j) => {
      const leaf = element("div", "leaf", element("div", "page", main));
      leaf.append(...blocks);
      element("footer", "", leaf, `${sheetName(i + 1, printout)} · page ${j + 1} of ${pages.length}`);
    });
  });
  bar.replaceChildren(`${main.children.length.toLocaleString("en")} pages, for A4 or Letter`);
  element("button", "", bar, "Print, or save as PDF").onclick = () => print();
}

/** @param {number} number @param {Printout} printout */
function sheetName(number, { isKey, seed }) {
  return `${isKey ? "Key to sheet" : "Sheet"} ${number}${seed ? `, seed ${seed}` : ""}`;
}

/** @param {number} number @param {Printout} printout */
function drawSheetHeading(number, printout) {
  const block = element("section", "block");
  const heading = element("header", "", block);
  element("small", "", element("h1", "", heading, `${sheetName(number, printout)} `), "The sparse Walsh-Hadamard transform");
  if (!printout.isKey) element("span", "line", element("div", "blank", heading, "Name"));
  for (const note of number === 1 ? printout.notes : []) element("p", "note", block, note);
  return block;
}

/** @param {HTMLElement[]} blocks @param {number} room the height of a page */
function packIntoPages(blocks, room) {
  /** @type {HTMLElement[][]} */
  const pages = [];
  let left = 0;
  for (const block of blocks) {
    const { height } = block.getBoundingClientRect();
    if (height > left) {
      pages.push([]);
      left = room;
    }
    pages[pages.length - 1].push(block);
    left -= height;
  }
  return pages;
}
