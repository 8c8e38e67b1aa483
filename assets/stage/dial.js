// A slider over one parameter. While it moves, the player shows frames that came with the storyboard.
/* exported Dial */

// A keyboard changes a slider at every press; the parameter is set once the presses pause.
const DIAL_PAUSE_MS = 350;

class Dial {
  /** @type {DialData | null} */
  data = null;
  pause = 0;

  /**
   * @param {Element} parent
   * @param {(frames: Board, position: number) => void} onDrag
   * @param {(value: string) => void} onRelease
   */
  constructor(parent, onDrag, onRelease) {
    this.box = element("label", "sp-dial", parent);
    this.reading = element("span", "", this.box);
    this.slider = element("input", "", this.box);
    this.slider.type = "range";
    this.slider.oninput = () => {
      if (!this.data) return;
      clearTimeout(this.pause);
      this.read(this.data.values[this.slider.valueAsNumber]);
      onDrag(this.data.frames, this.slider.valueAsNumber);
    };
    this.slider.onchange = () => {
      const value = this.data?.values[this.slider.valueAsNumber];
      if (value !== undefined) this.pause = window.setTimeout(() => onRelease(value), DIAL_PAUSE_MS);
    };
  }

  /** Puts the slider where the storyboard has it. @param {DialData | null} data */
  rest(data) {
    clearTimeout(this.pause);
    this.data = data;
    this.box.hidden = !data;
    if (!data) return;
    this.slider.ariaLabel = data.label;
    this.slider.max = String(data.values.length - 1);
    this.slider.value = String(data.position);
    this.read(data.reading);
  }

  /** @param {string} value */
  read(value) {
    this.slider.ariaValueText = value;
    this.reading.textContent = `${this.data?.label} = ${value.replace("-", "−")}`;
  }
}
