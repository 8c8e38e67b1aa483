// One instance of an exercise, asked and marked. See spright/stage/exercise.py.
/* exported Practice */

const HINT_AFTER_MISTAKES = 2;
const SOLUTION_AFTER_MISTAKES = 3;

class Practice {
  lifetime = new AbortController();
  /** @type {Blank[]} */
  blanks = [];
  /** Whether a solution has been shown to a wrong answer. */
  helped = false;
  /** @type {Partial<PracticeOptions>} */
  options = {};

  /** @param {HTMLElement} parent of class `sp-reading` */
  constructor(parent) {
    this.root = element("section", "sp-practice", parent);
    this.terms = new Terms(parent, new Tip(parent), this.lifetime.signal);
    this.prompt = element("p", "sp-ask", this.root);
    this.picture = element("div", "sp-task-picture", this.root);
    this.player = new Player(this.picture);
    this.form = element("form", "", this.root);
    this.form.onsubmit = (event) => event.preventDefault();
    this.fields = element("fieldset", "sp-blanks", this.form);
    Object.assign(this.fields, { tabIndex: -1, ariaLabel: "Your answer" });
    this.feedback = element("div", "sp-feedback", this.form);
    const buttons = element("div", "sp-options", this.form);
    this.onward = element("button", "sp-button sp-play", buttons);
    this.another = element("button", "sp-button", buttons);
    this.another.type = "button";
    this.another.onclick = () => this.options.onAnother?.(this.onward.hidden);
    this.root.hidden = true;
  }

  /** @param {TaskData} task @param {PracticeOptions} options */
  open(task, options) {
    const { palette, glossary = [], scale } = (this.options = options);
    this.helped = this.root.hidden = false;
    this.terms.use(glossary);
    this.picture.hidden = !task.board.pictures.length;
    Object.assign(this.another, { hidden: !options.onAnother, textContent: "Skip to another" });
    const onPick = (/** @type {string} */ pick) => this.blanks.forEach((blank) => blank.toggle(pick));
    this.player.load(task.board, { palette, glossary, scale: scale ?? 1, step: task.asks[0].step, bare: true, onPick });
    announce("picture", this.player.description);
    return this.ask(task.asks, 0);
  }

  /** @param {AskData[]} asks @param {number} position */
  ask(asks, position) {
    const ask = asks[position];
    const showChosen = () => this.player.pointer.choose(this.blanks.flatMap((blank) => [...blank.chosen]));
    this.prompt.textContent = asks.length > 1 ? `${position + 1} of ${asks.length}. ${ask.prompt}` : ask.prompt;
    this.terms.mark(this.prompt);
    this.fields.replaceChildren();
    this.fields.disabled = false;
    this.blanks = ask.blanks.map((blank) => new Blank(this.fields, blank, showChosen));
    showChosen();
    this.say("");
    this.fields.focus({ preventScroll: true });
    announce("step", this.prompt.textContent);
    let mistakes = 0;
    this.offer("Check", () => {
      const verdicts = this.blanks.map((blank) => blank.judge());
      const [missing, wrong] = [null, false].map((right) => verdicts.find((verdict) => verdict.right === right));
      if (missing) return this.say("", missing.why);
      if (!wrong) return this.solve(asks, position, "right", `✓ Right. ${ask.solution}`);
      mistakes += 1;
      const reason = `✗ Not so. ${wrong.why}`;
      if (mistakes < SOLUTION_AFTER_MISTAKES) return this.say("wrong", reason, ...(mistakes >= HINT_AFTER_MISTAKES ? [`Hint: ${ask.hint}`] : []));
      this.helped = true;
      this.solve(asks, position, "wrong", reason, `Solution: ${ask.solution}`);
    });
    return this.player.show(ask.step, true);
  }

  /** @param {AskData[]} asks @param {number} position @param {string} verdict @param {string[]} lines */
  solve(asks, position, verdict, ...lines) {
    this.say(verdict, ...lines);
    const isLast = position + 1 === asks.length;
    (isLast ? this.another : this.onward).focus({ preventScroll: true });
    this.fields.disabled = true;
    this.player.pointer.choose([]);
    this.player.show(asks[position].solvedStep, true);
    if (!isLast) return this.offer("Go on", () => this.ask(asks, position + 1));
    this.onward.hidden = true;
    this.another.textContent = "Another one";
    this.options.onFinish?.(!this.helped);
  }

  /** @param {string} label @param {() => void} action */
  offer(label, action) {
    Object.assign(this.onward, { textContent: label, onclick: action, hidden: false });
  }

  /** @param {string} verdict @param {string[]} lines */
  say(verdict, ...lines) {
    this.feedback.dataset.verdict = verdict;
    this.feedback.replaceChildren(...lines.map((line) => element("p", "", null, line)));
    this.terms.mark(this.feedback);
    announce("verdict", ...lines);
  }

  destroy() {
    this.lifetime.abort();
    this.player.destroy();
    this.root.remove();
  }
}
