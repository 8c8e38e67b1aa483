// A pad to draw on, by finger, mouse or keys. It keeps its drawing between visits.
/* exported Pad */

const PAD_SIDE = 256;
const PEN_WIDTH = 16;
const KEY_STRIDE = 16;
/** @type {Record<string, Point | undefined>} */
const PEN_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const PAD_HELP = "Draw with a finger or the mouse. By keyboard, the arrows move the pen, and Space lowers and lifts it.";

class Pad {
  /** @type {Point} */
  pen = [PAD_SIDE / 2, PAD_SIDE / 2];
  isDown = false;

  /** @param {Element} parent @param {(drawing: string) => void} onDone is given a PNG in base 64 */
  constructor(parent, onDone) {
    this.dialog = modal(parent, "Draw a picture", "sp-pad");
    element("p", "", this.dialog, PAD_HELP);
    const sheet = element("div", "sp-sheet", this.dialog);
    this.canvas = Object.assign(element("canvas", "", sheet), { width: PAD_SIDE, height: PAD_SIDE, tabIndex: 0 });
    // As for a diagram: with this role a screen reader reads the help, and passes the arrows on.
    this.canvas.setAttribute("role", "toolbar");
    this.canvas.setAttribute("aria-roledescription", "drawing pad");
    this.canvas.setAttribute("aria-label", PAD_HELP);
    this.nib = element("div", "sp-nib", sheet);
    this.status = element("p", "sp-unseen", this.dialog);
    this.status.setAttribute("role", "status");
    this.ink = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    Object.assign(this.ink, { lineWidth: PEN_WIDTH, lineCap: "round", fillStyle: "white" });
    const buttons = element("div", "sp-controls", this.dialog);
    const finish = () => {
      this.dialog.close();
      onDone(this.canvas.toDataURL().split(",")[1]);
    };
    this.done = button(buttons, "Rebuild it", finish, "sp-button sp-play");
    button(buttons, "Clear", () => this.clear());
    button(buttons, "Close", () => this.dialog.close());
    this.listen();
    this.clear();
  }

  listen() {
    const { canvas } = this;
    canvas.onpointerdown = (event) => {
      if (!event.isPrimary || event.button) return;
      canvas.setPointerCapture(event.pointerId);
      this.pen = this.placeOf(event);
      this.lower(true);
    };
    canvas.onpointermove = (event) => canvas.hasPointerCapture(event.pointerId) && this.move(this.placeOf(event));
    canvas.onpointerup = canvas.onpointercancel = (event) => event.isPrimary && this.lower(false);
    canvas.onkeydown = (event) => {
      const direction = PEN_KEYS[event.key];
      if (direction) this.move([this.stride(0, direction), this.stride(1, direction)]);
      else if (event.key === " ") this.lower(!this.isDown);
      else return;
      event.preventDefault();
      const [column, row] = this.pen.map((along) => Math.round(along / KEY_STRIDE));
      this.status.textContent = `Pen ${this.isDown ? "down" : "up"}, column ${column}, row ${row}`;
    };
  }

  open() {
    this.dialog.showModal();
    this.lower(false);
    this.canvas.focus();
  }

  /** @param {number} axis @param {Point} direction */
  stride(axis, direction) {
    return Math.max(0, Math.min(PAD_SIDE, this.pen[axis] + KEY_STRIDE * direction[axis]));
  }

  /** @param {PointerEvent} event @returns {Point} */
  placeOf({ clientX, clientY }) {
    const { x, y, width, height } = this.canvas.getBoundingClientRect();
    return [(PAD_SIDE * (clientX - x)) / width, (PAD_SIDE * (clientY - y)) / height];
  }

  /** @param {boolean} isDown */
  lower(isDown) {
    this.isDown = isDown;
    this.nib.classList.toggle("sp-down", isDown);
    // Safari draws no line of length 0, so a dot is a very short one.
    this.move([this.pen[0] + 0.01, this.pen[1]]);
  }

  /** @param {Point} to */
  move(to) {
    if (this.isDown) {
      this.ink.beginPath();
      this.ink.moveTo(...this.pen);
      this.ink.lineTo(...to);
      this.ink.stroke();
      this.done.disabled = false;
    }
    this.pen = to;
    const [left, top] = to.map((along) => `${(100 * along) / PAD_SIDE}%`);
    Object.assign(this.nib.style, { left, top });
  }

  clear() {
    this.ink.fillRect(0, 0, PAD_SIDE, PAD_SIDE);
    this.done.disabled = true;
    this.lower(false);
  }
}
