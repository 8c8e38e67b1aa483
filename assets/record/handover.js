// Hands a lesson file to the export dialog; spright/ui/record_export.py is the other half.
/* exported Handover */

// Far below Streamlit's limit of 25 MB for one message, at four bytes a character.
const PIECE_CHARACTERS = 2_000_000;
// A piece is lost if another update of the page overtakes it, or the connection drops.
const SEND_AGAIN_MS = 10_000;

class Handover {
  /** @type {{name: string, pieces: string[], still: Point, index: number} | null} */
  job = null;
  timer = 0;
  /** @type {(piece: object) => void} */
  post = () => {};

  /** @param {(share: number | null) => void} onProgress null at the end */
  constructor(onProgress) {
    this.onProgress = onProgress;
  }

  /** @param {string} text @param {Point} still the entry and the step in the preview */
  begin(text, still) {
    const pieces = [];
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PIECE_CHARACTERS;
      if (/[\udc00-\udfff]/.test(text.charAt(end))) end++; // never between the halves of one character
      pieces.push(text.slice(start, end));
    }
    this.job = { name: randomName(), pieces, still, index: 0 };
    this.send();
  }

  send() {
    clearTimeout(this.timer);
    if (!this.job) return this.onProgress(null);
    const { name, pieces, still, index } = this.job;
    this.onProgress(index / pieces.length);
    this.post({ name, still, index, text: pieces[index], isLast: index === pieces.length - 1 });
    this.timer = window.setTimeout(() => this.send(), SEND_AGAIN_MS);
  }

  /** @param {RecordData["received"]} received how many pieces of which job the server has */
  hear([name, count]) {
    if (name !== this.job?.name || count === this.job.index) return;
    this.job = count < this.job.pieces.length ? { ...this.job, index: count } : null;
    this.send();
  }
}
