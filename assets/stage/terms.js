// The glossary: a term opens its definition on hover, focus or tap.
/* exported Tip, Terms, keepEquationsWhole */

const TIP_GAP = 8;
const SHORT_EQUATION = /((?<!\S)\S{1,14} [=≈] \S{1,14}(?!\S))/;

/** A phone's short lines would often break inside "K = 128". @param {HTMLElement} caption */
function keepEquationsWhole(caption) {
  if (!PHONE.matches) return;
  const pieces = (caption.textContent ?? "").split(SHORT_EQUATION);
  caption.replaceChildren(...pieces.map((piece, i) => (i % 2 ? element("span", "sp-whole", null, piece) : piece)));
}

class Tip {
  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.box = element("div", "sp-tip", parent);
    this.box.setAttribute("aria-hidden", "true");
  }

  /** @param {string} words @param {DOMRect} beside @param {string[]} [aloud] what a screen reader says */
  show(words, beside, aloud = [words]) {
    announce("detail", ...aloud);
    this.box.textContent = words;
    this.box.style.left = "0";
    const { offsetWidth: width, offsetHeight: height } = this.box;
    const left = Math.min(beside.x + (beside.width - width) / 2, innerWidth - width - TIP_GAP);
    const above = beside.top - height - TIP_GAP;
    this.box.style.left = `${Math.max(TIP_GAP, left)}px`;
    this.box.style.top = `${above > TIP_GAP ? above : beside.bottom + TIP_GAP}px`;
  }

  hide() {
    this.box.textContent = "";
  }
}

class Terms {
  /** @type {Glossary} */
  glossary = [];
  pattern = /$^/g;

  /** @param {HTMLElement} root @param {Tip} tip @param {AbortSignal} signal */
  constructor(root, tip, signal) {
    /** @param {Event} event */
    const termOf = ({ target }) => (target instanceof Element ? target.closest("[data-definition]") : null);
    for (const type of ["pointerover", "focusin", "click"]) {
      root.addEventListener(type, (event) => {
        const term = termOf(event);
        // A player inside the prose has a tip of its own.
        if (term?.closest(".sp-player, .sp-reading") !== root) return;
        tip.show(term.getAttribute("data-definition") ?? "", term.getBoundingClientRect());
      });
    }
    const leave = () => {
      tip.hide();
      announce("detail");
    };
    for (const type of ["pointerout", "focusout"]) root.addEventListener(type, (event) => termOf(event) && leave());
    root.addEventListener("keydown", ({ key }) => key === "Escape" && tip.hide());
    document.addEventListener("scroll", () => tip.hide(), { capture: true, signal });
  }

  /** @param {Glossary} glossary */
  use(glossary) {
    if (glossary.length === this.glossary.length) return;
    this.glossary = glossary;
    this.pattern = glossary.length ? new RegExp(glossary.map(([pattern]) => `(${pattern})`).join("|"), "g") : /$^/g;
  }

  /** Marks the first use of each term in an element. @param {Element} root @param {Set<string>} [seen] */
  mark(root, seen = new Set()) {
    if (!this.glossary.length) return;
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
    for (const text of texts) {
      const parent = text.parentElement;
      if (!parent || parent.closest("a, button, code, h2, h3, [data-definition]")) continue;
      const pieces = [];
      let done = 0;
      for (const match of text.data.matchAll(this.pattern)) {
        const definition = this.glossary[match.indexOf(match[0], 1) - 1][1];
        if (seen.has(definition)) continue;
        seen.add(definition);
        // A formula's symbol is an element already, and can hold no other.
        /** @type {Element} */
        const term = parent.closest("math") ? parent : element("span", "", null, match[0]);
        term.setAttribute("data-definition", definition);
        term.setAttribute("tabindex", "0");
        if (term === parent) break;
        pieces.push(text.data.slice(done, match.index), term);
        done = match.index + match[0].length;
      }
      if (done) text.replaceWith(...pieces, text.data.slice(done));
    }
  }
}
