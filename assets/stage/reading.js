// What follows the player: a view's prose, the lesson's exercises, and its ending.
/* exported Reading */

class Reading {
  lifetime = new AbortController();

  /** @param {Element} parent @param {ReadingData} data @param {ReadingOptions} options */
  constructor(parent, { body, ending, exercises }, options) {
    this.root = element("div", "sp-reading", parent);
    for (const [name, color] of Object.entries(options.palette)) this.root.style.setProperty(`--sp-${name}`, color);
    const terms = new Terms(this.root, new Tip(this.root), this.lifetime.signal);
    terms.use(options.glossary);
    // This HTML is the course's own, from its Markdown: never a visitor's text.
    const write = (/** @type {string} */ html) => {
      const part = element("div", "sp-prose", this.root);
      part.innerHTML = html;
      terms.mark(part);
      // What may scroll sideways has to be within a keyboard's reach.
      for (const wide of part.querySelectorAll("div.math, table")) wide.setAttribute("tabindex", "0");
    };
    write(body);
    this.practice = exercises.length ? new Practice(this.root, exercises, options, terms) : null;
    write(ending);
  }

  destroy() {
    this.lifetime.abort();
    this.practice?.player.destroy();
    this.root.remove();
  }
}
