// All the stops of a lesson, to jump from.
/* exported Overview */

const LECTERN_KEYS = "→ ← step · Space play · O overview · S notes · B black screen · F full screen";

class Overview {
  /** @param {Element} parent @param {DeckContents} contents @param {(index: number) => void} onChoose */
  constructor(parent, { title, stops }, onChoose) {
    const dialog = (this.dialog = element("dialog", "sp-overview", parent));
    // The player leaves the keys to whatever has this role.
    dialog.setAttribute("role", "dialog");
    dialog.ariaLabel = "Overview";
    dialog.onclick = ({ target }) => target === dialog && dialog.close();
    dialog.onkeydown = (event) => this.onKey(event);
    // A closed dialog's button would keep the focus, and so the keys, until the next frame.
    dialog.onclose = () => this.choices.forEach((choice) => choice.blur());
    const sheet = element("div", "", dialog);
    element("h2", "", sheet, title || "Overview").dir = "auto";
    const list = element("ol", "", sheet);
    this.choices = stops.map((stop, index) => {
      const choice = element("button", "sp-button", element("li", stop.card ? "sp-part" : "", list), `${index + 1}. ${stop.title}`);
      choice.onclick = () => {
        choice.blur();
        dialog.close();
        onChoose(index);
      };
      return choice;
    });
    element("p", "", sheet, LECTERN_KEYS);
  }

  /** @param {number} current */
  toggle(current) {
    if (this.dialog.open) return this.dialog.close();
    this.choices.forEach((choice, index) => choice.setAttribute("aria-current", String(index === current)));
    this.dialog.showModal();
    this.choices[current]?.focus();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const direction = { ArrowDown: 1, ArrowRight: 1, PageDown: 1, ArrowUp: -1, ArrowLeft: -1, PageUp: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    this.choices[this.choices.findIndex((choice) => choice === event.target) + direction]?.focus();
  }
}
