// A view's settings, controls and buttons, made from their declarations. See spright/web/controls.py.
/* exported Controls */

/** @typedef {(changes: Changes, manner: Manner) => unknown} Change */
/** @typedef {{source: Source, link(parent: Element, title: string, address: string): unknown}} ControlsHost */

class Control {
  /** @param {Element} parent @param {ControlData} data @param {Change} change */
  constructor(parent, data, change) {
    this.data = data;
    this.change = change;
    this.root = element(data.form === "tabs" ? "div" : "label", `sp-control sp-form-${data.form}`, parent);
    this.root.title = data.help;
    this.words = element("span", "", this.root);
    this.field = data.form === "choice" ? element("select", "sp-button", this.root) : element("input", "sp-button");
    this.field.name = data.name;
    if (data.form === "tabs") this.root.setAttribute("role", "group");
    else this.root.append(this.field);
    this.field.onchange = () => data.form !== "slider" && this.set(this.typed);
    this.field.oninput = () => data.form === "slider" && this.slide();
    /** A slider's values. @type {[string, string][]} */
    this.stops = [];
  }

  get typed() {
    const { field, data } = this;
    if (field instanceof HTMLInputElement && data.form === "flag") return String(Number(field.checked));
    if (data.form !== "number" || field.value) return field.value;
    return data.auto ? "auto" : null;
  }

  slide() {
    const [value, title] = this.stops[Number(this.field.value)];
    this.read(title);
    this.set(value);
  }

  /** @param {string} title */
  read(title) {
    this.words.textContent = `${this.data.label}: ${title}`;
    this.field.ariaValueText = title;
  }

  /** @param {string | null} value */
  set(value) {
    const { name, resets, step } = this.data;
    this.change({ ...Object.fromEntries(resets.map((other) => [other, null])), [name]: value }, { moved: name, step });
  }

  /** In place, so that the focus stays and a drag goes on. @param {ControlData} data @param {string} value */
  show(data, value) {
    const { field } = this;
    this.data = data;
    if (data.form === "slider") return this.showSlider(value);
    this.words.textContent = data.label;
    if (data.form === "tabs") return this.showTabs(value);
    if (field instanceof HTMLSelectElement) return field.replaceChildren(...data.options.map(([one, title]) => new Option(title, one, false, one === value)));
    if (data.form === "flag") return void Object.assign(field, { type: "checkbox", className: "", checked: value === "1" });
    if (data.form === "text") return void Object.assign(field, { value, placeholder: data.help, spellcheck: false });
    const [min, max] = data.span;
    Object.assign(field, { type: "number", min, max, step: data.whole ? 1 : "any", placeholder: data.auto ? "auto" : "", value: value === "auto" ? "" : value });
  }

  /** @param {string} value */
  showSlider(value) {
    if (this.field.matches(":active")) return;
    this.stops = this.data.options;
    const position = this.stops.findIndex(([one]) => one === value);
    Object.assign(this.field, { type: "range", className: "", max: this.stops.length - 1, value: position });
    this.read(this.stops[position][1]);
  }

  /** @param {string} value */
  showTabs(value) {
    const hadFocus = this.root.contains(document.activeElement);
    this.root.ariaLabel = this.data.label;
    this.root.replaceChildren();
    for (const [one, title] of this.data.options) {
      const tab = button(this.root, title, () => this.set(one));
      tab.ariaPressed = String(one === value);
      if (hadFocus && one === value) tab.focus();
    }
  }
}

class Controls {
  /** @type {Control[]} */
  controls = [];
  /** @type {HTMLButtonElement[]} */
  buttons = [];
  shape = "";
  /** @type {HTMLElement | null} */
  examples = null;
  /** @type {SpectrumEditor | null} */
  editor = null;

  /** @param {Element} parent @param {ControlsHost} course @param {Change} change @param {(action: ActionData) => void} perform */
  constructor(parent, course, change, perform) {
    this.root = element("div", "sp-controls", parent);
    this.course = course;
    this.change = change;
    this.perform = perform;
  }

  /** @param {ViewAnswer} answer */
  show(answer) {
    const { live } = this.course.source;
    const own = live ? answer.controls : [];
    const settings = live ? answer.settings : [];
    const actions = live ? answer.actions.filter(({ label }) => label) : [];
    const shape = JSON.stringify([answer.page, answer.view, [...own, ...settings].map(({ name }) => name), actions.map(({ menu }) => menu)]);
    if (shape !== this.shape) this.build(own, settings, actions, answer.presets.length > 0);
    this.shape = shape;
    [...own, ...settings.filter(({ name }) => name !== "spectrum")].forEach((data, i) => this.controls[i].show(data, answer.params[data.name] ?? ""));
    actions.forEach((action, i) => {
      Object.assign(this.buttons[i], { textContent: action.label, title: action.help, disabled: action.address === null, onclick: () => this.perform(action) });
    });
    this.editor?.follow(answer);
    this.examples?.replaceChildren();
    for (const [title, address] of answer.presets) this.examples && this.course.link(this.examples, title, address);
  }

  /** @param {ControlData[]} own @param {ControlData[]} settings @param {ActionData[]} actions @param {boolean} hasPresets */
  build(own, settings, actions, hasPresets) {
    this.root.replaceChildren();
    /** @type {Record<string, Element>} */
    const menus = { "": this.root };
    const within = (/** @type {string} */ menu) => (menus[menu] ??= dropDown(this.root, menu, "sp-panel-menu"));
    this.controls = own.map((data) => new Control(within(data.menu), data, this.change));
    this.buttons = actions.map(({ menu }) => button(within(menu), "", () => {}));
    this.editor = this.examples = null;
    if (!settings.length && !hasPresets) return;
    const panel = dropDown(this.root, settings.length ? "Settings" : "Other examples", "sp-panel-menu");
    if (hasPresets) this.examples = element("div", "sp-examples", panel);
    /** @type {Record<string, Element>} */
    const folds = { "": panel };
    const foldOf = (/** @type {string} */ title) => (folds[title] ??= element("summary", "", element("details", "", panel), title).parentElement ?? panel);
    for (const data of settings) {
      if (data.name === "spectrum") this.editor = new SpectrumEditor(foldOf(data.menu), data, this.course.source, this.change);
      else this.controls.push(new Control(foldOf(data.menu), data, this.change));
    }
  }
}

class SpectrumEditor {
  /** @type {Params} */
  params = {};

  /** @param {Element} fold @param {ControlData} data @param {Source} source @param {Change} change */
  constructor(fold, data, source, change) {
    this.fold = /** @type {HTMLDetailsElement} */ (fold);
    this.source = source;
    this.text = Object.assign(element("textarea", "", element("label", "sp-control", fold, data.help)), { rows: 8, spellcheck: false });
    this.mistake = element("p", "sp-mistake", fold);
    this.mistake.setAttribute("role", "alert");
    button(fold, "Use this spectrum", async () => {
      try {
        const spectrum = await source.send("spectrum", this.text.value);
        this.mistake.textContent = "";
        change({ ...Object.fromEntries(data.resets.map((name) => [name, null])), spectrum }, { moved: "spectrum" });
      } catch (error) {
        this.mistake.textContent = messageOf(error);
      }
    });
    this.fold.ontoggle = () => this.fill();
  }

  /** @param {ViewAnswer} answer */
  follow({ params }) {
    this.params = params;
    this.fill();
  }

  /** A draft with a mistake in it is never overwritten. */
  async fill() {
    if (!this.fold.open || this.mistake.textContent) return;
    const { params } = this;
    const text = await this.source.get("spectrum", params).catch(() => this.text.value);
    if (params === this.params) this.text.value = text;
  }
}
