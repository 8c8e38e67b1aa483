// The app's Homework page, at `?homework=1`: `spright homework` as a form.

class HomeworkScreen {
  /** The addresses of the files that are on offer. @type {string[]} */
  offered = [];
  request = new AbortController();

  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    this.root = element("div", "sp-homework", course.main);
    element("h1", "", this.root, "Homework").tabIndex = -1;
    element("p", "", this.root, "A numbered sheet for each student, each with its own problems, and a worked key. The same choices give the same sheets.");
    this.form = element("form", "", this.root);
    const sizes = element("div", "sp-controls", this.form);
    this.students = this.field(sizes, "Students", { type: "number", name: "students", value: "30", min: "1", required: true });
    this.seed = this.field(sizes, "Seed", { type: "number", name: "seed", value: "0", min: "0", required: true, title: "Another seed gives other problems." });
    this.twoSided = this.field(sizes, "For two-sided printing", { type: "checkbox", name: "two_sided", title: "Each sheet gets an even number of pages." });
    this.boxes = this.listExercises();
    this.make = element("button", "sp-button sp-play", this.form, "Make the sheets");
    this.outcome = element("div", "sp-homework-made", this.root);
    this.outcome.setAttribute("role", "status");
    this.form.oninput = () => this.withdraw();
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.order();
    };
  }

  /** @param {Element} parent @param {string} title @param {Record<string, unknown>} traits @returns {HTMLInputElement} */
  field(parent, title, traits) {
    const isFlag = traits.type === "checkbox";
    const label = element("label", `sp-control sp-form-${isFlag ? "flag" : "number"}`, parent, title);
    return Object.assign(element("input", isFlag ? "" : "sp-button", label), traits);
  }

  /** @returns {HTMLInputElement[]} */
  listExercises() {
    const { contents, path } = this.course;
    const fold = element("details", "", this.form);
    const summary = element("summary", "", fold);
    const lessons = element("div", "sp-homework-lessons", fold);
    const boxes = Object.keys(contents.lessons).filter((page) => path.exercises(page).length).flatMap((page) => {
      const group = element("fieldset", "", lessons);
      element("legend", "", group, contents.lessons[page].title);
      return path.exercises(page).map((stop) => this.field(group, stop.title, { type: "checkbox", value: stop.exercise, checked: path.includes(stop) }));
    });
    summary.textContent = "Exercises: the one that ends each lesson";
    fold.oninput = () => (summary.textContent = `Exercises: ${boxes.filter((box) => box.checked).length} chosen`);
    return boxes;
  }

  async open() {
    const { course } = this;
    document.title = "Homework · SPRIGHT";
    if (course.source.live) return course.say([]);
    await course.go(new Address(""), { replace: true });
    course.say(["This site holds no homework sheets. This is Home."]);
  }

  async order() {
    const { course, outcome } = this;
    this.withdraw();
    const exercises = this.boxes.filter((box) => box.checked).map((box) => box.value).join();
    if (!exercises) return void element("p", "sp-mistake", outcome, "Choose at least one exercise.");
    const [students, seed] = [this.students, this.seed].map((field) => String(field.valueAsNumber));
    const params = { students, seed, exercises, two_sided: String(Number(this.twoSided.checked)) };
    const { signal } = this.request;
    this.make.disabled = true;
    try {
      /** @type {HomeworkAnswer} */
      const answer = await course.wait(course.source.get("homework", params, signal), "homework", params);
      if (!signal.aborted) this.offer(answer);
    } catch (error) {
      if (!signal.aborted) element("p", "sp-mistake", outcome, messageOf(error));
    }
    if (!signal.aborted) this.make.disabled = false;
  }

  /** @param {HomeworkAnswer} answer */
  offer({ sheets, key, notes }) {
    for (const [title, name, page] of [["the sheets", "sheets.html", sheets], ["the key", "sheets-key.html", key]]) {
      const href = URL.createObjectURL(new Blob([page], { type: "text/html" }));
      this.offered.push(href);
      const row = element("p", "sp-controls", this.outcome);
      Object.assign(element("a", "sp-button", row, `Open ${title} to print`), { href, target: "_blank" });
      Object.assign(element("a", "", row, `Save ${name}`), { href, download: name });
    }
    for (const note of notes) element("p", "", this.outcome, note);
  }

  /** What was made, or is on its way, no longer matches the form. */
  withdraw() {
    this.request.abort();
    this.request = new AbortController();
    this.make.disabled = false;
    this.offered.splice(0).forEach((href) => URL.revokeObjectURL(href));
    this.outcome.replaceChildren();
  }

  destroy() {
    this.withdraw();
    this.root.remove();
  }
}

SCREENS.unshift({ matches: ({ page, params }) => !page && "homework" in params, make: (course) => new HomeworkScreen(course) });
