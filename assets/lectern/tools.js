// A lectern's buttons and keys, beyond stepping: the overview, a black screen and full screen.
/* exported LecternTools */

const TYPED_INTO = "textarea, select, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio])";
// In full screen the bar fades once the pointer has rested for this long.
const IDLE_MS = 2500;

class LecternTools {
  idling = 0;

  /** @param {Lectern} lectern */
  constructor(lectern) {
    this.lectern = lectern;
    const { signal } = lectern.lifetime;
    this.box = element("div", "sp-lectern-tools", lectern.player.bar);
    this.about = element("span", "sp-about", this.box);
    this.offer = element("label", "", this.box);
    this.asks = Object.assign(element("input", "", this.offer), { type: "checkbox", checked: true });
    this.asks.onchange = () => {
      const { board, options, step } = lectern.player;
      lectern.player.load(board, { ...options, step, predict: this.asks.checked });
    };
    this.offer.append(" Predict");
    this.overview = new Overview(lectern.slide.root, lectern.options.contents, (index) => lectern.open(index));
    this.place = this.add("", "Overview (O)", () => this.overview.toggle(lectern.index));
    this.place.hidden = !lectern.has(1);
    // A sandboxed frame, such as a notebook's, may open no window.
    this.add("Notes", "The presenter's window (S)", () => lectern.presenter.open()).hidden = window.origin === "null" && window !== window.top;
    this.add("Full screen", "Full screen (F)", () => this.toggleFullScreen()).hidden = !document.fullscreenEnabled;
    if (lectern.options.onLeave) this.add("Leave", "Leave the presentation", lectern.options.onLeave).classList.add("sp-leave");
    this.black = element("div", "sp-black", lectern.root);
    this.black.hidden = true;
    this.black.onclick = () => this.blacken(false);
    document.addEventListener("keydown", (event) => this.onKey(event), { signal });
    for (const type of ["pointermove", "pointerdown", "fullscreenchange"]) document.addEventListener(type, () => this.wake(), { signal });
  }

  /** @param {string} label @param {string} title @param {() => void} action */
  add(label, title, action) {
    const button = element("button", "sp-button", this.box, label);
    button.title = title;
    button.onclick = (event) => {
      // After a click, Space should play rather than press the button again.
      if (event.detail) button.blur();
      action();
    };
    return button;
  }

  /** @param {DeckStop} stop */
  label({ about, predict, board }) {
    const { index, options } = this.lectern;
    this.about.textContent = about;
    this.place.textContent = `Stop ${index + 1} of ${options.contents.stops.length}`;
    this.offer.hidden = !predict || !board.steps.slice(1).some((step) => step.question);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {Element} */ (event.composedPath()[0]);
    if (event.altKey || event.ctrlKey || event.metaKey || event.repeat || target.closest?.(TYPED_INTO)) return;
    const { presenter, index } = this.lectern;
    const key = event.key.toLowerCase();
    // A clicker's two further buttons send a full stop and F5.
    if (key === "b" || key === ".") this.blacken(!this.isBlack);
    else if (key === "escape" && this.isBlack) this.blacken(false);
    else if (key === "f" || (key === "f5" && !document.fullscreenElement)) this.toggleFullScreen();
    else if (key === "o") this.overview.toggle(index);
    else if (key === "s") presenter.open();
    else if (key !== "f5") return;
    event.preventDefault();
  }

  get isBlack() {
    return !this.black.hidden;
  }

  /** @param {boolean} black */
  blacken(black) {
    this.black.hidden = !black;
    if (black) this.lectern.player.pause();
    this.lectern.presenter.update();
  }

  toggleFullScreen() {
    const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.();
    change?.catch(() => this.lectern.say("This page may not fill the screen. Try the browser's own key, F11."));
  }

  wake() {
    const { classList } = this.lectern.root;
    classList.remove("sp-idle");
    clearTimeout(this.idling);
    if (document.fullscreenElement) this.idling = setTimeout(() => classList.add("sp-idle"), IDLE_MS);
  }
}
