// The microphone, as plain samples. MediaRecorder's formats differ between browsers, and none can be cut at a press.
/* exported Microphone */

const NO_MICROPHONE = /** @type {Record<string, string>} */ ({
  NotAllowedError: "This page may not use the microphone. Allow it beside the browser's address bar, and try again.",
  NotFoundError: "No microphone was found. Connect one, or upload a recording for each step.",
  NotReadableError: "The microphone is in use by another program.",
});
// A browser that has stopped the sound's thread will never answer.
const LAST_BLOCK_MS = 3000;

/** @typedef {{part: string, samples: Int16Array, ends: boolean}} SoundBlock */

/** Runs on the sound's own thread, so that a busy page neither loses a sample nor moves a cut. */
function microphoneTap() {
  const blockSeconds = 0.2;
  class Tap extends AudioWorkletProcessor {
    part = "";
    isPaused = false;
    block = new Int16Array(Math.round(blockSeconds * sampleRate));
    filled = 0;

    constructor() {
      super();
      this.port.onmessage = ({ data }) => {
        this.flush(data.part !== this.part);
        Object.assign(this, data);
      };
    }

    /** @param {boolean} ends */
    flush(ends) {
      if (this.part) this.port.postMessage({ part: this.part, samples: this.block.slice(0, this.filled), ends });
      this.filled = 0;
    }

    /** @param {Float32Array[][]} inputs */
    process([[channel = new Float32Array()]]) {
      for (const sample of this.isPaused ? [] : channel) {
        this.block[this.filled++] = 32767 * Math.max(-1, Math.min(1, sample));
        if (this.filled === this.block.length) this.flush(false);
      }
      return true;
    }
  }
  registerProcessor("tap", Tap);
}

class Microphone {
  /** Call this at a click or a key: Safari starts sound at no other time. */
  static async open() {
    if (!navigator.mediaDevices) {
      throw new Error("Browsers allow no microphone on a plain http address. Open the app by https or on localhost, or upload a recording for each step.");
    }
    // Larger buffers, so that a busy machine drops less sound.
    const context = new AudioContext({ latencyHint: "playback" });
    context.resume().catch(() => {});
    const script = URL.createObjectURL(new Blob([`(${microphoneTap})()`], { type: "text/javascript" }));
    try {
      await context.audioWorklet.addModule(script);
      const audio = { echoCancellation: false, noiseSuppression: true, autoGainControl: true };
      return new Microphone(context, await navigator.mediaDevices.getUserMedia({ audio }));
    } catch (error) {
      context.close();
      throw new Error(NO_MICROPHONE[/** @type {Error} */ (error).name] ?? `The microphone did not start. ${messageOf(error)}`, { cause: error });
    } finally {
      URL.revokeObjectURL(script);
    }
  }

  /** @type {(block: SoundBlock) => void} */
  onBlock = () => {};
  onLost = () => {};
  part = "";

  /** @param {AudioContext} context @param {MediaStream} stream */
  constructor(context, stream) {
    this.context = context;
    this.stream = stream;
    this.tap = new AudioWorkletNode(context, "tap", { channelCount: 1, channelCountMode: "explicit" });
    this.tap.port.onmessage = ({ data }) => this.onBlock(data);
    this.input = context.createMediaStreamSource(stream);
    // The tap's output is silence. A node that leads nowhere may never be run.
    this.input.connect(this.tap).connect(context.destination);
    context.resume().catch(() => {});
    for (const track of stream.getTracks()) track.onended = () => this.onLost();
  }

  /** What is heard from now on belongs to this part, or with "" to none. @param {string} part */
  listen(part, isPaused = false) {
    this.part = part;
    this.tap.port.postMessage({ part, isPaused });
  }

  /** Resolves once the last block has been handed over. */
  async close() {
    const { part } = this;
    const last = new Promise((resolve) => {
      this.tap.port.addEventListener("message", ({ data }) => data.part === part && data.ends && resolve(null));
      setTimeout(resolve, part ? LAST_BLOCK_MS : 0);
    });
    this.listen("");
    await last;
    for (const track of this.stream.getTracks()) track.stop();
    this.context.close();
  }
}
