// The order of things: the one path, and the side roads that rejoin it.
/* exported Path, addressOf */

/** A view opens on its own example. @param {Stop} stop */
function addressOf({ page, view, exercise }) {
  return new Address(page, exercise ? { exercise } : { view: view ?? "", example: "1" });
}

class Path {
  /** @param {Contents} contents */
  constructor(contents) {
    this.contents = contents;
    /** Each lesson's views, and then its first exercise. */
    this.stops = ["", ...contents.course].flatMap((page) => {
      const views = this.views(page, (view) => view.core > 0);
      return views.length ? [...views, ...this.exercises(page).slice(0, 1)] : [];
    });
  }

  /** @param {string} page @param {(view: ViewEntry) => boolean} wanted @returns {Stop[]} */
  views(page, wanted) {
    return this.contents.lessons[page].views.filter(wanted).map(({ name, title }) => ({ page, view: name, title, key: `${page}/${name}` }));
  }

  /** @param {string} page @returns {Stop[]} */
  exercises(page) {
    return this.contents.lessons[page].exercises.map(({ name, title }) => ({ page, exercise: name, title, key: name }));
  }

  /** @param {string} page */
  deeper(page) {
    return this.views(page, (view) => view.listed && !view.core);
  }

  /** @param {string} page */
  within(page) {
    return this.stops.filter((stop) => stop.page === page);
  }

  /** @param {Stop} stop */
  includes({ key }) {
    return this.stops.some((stop) => stop.key === key);
  }

  /** The stop that forward or back leads to, if any. @param {Stop} stop @param {number} direction @returns {Stop | undefined} */
  beside(stop, direction) {
    const road = this.includes(stop) ? this.stops : this.sideRoad(stop);
    return road[road.findIndex(({ key }) => key === stop.key) + direction];
  }

  /** It leaves the path after the lesson's last view, and rejoins it at the next stop. @param {Stop} stop */
  sideRoad(stop) {
    const fork = this.stops.findLastIndex(({ page, view }) => page === stop.page && view);
    const views = this.views(stop.page, (view) => !view.core && (view.listed || view.name === stop.view));
    const exercises = this.exercises(stop.page);
    if (fork < 0) return [...views, ...exercises];
    if (!stop.exercise) return [this.stops[fork], ...views, ...this.stops.slice(fork + 1)];
    return [...exercises, ...this.stops.slice(fork + 2)];
  }

  /** Where "Continue" leads: nowhere once all is done. @param {Progress} progress */
  resumption(progress) {
    const from = Math.max(0, this.stops.findIndex(({ key }) => key === progress.latest));
    return [...this.stops.slice(from), ...this.stops].find((stop) => !progress.isDone(stop));
  }
}
