// The parts of a take. Each is kept as plain samples while it is spoken, until the server has made a voice of it.
/* exported TakeParts, holdTake */

const PART_PREFIX = "part:";
const PARTS_RETRY_MS = 3000;
// A step that is left sooner than this was only passed through.
const STAY_SECONDS = 1;
// Speech is this long above -40 dB, which a room's hum and a clicker's click are not.
const SPEECH = { seconds: 0.25, level: 328, window: 0.05 };

/** @param {string} part */
function soundPrefix(part) {
  return `sound:${part}:`;
}

/** Tells other tabs that the take goes on, until the signal or the end of this tab. @param {string} take @param {AbortSignal} signal */
function holdTake(take, signal) {
  const held = new Promise((release) => signal.addEventListener("abort", release));
  navigator.locks?.request(`spright-take-${take}`, () => held).catch(() => {});
}

/** @param {string} take */
async function isTakeHeld(take) {
  const locks = await navigator.locks?.query().catch(() => null);
  return !!locks?.held?.some(({ name }) => name === `spright-take-${take}`);
}

/** @param {Int16Array} samples @param {number} rate */
function holdsSpeech(samples, rate) {
  const size = Math.round(SPEECH.window * rate);
  let loud = 0;
  for (let start = 0; start < samples.length && loud < SPEECH.seconds; start += size) {
    const energy = samples.subarray(start, start + size).reduce((sum, sample) => sum + sample * sample, 0);
    if (Math.sqrt(energy / size) > SPEECH.level) loud += SPEECH.window;
  }
  return loud >= SPEECH.seconds;
}

/** Mono, 16 bits. @param {Int16Array<ArrayBuffer>} samples @param {number} rate */
function waveFile(samples, rate) {
  const long = (/** @type {number} */ number) => Uint32Array.of(number);
  const format = [long(16), Uint16Array.of(1, 1), long(rate), long(2 * rate), Uint16Array.of(2, 16)];
  return new Blob(["RIFF", long(36 + samples.byteLength), "WAVEfmt ", ...format, "data", long(samples.byteLength), samples]);
}

class TakeParts {
  /** Why parts cannot become voices yet, if so. */
  obstacle = "";
  waiting = 0;
  /** @type {Promise<void>} */
  queue = Promise.resolve();
  retry = 0;

  /** @param {RecordPage} page */
  constructor(page) {
    this.page = page;
    this.storage = page.shelf.storage;
  }

  /** Names sort in the order of speaking. @param {string} name @param {TakePart} part @param {number} index @param {Int16Array} samples */
  async extend(name, part, index, samples) {
    this.waiting ||= 1;
    await this.storage.transact((ledger) => {
      ledger.set(PART_PREFIX + name, part);
      ledger.set(soundPrefix(name) + String(index).padStart(6, "0"), samples);
    });
    if (part.state !== "open") this.settle();
  }

  /** In order, so that the last thing said at a step is what it keeps. */
  settle() {
    return (this.queue = this.queue.then(async () => {
      clearTimeout(this.retry);
      try {
        for (const name of await this.names()) await this.convert(name);
        this.obstacle = "";
      } catch (error) {
        this.obstacle = messageOf(error);
        // No limit gives way by waiting: the page settles again after a change.
        if (!(error instanceof RangeError)) this.retry = window.setTimeout(() => this.settle(), PARTS_RETRY_MS);
      }
      this.waiting = (await this.names().catch(() => [])).length;
      this.page.showWarnings();
    }));
  }

  async names() {
    const keys = await this.storage.transact((ledger) => ledger.keys(PART_PREFIX));
    return keys.map((key) => key.slice(PART_PREFIX.length));
  }

  /** @param {string} name */
  async convert(name) {
    const { shelf, source, take } = this.page;
    /** @type {TakePart | undefined} */
    const part = await this.storage.transact((ledger) => ledger.get(PART_PREFIX + name));
    if (!part || (part.state === "open" && (part.take === take?.name || (await isTakeHeld(part.take))))) return;
    const samples = await this.samplesOf(name, part.rate);
    const made = part.state !== "dropped" && this.counts(part, samples) ? await source.send("voice", waveFile(samples, part.rate)) : {};
    await shelf.change(async (kept, ledger) => {
      const isStillThere = await ledger.get(PART_PREFIX + name);
      await this.erase(ledger, name);
      if (!isStillThere || !made.name) return;
      shelf.addVoices(kept, ledger, { [made.name]: made.audio });
      setWords(entryWithId(kept, part.entry), "voices", part.step, made.name);
    }, part.take);
    if (made.refused) this.page.say(`${part.where} got no voice. ${made.refused}`);
  }

  /** A voice gives way only to a stay with speech in it. @param {TakePart} part @param {Int16Array} samples */
  counts({ entry, step, rate, where }, samples) {
    const [stayed, spoke] = [samples.length >= STAY_SECONDS * rate, holdsSpeech(samples, rate)];
    const now = this.page.shelf.kept.lessons.flatMap(allEntries).find(({ id }) => id === entry.id);
    if (!now?.voices?.[step]) return stayed || spoke;
    if (stayed && !spoke) this.page.say(`${where} keeps its voice, since no speech was heard there.`);
    return stayed && spoke;
  }

  /** @param {string} name @param {number} rate */
  async samplesOf(name, rate) {
    const blocks = await this.storage.transact(async (ledger) => Promise.all((await ledger.keys(soundPrefix(name))).map(ledger.get)));
    const all = new Int16Array(await new Blob(blocks).arrayBuffer());
    // Resampling may round up, so this stops just short of the limit.
    return all.subarray(0, Math.floor((this.page.offers.limits.voiceSeconds - 0.01) * rate));
  }

  /** @param {Ledger} ledger @param {string} name */
  async erase(ledger, name) {
    for (const key of [PART_PREFIX + name, ...(await ledger.keys(soundPrefix(name)))]) ledger.set(key, undefined);
  }

  async discard() {
    for (const name of await this.names()) await this.storage.transact((ledger) => this.erase(ledger, name));
    await this.settle();
  }
}
