// The chosen entry, as the audience will see it.
/* exported Preview */

// While a teacher types, the preview waits this long for the next key.
const TYPING_MS = 250;
const PREVIEW_RETRY_MS = 3000;

class Preview {
  /** The id of the entry on show. */
  id = "";
  /** All that the stop on show, or on its way, is made of. */
  wanted = "";
  timer = 0;

  /** @param {RecordPage} page @param {Element} parent */
  constructor(page, parent) {
    this.page = page;
    this.root = element("div", "sp-own-preview", parent);
    this.slide = new Slide(this.root, page.palette);
    const { player } = this.slide;
    player.steer = (direction) => this.id === page.id && player.obey(direction);
  }

  show() {
    const { entry, shelf: { lesson }, position } = this.page;
    const { stop, player } = this.slide;
    const wanted = JSON.stringify([entry, lesson.seconds, position + 1 < lesson.entries.length]);
    this.root.ariaBusy = String(this.id !== entry?.id);
    player.options.keys = !!entry && !this.page.lectern;
    if (!entry || this.page.lectern) return player.pause();
    if (wanted !== this.wanted) {
      this.wanted = wanted;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.fetch(entry, wanted), this.id === entry.id ? TYPING_MS : 0);
    } else if (stop && this.id === entry.id && this.page.step - stop.first in stop.board.steps && this.page.step !== stop.first + player.step) {
      player.jump(this.page.step - stop.first);
    }
  }

  /** @param {KeptEntry} entry @param {string} wanted */
  async fetch(entry, wanted) {
    const { page } = this;
    const { lesson } = page.shelf;
    try {
      const stop = await page.stops.stop(lesson, entry);
      if (wanted !== this.wanted) return;
      page.warn("preview", "");
      this.draw(entry, stop);
      const next = lesson.entries[page.position + 1];
      if (next) page.stops.silentStop(lesson, next);
    } catch (error) {
      if (wanted !== this.wanted) return;
      page.warn("preview", `Entry ${page.position + 1} cannot be shown. ${messageOf(error).replace(/^In entry 1 \(.*?\): /, "")}`);
      if (messageOf(error) === UNREACHABLE) this.timer = window.setTimeout(() => this.fetch(entry, wanted), PREVIEW_RETRY_MS);
    }
  }

  /** @param {KeptEntry} entry @param {DeckStop} stop */
  draw(entry, stop) {
    const { page, slide } = this;
    const { entries } = page.shelf.lesson;
    const step = Math.max(0, Math.min(page.step - stop.first, stop.board.steps.length - 1));
    stop.board.runsOn = page.position + 1 < entries.length;
    this.id = entry.id;
    slide.show(stop, step, {
      glossary: page.offers.glossary,
      onStep: (shown) => this.id === page.id && page.turnTo(entry.id, stop.first + shown),
      onOverrun: (direction) => {
        const beside = page.shelf.lesson.entries[page.position + direction];
        if (beside) page.turnTo(beside.id, direction > 0 ? 0 : Infinity);
      },
    });
    if (page.lectern) this.show();
    else page.turnTo(entry.id, stop.first + step);
  }

  /** @param {Palette} palette */
  repaint(palette) {
    this.slide.palette = palette;
    this.slide.refit();
  }

  destroy() {
    this.wanted = "";
    clearTimeout(this.timer);
    this.slide.destroy();
  }
}
