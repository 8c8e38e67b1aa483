// Adding, dragging and removing coefficients in the lab's spectrum.
/* exported SpectrumHand */

class SpectrumHand {
  /** @type {WeakMap<Drag, {edit: SpectrumEdit, sent?: string}>} */
  drags = new WeakMap();
  /** The coefficient under the hand, which is lit with its bins. @type {string | undefined} */
  key;
  pressedNothing = false;

  /** @param {Lab} lab */
  constructor(lab) {
    const { player } = lab.host;
    const { signal } = lab.lifetime;
    this.lab = lab;
    this.add = button(document.createElement("div"), "+ Add", () => this.apply(this.begin()?.addedAnywhere()), "sp-tool");
    this.add.title = "Add a coefficient. A click on an empty place does so too.";
    const isOnNothing = (/** @type {MouseEvent} */ event) =>
      event.composedPath().includes(this.panel.plot) && player.pointer.markAt(this.panel, event) < 0;
    // A drag may end on nothing too.
    player.root.addEventListener("pointerdown", (event) => (this.pressedNothing = isOnNothing(event)), { signal });
    player.root.addEventListener("click", (event) => this.pressedNothing && isOnNothing(event) && this.addAt(event), { signal });
  }

  get panel() {
    return /** @type {DiagramPanel} */ (this.lab.host.player.panels[LOWER_PANEL]);
  }

  begin() {
    const { data, host } = this.lab;
    return data.editing && host.source.live ? new SpectrumEdit(data.editing, Number(host.answer.params.n), !!this.panel.narrow) : null;
  }

  /** @param {MouseEvent} event */
  addAt({ clientX, clientY }) {
    const { x, y, scale } = this.panel.placement();
    this.apply(this.begin()?.added([(clientX - x) / scale, (clientY - y) / scale]));
  }

  /** @param {Drag} drag */
  drag(drag) {
    const edit = this.drags.get(drag)?.edit ?? this.begin();
    if (!edit) return;
    const sent = this.drags.get(drag)?.sent;
    const edited = edit.dragged(drag);
    const isNews = sent ? edited.spectrum !== sent : !edited.isSame;
    this.drags.set(drag, { edit, sent: (isNews && edited.spectrum) || sent });
    if (isNews) this.apply(edited);
  }

  /** @param {Edited} [edited] */
  apply(edited) {
    const { host } = this.lab;
    if (edited?.refusal) host.course.say([edited.refusal], true);
    if (!edited?.spectrum) return;
    // Only before the first peel is every coefficient in its bins.
    if (host.player.step) host.player.jump(0);
    // One coefficient more must not double the bins under the hand.
    const usual = Math.max(1, Math.ceil(Math.log2(edited.spectrum.split(",").length)));
    const b = host.params.method === "auto" || usual === this.lab.data.b ? host.params.b : this.lab.data.b;
    this.lab.change({ spectrum: edited.spectrum, b }, { moved: "spectrum" });
    this.key = edited.key;
  }

  show() {
    const { player } = this.lab.host;
    const tools = player.grid.tools[LOWER_PANEL];
    if (this.add.parentElement !== tools) tools.prepend(this.add);
    this.add.hidden = !this.begin();
    if (this.key) player.pointer.light(this.key);
  }
}
