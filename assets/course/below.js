// What follows the picture: a lesson's summary, the ways to go deeper, and Home's map.
/* exported Below */

class Below {
  /** @param {Element} parent @param {Course} course @param {AbortSignal} signal */
  constructor(parent, course, signal) {
    this.course = course;
    const root = element("div", "sp-reading", parent);
    this.root = element("div", "", root);
    this.terms = new Terms(root, new Tip(root), signal);
    this.terms.use(course.contents.glossary);
    this.shows = "";
  }

  /** @param {Stop} stop @param {Address | null} moreSteps where the view goes on past the path's steps */
  async show(stop, moreSteps) {
    const { course, root } = this;
    const shows = `${stop.key} ${moreSteps}`;
    if (shows === this.shows) return;
    this.shows = shows;
    root.replaceChildren();
    if (!stop.page) drawMap(root, course);
    const introduction = root.querySelector(".sp-introduction") ?? root;
    const reading = await course.readingOf(stop);
    if (shows !== this.shows) return;
    const { path } = course;
    const onPath = path.includes(stop);
    const hasLearnedAll = !onPath || path.within(stop.page).at(-1)?.key === stop.key;
    if (!stop.page) this.prose(introduction, reading.body);
    else if (!onPath && stop.view) this.prose(root, reading.body);
    if (hasLearnedAll && stop.page && stop.view && (onPath || !path.within(stop.page).length)) this.prose(root, reading.ending);
    const section = element("section", "sp-deeper", root);
    element("h2", "", section, "Go deeper");
    const offers = element("ul", "sp-offers", section);
    if (moreSteps) this.offer(offers, "More steps", "This view goes on beyond the course.", moreSteps);
    if (hasLearnedAll) this.offerRest(offers, stop);
    if (onPath && stop.page && stop.view) this.fold(section, "More about this view", reading.body);
    if (hasLearnedAll) this.fold(section, "In the paper", reading.paper);
    section.hidden = !section.querySelector("li, details");
  }

  /** @param {Element} list @param {Stop} stop */
  offerRest(list, stop) {
    const { path, progress, contents } = this.course;
    for (const other of [...path.deeper(stop.page), ...path.exercises(stop.page)]) {
      if (other.key === stop.key) continue;
      const question = contents.lessons[stop.page].views.find(({ name }) => name === other.view)?.question;
      this.offer(list, `${other.title}${progress.isDone(other) ? " ✓" : ""}`, question ?? "An exercise", addressOf(other));
    }
  }

  /** @param {Element} list @param {string} title @param {string} about @param {Address} address */
  offer(list, title, about, address) {
    element("small", "", this.course.link(element("li", "", list), title, address), about);
  }

  /** @param {Element} parent @param {string} title @param {string} html */
  fold(parent, title, html) {
    if (!html.trim()) return;
    const details = element("details", "", parent);
    element("summary", "", details, title);
    this.prose(details, html);
  }

  /** This HTML is the course's own, from its Markdown: never a visitor's text. @param {Element} parent @param {string} html */
  prose(parent, html) {
    const part = element("div", "sp-prose", parent);
    part.innerHTML = html;
    for (const link of part.querySelectorAll("a")) {
      const target = link.getAttribute("href") ?? "";
      if (/^(https?:|#)/.test(target)) continue;
      if (this.course.holds(Address.parse(target))) this.course.aim(link, target);
      else link.replaceWith(...link.childNodes);
    }
    this.terms.mark(part);
    // What may scroll sideways has to be within a keyboard's reach.
    for (const wide of part.querySelectorAll("div.math, table")) wide.setAttribute("tabindex", "0");
  }
}
