// The lab's settings: four sliders that act while they are dragged, two lists, and a menu for the rest.
/* exported LabSettings, LAB_SLIDERS, OF_ONE_RUN */

/** @type {Record<string, {label: string, help: string, title: (value: string) => string}>} */
const LAB_SLIDERS = {
  snr: { label: "SNR", help: "Signal power over noise power.", title: (snr) => (snr === "none" ? "no noise" : `${snr.replace("-", "−")} dB`) },
  K: { label: "K", help: "How many coefficients are not zero.", title: (count) => Number(count).toLocaleString("en") },
  n: { label: "n", help: "The signal has N = 2ⁿ samples.", title: (bits) => `${bits} bits` },
  b: { label: "Bins", help: "In each group. Until you move this, there are at least K.", title: (b) => (2 ** Number(b)).toLocaleString("en") },
};
const LAB_LISTS = ["method", "regime"];
// What points into one run. A change of the noise alone leaves it in place.
const OF_ONE_RUN = ["group", "bin", "within", "flips"];

class LabSettings {
  /** The sizes as they were when a slider was taken: what has to give way to it comes back. @type {Params | null} */
  sizes = null;

  /** @param {Lab} lab @param {Record<string, string[]>} ladders */
  constructor(lab, ladders) {
    const { host } = lab;
    this.lab = lab;
    this.ladders = ladders;
    /** @type {Change} */
    const change = (changes, manner) => lab.change({ ...this.sizes, ...changes }, manner);
    this.dock = element("div", "sp-lab-dock", host.tools);
    this.sliders = Object.keys(ladders).map((name) => new Control(this.dock, this.slider(name, ""), change));
    for (const { field } of this.sliders) {
      field.addEventListener("pointerdown", () => this.take());
      field.addEventListener("change", () => this.letGo());
    }
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => this.letGo(), { signal: lab.lifetime.signal });
    this.automatic = button(this.dock, "auto", () => lab.change({ ...without(OF_ONE_RUN), b: "auto" }), "sp-lab-auto");
    this.automatic.title = this.automatic.ariaLabel = "Let the number of bins follow K";

    const rest = element("div", "sp-lab-rest", host.tools);
    this.lists = LAB_LISTS.map((name) => new Control(rest, this.list(name), change));
    const row = element("div", "sp-lab-row", rest);
    if (!host.source.live) return;
    button(row, "Next seed", () => this.reseed()).title = "Another signal, other noise and other bins.";
    this.more = new Controls(row, host.course, change, () => {});
  }

  take() {
    const { n, K, b, C } = this.lab.host.params;
    this.sizes = { n, K, b, C };
  }

  letGo() {
    if (!this.sizes) return;
    this.sizes = null;
    // The slider is still active while its last event is handled.
    setTimeout(() => this.show());
  }

  reseed() {
    const seed = (Number(this.lab.host.params.seed) + 1) % 2 ** 32;
    this.lab.change({ ...without(OF_ONE_RUN), seed });
  }

  /** A value between two stops gets a stop of its own. @param {string} name @param {string} value @returns {ControlData} */
  slider(name, value) {
    const { label, help, title } = LAB_SLIDERS[name];
    const values = [...new Set([...this.ladders[name], ...(value ? [value] : [])])].sort((one, other) => rankOf(one) - rankOf(other));
    const resets = { snr: [], K: [...OF_ONE_RUN, "spectrum"] }[name] ?? OF_ONE_RUN;
    const options = values.map((one) => /** @type {[string, string]} */ ([one, title(one)]));
    return { name, label, help, options, resets, form: "slider", menu: "", span: [0, 0], whole: true, auto: false, step: "start" };
  }

  /** @param {string} name */
  list(name) {
    const data = /** @type {ControlData} */ (this.lab.host.answer.settings.find((one) => one.name === name));
    const offered = this.lab.published?.valuesOf(name);
    return { ...data, options: data.options.filter(([value]) => offered?.includes(value) ?? true) };
  }

  show() {
    const { host, data } = this.lab;
    const { params, answer } = host;
    this.ladders = this.lab.published?.laddersAt(params) ?? this.ladders;
    for (const control of this.sliders) {
      const { name } = control.data;
      const value = name === "b" && params.b === "auto" ? String(data.b) : params[name];
      control.show(this.slider(name, value), value);
      control.field.disabled = name === "b" && params.method === "auto" && params.regime === "random";
    }
    this.automatic.hidden = params.b === "auto" || !this.ladders.b;
    for (const control of this.lists) {
      if (control.field.value !== params[control.data.name]) control.show(this.list(control.data.name), params[control.data.name]);
    }
    const shownAbove = ["snr", ...LAB_LISTS];
    this.more?.show({ ...answer, actions: [], controls: [], settings: answer.settings.filter(({ name }) => !shownAbove.includes(name)) });
  }
}
