// What a student has done. It stays in their browser; docs/teaching.md gives the two formats.
/* exported Progress */

const EXERCISES_KEY = "spright-progress";
const PATH_KEY = "spright-path";

/** @returns {Keeper | null} */
function browserStorage() {
  try {
    return localStorage;
  } catch {
    return null; // as in a sandboxed frame
  }
}

class Progress {
  /** What the keeper refuses lasts as long as the page. @type {Map<string, string>} */
  unkept = new Map();

  /** @param {Keeper | null} [keeper] @param {(exercise: string) => number} [firstInstance] where this student begins */
  constructor(keeper = browserStorage(), firstInstance = () => 0) {
    this.keeper = keeper;
    this.firstInstance = firstInstance;
  }

  /** Read each time, since another tab may have added to it. @param {string} key @returns {Record<string, any>} */
  read(key) {
    try {
      return { ...JSON.parse(this.unkept.get(key) ?? this.keeper?.getItem(key) ?? "{}") };
    } catch {
      return {};
    }
  }

  /** @param {string} key @param {object} changes */
  write(key, changes) {
    const text = JSON.stringify({ ...this.read(key), ...changes });
    this.unkept.set(key, text);
    if (!this.keeper) return;
    try {
      this.keeper.setItem(key, text);
      this.unkept.delete(key);
    } catch {
      // See `unkept`.
    }
  }

  /** How many instances have been left behind, and how many solved without the solution. @param {string} exercise */
  counts(exercise) {
    const stored = this.read(EXERCISES_KEY)[exercise];
    const count = (/** @type {unknown} */ value) => Math.max(0, Math.trunc(Number(value)) || 0);
    return { next: count(stored?.next), solved: count(stored?.solved) };
  }

  /** @param {string} exercise @param {number} instances how many there are */
  nextInstance(exercise, instances) {
    return (this.firstInstance(exercise) + this.counts(exercise).next) % instances;
  }

  /** Moves on to the next instance. @param {string} exercise @param {boolean} solved */
  leave(exercise, solved) {
    const before = this.counts(exercise);
    this.write(EXERCISES_KEY, { [exercise]: { next: before.next + 1, solved: before.solved + Number(solved) } });
  }

  /** The keys of the views whose last step was seen. @returns {string[]} */
  get seen() {
    const { seen } = this.read(PATH_KEY);
    return Array.isArray(seen) ? seen : [];
  }

  /** The key of the stop that was last opened. */
  get latest() {
    return String(this.read(PATH_KEY).latest ?? "");
  }

  /** @param {Stop} stop */
  isDone(stop) {
    return stop.exercise ? this.counts(stop.exercise).solved > 0 : this.seen.includes(stop.key);
  }

  /** @param {Stop} stop */
  reach(stop) {
    if (stop.key !== this.latest) this.write(PATH_KEY, { latest: stop.key });
  }

  /** @param {Stop} stop */
  finish(stop) {
    if (!this.isDone(stop)) this.write(PATH_KEY, { seen: [...this.seen, stop.key] });
  }
}
