// The presenter's window: the notes, this step and the next, and a clock.
// It is an empty window that the lectern's own page fills, so it needs no address and no network.
/* exported Presenter */

const PREVIEW_WIDTH = 1280;
const PRESENTER_STEPS = /** @type {Record<string, number>} */ ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 });

class Presenter {
  /** @type {PresenterDesk | null} */
  desk = null;

  /** @param {Lectern} lectern */
  constructor(lectern) {
    this.lectern = lectern;
    window.addEventListener("pagehide", () => this.close(), { signal: lectern.lifetime.signal });
  }

  open() {
    if (this.desk && !this.desk.window.closed) return this.desk.window.focus();
    this.close();
    const opened = window.open("", "", "popup,width=1180,height=720");
    if (!opened) return this.lectern.say("The browser blocked the presenter's window. Allow pop-ups for this page, and press S again.");
    this.lectern.say("");
    this.desk = new PresenterDesk(opened, this.lectern);
    this.update();
  }

  update() {
    if (this.desk?.window.closed) this.close();
    this.desk?.update();
  }

  close() {
    this.desk?.destroy();
    this.desk = null;
  }
}

class PresenterDesk {
  began = Date.now();
  /** Counts updates, so that a late answer can be told from the latest. */
  updates = 0;

  /** @param {Window} opened @param {Lectern} lectern */
  constructor(opened, lectern) {
    this.window = opened;
    this.lectern = lectern;
    const page = opened.document;
    page.write('<!doctype html><html lang="en"><meta charset="utf-8"><body></body></html>');
    page.close();
    page.title = `Notes: ${lectern.options.contents.title || document.title}`;
    this.root = element("main", "sp-desk", page.body);
    // Diagrams read their font once, perhaps before a linked style sheet is here.
    this.root.style.fontFamily = getComputedStyle(lectern.slide.root).fontFamily;
    const bar = element("header", "", this.root);
    this.button(bar, "Back", () => lectern.press(-1));
    this.button(bar, "Next", () => lectern.press(1));
    this.list = element("select", "sp-button", bar);
    this.list.ariaLabel = "Stop";
    lectern.options.contents.stops.forEach(({ title }, index) => this.list.add(new Option(`${index + 1}. ${title}`)));
    this.list.onchange = () => {
      lectern.open(this.list.selectedIndex);
      this.list.blur();
    };
    this.black = this.button(bar, "Black screen", () => lectern.tools.blacken(!lectern.tools.isBlack));
    this.elapsed = element("span", "sp-elapsed", bar);
    this.elapsed.setAttribute("role", "timer");
    this.button(bar, "Restart", () => this.tell((this.began = Date.now())));
    this.clock = element("span", "sp-clock", bar);
    const previews = element("div", "sp-previews", this.root);
    this.now = this.preview(previews);
    this.next = this.preview(previews);
    const said = element("section", "sp-said", this.root);
    said.tabIndex = 0;
    element("h1", "", said, "Notes");
    this.notes = element("p", "sp-notes", said);
    this.answer = element("p", "sp-answer", said);
    page.addEventListener("keydown", (event) => this.onKey(event));
    opened.addEventListener("resize", () => this.fit());
    opened.setInterval(() => this.tell(Date.now()), 500);
    this.tell(this.began);
    this.dress();
  }

  /** @param {Element} parent @param {string} label @param {() => void} action */
  button(parent, label, action) {
    return Object.assign(element("button", "sp-button", parent, label), { onclick: action });
  }

  /** @param {Element} parent */
  preview(parent) {
    const label = element("h2", "", parent);
    const frame = element("div", "sp-preview", parent);
    const slide = new Slide(frame, this.lectern.slide.palette);
    slide.root.inert = true;
    return { label, frame, slide };
  }

  /** Copies the page's styles, rule by rule: a link would need the network again. */
  dress() {
    const { head } = this.window.document;
    this.sheets = document.styleSheets.length;
    head.querySelectorAll("style, link").forEach((old) => old.remove());
    for (const sheet of document.styleSheets) {
      try {
        const whole = (/** @type {string} */ _, /** @type {string} */ path) => `url("${new URL(path, sheet.href ?? location.href)}")`;
        const rules = [...sheet.cssRules].map(({ cssText }) => cssText.replace(/url\("(?!data:|#)([^"]*)"\)/g, whole));
        element("style", "", head, rules.join("\n"));
      } catch {
        // A page that was opened from disk may link to a style sheet, but not read it.
        Object.assign(element("link", "", head), { rel: "stylesheet", href: sheet.href, onload: () => this.update() });
      }
    }
  }

  fit() {
    for (const { frame, slide } of [this.now, this.next]) slide.root.style.transform = `scale(${frame.clientWidth / PREVIEW_WIDTH})`;
  }

  /** @param {number} now */
  tell(now) {
    const seconds = Math.floor((now - this.began) / 1000);
    this.elapsed.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    this.clock.textContent = new Date(now).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { tools } = this.lectern;
    if (event.key in PRESENTER_STEPS) this.lectern.press(PRESENTER_STEPS[event.key]);
    else if (/^[b.]$/i.test(event.key) && event.target !== this.list) tools.blacken(!tools.isBlack);
    else if (event.key !== "F5") return; // which would empty this window
    event.preventDefault();
  }

  async update() {
    const { index, slide, player, tools } = this.lectern;
    const [stop, step, update] = [slide.stop, player.step, ++this.updates];
    if (!stop) return;
    if (this.sheets !== document.styleSheets.length) this.dress(); // Plotly adds its own
    for (const [name, color] of Object.entries(slide.palette)) this.root.style.setProperty(`--sp-${name}`, color);
    this.fit();
    this.list.selectedIndex = index;
    this.black.setAttribute("aria-pressed", String(tools.isBlack));
    writeWords(this.notes, stop.board.steps[step].notes ?? []);
    this.answer.textContent = answerAt(stop, step);
    const place = player.last ? `, step ${step} of ${player.last}` : "";
    this.showIn(this.now, tools.isBlack ? "The screen is black" : `On the screen${place}`, stop, step);
    if (step < player.last) return this.showIn(this.next, "Next", stop, step + 1);
    if (!this.lectern.has(index + 1)) return this.showIn(this.next, "This is the end", null, 0);
    this.showIn(this.next, "Next stop", null, 0);
    const following = await this.lectern.stopAt(index + 1).catch(() => null);
    if (update === this.updates) this.showIn(this.next, "Next stop", following, 0);
  }

  /** @param {ReturnType<PresenterDesk["preview"]>} preview @param {string} words @param {DeckStop | null} stop @param {number} step */
  showIn({ label, slide }, words, stop, step) {
    label.textContent = words;
    slide.root.style.visibility = stop ? "" : "hidden";
    slide.palette = this.lectern.slide.palette;
    if (stop) slide.show(stop, step, { bare: true, vector: true });
  }

  destroy() {
    this.updates += 1;
    for (const { slide } of [this.now, this.next]) slide.destroy();
    this.window.close();
  }
}

/** The answer to whatever the room is asked at this step. @param {DeckStop} stop @param {number} step */
function answerAt({ board }, step) {
  const tried = board.steps[step].act?.tries.find(([, right]) => right);
  if (tried) return `Answer: ${tried[0].replaceAll("|", " and ")}. ${tried[2]}`;
  const question = /** @type {{prompt: string, answers: Record<string, number>, reasons: [boolean, string][]} | null} */ (board.steps[step + 1]?.question);
  const right = question && Object.entries(question.answers).find(([, reason]) => question.reasons[reason][0]);
  return right ? `The next press asks: ${question.prompt}\nAnswer: ${right[0]}. ${question.reasons[right[1]][1]}` : "";
}
