// The bar at the top: the menus, the student's place, and what can be done with any address.
/* exported Nav, minutesOf, putInInbox */

const INBOX_KEY = "spright-inbox";
const CONFIRMATION_MS = 2000;

/** @param {Contents} contents */
function minutesOf({ lessons, course }) {
  return 5 * Math.round(["", ...course].reduce((sum, page) => sum + lessons[page].minutes, 0) / 5);
}

/** The Record page takes it from there. @param {string} address */
function putInInbox(address) {
  try {
    const waiting = JSON.parse(localStorage.getItem(INBOX_KEY) ?? "[]");
    localStorage.setItem(INBOX_KEY, JSON.stringify([...waiting, address]));
    return { isAdded: true, words: "Added to your lesson, which is under Teach, on the Record page." };
  } catch {
    return { isAdded: false, words: "Nothing was added: this browser keeps no data. Copy the link, and paste it under Add on the Record page." };
  }
}

class Nav {
  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    this.root = element("header", "sp-nav", course.root);
    this.menus = element("nav", "sp-menus", this.root);
    this.menus.ariaLabel = "Pages";
    this.place = element("nav", "sp-place", this.root);
    this.place.ariaLabel = "Your place in the course";
    this.tools = element("div", "sp-nav-tools", this.root);
    const copy = button(this.tools, "Copy link", () => this.copyLink(copy), "sp-quiet");
    this.add = button(this.tools, "Add to lesson", () => this.addToLesson(), "sp-quiet");
    this.projector = button(this.tools, "Projector", () => course.toggle("projector"), "sp-quiet sp-projector-switch");
    /** What "Add to lesson" adds. @type {Address | null} */
    this.addable = null;
  }

  /** @param {Address} address */
  open(address) {
    const { course, menus } = this;
    const { lessons, course: pages, further, teaching } = course.contents;
    /** @param {Element} parent @param {string} page */
    const item = (parent, page, label = lessons[page].title, className = "") => {
      const made = course.link(parent, label, page, className);
      if (page === address.page) made.ariaCurrent = "page";
    };
    menus.replaceChildren();
    item(menus, "", "SPRIGHT", "sp-brand");
    const lessonMenu = dropDown(menus, "Course");
    pages.forEach((page, i) => item(lessonMenu, page, `${i + 1}. ${lessons[page].title}`));
    if (lessons.lab) item(menus, "lab", "Lab");
    const furtherMenu = dropDown(menus, "Explore");
    further.forEach((page) => item(furtherMenu, page));
    const teachMenu = dropDown(menus, "Teach");
    teaching.forEach(([title, target]) => course.link(teachMenu, title, target));
    this.projector.ariaPressed = String(address.flag("projector"));
  }

  /** @param {Stop | null} stop @param {Address | null} addable */
  show(stop, addable) {
    const { course, place } = this;
    this.addable = addable;
    this.add.hidden = !addable || !course.source.live;
    place.replaceChildren();
    if (!stop) return;
    const onPath = course.path.includes(stop);
    element("span", "sp-place-words", place, this.wordsFor(stop));
    if (!onPath) return;
    const bar = element("span", "sp-pips", place);
    course.path.stops.forEach((other, i, all) => {
      const done = course.progress.isDone(other);
      const pip = course.link(bar, "", addressOf(other), other.page === all[i - 1]?.page ? "" : "sp-first");
      // The menus and Home's map lead to the same stops, without thirty presses of Tab.
      Object.assign(pip, { title: `${course.contents.lessons[other.page].title}: ${other.title}`, tabIndex: -1 });
      pip.classList.toggle("sp-done", done);
      pip.classList.toggle("sp-here", other.key === stop.key);
    });
    bar.ariaHidden = "true";
  }

  /** @param {Stop} stop */
  wordsFor(stop) {
    const { contents, path } = this.course;
    const { title } = contents.lessons[stop.page];
    const number = contents.course.indexOf(stop.page) + 1;
    if (!path.includes(stop)) return number ? `${number}. ${title} · Go deeper` : title;
    if (!number) return `The course: about ${minutesOf(contents)} minutes`;
    const own = path.within(stop.page);
    return `${number}. ${title} · ${own.findIndex(({ key }) => key === stop.key) + 1} of ${own.length}`;
  }

  /** @param {HTMLElement} control */
  async copyLink(control) {
    if (await copyText(location.href)) this.confirm(control, "Copied ✓", "Copy link");
    else window.prompt("Copy this link:", location.href);
  }

  addToLesson() {
    const { isAdded, words } = putInInbox(String(this.addable));
    if (isAdded) this.confirm(this.add, "Added ✓", "Add to lesson");
    this.course.say([words]);
  }

  /** @param {HTMLElement} control @param {string} words @param {string} label */
  confirm(control, words, label) {
    control.textContent = words;
    setTimeout(() => (control.textContent = label), CONFIRMATION_MS);
  }
}
