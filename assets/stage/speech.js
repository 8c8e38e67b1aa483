// What a screen reader is told. It all goes through one live region, in plain text: a region that
// was hidden a moment ago is not read, and one with marked-up terms is read out of order.
/* exported announce, spoken */

/** What is said together comes in this order. */
const TOPICS = /** @type {const} */ (["place", "picture", "step", "verdict", "detail"]);
// Of many quick steps only the last is said, and after whatever a change of focus has to say.
const SPEAK_AFTER_MS = 200;
// Left there, the words would be met again at the end of the page.
const FORGET_AFTER_MS = 10_000;
// A number of four digits has a comma. A shorter word is told by its zero, or by what it names.
const BIT_WORD = /(?<![\d.,])(?:[01]{4,}|0[01]+|(?<=\b(?:[Bb]in |[Ii]ndex |[Oo]ffset |X\[))[01]+)(?![\d%]|[.,]\d)/g;

/** As it should sound: 1100 is four bits and not eleven hundred. @param {string} words */
function spoken(words) {
  return words.replace(BIT_WORD, (bits) => [...bits].join(" ")).replace(/[✓✗] ?/g, "").replace(/\s+/g, " ").trim();
}

class Announcer {
  /** @type {Map<string, string>} */
  waiting = new Map();
  timer = 0;
  padding = "";

  constructor() {
    this.host = element("div", "sp-speech");
    this.host.style.cssText = "display: block !important; position: fixed; top: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%)";
    // The words are a copy, so they are kept from the page's styles and from searches of its text.
    this.region = element("div");
    this.region.setAttribute("aria-live", "polite");
    this.host.attachShadow({ mode: "closed" }).append(this.region);
  }

  /** @param {string} topic @param {string[]} sentences */
  add(topic, sentences) {
    if (!this.host.isConnected) document.body.append(this.host);
    const ended = sentences.map(spoken).filter(Boolean).map((words) => (/[.?!…:]$/.test(words) ? words : `${words}.`));
    this.waiting.set(topic, ended.join(" "));
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.speak(), SPEAK_AFTER_MS);
  }

  speak() {
    const words = TOPICS.map((topic) => this.waiting.get(topic)).filter(Boolean).join(" ");
    this.waiting.clear();
    // Orca takes the same words twice running for an echo.
    if (words) this.padding = this.padding ? "" : "\u00a0";
    this.region.textContent = words && words + this.padding;
    if (words) this.timer = window.setTimeout(() => this.speak(), FORGET_AFTER_MS);
  }
}

const ANNOUNCER = new Announcer();

/** In place of whatever is still unsaid on that topic. @param {typeof TOPICS[number]} topic @param {string[]} sentences */
function announce(topic, ...sentences) {
  ANNOUNCER.add(topic, sentences);
}
