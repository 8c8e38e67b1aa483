// One blank of an exercise: its control, and the verdict on what is in it. See spright/stage/exercise.py.
/* exported Blank */

const ENOUGH_FIGURES = 3;
const LONGEST_ANSWER = 80;
const WIDEST_FIELD = 24;

class Blank {
  /** @type {Set<string>} */
  chosen = new Set();

  /** @param {Element} parent @param {BlankData} data @param {() => void} onChange */
  constructor(parent, data, onChange) {
    this.data = data;
    this.onChange = onChange;
    this.box = element("div", "sp-blank", parent);
    this.box.setAttribute("role", "group");
    this.box.ariaLabel = data.label;
    element("span", "", this.box, data.form === "selection" ? `${data.label} (one or more)` : data.label);
    this.buttons = data.options.map((option) => {
      const button = element("button", "sp-button", this.box, option);
      Object.assign(button, { type: "button", ariaPressed: "false", onclick: () => this.toggle(option) });
      return button;
    });
    if (data.options.length) return;
    const field = (this.field = element("input", "sp-button", this.box));
    const size = data.form === "bits" ? this.width + 1 : 5;
    Object.assign(field, { ariaLabel: data.label, autocomplete: "off", spellcheck: false, maxLength: LONGEST_ANSWER, size });
    field.oninput = () => (field.size = Math.min(WIDEST_FIELD, Math.max(size, field.value.length + 1)));
    // A phone's number pad has no minus sign.
    if (data.form === "bits") this.field.inputMode = "numeric";
  }

  get width() {
    return Object.keys(this.data.answers)[0].length;
  }

  /** @param {string} option */
  toggle(option) {
    if (!this.data.options.includes(option) || this.buttons[0].matches(":disabled")) return;
    if (this.data.form === "choice") this.chosen = new Set([option]);
    else if (!this.chosen.delete(option)) this.chosen.add(option);
    this.buttons.forEach((button, i) => (button.ariaPressed = String(this.chosen.has(this.data.options[i]))));
    this.onChange();
  }

  /** `right` is null while there is nothing to judge. @returns {{right: boolean | null, why: string}} */
  judge() {
    const { form, label, options, answers } = this.data;
    const typed = this.field?.value ?? "";
    if (form === "number") return this.judgeNumber(typed);
    if (form === "bits") {
      const word = readBits(typed);
      return Object.hasOwn(answers, word) ? this.verdictOn(word) : { right: null, why: `${label}: type ${this.width} bits, each 0 or 1.` };
    }
    const answer = options.filter((option) => this.chosen.has(option)).join("|");
    return answer ? this.verdictOn(answer) : { right: null, why: `${label}: choose first.` };
  }

  /** @param {string} typed */
  judgeNumber(typed) {
    const { label, answers } = this.data;
    const readings = readNumber(typed);
    if (!readings.length) return { right: null, why: `${label}: type a number, or a calculation such as 3/8 or 4 × 2^5.` };
    const rightFirst = Object.keys(answers).sort((a, b) => Number(this.verdictOn(b).right) - Number(this.verdictOn(a).right));
    const meant = (/** @type {(reading: number, known: number) => boolean} */ matches) =>
      rightFirst.find((known) => readings.some((reading) => matches(reading, Number(known))));
    const answer = meant(isSameNumber) ?? meant((reading, known) => isRounding(reading, known, ENOUGH_FIGURES));
    const rough = meant((reading, known) => isRounding(reading, known, ENOUGH_FIGURES - 1));
    if (answer === undefined && rough !== undefined) return { right: null, why: `${label}: give ${ENOUGH_FIGURES} significant figures, or a fraction.` };
    return this.verdictOn(answer ?? "");
  }

  /** @param {string} answer */
  verdictOn(answer) {
    const { answers, reasons, otherwise } = this.data;
    const [right, why] = reasons[answers[answer]] ?? [false, otherwise];
    return { right, why };
  }
}
