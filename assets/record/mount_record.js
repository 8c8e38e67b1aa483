// Mounts the Record page in the app; pages/record.py is the other half.

/** @type {WeakMap<Element, Promise<RecordPage>>} */
const mountedRecords = new WeakMap();

/** @param {HTMLElement} parent @param {RecordData} data */
async function startRecord(parent, data) {
  const note = Object.assign(document.createElement("p"), { className: "sp-starting", textContent: "Loading…" });
  parent.append(note);
  try {
    const [offers] = await Promise.all([fetch("api/data/record").then((response) => response.json()), loadStage(data)]);
    if (offers.error) throw new Error(offers.error);
    const page = new RecordPage(parent, offers);
    const themes = new MutationObserver(() => page.repaint());
    themes.observe(parent.closest("[data-testid=stApp]") ?? document.body, { attributeFilter: ["class"] });
    page.lifetime.signal.addEventListener("abort", () => themes.disconnect());
    page.start().catch((error) => page.warn("start", messageOf(error)));
    note.remove();
    return page;
  } catch (error) {
    note.textContent = "The page could not be loaded. Your lesson is safe in this browser: reload to try again.";
    throw error;
  }
}

/** @param {Component<RecordData>} component */
export default function ({ parentElement: parent, data, setTriggerValue }) {
  const starting = mountedRecords.get(parent) ?? startRecord(parent, data);
  mountedRecords.set(parent, starting);
  starting.then(({ handover }) => {
    handover.post = (piece) => setTriggerValue("piece", piece);
    handover.hear(data.received);
  }, () => {});
  return () => {
    mountedRecords.delete(parent);
    starting.then((page) => page.destroy(), () => {});
  };
}
