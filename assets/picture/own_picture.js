// A picture that is drawn or uploaded. It stays in this page: no link holds it, and the server keeps nothing.

const OWN_PICTURE = "own";

/** @implements {Widget} */
class OwnPicture {
  ownControls = true;
  /** The small copy that the server made of it. @type {Blob | null} */
  copy = null;
  isOnShow = false;
  /** The view's link, which names a ready picture even while the visitor's is on show. @type {Params} */
  params = {};
  request = new AbortController();

  /** @param {WidgetHost} host */
  constructor(host) {
    this.host = host;
    const row = element("div", "sp-controls", host.tools);
    const pad = new Pad(host.tools, (drawing) => this.send(drawing, 0));
    const chooser = Object.assign(element("input", "", row), { type: "file", accept: "image/png,image/jpeg", hidden: true });
    chooser.onchange = () => {
      const file = chooser.files?.[0];
      if (file) this.send(file, 0);
      chooser.value = "";
    };
    button(row, "Draw your own", () => pad.open(), "sp-button sp-play");
    button(row, "Upload one", () => chooser.click()).title = "A PNG or a JPEG. It is kept nowhere, and is in no link.";
    this.controls = new Controls(row, host.course, (changes, manner) => this.change(changes, manner), () => {});
  }

  /** @param {ViewAnswer} answer */
  shown({ params }) {
    // A change of theme opens the same link again.
    const isSame = Object.keys(params).every((name) => params[name] === this.params[name]);
    this.params = params;
    this.request.abort();
    this.isOnShow &&= isSame;
    if (this.isOnShow && this.copy) this.send(this.copy, this.host.player.step);
    this.showControls();
  }

  showControls() {
    const { answer } = this.host;
    /** @type {[string, string][]} */
    const own = this.copy ? [[OWN_PICTURE, "Yours"]] : [];
    const controls = answer.controls.map((one) => (one.name === "picture" ? { ...one, options: [...own, ...one.options] } : one));
    const params = this.isOnShow ? { ...this.params, picture: OWN_PICTURE } : this.params;
    this.controls.show({ ...answer, controls, params });
  }

  /** @param {Changes} changes @param {Manner} manner */
  change({ picture, ...others }, manner) {
    const { host, copy } = this;
    if (!copy || !(picture ? picture === OWN_PICTURE : this.isOnShow)) {
      this.isOnShow = false;
      this.request.abort();
      return host.change(picture ? { picture } : others, manner);
    }
    this.params = changed(this.params, others);
    host.keep(others);
    return this.send(copy, host.player.step);
  }

  /** @param {Blob} picture @param {number} step */
  async send(picture, step) {
    const { course, source, answer } = this.host;
    const { mostBytes } = /** @type {{mostBytes: number}} */ (answer.board.data);
    if (picture.size > mostBytes) return course.say([`That file is larger than the limit of ${mostBytes / 1e6} MB. Save a smaller copy.`], true);
    this.request.abort();
    const { signal } = (this.request = new AbortController());
    try {
      const { board, copy, notices } = await course.wait(source.send("picture", picture, this.params, signal));
      if (signal.aborted) return;
      this.copy = new Blob([Uint8Array.from(atob(copy), (byte) => byte.charCodeAt(0))]);
      this.isOnShow = true;
      course.say(notices);
      this.showControls();
      await this.host.play(board, { step });
    } catch (error) {
      if (!signal.aborted) course.say([messageOf(error)], true);
    }
  }

  destroy() {
    this.request.abort();
  }
}

WIDGETS.picture = (host) => (host.source.live ? new OwnPicture(host) : {});
