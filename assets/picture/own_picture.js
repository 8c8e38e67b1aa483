// A picture that is drawn or uploaded. It stays in this page: no link holds it, and the server keeps nothing.

const OWN_PICTURE = "own";
const KEPT_NOWHERE = "Your picture is in no link, and is kept nowhere but on this page.";

/** @param {string} base64 */
const blobOf = (base64) => new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);

/** @implements {Widget} */
class OwnPicture {
  ownControls = true;
  /** The small copy that the server made of it. @type {Blob | null} */
  copy = null;
  /** The visitor's picture that is on show, or on its way. Null for a ready one. @type {Blob | null} */
  wanted = null;
  /** What to go back to if that is refused. @type {Blob | null} */
  onShow = null;
  /** The view's link, which names a ready picture even while the visitor's is on show. @type {Params} */
  params = {};
  request = new AbortController();

  /** @param {WidgetHost} host */
  constructor(host) {
    this.host = host;
    const row = element("div", "sp-controls", host.tools);
    const pad = new Pad(host.tools, (drawing) => this.send(blobOf(drawing), 0));
    const chooser = Object.assign(element("input", "", row), { type: "file", accept: "image/png,image/jpeg", hidden: true });
    chooser.onchange = () => {
      const file = chooser.files?.[0];
      if (file) this.send(file, 0);
      chooser.value = "";
    };
    button(row, "Draw your own", () => pad.open(), "sp-button sp-play");
    button(row, "Upload one", () => chooser.click()).title = `A PNG or a JPEG. ${KEPT_NOWHERE}`;
    this.controls = new Controls(row, host.course, (changes, manner) => this.change(changes, manner), () => {});
  }

  /** @param {ViewAnswer} answer */
  shown({ params }) {
    if (params.picture !== this.params.picture) this.putAway();
    this.params = params;
    if (this.wanted) this.send(this.wanted, this.host.player.step);
    this.showControls();
  }

  putAway() {
    this.request.abort();
    this.wanted = this.onShow = null;
  }

  showControls() {
    const { answer } = this.host;
    /** @type {[string, string][]} */
    const own = this.copy ? [[OWN_PICTURE, "Yours"]] : [];
    const controls = answer.controls.map((one) => (one.name === "picture" ? { ...one, options: [...own, ...one.options] } : one));
    const params = this.onShow ? { ...this.params, picture: OWN_PICTURE } : this.params;
    this.controls.show({ ...answer, controls, params });
  }

  /** @param {Changes} changes @param {Manner} manner */
  change({ picture, ...others }, manner) {
    const { host } = this;
    if (picture === OWN_PICTURE) this.wanted = this.copy;
    else if (picture) this.putAway();
    if (!this.wanted) return host.change(picture ? { picture } : others, manner);
    this.params = changed(this.params, others);
    host.keep(others);
    return this.send(this.wanted, host.player.step);
  }

  /** @param {Blob} picture @param {number} step */
  async send(picture, step) {
    const { course, source, answer } = this.host;
    const { mostBytes } = /** @type {{mostBytes: number}} */ (answer.board.data);
    if (picture.size > mostBytes) return course.say([`That file is larger than the limit of ${mostBytes / 1e6} MB. Save a smaller copy.`], true);
    this.request.abort();
    this.wanted = picture;
    const { signal } = (this.request = new AbortController());
    try {
      const { board, copy, notices } = await course.wait(source.send("picture", picture, this.params, signal));
      if (signal.aborted) return;
      this.copy = this.wanted = this.onShow = blobOf(copy);
      course.say([...notices, KEPT_NOWHERE]);
      this.showControls();
      await this.host.play(board, { step });
    } catch (error) {
      if (signal.aborted) return;
      this.wanted = this.onShow;
      course.say([messageOf(error)], true);
    }
  }

  destroy() {
    this.putAway();
  }
}

WIDGETS.picture = (host) => (host.source.live ? new OwnPicture(host) : {});
