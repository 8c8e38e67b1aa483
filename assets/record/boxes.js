// Boxes whose text is kept at every keystroke.
/* exported WordsBox, setText, labelled, filePicker */

/** A live region speaks at each write, even of the same words. @param {Element} node @param {string} text */
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @template {"input" | "select" | "textarea"} Tag @param {Element} parent @param {string} label @param {Tag} tag */
function labelled(parent, label, tag) {
  const root = element("label", "sp-field", parent);
  element("span", "", root, label);
  return element(tag, "sp-button", root);
}

/** Returns the button. @param {Element} parent @param {string} label @param {(file: File) => void} receive */
function filePicker(parent, label, receive) {
  const input = Object.assign(element("input", "", parent), { type: "file", hidden: true });
  input.onchange = () => {
    const [file] = input.files ?? [];
    input.value = ""; // so that the same file can be chosen again
    if (file) receive(file);
  };
  return button(parent, label, () => input.click());
}

class WordsBox {
  /** Whose words it holds. */
  owner = "";
  /** @type {(kept: KeptLessons, text: string) => void} */
  store = () => {};

  /** @param {RecordPage} page @param {Element} parent @param {"input" | "textarea"} tag @param {number} most characters */
  constructor(page, parent, tag, most) {
    this.shelf = page.shelf;
    this.most = most;
    this.field = Object.assign(labelled(parent, "", tag), { dir: "auto" });
    this.root = /** @type {HTMLElement} */ (this.field.parentElement);
    this.label = this.root.children[0];
    this.field.onfocus = () => page.preview.slide.player.pause();
    this.field.oninput = () => {
      const { store, owner, field: { value } } = this;
      // As `plain_text` in spright/decks/deck.py counts them.
      const length = [...value.replaceAll("\\$", "$")].length;
      this.isRefused = length > most;
      page.warn("length", this.isRefused ? `“${this.label.textContent}” can have at most ${most.toLocaleString("en")} characters, not ${length.toLocaleString("en")}. Shorten it, or this change is not kept.` : "");
      if (!this.isRefused) this.shelf.change((kept) => store(kept, value), owner).catch((error) => page.say(messageOf(error)));
    };
    this.forgive = () => page.warn("length", "");
  }

  /** @param {string} label @param {string} owner @param {string} text @param {(kept: KeptLessons, text: string) => void} store */
  show(label, owner, text, store) {
    setText(this.label, label);
    const isAhead = owner === this.owner && (this.shelf.pending || this.isRefused);
    Object.assign(this, { owner, store });
    if (isAhead) return;
    if (this.field.value !== text) this.field.value = text;
    if (this.isRefused) this.forgive();
    this.isRefused = false;
  }
}
