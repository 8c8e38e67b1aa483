// Presents a lesson: in the app, on the site and in an exported page.
/* exported Lectern */

// Stops are fetched before they are wanted, at these distances from the one on show.
const READY_STOPS = [1, -1, 2];

class Lectern {
  /** The stop on show, or -1 before the first. */
  index = -1;
  /** @type {Map<number, Promise<DeckStop>>} */
  stops = new Map();
  /** Presses that came while a stop was on its way. @type {number[]} */
  presses = [];
  /** The stop that is on its way. @type {object | null} */
  awaited = null;
  /** Further options for the player. @type {() => Partial<PlayerOptions>} */
  playing = () => ({});
  lifetime = new AbortController();

  /** @param {Element} parent @param {LecternOptions} options */
  constructor(parent, options) {
    this.options = options;
    this.root = element(parent === document.body ? "main" : "div", "sp-lectern", parent);
    parent.classList.toggle("sp-presenting", parent === document.body);
    // Streamlit's dialog about a lost connection makes all else inert.
    this.root.dataset.reactAriaTopLayer = "true";
    this.slide = new Slide(this.root, options.palette);
    this.player = this.slide.player;
    this.player.steer = (direction) => this.press(direction);
    this.trouble = element("p", "sp-trouble", this.slide.root);
    this.trouble.setAttribute("role", "alert");
    this.trouble.onclick = () => this.say("");
    this.presenter = new Presenter(this);
    this.tools = new LecternTools(this);
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => this.lifetime.signal.aborted || this.slide.refit()));
    resizes.observe(this.root);
    this.lifetime.signal.onabort = () => resizes.disconnect();
  }

  /** @param {number} index */
  has(index) {
    return index in this.options.contents.stops;
  }

  /** @param {number} index */
  stopAt(index) {
    let stop = this.stops.get(index);
    if (!stop) {
      this.stops.set(index, (stop = this.options.fetchStop(index)));
      stop.catch(() => this.stops.delete(index)); // so that the next press tries again
    }
    return stop;
  }

  /** Resolves once the step is at rest. @param {number} index @param {number} step where Infinity is the last */
  open(index, step = 0) {
    this.presses = [];
    return this.reach(index, this.stopAt(index).then((stop) => ({ stop, step })));
  }

  /**
   * The stop on show stays until the next is here. That need not be the lesson's own: another run
   * can stand in its place until the stop is left.
   * @param {number} index @param {Promise<{stop: DeckStop, step: number}>} coming
   */
  async reach(index, coming) {
    const awaited = (this.awaited = {});
    this.root.ariaBusy = "true";
    const place = await coming.catch((error) => (error instanceof Error ? error : new Error(String(error))));
    if (awaited !== this.awaited || this.lifetime.signal.aborted) return;
    this.awaited = null;
    this.root.ariaBusy = "false";
    if (place instanceof Error) {
      this.presses = [];
      return this.say(`Stop ${index + 1} could not be shown. ${place.message}`);
    }
    const drawn = this.show(index, place.stop, place.step);
    while (!this.awaited && this.presses.length) this.press(/** @type {number} */ (this.presses.shift()));
    await drawn;
  }

  /** @param {number} index @param {DeckStop} stop @param {number} step */
  show(index, stop, step) {
    this.index = index;
    delete this.player.root.dataset.drawn;
    stop.board.runsOn = this.has(index + 1);
    const drawn = this.slide.show(stop, Math.min(step, stop.board.steps.length - 1), {
      glossary: this.options.glossary,
      keys: true,
      predict: stop.predict && this.tools.asks.checked,
      onStep: () => this.moved(),
      onOverrun: (direction) => this.turn(direction),
      ...this.playing(),
    });
    this.player.draw();
    this.root.dataset.stop = String(index + 1);
    this.tools.label(stop);
    announce("place", `Stop ${index + 1}`, this.slide.heading.textContent ?? "", this.slide.note.textContent ?? "");
    this.root.dispatchEvent(new Event("stopshown"));
    this.moved();
    for (const distance of READY_STOPS) if (this.has(index + distance)) this.stopAt(index + distance).then(prepareCharts, () => {});
    return drawn;
  }

  moved() {
    this.say("");
    this.presenter.update();
    this.options.onMove?.(this.index, this.player.step);
  }

  /** @param {number} direction */
  press(direction) {
    if (this.tools.isBlack) this.tools.blacken(false);
    else if (this.awaited) this.presses.push(direction);
    else if (this.slide.stop) this.player.obey(direction);
  }

  /** @param {number} direction */
  turn(direction) {
    const index = this.index + direction;
    if (this.has(index)) this.reach(index, this.stopAt(index).then((stop) => ({ stop, step: direction > 0 ? 0 : Infinity })));
  }

  /** @param {string} words */
  say(words) {
    this.trouble.textContent = words;
  }

  /** @param {Palette} palette */
  repaint(palette) {
    this.slide.palette = palette;
    this.slide.refit();
  }

  destroy() {
    this.lifetime.abort();
    this.presenter.close();
    if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    this.slide.destroy();
    this.root.parentElement?.classList.remove("sp-presenting");
    this.root.remove();
  }
}

/** @param {DeckStop} stop */
function prepareCharts({ board }) {
  const charted = board.pictures.some(({ kind }) => kind === "chart");
  // If this fails, the chart itself tries again.
  if (charted && !("Plotly" in window)) window.fetchPlotly?.().catch(() => {});
}
