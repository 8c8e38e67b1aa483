// The two sources of answers. See spright/web/answers.py.
/* exported LiveSource, FileSource, receiveData, receivePacked */

const KEPT_ANSWERS = 24;
const UNREACHABLE = "The server does not answer. Check the connection, and try again.";

/** As `request_name` in spright/export/site/catalogue.py. @param {string} path @param {Params} params */
function requestName(path, params) {
  const pairs = Object.keys(params).sort().map((name) => `${name}=${params[name]}`);
  return `${path}?${pairs.join("&")}`;
}

/** @implements {Source} */
class LiveSource {
  live = true;
  /** So that going back, or on to a view that was fetched ahead, waits for nothing. @type {Map<string, Promise<any>>} */
  kept = new Map();

  /** @param {string} root the app's own path, ending in a slash */
  constructor(root) {
    this.root = root;
  }

  has() {
    return true;
  }

  /** @param {string} path @param {Params} [params] @param {AbortSignal} [signal] */
  get(path, params = {}, signal) {
    const url = this.url("data", path, params);
    const known = this.kept.get(url);
    if (known) return known;
    const coming = this.fetch(url, { signal });
    if (signal) return coming;
    this.kept.set(url, coming);
    coming.catch(() => this.kept.delete(url));
    if (this.kept.size > KEPT_ANSWERS) this.kept.delete([...this.kept.keys()][0]);
    return coming;
  }

  /** @param {string} name @param {Blob | string} body @param {Params} [params] @param {AbortSignal} [signal] */
  send(name, body, params = {}, signal) {
    return this.fetch(this.url("private", name, params), { method: "POST", body, signal });
  }

  /** How many requests wait before this one. @param {string} path @param {Params} params @returns {Promise<number>} */
  async ahead(path, params) {
    return (await this.fetch(this.url("line", path, params), {})).ahead;
  }

  /** Sorted, so that the server can keep one answer for all. @param {string} route @param {string} path @param {Params} params */
  url(route, path, params) {
    const sorted = Object.fromEntries(Object.keys(params).sort().map((name) => [name, params[name]]));
    return `${this.root}api/${route}/${new Address(path, sorted)}`;
  }

  /** @param {string} url @param {RequestInit} options */
  async fetch(url, options) {
    const response = await fetch(url, options).catch(() => null);
    const answer = await response?.json().catch(() => null);
    if (response?.ok && answer !== null) return answer;
    throw new Error(answer?.error ?? (response && !response.ok ? `The server refused this (${response.status}).` : UNREACHABLE), { cause: response?.status });
  }
}

/** @type {Map<string, unknown>} */
const receivedData = new Map();

/** Each data file calls this: a page opened from disk may load scripts, but fetch nothing. @param {string} name @param {unknown} data */
function receiveData(name, data) {
  receivedData.set(name, data);
}

/** @param {string} name @param {string} packed JSON, deflated and in base 64 */
function receivePacked(name, packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  receiveData(name, new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json());
}

/** @implements {Source} */
class FileSource {
  live = false;

  /** @param {Record<string, string>} index a data file for each request */
  constructor(index) {
    this.index = new Map(Object.entries(index));
  }

  /** @param {string} path @param {Params} [params] */
  has(path, params = {}) {
    return this.index.has(requestName(path, params));
  }

  /** @param {string} path @param {Params} [params] */
  async get(path, params = {}) {
    const name = this.index.get(requestName(path, params));
    if (!name) throw new Error("This site does not hold that run.");
    await loadFile(`data/${name}.js`);
    return receivedData.get(name);
  }

  async send() {
    throw new Error("This site holds only runs that were computed beforehand.");
  }
}
