// One sitting with a learning platform's run-time, by the rules of SCORM 1.2.
/* exported Platform */

/** The standard's search: up through this window's frames, and then through its opener's. @returns {ScormApi | null} */
function findScormApi() {
  const ancestry = (/** @type {Window | null} */ start) => {
    const line = start ? [start] : [];
    for (let own = start; own?.parent && own.parent !== own; own = own.parent) line.push(own.parent);
    return line;
  };
  const own = ancestry(window);
  for (const candidate of [...own, ...own.flatMap(({ opener }) => ancestry(opener))]) {
    try {
      const { API } = /** @type {{API?: ScormApi}} */ (candidate);
      if (API?.LMSInitialize) return API;
    } catch {
      // A window of another site may not be asked.
    }
  }
  return null;
}

/** As "0001:02:03". @param {number} milliseconds */
function scormTimespan(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.min(9999, Math.floor(seconds / 3600)), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part, i) => String(part).padStart(i ? 2 : 4, "0")).join(":");
}

/** A platform's own fault counts as a refusal: it must not stop the course. @param {() => string} call */
function isGranted(call) {
  try {
    return String(call()) === "true";
  } catch {
    return false;
  }
}

class Platform {
  began = performance.now();
  isOpen = true;

  /** Null where there is none, or it refuses. */
  static connect() {
    const api = findScormApi();
    return api && isGranted(() => api.LMSInitialize("")) ? new Platform(api) : null;
  }

  /** @param {ScormApi} api */
  constructor(api) {
    this.api = api;
  }

  /** @param {string} name within `cmi` */
  get(name) {
    return String(this.api.LMSGetValue(`cmi.${name}`) ?? "");
  }

  /** Returns whether the platform took it all. @param {Record<string, string>} values by their names within `cmi` */
  save(values) {
    // "suspend" each time, since a closing page may get no last word, and without it the platform starts afresh.
    const all = { ...values, "core.exit": "suspend", "core.session_time": scormTimespan(performance.now() - this.began) };
    if (!this.isOpen) return false;
    const taken = Object.entries(all).map(([name, value]) => isGranted(() => this.api.LMSSetValue(`cmi.${name}`, value)));
    return isGranted(() => this.api.LMSCommit("")) && taken.every(Boolean);
  }

  finish() {
    if (this.isOpen) isGranted(() => this.api.LMSFinish(""));
    this.isOpen = false;
  }
}
