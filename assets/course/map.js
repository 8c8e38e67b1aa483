// Home's map of the course, with what this student has done.
/* exported drawMap */

/** @param {Element} parent @param {Course} course */
function drawMap(parent, course) {
  const { contents, path, progress } = course;
  const done = path.stops.filter((stop) => progress.isDone(stop)).length;
  const section = element("section", "sp-map", parent);
  element("h2", "", section, "The course");
  element("p", "", section, `About ${minutesOf(contents)} minutes, exercises included. You have done ${done} of its ${path.stops.length} stops.`);
  const lessons = element("ol", "sp-cards", section);
  contents.course.forEach((page, i) => {
    const { title, question, minutes } = contents.lessons[page];
    const card = element("li", "", lessons);
    element("small", "", element("h3", "", card, `${i + 1}. ${title} `), `${minutes} min`);
    element("p", "", card, question);
    for (const stop of path.within(page)) {
      const link = course.link(card, stop.exercise ? `Exercise: ${stop.title}` : stop.title, addressOf(stop), "sp-stop");
      link.classList.toggle("sp-done", progress.isDone(stop));
      if (progress.isDone(stop)) element("span", "sp-unseen", link, " (done)");
    }
  });
  element("div", "sp-introduction", section);
  element("h2", "", section, "Explore further");
  const further = element("ul", "sp-offers", section);
  for (const page of contents.further) {
    const { title, question } = contents.lessons[page];
    element("small", "", course.link(element("li", "", further), title, page), question);
  }
  element("h2", "", section, "Ready-made runs");
  const runs = element("ul", "sp-offers", section);
  for (const [title, address] of contents.scenarios) course.link(element("li", "", runs), title, address);
}
