// One instance of an exercise, at an address that always shows that problem.
/* exported ExerciseScreen */

class ExerciseScreen {
  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    this.frame = new Frame(course);
    const { screen, lifetime } = this.frame;
    screen.classList.add("sp-sitting");
    this.summary = element("div", "sp-reading sp-summary", screen);
    this.practice = new Practice(element("div", "sp-reading sp-host", screen));
    const bar = element("div", "sp-turns", screen);
    button(bar, "‹ Back", () => this.press(-1));
    this.onward = button(bar, "", () => this.press(1));
    document.addEventListener("keydown", (event) => this.onKey(event), { signal: lifetime.signal });
  }

  /** @param {Address} address */
  async open(address) {
    const { course, frame } = this;
    const { contents, progress } = course;
    const name = address.params.exercise;
    const stop = Object.keys(contents.lessons).flatMap((page) => course.path.exercises(page)).find(({ exercise }) => exercise === name);
    if (!stop) {
      await course.go(address.to(address.page), { replace: true });
      return course.say([`The course has no exercise “${name.slice(0, 40)}”.`]);
    }
    /** @type {string[]} */
    const notices = [];
    const instance = address.whole("instance", [0, contents.instances - 1], progress.nextInstance(name, contents.instances), notices);
    const [task, reading] = await course.wait(Promise.all([course.source.get(`task/${name}`, { instance: String(instance) }), course.readingOf(stop)]));
    if (address !== course.address) return;
    const own = new Address(stop.page, { exercise: name, instance: String(instance) });
    course.keep(address.to(own));
    course.say(notices);
    const isNew = stop.key !== frame.stop?.key;
    frame.begin(stop, `Exercise: ${stop.title}`);
    this.summary.replaceChildren();
    if (course.path.includes(stop)) frame.below.prose(this.summary, reading.ending);
    const summary = [...this.summary.querySelectorAll(".sp-prose > *")].map((part) => part.textContent ?? "");
    if (isNew) announce("place", course.nav.wordsFor(stop), ...summary, `Exercise: ${stop.title}`);
    frame.below.show(stop, null);
    const showProgress = () => {
      const { solved } = progress.counts(name);
      frame.tools.textContent = solved ? `✓ ${solved} solved` : "";
      course.nav.show(stop, own);
    };
    showProgress();
    Object.assign(this.onward, { textContent: frame.onwardLabel, hidden: !frame.onwardLabel, className: "sp-button" });
    course.fetchAhead(stop);
    await this.practice.open(task, {
      ...course.playerOptions(),
      onFinish: (solved) => {
        progress.leave(name, solved);
        showProgress();
        this.onward.classList.add("sp-play");
      },
      onAnother: (finished) => {
        if (!finished) progress.leave(name, false);
        const next = progress.nextInstance(name, contents.instances);
        course.go(address.to(own.with({ instance: next === instance ? (next + 1) % contents.instances : next })), { replace: true });
      },
    });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const isTyping = event.target instanceof Element && event.target.closest("input, select, textarea, .sp-plot");
    const keys = { PageDown: 1, PageUp: -1, ...(isTyping ? {} : { ArrowRight: 1, ArrowLeft: -1 }) };
    const direction = keys[/** @type {keyof keys} */ (event.key)];
    if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.press(direction);
  }

  /** @param {number} direction */
  press(direction) {
    if (this.frame.stop) this.course.turn(this.frame.stop, direction);
  }

  destroy() {
    this.practice.destroy();
    this.frame.destroy();
  }
}
