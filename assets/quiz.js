// Predict mode: a question stands between the learner and the next step.

class Quiz {
  constructor(parent, onDone) {
    this.box = element("div", "sp-quiz", parent);
    this.prompt = element("p", "sp-prompt", this.box);
    this.options = element("div", "sp-options", this.box);
    this.onDone = onDone;
    this.reset();
  }

  reset() {
    this.asked = 0;
    this.right = 0;
    this.close();
  }

  close() {
    this.question = null;
    this.box.hidden = true;
  }

  ask(question) {
    this.question = question;
    this.answered = false;
    this.box.hidden = false;
    this.box.dataset.verdict = "";
    this.prompt.textContent = `Predict: ${question.prompt}`;
    this.options.replaceChildren();
    question.options.forEach((option, i) => {
      const button = element("button", "sp-button", this.options, option);
      button.title = `Key ${i + 1}`;
      button.onclick = () => this.answer(option);
    });
    const choices = question.options.map((option, i) => `Option ${i + 1}: ${option}`);
    announce("step", this.prompt.textContent, ...choices, "The options come before the step buttons, and Next skips the question");
  }

  answer(choice) {
    if (!this.question || this.answered || !Object.hasOwn(this.question.answers, choice)) return;
    const [right, why] = this.question.reasons[this.question.answers[choice]];
    const hadFocus = this.box.contains(document.activeElement);
    this.answered = true;
    this.asked += 1;
    this.right += right ? 1 : 0;
    this.box.dataset.verdict = right ? "right" : "wrong";
    this.prompt.textContent = `${right ? "✓ Right" : "✗ Not so"} (${choice}). ${why}`;
    announce("verdict", this.prompt.textContent);
    this.options.replaceChildren();
    const onward = element("button", "sp-button", this.options, "Show the step");
    onward.onclick = this.onDone;
    element("span", "sp-score", this.options, `${this.right} of ${this.asked} right`);
    if (hadFocus) onward.focus({ preventScroll: true });
  }
}
