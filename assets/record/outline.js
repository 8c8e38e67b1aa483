// Beside the preview: the lesson's entries in order, and those that are set aside.
/* exported EntryList */

const ASIDE_SHOWN = 20; // each may need its run
const ASIDE_QUOTED = 3;

/** Such as "12 steps, 1 min 40 s". @param {number[]} times */
function lengthOf(times) {
  const seconds = Math.round(times.reduce((sum, time) => sum + time, 0));
  const minutes = seconds < 60 ? "" : `${Math.floor(seconds / 60)} min `;
  return `${countOf(times.length, "step")}, ${minutes}${seconds % 60} s`;
}

class EntryList {
  /** By id. @type {Map<string, HTMLElement>} */
  items = new Map();
  asideShown = "";

  /** @param {RecordPage} page @param {Element} parent */
  constructor(page, parent) {
    this.page = page;
    this.root = element("nav", "sp-entries", parent);
    this.root.ariaLabel = "Entries";
    this.total = element("p", "sp-small", this.root);
    this.list = element("ol", "", this.root);
    this.aside = element("details", "sp-aside", this.root);
    this.asideTitle = element("summary", "", this.aside);
    this.asideList = element("div", "", this.aside);
    this.aside.ontoggle = () => page.show();
    this.panel = element("div", "sp-chosen-entry");
    this.about = element("p", "sp-small", this.panel);
    this.heading = new WordsBox(page, this.panel, "input", page.offers.limits.heading);
    this.note = new WordsBox(page, this.panel, "textarea", page.offers.limits.note);
    this.trim = element("div", "sp-row", this.panel);
    this.ends = ["From step", "To step"].map((label) => Object.assign(labelled(this.trim, label, "input"), { type: "number", min: "0" }));
    this.ends.forEach((end, which) => (end.onchange = () => this.retrim(which)));
    const row = element("div", "sp-row sp-arrange", this.panel);
    const named = (/** @type {HTMLElement} */ control, /** @type {string} */ name) => Object.assign(control, { ariaLabel: name, title: name });
    this.up = named(button(row, "↑", () => this.move(-1), "sp-quiet"), "Move up");
    this.down = named(button(row, "↓", () => this.move(1), "sp-quiet"), "Move down");
    named(button(row, "Copy", () => page.entry && page.add(page.entry), "sp-quiet"), "Copy this entry");
    this.link = element("a", "sp-quiet", row, "Its page");
    button(row, "Remove", () => this.remove(), "sp-quiet");
  }

  /** The set-aside entries that are on show. */
  get asideEntries() {
    return this.aside.open ? this.page.shelf.lesson.set_aside.slice(-ASIDE_SHOWN).reverse() : [];
  }

  show() {
    const { shelf: { lesson }, stops, entry: chosen } = this.page;
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const isTimed = lesson.entries.length && lesson.entries.every(({ id }) => stops.summaries.has(id));
    setText(this.total, isTimed ? `In all, ${lengthOf(lesson.entries.flatMap((entry) => stops.secondsOf(entry)))}` : countOf(lesson.entries.length, "entry", "entries"));
    const titles = lesson.entries.map((entry) => stops.titleOf(entry));
    this.items = new Map(lesson.entries.map(({ id }) => [id, this.items.get(id) ?? this.newItem(id)]));
    const items = [...this.items.values()];
    if (items.length !== this.list.children.length || items.some((item, i) => item !== this.list.children[i])) this.list.replaceChildren(...items);
    lesson.entries.forEach((entry, i) => {
      const [name, about] = items[i].children;
      const hasNamesake = titles.indexOf(titles[i]) !== titles.lastIndexOf(titles[i]);
      setText(name, `${i + 1}. ${titles[i]}`);
      setText(about, hasNamesake && entry !== chosen ? stops.summaries.get(entry.id)?.about ?? "" : "");
      name.setAttribute("aria-current", String(entry === chosen));
      items[i].classList.toggle("sp-chosen", entry === chosen);
    });
    if (chosen) this.showChosen(chosen);
    this.showAside();
    if (focused !== document.activeElement && this.root.contains(focused)) focused?.focus();
    this.root.hidden = !allEntries(lesson).length;
  }

  /** @param {string} id */
  newItem(id) {
    const item = element("li");
    button(item, "", () => this.page.turnTo(id), "sp-quiet");
    element("p", "sp-small", item);
    return item;
  }

  /** @param {KeptEntry} entry */
  showChosen(entry) {
    const { stops, router, position, shelf } = this.page;
    const item = /** @type {HTMLElement} */ (this.items.get(entry.id));
    const isCard = entry.view === undefined;
    const { about = "", first = 0, seconds = [], captions = [] } = stops.summaries.get(entry.id) ?? {};
    const isShown = (/** @type {string} */ step) => Number(step) - first in seconds;
    const voiced = Object.keys(entry.voices ?? {}).filter(isShown).length;
    const unused = Object.keys({ ...entry.captions, ...entry.speaker_notes, ...entry.voices }).filter((step) => !isShown(step)).length;
    const lines = [about, lengthOf(stops.secondsOf(entry)) + (voiced ? `; ${voiced} with a voice` : ""), unused && `Your words for ${countOf(unused, "other step")} are kept.`];
    setText(this.about, seconds.length ? lines.filter(Boolean).join("\n") : "");
    /** @param {WordsBox} box @param {string} label @param {"card" | "heading" | "note"} name */
    const bind = (box, label, name) => box.show(label, `${entry.id} ${name}`, entry[name] ?? "", (kept, text) => {
      if (text || name === "card") entryWithId(kept, entry)[name] = text;
      else delete entryWithId(kept, entry)[name];
    });
    bind(this.heading, isCard ? "Title" : "Heading", isCard ? "card" : "heading");
    bind(this.note, isCard ? "Text under the title" : "Note, above all its steps", "note");
    this.trim.hidden = captions.length < 2;
    const ends = entry.steps?.split("-") ?? ["0", String(captions.length - 1)];
    this.ends.forEach((end, i) => end !== document.activeElement && Object.assign(end, { max: captions.length - 1, value: ends[i] }));
    this.up.ariaDisabled = String(position === 0);
    this.down.ariaDisabled = String(position === shelf.lesson.entries.length - 1);
    Object.assign(this.link, { hidden: isCard, href: router.href(Address.parse(entry.view ?? "")) });
    if (this.panel.parentElement === item) return;
    item.append(this.panel);
    this.root.scrollTop = Math.min(item.offsetTop, Math.max(this.root.scrollTop, item.offsetTop + item.offsetHeight - this.root.clientHeight));
  }

  /** @param {number} moved which end */
  retrim(moved) {
    const { entry } = this.page;
    const last = Number(this.ends[0].max);
    const ends = this.ends.map(({ value }, i) => Math.max(0, Math.min(last, value ? Math.round(Number(value)) : i * last)));
    if (ends[0] > ends[1]) ends[1 - moved] = ends[moved];
    this.ends.forEach((end, i) => (end.value = String(ends[i])));
    this.page.attempt(async () => {
      if (!entry) return;
      await this.page.shelf.change((kept) => {
        if (ends[1] - ends[0] === last) delete entryWithId(kept, entry).steps;
        else entryWithId(kept, entry).steps = ends.join("-");
      });
      this.page.turnTo(entry.id, ends[moved]);
    });
  }

  /** @param {number} direction */
  move(direction) {
    const { id } = this.page;
    this.page.edit(({ entries }) => {
      const at = entries.findIndex((entry) => entry.id === id);
      if (at in entries && at + direction in entries) entries.splice(at + direction, 0, ...entries.splice(at, 1));
    });
  }

  remove() {
    const { id } = this.page;
    this.page.edit((lesson) => removeEntry(lesson, id));
  }

  showAside() {
    const { stops, shelf: { lesson } } = this.page;
    this.aside.hidden = !lesson.set_aside.length;
    setText(this.asideTitle, `Set aside (${lesson.set_aside.length.toLocaleString("en")})`);
    const shown = JSON.stringify(this.asideEntries.map((entry) => [entry, stops.titleOf(entry)]));
    if (shown === this.asideShown) return;
    this.asideShown = shown;
    this.asideList.replaceChildren();
    for (const entry of this.asideEntries) {
      const said = Object.entries(entry.captions ?? {}).map(([step, text]) => `Step ${step}: ${text}`);
      const voices = Object.keys(entry.voices ?? {}).length;
      const more = said.length > ASIDE_QUOTED && `…and ${said.length - ASIDE_QUOTED} more.`;
      const lines = [stops.summaries.get(entry.id)?.about, entry.note, ...said.slice(0, ASIDE_QUOTED), more, voices && countOf(voices, "voice")];
      element("strong", "", this.asideList, stops.titleOf(entry));
      element("p", "sp-small", this.asideList, lines.filter(Boolean).join("\n"));
      const row = element("div", "sp-row", this.asideList);
      button(row, "Bring back", () => this.takeFromAside(entry.id, true));
      button(row, "Discard", () => this.takeFromAside(entry.id, false), "sp-quiet");
    }
  }

  /** Back to the end of the lesson, or else away. @param {string} id @param {boolean} back */
  async takeFromAside(id, back) {
    await this.page.edit((lesson) => {
      if (back) lesson.entries.push(...lesson.set_aside.filter((entry) => entry.id === id));
      lesson.set_aside = lesson.set_aside.filter((entry) => entry.id !== id);
    });
    if (back) this.page.turnTo(id);
  }
}
