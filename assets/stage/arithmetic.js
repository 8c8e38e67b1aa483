// Reads a typed answer as people write it. Nothing that is typed is ever run as code.
/* exported readNumber, readBits, isSameNumber, isRounding */

// "1,024" is a thousand and more to some, and about one to others.
const NOTATIONS = [
  { point: ".", numeral: /(?:[1-9]\d{0,2}(?:[,' _]\d{3}(?!\d))+|\d+)(?:\.\d*)?|\.\d+/ },
  { point: ",", numeral: /(?:[1-9]\d{0,2}(?:[.' _]\d{3}(?!\d))+|\d+)(?:,\d+)?|,\d+/ },
];
/** In order. The first two come before NFKC, which would turn 2³ into 23. @type {[RegExp, string][]} */
const RAISED_SPELLINGS = [[/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, "^($&)"], [/(\d+) ?([¼-¾⅐-⅞])/g, "($1+$2)"]];
/** @type {[RegExp, string][]} */
const SPELLINGS = [
  [/^.*[=≈]/, ""], [/\s+/g, " "], [/[−–—‐]/g, "-"], [/\*\*/g, "^"], [/[×·⋅∙∗✕]|(?<!\b0)x/g, "*"], [/[÷⁄∕]/g, "/"], [/’/g, "'"], [/sqrt/g, "√"],
];

/** @param {string} text @param {[RegExp, string][]} spellings */
const respelled = (text, spellings) => spellings.reduce((so, [pattern, plain]) => so.replace(pattern, plain), text);

/** Every finite value that the text can mean: none, one, or one for each notation. @param {string} typed */
function readNumber(typed) {
  const text = respelled(respelled(typed, RAISED_SPELLINGS).normalize("NFKC").toLowerCase(), SPELLINGS);
  const values = NOTATIONS.map(({ point, numeral }) => {
    const tokens = text.matchAll(new RegExp(`(0b[01]+|0x[\\da-f]+)|(${numeral.source})(e[-+]?\\d+)?|\\S`, "g"));
    const valueOf = (/** @type {string} */ digits) => digits.split(point).map((part) => part.replace(/\D/g, "")).join(".");
    return new Calculation([...tokens].map(([sign, based, digits, exponent = ""]) => (based || digits ? Number(based ?? valueOf(digits) + exponent) : sign))).value();
  });
  return [...new Set(values.filter(Number.isFinite))];
}

/** Without 0b, a subscript 2, brackets or anything between the bits. @param {string} typed */
function readBits(typed) {
  return typed.replace(/₂\s*$/, "").normalize("NFKC").replace(/^.*=|[\s,_()[\]]/g, "").replace(/^0b/i, "");
}

/** @param {number} typed @param {number} known */
function isSameNumber(typed, known) {
  return Math.abs(typed - known) <= 1e-11 * Math.max(1, Math.abs(known));
}

/** To so many significant figures, or more. A whole number is never a rounding. @param {number} typed @param {number} known @param {number} figures */
function isRounding(typed, known, figures) {
  const written = typed.toExponential(11).replace(/\.|0*e.*/g, "").length;
  const lastPlace = 10 ** (Math.floor(Math.log10(Math.abs(known))) + 1 - Math.max(figures, written));
  return !Number.isInteger(typed) && !Number.isInteger(known) && Math.abs(typed - known) <= 0.500001 * lastPlace;
}

/** Numbers and signs, read by the usual precedence. Whatever makes no sense comes to NaN. */
class Calculation {
  /** @param {(number | string)[]} tokens */
  constructor(tokens) {
    this.tokens = tokens;
  }

  value() {
    const value = this.sum();
    return this.tokens.length ? NaN : value;
  }

  /** @param {string} sign */
  takes(sign) {
    return this.tokens[0] === sign && !!this.tokens.shift();
  }

  /** @returns {number} */
  sum() {
    let value = this.product();
    // The sign stays with the term that follows it.
    while (this.tokens[0] === "+" || this.tokens[0] === "-") value += this.product();
    return value;
  }

  product() {
    let value = this.signed();
    for (;;) {
      if (this.takes("*") || this.tokens[0] === "(" || this.tokens[0] === "√") value *= this.signed();
      else if (this.takes("/")) value /= this.signed();
      else return value;
    }
  }

  /** @returns {number} */
  signed() {
    if (this.takes("-")) return -this.signed();
    if (this.takes("+")) return this.signed();
    const base = this.atom() / (this.takes("%") ? 100 : 1);
    if (!this.takes("^")) return base;
    const exponent = this.signed();
    return Number.isNaN(base) ? NaN : base ** exponent; // NaN ** 0 is 1
  }

  /** @returns {number} */
  atom() {
    const token = this.tokens.shift();
    if (token === "√") return Math.sqrt(this.atom());
    if (token !== "(") return typeof token === "number" ? token : NaN;
    const value = this.sum();
    return this.takes(")") ? value : NaN;
  }
}
