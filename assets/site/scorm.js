// A student's attempt in a learning platform: it keeps their progress and place, and is told their score.
/* exported Attempt */

const LONGEST_LOCATION = 255;
// Steps come faster than a platform should be asked to store them.
const SAVE_PLACE_AFTER_MS = 3000;
const RETRY_AFTER_MS = 15_000;
const NO_PLATFORM = "No learning platform is connected, so nothing is reported. Open the course from the platform for it to count.";
const NOT_SAVED = "The learning platform has not saved your latest progress. Check your connection, and keep this page open: it tries again.";

/** FNV-1a, less its lowest bits, in which ids that follow each other would keep in step. @param {string} text */
function hashOfText(text) {
  return [...new TextEncoder().encode(text)].reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261) >>> 8;
}

/** @implements {Keeper} */
class Attempt {
  platform = Platform.connect();
  standing = resumed(this.platform?.get("suspend_data") ?? "");
  score = element("p", "sp-platform");
  warning = element("p", "sp-unreported");
  place = "";
  timer = 0;

  /** @param {Contents} contents */
  constructor(contents) {
    this.path = new Path(contents);
    const student = this.platform?.get("core.student_id");
    this.progress = new Progress(this, (exercise) => hashOfText(`${student} ${exercise}`));
    // To review a finished attempt, or to look ahead, must not change its record.
    this.counts = !["browse", "review"].includes(this.platform?.get("core.lesson_mode") ?? "");
    // What a platform has on record is never taken back, though a later package has other stops.
    this.status = this.platform?.get("core.lesson_status") ?? "";
    this.best = Number(this.platform?.get("core.score.raw")) || 0;
  }

  /** Goes to where the student left off, and returns what the course is to use. @returns {Partial<CourseHost>} */
  begin() {
    const { platform } = this;
    if (!platform) return {};
    const router = new HashRouter();
    this.place = platform.get("core.lesson_location");
    if (!location.hash) router.write(Address.parse(this.place), true);
    const write = router.write.bind(router);
    router.write = (address, replace) => {
      write(address, replace);
      this.move(address);
    };
    window.addEventListener("popstate", () => this.move(router.read()));
    document.addEventListener("visibilitychange", () => document.hidden && this.report());
    window.addEventListener("pagehide", ({ persisted }) => {
      this.report();
      if (!persisted) platform.finish();
    });
    this.report();
    return { router, progress: this.progress };
  }

  /** @param {Course} course */
  showIn({ nav }) {
    this.warning.setAttribute("role", "status");
    nav.root.after(this.warning);
    if (!this.platform) return void (this.warning.textContent = NO_PLATFORM);
    // A link to this frame would lead out of the platform.
    nav.tools.firstElementChild?.replaceWith(this.score);
  }

  /** @param {string} key */
  getItem(key) {
    return JSON.stringify(key === PATH_KEY ? this.standing.path : this.standing.exercises);
  }

  /** @param {string} key @param {string} value */
  setItem(key, value) {
    this.standing[key === PATH_KEY ? "path" : "exercises"] = JSON.parse(value);
    this.report();
  }

  /** @param {Address} address */
  move(address) {
    const { view, step } = address.params;
    // An example's own settings need no spelling out.
    const brief = new Address(address.page, changed({}, { view: view ?? null, example: 1, step: step ?? null }));
    this.place = String(String(address).length <= LONGEST_LOCATION ? address : brief);
    this.reportAfter(SAVE_PLACE_AFTER_MS);
  }

  /** @param {number} milliseconds */
  reportAfter(milliseconds) {
    this.timer ||= window.setTimeout(() => this.report(), milliseconds);
  }

  report() {
    const { path, progress, platform } = this;
    clearTimeout(this.timer);
    this.timer = 0;
    const exercises = path.stops.filter((stop) => stop.exercise);
    const solved = exercises.filter((stop) => progress.isDone(stop)).length;
    this.score.textContent = `${solved} of ${exercises.length} exercises solved`;
    if (!platform?.isOpen || !this.counts) return;
    this.best = Math.max(this.best, Math.round((100 * solved) / exercises.length));
    if (!["completed", "passed"].includes(this.status)) this.status = path.stops.every((stop) => progress.isDone(stop)) ? "completed" : "incomplete";
    const isSaved = platform.save({
      suspend_data: suspended(this.standing, (key) => path.stops.some((stop) => stop.key === key)),
      "core.lesson_location": this.place,
      "core.score.min": "0",
      "core.score.max": "100",
      "core.score.raw": String(this.best),
      "core.lesson_status": this.status,
    });
    this.warning.textContent = isSaved ? "" : NOT_SAVED;
    if (!isSaved) this.reportAfter(RETRY_AFTER_MS);
  }
}
