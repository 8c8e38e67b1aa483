// The site's state is what follows "#", such as #/peeling?view=graph&setting=2&step=3.
/* exported Address */

// These follow a visitor from page to page.
const MODES = ["predict", "projector"];

class Address {
  constructor() {
    const [, page = "", query = ""] = location.hash.match(/^#\/?([^?]*)\??(.*)/) ?? [];
    this.page = page;
    this.params = new URLSearchParams(query);
    /** What had to be repaired. @type {string[]} */
    this.notices = [];
  }

  /** @param {string} name */
  flag(name) {
    return this.params.get(name) === "1";
  }

  /** @param {string} name @param {number} low @param {number} high */
  whole(name, low, high, usual = low) {
    const given = this.params.get(name);
    if (given === null) return usual;
    if (given === "last") return high;
    const used = Math.max(low, Math.min(high, Math.round(Number(given)) || low));
    if (String(used) !== given) this.notices.push(`The link's ${name} must be from ${low} to ${high}. Using ${used}.`);
    return used;
  }

  /** Another page, in the same modes. @param {string} page @param {Record<string, unknown>} [params] */
  to(page, params = {}) {
    const modes = MODES.filter((name) => this.flag(name)).map((name) => [name, "1"]);
    const given = Object.entries({ ...Object.fromEntries(modes), ...params }).filter(([, value]) => value !== null);
    const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
    return `#/${page}${query.size ? `?${query}` : ""}`;
  }

  /** This page with some changes; null removes a parameter. @param {Record<string, unknown>} changes */
  with(changes) {
    return this.to(this.page, { ...Object.fromEntries(this.params), ...changes });
  }

  /** Notes the step without adding to the history. @param {number} step */
  keepStep(step) {
    this.params.set("step", String(step));
    try {
      history.replaceState(null, "", this.with({}));
    } catch {
      // Safari limits how often this may be done.
    }
  }
}
