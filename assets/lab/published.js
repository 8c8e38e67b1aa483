// On the static site the lab's controls snap to the runs that were computed beforehand.
/* exported PublishedRuns, rankOf */

/** No noise lies beyond every SNR. @param {string} value */
const rankOf = (value) => (value === "none" ? Number.MAX_SAFE_INTEGER : Number(value));

class PublishedRuns {
  /** @param {LabData["grid"]} grid */
  constructor({ names, rows, usual }) {
    this.names = names;
    this.usual = usual;
    this.runs = rows.map((row) => ({ ...usual, ...Object.fromEntries(names.map((name, i) => [name, row[i]])) }));
  }

  /** The site knows a run by its shared settings. @param {Params} params @returns {Params} */
  settingsIn(params) {
    return Object.fromEntries(Object.entries(this.usual).map(([name, value]) => [name, params[name] ?? value]));
  }

  /** @param {string} name */
  valuesOf(name) {
    return [...new Set(this.runs.map((run) => run[name]))];
  }

  /** A slider never changes the detector or the regime. @param {Params} params */
  laddersAt({ method, regime }) {
    const alike = this.runs.filter((run) => run.method === method && run.regime === regime);
    const runs = alike.length ? alike : this.runs;
    return Object.fromEntries(["snr", "K", "n"].map((name) => [name, runs.map((run) => run[name])]));
  }

  /** The setting that was moved gives way last, and a detector or a regime next to last. @param {Params} wanted @param {string} moved */
  nearest(wanted, moved) {
    const apart = (/** @type {Params} */ run, /** @type {string} */ name) => {
      if (run[name] === wanted[name]) return 0;
      const gap = Math.abs(rankOf(run[name]) - rankOf(wanted[name]));
      return (name === moved ? 100 : 1) * (Number.isNaN(gap) ? 10 : gap / (gap + 1));
    };
    const distance = (/** @type {Params} */ run) => this.names.reduce((sum, name) => sum + apart(run, name), 0);
    return this.runs.reduce((best, run) => (distance(run) < distance(best) ? run : best));
  }
}
