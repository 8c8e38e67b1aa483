// A spectrum under the hand: turns points of its picture into coefficients. Indices may need 128 bits.
/* exported SpectrumEdit */

const FINE = 1 << 20;

class SpectrumEdit {
  /** The spectrum and its axes as they were when the hand took hold. @param {Editing} editing @param {number} n @param {boolean} narrow */
  constructor(editing, n, narrow) {
    this.terms = new Map(editing.terms.map(([index, value]) => [BigInt(index), value]));
    this.last = (1n << BigInt(n)) - 1n;
    this.most = editing.most;
    const { box, top } = narrow ? editing.narrow : editing.wide;
    const [left, upper, width, height] = box;
    this.box = { left, upper, width, height };
    this.top = top;
    this.valueStep = top / editing.steps;
  }

  /** @param {bigint} index */
  static keyOf(index) {
    return `k${index.toString(16)}`;
  }

  /** So many indices lie in this share of the axis. @param {number} share */
  span(share) {
    const fine = BigInt(Math.round(Math.abs(share) * FINE));
    return ((fine * this.last + BigInt(FINE / 2)) / BigInt(FINE)) * (share < 0 ? -1n : 1n);
  }

  /** The nearest index that holds no coefficient, if any does. @param {bigint} index @param {Map<bigint, number>} terms */
  free(index, terms) {
    const within = index < 0n ? 0n : index > this.last ? this.last : index;
    for (let away = 0n; away <= terms.size; away++) {
      const found = [within + away, within - away].find((one) => 0n <= one && one <= this.last && !terms.has(one));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** A value moved by so many units of the picture, in whole steps. @param {number} value @param {number} down */
  shifted(value, down) {
    const steps = Math.round((-2 * this.top * down) / this.box.height / this.valueStep);
    if (!steps) return value;
    const snapped = (Math.round(value / this.valueStep) + steps) * this.valueStep;
    return Math.max(-this.top, Math.min(this.top, snapped));
  }

  /** A coefficient that is dragged to zero is gone. @param {Drag} drag @returns {Edited} */
  dragged({ key, from, to, removed }) {
    const terms = new Map(this.terms);
    const old = BigInt(`0x${key.slice(1)}`);
    const value = removed ? 0 : this.shifted(terms.get(old) ?? 0, to[1] - from[1]);
    terms.delete(old);
    if (!value && !terms.size) return { refusal: "A spectrum needs at least one coefficient." };
    return this.edited(terms, this.free(old + this.span((to[0] - from[0]) / this.box.width), terms), value);
  }

  /** @param {Point} point @returns {Edited} */
  added([x, y]) {
    const value = this.shifted(0, y - this.box.upper - this.box.height / 2) || this.top / 2;
    return this.withOneMore(this.span((x - this.box.left) / this.box.width), value);
  }

  /** In the middle of the widest gap. @returns {Edited} */
  addedAnywhere() {
    const ends = [-1n, ...this.terms.keys(), this.last + 1n].sort((one, other) => (one < other ? -1 : 1));
    const gaps = ends.slice(1).map((end, i) => [ends[i], end]);
    const [low, high] = gaps.reduce((widest, gap) => (gap[1] - gap[0] > widest[1] - widest[0] ? gap : widest));
    return this.withOneMore((low + high) / 2n, this.top / 2);
  }

  /** @param {bigint} near @param {number} value @returns {Edited} */
  withOneMore(near, value) {
    const index = this.free(near, this.terms);
    if (index === undefined) return { refusal: "Every index holds a coefficient already." };
    if (this.terms.size >= this.most) return { refusal: `A spectrum of your own can have at most ${this.most} coefficients.` };
    return this.edited(new Map(this.terms), index, value);
  }

  /** @param {Map<bigint, number>} terms @param {bigint | undefined} index @param {number} value @returns {Edited} */
  edited(terms, index, value) {
    const stays = index !== undefined && value !== 0;
    if (stays) terms.set(index, value);
    const isSame = terms.size === this.terms.size && [...terms].every(([at, worth]) => this.terms.get(at) === worth);
    const spectrum = [...terms].map((term) => term.join(":")).join(",");
    return { spectrum, isSame, key: stays ? SpectrumEdit.keyOf(index) : undefined };
  }
}
