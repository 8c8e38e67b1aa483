// One panel: a Plotly figure whose marks carry the ticks during which they are shown.
// The format is written by spright/stage/chart.py.

const PER_MARK = ["x", "y", "text", "hovertext", "customdata"];

function element(tag, className, parent, text) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  if (text !== undefined) made.textContent = text;
  parent?.append(made);
  return made;
}

function styled(node, palette, scale, key) {
  if (typeof node === "string") {
    const isColor = /color/.test(key) && node[0] === "@";
    return isColor ? palette[node.slice(1)] : node;
  }
  if (Array.isArray(node)) {
    const isData = PER_MARK.includes(key) || key === "z";
    return isData ? node : node.map((item) => styled(item, palette, scale, key));
  }
  if (node === null || typeof node !== "object" || key === "life") return node;
  const copy = {};
  for (const [name, value] of Object.entries(node)) {
    const grows = name === "size" || (name === "width" && key === "line") || key === "margin";
    copy[name] = grows && typeof value === "number" ? value * scale : styled(value, palette, scale, name);
  }
  return copy;
}

function traceAt({ life, ...trace }, tick) {
  if (life) {
    const shown = [];
    life.since.forEach((since, i) => since <= tick && tick < life.until[i] && shown.push(i));
    for (const name of PER_MARK) {
      if (Array.isArray(trace[name])) trace[name] = shown.map((i) => trace[name][i]);
    }
  }
  // An empty trace would drop out of the legend, and the picture would shift.
  if (!trace.z && !trace.x?.length) return { ...trace, x: [null], y: [null], customdata: undefined };
  return trace;
}

class Panel {
  constructor(parent, onPick) {
    this.box = element("figure", "sp-panel", parent);
    this.title = element("figcaption", "sp-panel-title", this.box);
    this.frame = element("div", "sp-frame", this.box);
    this.plot = element("div", "sp-plot", this.frame);
    this.plot.setAttribute("role", "img");
    this.kind = "chart";
    this.onPick = onPick;
    this.traces = [];
  }

  load(picture, palette, scale) {
    this.title.textContent = picture.title;
    this.title.hidden = !picture.title;
    this.plot.setAttribute("aria-label", picture.alt);
    this.data = styled(picture.data, palette, scale);
    this.layout = styled(picture.layout, palette, scale);
    this.layout.font.family = getComputedStyle(this.box).fontFamily;
    const lives = this.data.flatMap(({ life }) => (life ? [life.since, life.until].flat() : []));
    this.changes = [...new Set(lives)];
    this.drawn = null;
  }

  async draw(tick) {
    if (!window.Plotly) await window.fetchPlotly();
    const { clientWidth: width, clientHeight: height } = this.plot;
    const state = `${this.changes.filter((at) => at <= tick).length} ${width} ${height}`;
    if (state === this.drawn || !width || !height) return;
    this.drawn = state;
    const layout = structuredClone({ ...this.layout, width, height });
    this.traces = this.data.map((trace) => traceAt(trace, tick));
    await Plotly.react(this.plot, this.traces, layout, {
      displayModeBar: false, doubleClick: false, showTips: false, typesetMath: false,
    });
    if (this.listening) return;
    this.listening = true;
    const picked = (event) => event.points.find((point) => point.customdata)?.customdata;
    this.plot.on("plotly_click", (event) => picked(event) && this.onPick(picked(event)));
    this.plot.on("plotly_hover", (event) => this.plot.classList.toggle("sp-over", !!picked(event)));
    this.plot.on("plotly_unhover", () => this.plot.classList.remove("sp-over"));
  }

  picks() {
    return this.traces.flatMap((trace) => trace.customdata ?? []);
  }

  remove() {
    window.Plotly?.purge(this.plot);
    this.box.remove();
  }
}
