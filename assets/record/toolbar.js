// The toolbar of the Record page: what concerns the whole lesson.
/* exported RecordToolbar */

// A browser may still be reading a download's address some time after the click.
const DOWNLOAD_KEPT_MS = 60_000;

class RecordToolbar {
  earlierShown = "";

  /** @param {RecordPage} page @param {Element} parent */
  constructor(page, parent) {
    this.page = page;
    this.root = element("div", "sp-record-tools", parent);
    this.title = new WordsBox(page, this.root, "input", page.offers.limits.heading);
    this.title.field.placeholder = "Title of the lesson";
    this.title.label.className = "sp-unseen";
    this.unsaved = button(this.root, "Not saved to a file", () => this.save(), "sp-quiet sp-unsaved");
    this.unsaved.title = "Only this browser has the lesson as it is, and a browser may clear its data. Click to save a lesson file.";
    this.undo = button(this.root, "Undo", () => page.attempt(() => page.shelf.undo()));
    this.buildAddMenu(dropDown(this.root, "Add", "sp-panel-menu"));
    const file = dropDown(this.root, "File", "sp-panel-menu");
    const row = element("div", "sp-row", file);
    const save = button(row, "Save this lesson", () => this.save(), "sp-button sp-play");
    filePicker(row, "Open a lesson file", (chosen) => this.choose(() => this.openFile(chosen)));
    button(row, "New lesson", () => this.choose(() => page.open(keptLesson(page.offers.blank))));
    this.addShipped(row);
    this.earlier = element("div", "sp-earlier", file);
    const manner = dropDown(this.root, "Pace and look", "sp-panel-menu");
    this.pace = this.buildPace(manner);
    this.theme = labelled(manner, "Colours of the export", "select");
    for (const name of Object.keys(page.offers.themes)) this.theme.add(new Option(name[0].toUpperCase() + name.slice(1), name));
    this.theme.onchange = () => this.set({ theme: this.theme.value });
    const narrate = button(this.root, "Narrate", () => page.attempt(() => page.narrate()), "sp-button sp-narrate");
    narrate.title = "Talk through the lesson from the step on show. Each step gets what you say while it shows.";
    const present = button(this.root, "Present", () => page.present(0, 0));
    this.exports = button(this.root, "Export…", () => page.attempt(() => page.export()), "sp-button sp-play");
    this.needEntries = [save, narrate, present, this.exports];
    closeMenusOnRequest(this.root, page.lifetime.signal);
  }

  /** A choice closes its menu. @param {() => Promise<unknown>} action */
  choose(action) {
    for (const menu of this.root.querySelectorAll("details")) {
      if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
      menu.open = false;
    }
    this.page.attempt(action);
  }

  /** @param {Partial<KeptLesson>} changes */
  set(changes) {
    this.page.edit((lesson) => Object.assign(lesson, changes));
  }

  /** @param {Element} menu */
  buildAddMenu(menu) {
    const { page } = this;
    button(menu, "A title card at the start", () => this.choose(() => page.add({ card: page.shelf.lesson.title || "Title" }, 0)));
    button(menu, "A title card after this entry", () => this.choose(() => page.add({ card: "Title" })));
    for (const [label, kind] of /** @type {const} */ ([["A view", "views"], ["An exercise", "exercises"]])) {
      const row = element("div", "sp-row", menu);
      const list = labelled(row, label, "select");
      for (const offer of page.offers.pages.filter((one) => one[kind].length)) {
        const group = Object.assign(element("optgroup", "", list), { label: offer.title });
        group.append(...offer[kind].map(([title, address]) => new Option(title, address)));
      }
      button(row, "Add", () => this.addAddress(list.value)).ariaLabel = `Add ${label.toLowerCase()}`;
    }
    const form = element("form", "sp-row", menu);
    const link = Object.assign(labelled(form, "A link to a view or an exercise", "input"), { required: true });
    element("button", "sp-button", form, "Add").ariaLabel = "Add a link";
    form.onsubmit = (event) => {
      event.preventDefault();
      this.addAddress(link.value, () => form.reset());
    };
    element("p", "sp-small", menu, "For other settings, press “Add to lesson” on a view's own page.");
  }

  /** @param {string} address */
  addAddress(address, onAdded = () => {}) {
    this.choose(async () => {
      const { entry, notices } = await verdictOn(this.page.source, "entry", address);
      if (await this.page.add(entry)) onAdded();
      this.page.say(...notices);
    });
  }

  /** @param {Element} parent */
  addShipped(parent) {
    for (const [name, outline] of Object.entries(this.page.offers.shipped)) {
      button(parent, `Open the ${name}`, () => this.choose(() => this.page.open(keptLesson(outline, true))));
    }
  }

  /** @param {Element} menu */
  buildPace(menu) {
    const [min, max] = this.page.offers.limits.pace;
    const pace = labelled(menu, "Seconds for each step that has no voice", "input");
    Object.assign(pace, { type: "number", min, max, step: 0.1, placeholder: "As long as its caption takes to read" });
    pace.onchange = () => pace.reportValidity() && this.set({ seconds: pace.value ? Number(pace.value) : "auto" });
    return pace;
  }

  save() {
    const { shelf } = this.page;
    this.choose(async () => {
      await shelf.refresh();
      const { lesson } = shelf;
      const href = URL.createObjectURL(new Blob([await shelf.fileOf(lesson)], { type: "application/json" }));
      const stem = lesson.title.toLowerCase().match(/[\p{L}\p{N}_]+/gu)?.join("-") ?? "lesson";
      Object.assign(document.createElement("a"), { href, download: `${stem}.json` }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
      await shelf.change(({ lessons: [now] }) => (now.filed ||= JSON.stringify(now) === JSON.stringify(lesson)), null);
    });
  }

  /** @param {File} file */
  async openFile(file) {
    const { source, offers: { limits } } = this.page;
    try {
      if (file.size > limits.fileBytes) throw new Error(`A lesson file can be at most ${limits.fileBytes / 1e6} MB.`);
      const { outline, audio } = await verdictOn(source, "lesson", file);
      await this.page.open(keptLesson(outline, true), audio);
    } catch (error) {
      throw new Error(`“${file.name}” was not opened, and your lesson is as it was. ${messageOf(error)}`, { cause: error });
    }
  }

  show() {
    const { lesson, past } = this.page.shelf;
    this.title.show("Title of the lesson", "title", lesson.title, ({ lessons: [open] }, text) => (open.title = text));
    this.unsaved.hidden = lesson.filed || !lesson.entries.length;
    this.undo.disabled = !past.length;
    for (const control of this.needEntries) control.disabled = !lesson.entries.length;
    if (this.pace !== document.activeElement) this.pace.value = lesson.seconds === "auto" ? "" : String(lesson.seconds);
    this.theme.value = lesson.theme;
    this.showEarlier();
  }

  showEarlier() {
    const { page } = this;
    const earlier = page.shelf.kept.lessons.slice(1);
    const shown = JSON.stringify(earlier);
    if (shown === this.earlierShown) return;
    this.earlierShown = shown;
    this.earlier.replaceChildren();
    if (earlier.length) element("p", "sp-small", this.earlier, "Earlier lessons, kept in this browser");
    for (const lesson of earlier) {
      const row = element("div", "sp-row", this.earlier);
      const isOther = (/** @type {KeptLesson} */ one, /** @type {number} */ i) => !i || JSON.stringify(one) !== JSON.stringify(lesson);
      element("span", "", row, `${lessonName(lesson)} (${countOf(lesson.entries.length, "entry", "entries")})`);
      button(row, "Open", () => this.choose(() => page.open(structuredClone(lesson))));
      button(row, "Forget", () => this.choose(() => page.shelf.change((kept) => (kept.lessons = kept.lessons.filter(isOther)))), "sp-quiet");
    }
  }
}
