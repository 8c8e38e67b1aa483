// A visitor's state is their address: "peeling?view=graph&step=3" in the app, after "#/" on the site.
/* exported Address, PathRouter, HashRouter, changed */

// These follow a visitor from view to view.
const MODES = ["predict", "projector"];

/** @param {Params} params @param {Changes} changes @returns {Params} */
function changed(params, changes) {
  const kept = Object.entries({ ...params, ...changes }).filter(([, value]) => value !== null);
  return Object.fromEntries(kept.map(([name, value]) => [name, String(value)]));
}

/** @param {Params} params */
function queryOf(params) {
  return new URLSearchParams(params).toString().replaceAll("%3A", ":").replaceAll("%2C", ",");
}

class Address {
  /** @param {string} page @param {Params} [params] */
  constructor(page, params = {}) {
    this.page = page;
    this.params = params;
  }

  /** @param {string} text relative to the app's root */
  static parse(text) {
    const [, page = "", query = ""] = text.match(/^([^?]*)\??(.*)/s) ?? [];
    return new Address(page.replace(/^\.?\/|\/$/g, ""), Object.fromEntries(new URLSearchParams(query)));
  }

  toString() {
    const query = queryOf(this.params);
    return query ? `${this.page}?${query}` : this.page;
  }

  /** @param {string} name */
  flag(name) {
    return /^(1|true)$/i.test(this.params[name] ?? "");
  }

  /** @param {Changes} changes */
  with(changes) {
    return new Address(this.page, changed(this.params, changes));
  }

  /** Another address, in this one's modes. @param {Address | string} other */
  to(other) {
    const { page, params } = typeof other === "string" ? Address.parse(other) : other;
    const modes = MODES.filter((name) => this.flag(name)).map((name) => [name, "1"]);
    // A bare address opens on its example, and a mode must not change that.
    const example = modes.length && !Object.keys(params).length ? { example: "1" } : null;
    return new Address(page, { ...params, ...example, ...Object.fromEntries(modes) });
  }

  /** Reading never fails: it repairs, and says so. @param {string} name @param {Point} span @param {number} usual @param {string[]} notices */
  whole(name, [low, high], usual, notices) {
    const given = this.params[name];
    if (given === undefined) return usual;
    if (given === "last") return high;
    const number = given.trim() ? Number(given) : NaN;
    const used = Math.max(low, Math.min(high, Number.isNaN(number) ? usual : Math.round(number)));
    const need = `a whole number from ${low} to ${high.toLocaleString("en")}`;
    if (used !== number) notices.push(`The link has ${name} = “${given.slice(0, 24)}”, but it must be ${need}. Using ${used}.`);
    return used;
  }
}

const REWRITE_AFTER_MS = 1000;
let rewriting = 0;

/** @param {string} href @param {boolean} replace */
function writeHistory(href, replace) {
  clearTimeout(rewriting);
  const wanted = new URL(href, location.href).href;
  try {
    // From the prototype, since in the app the page's own method is muted.
    History.prototype[replace ? "replaceState" : "pushState"].call(history, null, "", href);
  } catch {
    // A long drag meets a browser's limit on how often this may be done. Safari throws, and Chrome is silent.
  }
  const stale = location.href;
  if (stale !== wanted) rewriting = window.setTimeout(() => location.href === stale && writeHistory(href, replace), REWRITE_AFTER_MS);
}

/** @implements {Router} */
class PathRouter {
  root = new URL(".", location.href).pathname;

  read() {
    return Address.parse(location.pathname.slice(this.root.length) + location.search);
  }

  /** @param {Address} address */
  href(address) {
    return this.root + address;
  }

  /** @param {Address} address @param {boolean} replace */
  write(address, replace) {
    writeHistory(this.href(address), replace);
  }
}

/** @implements {Router} */
class HashRouter {
  read() {
    return Address.parse(location.hash.replace(/^#\/?/, ""));
  }

  /** @param {Address} address */
  href(address) {
    return `#/${address}`;
  }

  /** @param {Address} address @param {boolean} replace */
  write(address, replace) {
    writeHistory(this.href(address), replace);
  }
}
