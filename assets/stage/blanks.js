// One blank of an exercise: its control, and the verdict on what is in it. See spright/stage/exercise.py.
/* exported Blank */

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
    element("span", "", this.box, data.label);
    this.buttons = data.options.map((option) => {
      const button = element("button", "sp-button", this.box, option);
      Object.assign(button, { type: "button", ariaPressed: "false", onclick: () => this.toggle(option) });
      return button;
    });
    if (data.options.length) return;
    this.field = element("input", "sp-button", this.box);
    Object.assign(this.field, { ariaLabel: data.label, autocomplete: "off", size: data.form === "bits" ? this.width + 1 : 4 });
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
    const { form, label, options, answers, reasons, otherwise } = this.data;
    const typed = this.field?.value.normalize("NFKC").replace(/\s/g, "").replace(/[−–]/, "-").replace(",", ".") ?? "";
    let answer = options.filter((option) => this.chosen.has(option)).join("|");
    if (form === "bits") {
      if (!Object.hasOwn(answers, typed)) return { right: null, why: `${label}: type ${this.width} bits, each 0 or 1.` };
      answer = typed;
    } else if (form === "number") {
      if (!typed || !Number.isFinite(Number(typed))) return { right: null, why: `${label}: type a number.` };
      answer = Object.keys(answers).find((known) => Math.abs(Number(known) - Number(typed)) < 1e-9) ?? "";
    } else if (!answer) return { right: null, why: `${label}: choose first.` };
    const [right, why] = reasons[answers[answer]] ?? [false, otherwise];
    return { right, why };
  }
}
