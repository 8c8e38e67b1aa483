// The blanks under an exercise's question in a lesson. The next step is its solution.
/* exported Answers */

class Answers {
  /** @type {Blank[]} */
  blanks = [];
  /** @type {AskData | undefined} */
  ask;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.form = element("form", "sp-answers", player.caption.parentElement);
    this.form.hidden = true;
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.check();
    };
    this.verdict = element("p", "sp-prompt");
    this.verdict.setAttribute("role", "status");
  }

  /** @param {AskData | undefined} ask */
  offer(ask) {
    if (ask === this.ask) return;
    this.ask = ask;
    this.form.hidden = !ask;
    this.form.replaceChildren();
    this.verdict.textContent = "";
    const showChosen = () => this.player.pointer.choose(this.blanks.flatMap((blank) => [...blank.chosen]));
    this.blanks = ask?.blanks.map((blank) => new Blank(this.form, blank, showChosen)) ?? [];
    showChosen();
    element("button", "sp-button sp-play", this.form, "Check");
    this.form.append(this.verdict);
  }

  /** @param {string} pick */
  toggle(pick) {
    this.blanks.forEach((blank) => blank.toggle(pick));
  }

  check() {
    const verdicts = this.blanks.map((blank) => blank.judge());
    const [missing, wrong] = [null, false].map((right) => verdicts.find((verdict) => verdict.right === right));
    this.form.dataset.verdict = missing ? "" : wrong ? "wrong" : "right";
    this.verdict.textContent = missing?.why ?? (wrong ? `✗ Not so. ${wrong.why}` : "✓ Right.");
  }
}
