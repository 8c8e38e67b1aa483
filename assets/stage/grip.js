// Dragging a mark by mouse, finger or keys. The host is told where it goes, and draws what follows.
/* exported Grip */

/** @type {Record<string, Point>} */
const ARROW_MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const GRIP_HELP = "Arrows move it, Enter lets go, and Delete removes it.";

class Grip {
  /** @type {{drag: Drag, steps: Point} | null} */
  held = null;

  /** @param {Player} player @param {AbortSignal} signal */
  constructor(player, signal) {
    this.player = player;
    // It stays under the hand however long the host takes to answer.
    this.ring = element("div", "sp-grip", player.root);
    this.ring.hidden = true;
    const { root } = player;
    root.addEventListener("pointerdown", (event) => this.press(event), { signal });
    root.addEventListener("dblclick", (event) => this.take(...this.under(event)) && this.release(true), { signal });
    // A finger on a mark drags it. Anywhere else it scrolls the page.
    const keepStill = (/** @type {Event} */ event) => this.held && event.preventDefault();
    root.addEventListener("touchmove", keepStill, { signal, passive: false });
    root.addEventListener("focusout", () => !this.byPointer && this.release(), { signal });
    // On the window, so as to come before the player's own use of the arrows.
    window.addEventListener("keydown", (event) => this.onKey(event), { signal, capture: true });
  }

  /** @param {MouseEvent} event @returns {[DiagramPanel | undefined, number]} */
  under(event) {
    const { pointer } = this.player;
    const panel = [...pointer.panels].find(({ plot }) => event.composedPath().includes(plot));
    return [panel, panel ? pointer.markAt(panel, event) : -1];
  }

  /** Returns whether this mark can be held. @param {DiagramPanel | undefined} panel @param {number} index */
  take(panel, index) {
    const pointed = panel?.looks[index];
    const look = pointed?.key && panel?.looks.find((one) => one.key === pointed.key && one.drag && isShown(one));
    if (!panel || !look || !look.key || !look.drag || !this.player.options.onDrag) return false;
    this.player.pause();
    this.held = { drag: { panel, key: look.key, from: [look.x, look.y], to: [look.x, look.y] }, steps: look.drag };
    return true;
  }

  /** @param {PointerEvent} start */
  press(start) {
    if (start.button || !this.take(...this.under(start)) || !this.held) return;
    const { panel, from } = this.held.drag;
    const { scale } = panel.placement();
    const dragging = new AbortController();
    const { signal } = dragging;
    const follow = (/** @type {PointerEvent} */ { clientX, clientY }) =>
      this.moveTo([from[0] + (clientX - start.clientX) / scale, from[1] + (clientY - start.clientY) / scale]);
    const end = () => {
      dragging.abort();
      this.byPointer = false;
      this.release();
    };
    this.byPointer = true;
    panel.plot.setPointerCapture(start.pointerId);
    panel.plot.addEventListener("pointermove", follow, { signal });
    panel.plot.addEventListener("lostpointercapture", end, { signal });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { target } = this.player.pointer;
    const taken = () => !!target && target.panel.plot === event.composedPath()[0] && this.take(target.panel, target.index);
    const move = ARROW_MOVES[event.key];
    if (["Delete", "Backspace"].includes(event.key) && (this.held || taken())) this.release(true);
    else if (this.held && move) {
      const { drag, steps } = this.held;
      this.moveTo([drag.to[0] + move[0] * steps[0], drag.to[1] + move[1] * steps[1]]);
    } else if (this.held && ["Enter", "Escape"].includes(event.key)) this.release();
    else if (event.key === "Enter" && taken()) {
      this.showRing();
      this.player.tip.show(GRIP_HELP, this.ring.getBoundingClientRect());
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {Point} point in the diagram's units */
  moveTo([x, y]) {
    if (!this.held) return;
    const { drag } = this.held;
    const { width, height } = drag.panel.layout;
    drag.to = [Math.max(0, Math.min(width, x)), Math.max(0, Math.min(height, y))];
    this.showRing();
    this.player.options.onDrag?.(drag);
  }

  showRing() {
    if (!this.held) return;
    const { panel, to } = this.held.drag;
    const { x, y, scale } = panel.placement();
    Object.assign(this.ring.style, { left: `${x + scale * to[0]}px`, top: `${y + scale * to[1]}px` });
    this.ring.hidden = false;
  }

  release(removed = false) {
    if (!this.held) return;
    const { drag } = this.held;
    this.held = null;
    this.ring.hidden = true;
    this.player.tip.hide();
    this.player.options.onDrag?.(Object.assign(drag, { done: true, removed }));
  }
}
