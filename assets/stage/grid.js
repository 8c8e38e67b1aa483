// Panels that have places of their own on the stage. Any one of them can be enlarged to fill it.
/* exported Grid */

class Grid {
  /** The row of buttons in each panel's corner, to which a host may add. @type {HTMLElement[]} */
  tools = [];
  /** @type {HTMLButtonElement[]} */
  enlargers = [];
  /** @type {number | null} */
  large = null;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @param {Board} board */
  arrange({ places = [], large = null }) {
    const { root, panels } = this.player;
    root.classList.toggle("sp-gridded", places.length > 0);
    for (const panel of panels) panel.reuses = places.length > 0;
    this.enlargers.length = places.length;
    this.tools.length = places.length;
    places.forEach((place, i) => {
      const box = /** @type {HTMLElement} */ (panels[i].box);
      ["x", "y", "w", "h"].forEach((name, side) => box.style.setProperty(`--sp-${name}`, `${100 * place[side]}%`));
      if (this.tools[i]?.parentElement === box) return;
      this.tools[i] = element("div", "sp-panel-tools", null);
      box.firstElementChild?.after(this.tools[i]);
      this.enlargers[i] = element("button", "sp-tool sp-enlarge", this.tools[i]);
      this.enlargers[i].onclick = () => {
        this.enlarge(this.large === i ? null : i);
        this.player.options.onEnlarge?.(this.large);
      };
    });
    this.enlarge(large);
  }

  /** @param {number | null} large */
  enlarge(large) {
    this.large = large;
    this.player.root.classList.toggle("sp-enlarged", large !== null);
    this.enlargers.forEach((button, i) => {
      this.player.panels[i].box?.classList.toggle("sp-large", i === large);
      if (button.title !== (i === large ? "Shrink" : "Enlarge")) setIcon(button, i === large ? "Shrink" : "Enlarge");
    });
  }
}
