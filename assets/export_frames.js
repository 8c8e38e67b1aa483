// Turns an exported walkthrough into frames, handout pages and SVG. spright/export/camera.py calls it.

const CAPTION_ROOM = 170;
const CAPTION_SIZES = [22, 20, 18, 16, 14];
const SVG_SPACE = "http://www.w3.org/2000/svg";
const XML_SPACE = "http://www.w3.org/XML/1998/namespace";

// Gives a long caption smaller type, and runs its lines together as a last resort. Returns its height.
function fitCaption(caption) {
  for (const spacing of ["pre-wrap", "normal"]) {
    for (const size of CAPTION_SIZES) {
      Object.assign(caption.style, { whiteSpace: spacing, fontSize: `${size}px` });
      if (caption.offsetHeight <= CAPTION_ROOM * (size === CAPTION_SIZES.at(-1) ? 1.6 : 1)) return caption.offsetHeight;
    }
  }
  return caption.offsetHeight;
}

// Every step gets the room of the tallest, so that the pictures do not jump.
function reserveRoom(player) {
  player.narration.style.minHeight = "";
  const heights = player.board.steps.flatMap((_, step) => {
    player.show(step);
    fitCaption(player.caption);
    return [0, 1].map((progress) => {
      player.act.demonstrate(progress);
      return player.caption.parentElement.offsetHeight;
    });
  });
  player.narration.style.minHeight = `${Math.max(...heights)}px`;
}

document.body.classList.add("sp-film");
const film = { slide: new Slide(document.body, recording.palette), part: -1 };
const foot = element("footer", "sp-foot", film.slide.root);
element("span", "", foot, recording.contents.title);
const footPlace = element("span", "", foot);

async function showFrame(part, step) {
  await fontsReady;
  const { stops } = recording;
  const { player } = film.slide;
  if (part !== film.part) {
    film.part = part;
    await film.slide.show(stops[part], step, { vector: true });
    reserveRoom(player);
  }
  player.show(step);
  fitCaption(player.caption);
  const places = [stops.length > 1 && `Stop ${part + 1} of ${stops.length}`, player.last && `Step ${step} of ${player.last}`];
  footPlace.textContent = [stops[part].about, ...places].filter(Boolean).join("  ·  ");
  await player.draw();
  await picturesReady(player);
}

const pages = [];

function keepPage() {
  // Plotly's clip paths go by id, and would all resolve to those of the first page.
  const page = film.slide.root.cloneNode(true);
  pruneHidden(page);
  markChapter(page);
  const prefix = `page${pages.length}-`;
  for (const node of page.querySelectorAll("svg, svg *")) {
    if (node.id) node.id = prefix + node.id;
    for (const attribute of node.attributes) {
      if (attribute.value.includes("url(")) attribute.value = attribute.value.replace(/url\((["']?)#/g, `url($1#${prefix}`);
    }
  }
  Object.assign(page.style, { width: `${innerWidth}px`, height: `${innerHeight}px` });
  pages.push(page);
}

function layOutPages() {
  film.slide.destroy();
  document.body.replaceChildren(...pages);
}

function svgNode(tag, parent, attributes) {
  const node = document.createElementNS(SVG_SPACE, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  parent?.append(node);
  return node;
}

// The lines into which the browser has broken a text node.
function linesOf(text) {
  const lines = [];
  const range = new Range();
  for (const { segment, index } of new Intl.Segmenter().segment(text.data)) { // compat: exports are made in Chromium
    range.setStart(text, index);
    range.setEnd(text, index + segment.length);
    const box = [...range.getClientRects()].findLast((rect) => rect.width) ?? range.getBoundingClientRect();
    let line = lines.at(-1);
    const blank = !segment.trim();
    if (!line || (!blank && box.top > line.top + box.height / 2)) {
      // An indent belongs to the line that it opens.
      const indent = line?.text.match(/(?<=\n)[ \t]+$/)?.[0] ?? "";
      if (indent) line.text = line.text.slice(0, -indent.length);
      lines.push((line = { text: indent, top: box.top, start: index - indent.length }));
    }
    line.text += segment;
  }
  return lines.map((line) => {
    range.setStart(text, line.start);
    range.setEnd(text, line.start + line.text.trimEnd().length);
    return { ...line, box: range.getBoundingClientRect() };
  });
}

function drawText(text, svg) {
  const { color, direction, fontFamily, fontSize, fontWeight } = getComputedStyle(text.parentElement);
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
  const ascent = ruler.measureText("x").fontBoundingBoxAscent;
  const node = svgNode("text", svg, {
    fill: color, direction, "font-family": fontFamily, "font-size": fontSize, "font-weight": fontWeight,
    style: "font-variant-ligatures: none",
  });
  node.setAttributeNS(XML_SPACE, "xml:space", "preserve");
  for (const { text: line, box } of linesOf(text)) {
    const place = { x: direction === "rtl" ? box.right : box.left, y: box.top + ascent };
    svgNode("tspan", node, place).textContent = line;
  }
}

// Plain shapes and text rather than a foreignObject, which only browsers can show.
async function drawNode(node, svg) {
  if (node.nodeType === Node.TEXT_NODE) return node.data.trim() && drawText(node, svg);
  if (!node.checkVisibility()) return;
  const { x, y, width, height } = node.getBoundingClientRect();
  const style = getComputedStyle(node);
  if (node.matches(".sp-diagram .sp-plot")) {
    const place = svgNode("g", svg, { transform: `translate(${x} ${y})`, role: "img", "aria-label": altOf(node) });
    const drawing = place.appendChild(node.firstChild.cloneNode(true));
    pruneHidden(drawing);
    drawing.setAttribute("width", width);
    return drawing.setAttribute("height", height);
  }
  if (node.classList.contains("sp-plot")) {
    const source = await Plotly.toImage(node, { format: "svg", width, height, imageDataOnly: true });
    const place = svgNode("g", svg, { transform: `translate(${x} ${y})`, role: "img", "aria-label": node.ariaLabel });
    return place.append(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
  }
  const fill = style.backgroundColor === "rgba(0, 0, 0, 0)" ? "none" : style.backgroundColor;
  const stroke = parseFloat(style.borderTopWidth) ? style.borderTopColor : "none";
  if (fill !== "none" || stroke !== "none") {
    svgNode("rect", svg, { x, y, width, height, fill, stroke, rx: parseFloat(style.borderRadius) });
  }
  for (const child of node.childNodes) await drawNode(child, svg);
}

async function frameAsSvg() {
  const [width, height] = [innerWidth, innerHeight];
  const svg = svgNode("svg", null, { width, height, viewBox: `0 0 ${width} ${height}` });
  svgNode("title", svg, {}).textContent = film.slide.heading.textContent;
  svgNode("style", svg, {}).textContent = document.getElementById("fonts").textContent;
  svgNode("rect", svg, { width, height, fill: recording.palette.paper });
  film.slide.root.querySelectorAll("math").forEach((formula) => formula.replaceWith(formula.getAttribute("alttext")));
  await drawNode(film.slide.root, svg);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
}
