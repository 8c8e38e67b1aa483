// IndexedDB, one transaction at a time. What a browser will not keep stays in memory.
/* exported BrowserStorage, randomName */

const DATABASE = "spright";
const OBJECT_STORE = "shelf";

function randomName() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((number) => number.toString(36)).join("");
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function requested(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function openDatabase() {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(OBJECT_STORE);
  return requested(request);
}

/** Resolves with whether all was written; otherwise nothing was. @param {IDBObjectStore} store @param {Map<string, unknown>} written */
function commitTo(store, written) {
  const { transaction } = store;
  return new Promise((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
    try {
      for (const [key, value] of written) {
        if (value === undefined) store.delete(key);
        else store.put(value, key);
      }
    } catch {
      resolve(false);
      transaction.abort();
    }
  });
}

class BrowserStorage {
  /** Null for good where data is blocked: a later success would write over lessons that were never read. */
  database = openDatabase().catch(() => null);
  /** What could not be written. Each transaction tries again. @type {Map<string, unknown>} */
  unkept = new Map();
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();

  /**
   * No other tab comes between, and nothing is written if `work` throws. It may wait only for its ledger.
   * @template T @param {(ledger: Ledger) => Promise<T> | T} work @returns {Promise<T>}
   */
  transact(work) {
    const done = this.queue.then(() => this.run(work));
    this.queue = done.catch(() => {});
    return done;
  }

  /** @template T @param {(ledger: Ledger) => Promise<T> | T} work */
  async run(work) {
    const store = await this.begin();
    const written = new Map(this.unkept);
    const result = await work({
      get: async (key) => (written.has(key) ? structuredClone(written.get(key)) : store && requested(store.get(key))),
      keys: async (prefix) => {
        const stored = store ? await requested(store.getAllKeys(IDBKeyRange.bound(prefix, `${prefix}\uffff`))) : [];
        const isThere = (/** @type {string} */ key) => key.startsWith(prefix) && (!written.has(key) || written.get(key) !== undefined);
        return [...new Set([...stored.map(String), ...written.keys()])].filter(isThere).sort();
      },
      set: (key, value) => void written.set(key, value),
    });
    if (written.size) this.unkept = store && (await commitTo(store, written)) ? new Map() : written;
    return result;
  }

  async begin() {
    const storeOf = (/** @type {IDBDatabase} */ database) => database.transaction(OBJECT_STORE, "readwrite").objectStore(OBJECT_STORE);
    const database = await this.database;
    try {
      return database && storeOf(database);
    } catch {
      // Safari closes the connections of a tab that has slept.
      const reopened = await openDatabase();
      this.database = Promise.resolve(reopened);
      return storeOf(reopened);
    }
  }
}
