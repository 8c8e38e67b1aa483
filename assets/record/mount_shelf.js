// Keeps the teacher's lesson in IndexedDB, and hands it back to a server that lacks it: after a
// reload, a restart, or a change in another tab. spright/ui/record_shelf.py is the other half.

const DATABASE = "spright";
const STORE = "shelf";
const KEY = "lesson";
// A report is lost if another update of the page overtakes it, so it is sent again.
const REPORT_AGAIN_MS = 3000;
const CONNECTION = "data-test-connection-state";
const CANNOT_KEEP = "This browser cannot keep your lesson, so a reload would lose it. Save it as a lesson file on the Record page.";

/** @typedef {{lineage: string[], lessons: string, audio: Record<string, string>}} Kept */
/** @typedef {Kept & {voices: string[]}} Offer `audio` has only the voices that are not known to be kept. */
/** @typedef {{found: Kept} | {held: string[]} | null} ShelfReport */

const otherTabs = new BroadcastChannel("spright-shelf");
/** @type {Promise<IDBDatabase> | undefined} */
let database;
/** @type {(() => void) | undefined} */
let stopLast;

function openDatabase() {
  return (database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  }));
}

/** @param {IDBObjectStore} store @param {Kept | undefined} kept @param {Offer} offer @returns {ShelfReport} */
function compare(store, kept, { lineage, lessons, voices, audio }) {
  const latest = kept?.lineage.at(-1);
  if (kept && latest && !lineage.includes(latest)) return { found: kept };
  const known = { ...kept?.audio, ...audio };
  const held = voices.filter((name) => name in known);
  // A lesson that lacks one of its voices could not be read again, so the old copy stays for now.
  if (held.length < voices.length) return { held };
  if (latest !== lineage.at(-1)) {
    store.put({ lineage, lessons, audio: Object.fromEntries(held.map((name) => [name, known[name]])) }, KEY);
    store.transaction.addEventListener("complete", () => otherTabs.postMessage("changed"));
  }
  return Object.keys(audio).length ? { held } : null;
}

/** In one transaction, so that no other tab comes between. @param {Offer} offer @returns {Promise<ShelfReport>} */
async function exchange(offer) {
  const transaction = (await openDatabase()).transaction(STORE, "readwrite");
  const store = transaction.objectStore(STORE);
  const request = store.get(KEY);
  return new Promise((resolve, reject) => {
    request.onsuccess = () => {
      const report = compare(store, request.result, offer);
      transaction.oncomplete = () => resolve(report);
    };
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @param {Component<Offer>} component */
export default function ({ data, parentElement, setTriggerValue }) {
  stopLast?.();
  const status = /** @type {HTMLElement} */ (parentElement.querySelector("p"));
  const lifetime = new AbortController();
  const { signal } = lifetime;
  let timer = 0;

  const sync = async () => {
    clearTimeout(timer);
    try {
      const report = await exchange(data);
      if (signal.aborted) return;
      status.hidden = true;
      status.dataset.kept = String(!report);
      if (!report) return;
      setTriggerValue("report", report);
      timer = window.setTimeout(sync, REPORT_AGAIN_MS);
    } catch {
      database = undefined;
      status.textContent = CANNOT_KEEP;
      status.hidden = !data.lineage.length;
    }
  };
  sync();
  window.addEventListener("focus", sync, { signal });
  otherTabs.addEventListener("message", sync, { signal });

  // Streamlit does not redraw when it reconnects, and a restarted server would drop the next edit.
  const app = document.querySelector("[data-testid=stApp]");
  const connection = new MutationObserver(() => {
    if (app?.getAttribute(CONNECTION) !== "CONNECTED" || !data.lineage.length) return;
    const wake = () => setTriggerValue("report", {});
    wake();
    timer = window.setTimeout(wake, REPORT_AGAIN_MS);
  });
  if (app) connection.observe(app, { attributeFilter: [CONNECTION] });
  return (stopLast = () => {
    connection.disconnect();
    lifetime.abort();
    clearTimeout(timer);
  });
}
