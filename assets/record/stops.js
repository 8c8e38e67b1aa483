// What the server makes of an entry: its summary, and its stop. Voices are added here, and never sent.
/* exported Stops */

const KEPT_STOPS = 6;

/** @param {KeptLesson} lesson @param {KeptEntry} entry */
function silentOutline(lesson, entry) {
  return JSON.stringify(outlineOf({ ...lesson, title: "", theme: "light", entries: [{ ...entry, voices: undefined }], set_aside: [] }));
}

/** As in spright/decks/chapters.py. @param {number} seconds */
function wholeTenths(seconds) {
  return Math.ceil(10 * seconds - 1e-6) / 10;
}

class Stops {
  /** By an entry's id. One that is out of date stays until its successor is here. @type {Map<string, EntrySummary>} */
  summaries = new Map();
  /** What each summary was made of. @type {Map<string, string>} */
  summarised = new Map();
  /** @type {Map<string, Promise<DeckStop>>} */
  kept = new Map();
  isSummarising = false;

  /** @param {Source} source @param {Shelf} shelf */
  constructor(source, shelf) {
    this.source = source;
    this.shelf = shelf;
  }

  /** @param {KeptEntry} entry */
  titleOf(entry) {
    return this.summaries.get(entry.id)?.title ?? (entry.card || entry.heading || Address.parse(entry.view ?? "").page || "…");
  }

  /** Of each step that is shown. @param {KeptEntry} entry */
  secondsOf(entry) {
    const { first = 0, seconds = [] } = this.summaries.get(entry.id) ?? {};
    return seconds.map((silent, i) => wholeTenths(this.shelf.kept.voices[entry.voices?.[first + i] ?? ""] ?? silent));
  }

  /** One at a time, since each may need a run. @param {() => KeptEntry[]} wanted the most urgent first @param {() => void} onEach */
  async summarise(wanted, onEach) {
    if (this.isSummarising) return;
    this.isSummarising = true;
    const isStale = (/** @type {KeptEntry} */ entry) => this.summarised.get(entry.id) !== silentOutline(this.shelf.lesson, entry);
    for (let entry; (entry = wanted().find(isStale)); onEach()) {
      const outline = silentOutline(this.shelf.lesson, entry);
      const summary = await this.source.send("summary", outline).catch(() => null);
      if (!summary) break;
      this.summarised.set(entry.id, outline);
      // The preview gives the cause of a refusal.
      if (!summary.refused) this.summaries.set(entry.id, summary);
    }
    this.isSummarising = false;
  }

  /** @param {KeptLesson} lesson @param {KeptEntry} entry */
  silentStop(lesson, entry) {
    const outline = silentOutline(lesson, entry);
    const coming = this.kept.get(outline) ?? this.source.send("stop", outline);
    this.kept.delete(outline);
    this.kept.set(outline, coming);
    coming.catch(() => this.kept.delete(outline));
    if (this.kept.size > KEPT_STOPS) this.kept.delete([...this.kept.keys()][0]);
    return coming;
  }

  /** @param {KeptLesson} lesson @param {KeptEntry} entry @returns {Promise<DeckStop>} */
  async stop(lesson, entry) {
    const stop = structuredClone(await this.silentStop(lesson, entry));
    for (const [number, name] of Object.entries(entry.voices ?? {})) {
      const step = stop.board.steps[Number(number) - stop.first];
      if (step) Object.assign(step, { audio: await this.shelf.addressOfVoice(name), seconds: wholeTenths(this.shelf.kept.voices[name]) });
    }
    return stop;
  }
}
