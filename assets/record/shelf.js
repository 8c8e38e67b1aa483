// The teacher's lessons and voices. The browser's store is their only copy, and all tabs change it in turn.
/* exported Shelf, verdictOn */

const SHELF_VERSION = 1;
const LESSONS_KEY = "lessons";
const VOICE_PREFIX = "voice:";
// Where the releases before this format kept everything, in one value.
const RELEASED_KEY = "lesson";
const VOICE_BYTES_A_SECOND = 6000;
const UNDO_DEPTH = 30;
// Too large, and a fault of the server's.
const FINAL_STATUSES = [413, 500];

/** A RangeError is a refusal. After any other error, asking again may help. @param {Source} source @param {string} name @param {Blob | string} body */
async function verdictOn(source, name, body) {
  const answer = await source.send(name, body).catch((error) => (FINAL_STATUSES.includes(error.cause) ? { refused: error.message } : Promise.reject(error)));
  if (answer.refused) throw new RangeError(answer.refused);
  return answer;
}

/** @param {ArrayBuffer} bytes @returns {Promise<string>} */
function base64Of(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1]);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

/** @param {string} base64 */
function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes.buffer;
}

/** Null where the browser blocks it, as Firefox does along with cookies. */
function channelToOtherTabs() {
  try {
    return new BroadcastChannel("spright-shelf");
  } catch {
    return null;
  }
}

class Shelf {
  /** It outlives the page, so that what is only in memory survives a visit to the course. */
  storage = (window.sprightStorage ??= new BrowserStorage());
  otherTabs = channelToOtherTabs();
  /** The lessons before each change of this tab's. @type {KeptLesson[][]} */
  past = [];
  /** @type {unknown} */
  lastDeed = null;
  /** Changes that are on their way to the store. */
  pending = 0;
  hasAskedToPersist = false;
  /** @type {Map<string, string>} */
  addresses = new Map();
  onChange = () => {};

  /** @param {RecordOffers} offers */
  constructor(offers) {
    this.offers = offers;
    /** As last read. @type {KeptLessons} */
    this.kept = { version: SHELF_VERSION, revision: "", lessons: [keptLesson(offers.blank)], voices: {} };
    this.otherTabs?.addEventListener("message", () => this.refresh());
  }

  get lesson() {
    return this.kept.lessons[0];
  }

  /** @param {Ledger} ledger @returns {Promise<KeptLessons>} */
  async read(ledger) {
    const kept = (await ledger.get(LESSONS_KEY)) ?? structuredClone(this.kept);
    if (kept.version > SHELF_VERSION) throw new Error("A newer release of SPRIGHT has kept lessons in this browser. Upgrade to open them.");
    // Undo would take back another tab's work too.
    if (kept.revision !== this.kept.revision) this.past = [];
    return kept;
  }

  async refresh() {
    await this.storage.transact(async (ledger) => (this.kept = await this.read(ledger)));
    this.onChange();
  }

  /**
   * Changes in a row with the same `deed` are undone together, and those with null are not undone at all.
   * @template T @param {(kept: KeptLessons, ledger: Ledger) => T} edit @param {unknown} deed @returns {Promise<Awaited<T>>}
   */
  async change(edit, deed = {}) {
    this.pending++;
    try {
      const result = await this.storage.transact((ledger) => this.apply(ledger, edit, deed));
      this.otherTabs?.postMessage("changed");
      return result;
    } finally {
      this.pending--;
      this.onChange();
    }
  }

  /** @template T @param {Ledger} ledger @param {(kept: KeptLessons, ledger: Ledger) => T} edit @param {unknown} deed */
  async apply(ledger, edit, deed) {
    const kept = await this.read(ledger);
    const before = structuredClone(kept);
    const texts = new Map(kept.lessons.map((lesson) => [lesson, JSON.stringify(outlineOf(lesson))]));
    const result = await edit(kept, ledger);
    for (const [lesson, text] of texts) lesson.filed &&= text === JSON.stringify(outlineOf(lesson));
    if (JSON.stringify(kept) !== JSON.stringify(before)) {
      checkLimits(kept, this.offers.limits);
      ledger.set(LESSONS_KEY, Object.assign(kept, { revision: randomName() }));
      if (deed !== null && (deed !== this.lastDeed || !this.past.length)) this.past = [...this.past, before.lessons].slice(-UNDO_DEPTH);
      this.lastDeed = deed;
      this.askToPersist();
    }
    this.kept = kept;
    return result;
  }

  /** Without it a browser may clear the store when space is short. Firefox asks the teacher. */
  askToPersist() {
    if (!this.hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.hasAskedToPersist = true;
  }

  undo() {
    return this.change((kept) => (kept.lessons = this.past.pop() ?? kept.lessons), null);
  }

  /** Within a change. @param {KeptLessons} kept @param {Ledger} ledger @param {Record<string, string>} audio in base 64, by name */
  addVoices(kept, ledger, audio) {
    for (const [name, base64] of Object.entries(audio)) {
      const bytes = bytesOf(base64);
      ledger.set(VOICE_PREFIX + name, bytes);
      kept.voices[name] = bytes.byteLength / VOICE_BYTES_A_SECOND;
    }
  }

  /** Only as the page opens: until then, Undo may need a voice that was replaced. */
  forgetUnusedVoices() {
    return this.change((kept, ledger) => {
      const used = new Set(kept.lessons.flatMap((lesson) => [...voiceNames(lesson)]));
      for (const name of Object.keys(kept.voices).filter((name) => !used.has(name))) {
        delete kept.voices[name];
        ledger.set(VOICE_PREFIX + name, undefined);
      }
    }, null);
  }

  /** What a release kept is deleted only along with the writing of all of it. @param {Source} source */
  async takeOverReleased(source) {
    const released = await this.storage.transact((ledger) => ledger.get(RELEASED_KEY));
    if (!released) return;
    /** @type {KeptLesson[]} */
    const lessons = [];
    for (const outline of JSON.parse(released.lessons)) lessons.push(keptLesson((await verdictOn(source, "upgrade", JSON.stringify(outline))).outline));
    await this.change(async (kept, ledger) => {
      if (String((await ledger.get(RELEASED_KEY))?.lineage) !== String(released.lineage)) return;
      this.addVoices(kept, ledger, released.audio);
      kept.lessons.splice(kept.lessons[0].entries.length ? 1 : 0, 0, ...lessons);
      keepEarlier(kept, this.offers);
      ledger.set(RELEASED_KEY, undefined);
    }, null);
  }

  /** @param {string} name @returns {Promise<ArrayBuffer>} */
  async voice(name) {
    const bytes = await this.storage.transact((ledger) => ledger.get(VOICE_PREFIX + name));
    if (!bytes) throw new Error("This browser has lost one of the lesson's voices. Open the lesson's file again.");
    return bytes;
  }

  /** @param {string} name */
  async addressOfVoice(name) {
    const address = this.addresses.get(name) ?? URL.createObjectURL(new Blob([await this.voice(name)], { type: "audio/mpeg" }));
    this.addresses.set(name, address);
    return address;
  }

  close() {
    this.otherTabs?.close();
    this.otherTabs = null;
    for (const address of this.addresses.values()) URL.revokeObjectURL(address);
  }

  /** The text of its lesson file, for which no server is needed. @param {KeptLesson} lesson */
  async fileOf(lesson) {
    /** @type {Record<string, string>} */
    const audio = {};
    for (const name of voiceNames(lesson)) audio[name] = await base64Of(await this.voice(name));
    return `${JSON.stringify({ ...outlineOf(lesson), ...(Object.keys(audio).length && { audio }) }, null, 2)}\n`;
  }
}
