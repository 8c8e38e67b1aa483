// A lesson's exercises. Marking happens here, and progress stays in this browser.
/* exported Practice */

const PROGRESS_KEY = "spright-progress";
const PICTURE_SCALE = 0.95;

/** @typedef {Record<string, {next: number, solved: number}>} Progress */

/** Without storage, as in a sandboxed frame, it lasts as long as the page. @type {Progress} */
const unstoredProgress = {};

/** @param {string} name */
function progressOf(name) {
  try {
    Object.assign(unstoredProgress, JSON.parse(localStorage.getItem(PROGRESS_KEY) ?? "{}"));
  } catch {
    // See `unstoredProgress`.
  }
  const count = (/** @type {unknown} */ value) => Math.max(0, Math.trunc(Number(value)) || 0);
  return { next: count(unstoredProgress[name]?.next), solved: count(unstoredProgress[name]?.solved) };
}

/** Moves on to the next instance. @param {string} name @param {boolean} solved */
function recordProgress(name, solved) {
  const before = progressOf(name);
  unstoredProgress[name] = { next: before.next + 1, solved: before.solved + Number(solved) };
  try {
    localStorage.setItem(PROGRESS_KEY, JSON.stringify(unstoredProgress));
  } catch {
    // See `unstoredProgress`.
  }
}

class Practice {
  /** @type {Blank[]} */
  blanks = [];
  /** The instance on show, and whether its solution was needed or its end reached. */
  sitting = { name: "", helped: false, finished: false };

  /** @param {Element} parent @param {ReadingData["exercises"]} exercises @param {ReadingOptions} options @param {Terms} terms */
  constructor(parent, exercises, options, terms) {
    this.exercises = exercises;
    this.options = options;
    this.terms = terms;
    const section = element("section", "sp-practice", parent);
    element("h2", "", section, "Exercises");
    const menu = element("div", "sp-options", section);
    this.tabs = exercises.map(({ name }) => {
      const tab = element("button", "sp-button sp-exercise", menu);
      tab.onclick = () => this.open(name);
      return tab;
    });
    this.task = element("div", "sp-task", section);
    this.task.hidden = true;
    this.prompt = element("p", "sp-ask", this.task);
    this.prompt.tabIndex = -1;
    this.picture = element("div", "sp-task-picture", this.task);
    this.player = new Player(this.picture);
    this.form = element("form", "", this.task);
    this.form.onsubmit = (event) => event.preventDefault();
    this.fields = element("fieldset", "sp-blanks", this.form);
    this.feedback = element("div", "sp-feedback", this.form);
    this.feedback.setAttribute("role", "status");
    const buttons = element("div", "sp-options", this.form);
    this.onward = element("button", "sp-button sp-play", buttons);
    this.skip = element("button", "sp-button", buttons, "Skip to another");
    this.skip.type = "button";
    this.skip.onclick = () => this.another();
    this.label();
  }

  label() {
    this.exercises.forEach(({ name, title }, i) => {
      const { solved } = progressOf(name);
      this.tabs[i].textContent = solved ? `${title} ✓ ${solved}` : title;
      this.tabs[i].ariaPressed = String(name === this.sitting.name);
    });
  }

  another() {
    if (!this.sitting.finished) recordProgress(this.sitting.name, false);
    this.open(this.sitting.name);
  }

  /** @param {string} name */
  async open(name) {
    const sitting = (this.sitting = { name, helped: false, finished: false });
    this.label();
    this.task.inert = true;
    const task = await this.options.fetchTask(name, progressOf(name).next);
    if (sitting !== this.sitting) return;
    this.task.hidden = this.task.inert = false;
    this.picture.hidden = !task.board.pictures.length;
    const { palette, glossary } = this.options;
    const onPick = (/** @type {string} */ pick) => this.blanks.forEach((blank) => blank.toggle(pick));
    this.player.load(task.board, { palette, glossary, scale: PICTURE_SCALE, step: task.asks[0].step, bare: true, onPick });
    this.ask(task.asks, 0);
    this.task.scrollIntoView({ block: "nearest" });
  }

  /** @param {AskData[]} asks @param {number} position */
  ask(asks, position) {
    const ask = asks[position];
    const showChosen = () => this.player.pointer.choose(this.blanks.flatMap((blank) => [...blank.chosen]));
    this.prompt.textContent = asks.length > 1 ? `${position + 1} of ${asks.length}. ${ask.prompt}` : ask.prompt;
    this.terms.mark(this.prompt);
    this.prompt.focus({ preventScroll: true });
    this.fields.replaceChildren();
    this.fields.disabled = this.skip.hidden = false;
    this.blanks = ask.blanks.map((blank) => new Blank(this.fields, blank, showChosen));
    showChosen();
    this.player.show(ask.step, true);
    this.say("");
    let mistakes = 0;
    this.offer("Check", () => {
      const verdicts = this.blanks.map((blank) => blank.judge());
      const [missing, wrong] = [null, false].map((right) => verdicts.find((verdict) => verdict.right === right));
      if (missing) return this.say("", missing.why);
      if (!wrong) return this.solve(asks, position, "right", `✓ Right. ${ask.solution}`);
      mistakes += 1;
      const reason = `✗ Not so. ${wrong.why}`;
      if (mistakes < 3) return this.say("wrong", reason, ...(mistakes > 1 ? [`Hint: ${ask.hint}`] : []));
      this.sitting.helped = true;
      this.solve(asks, position, "wrong", reason, `Solution: ${ask.solution}`);
    });
  }

  /** @param {AskData[]} asks @param {number} position @param {string} verdict @param {string[]} lines */
  solve(asks, position, verdict, ...lines) {
    this.say(verdict, ...lines);
    this.onward.focus({ preventScroll: true });
    this.fields.disabled = true;
    this.player.pointer.choose([]);
    this.player.show(asks[position].solvedStep, true);
    if (position + 1 < asks.length) return this.offer("Go on", () => this.ask(asks, position + 1));
    this.sitting.finished = this.skip.hidden = true;
    recordProgress(this.sitting.name, !this.sitting.helped);
    this.label();
    this.offer("Another one", () => this.another());
  }

  /** @param {string} label @param {() => void} action */
  offer(label, action) {
    this.onward.textContent = label;
    this.onward.onclick = action;
  }

  /** @param {string} verdict @param {string[]} lines */
  say(verdict, ...lines) {
    this.feedback.dataset.verdict = verdict;
    this.feedback.replaceChildren(...lines.map((line) => element("p", "", null, line)));
    this.terms.mark(this.feedback);
  }
}
