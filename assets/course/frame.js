// What a view and an exercise share: one screenful with a question above it, and the way onward.
/* exported Frame */

class Frame {
  lifetime = new AbortController();
  /** @type {Stop | null} */
  stop = null;

  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    this.root = element("div", "", course.main);
    this.screen = element("div", "sp-screen", this.root);
    const heading = element("div", "sp-heading", this.screen);
    this.title = Object.assign(element("h1", "", heading), { tabIndex: -1 });
    this.tools = element("div", "sp-tools", heading);
    this.tabs = element("nav", "sp-tabs", this.screen);
    this.tabs.ariaLabel = "Views of this lesson";
    this.opening = element("p", "sp-opening", this.screen);
    this.screen.append(course.notice);
    this.below = new Below(this.root, course, this.lifetime.signal);
  }

  /** @param {Stop} stop as the path knows it @param {string} question */
  begin(stop, question) {
    const { course, tabs } = this;
    const isNew = stop.key !== this.stop?.key;
    this.stop = stop;
    if (question !== this.title.textContent) {
      this.title.textContent = question;
      document.title = `${question} · SPRIGHT`;
    }
    if (!isNew) return;
    if (course.path.includes(stop) && stop.page) course.progress.reach(stop);
    course.root.scrollIntoView();
    tabs.replaceChildren();
    if (course.path.includes(stop) || stop.page === "lab") return;
    const rejoin = course.path.within(stop.page).at(-1);
    if (rejoin) course.link(tabs, "‹ Back to the course", addressOf(rejoin), "sp-rejoin");
    const others = stop.exercise ? course.path.exercises(stop.page) : course.path.deeper(stop.page);
    for (const other of others.length > 1 ? others : []) {
      const tab = course.link(tabs, other.title, addressOf(other), "sp-button");
      if (other.key === stop.key) tab.ariaCurrent = "page";
    }
    revealTab(tabs, "[aria-current]");
  }

  /** The words of the button that leads on, or "" at a dead end. */
  get onwardLabel() {
    const next = this.stop && this.course.after(this.stop);
    if (!next) return "";
    if (next.page === "lab") return "Finish ›";
    const { title } = this.course.contents.lessons[next.page];
    return `${next.exercise ? "Exercise" : `Next: ${next.page === this.stop?.page ? next.title : title}`} ›`;
  }

  destroy() {
    this.lifetime.abort();
    this.course.main.prepend(this.course.notice);
    this.root.remove();
  }
}
