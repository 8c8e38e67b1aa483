// The line under an exported lesson's heading: its contents, the part's name and note, and its title.
/* exported Banner, fadeIn */

const FADE_MS = 300;

class Banner {
  box = element("div", "sp-banner");

  /** @param {Recording} recording @param {(part: number) => void} onChoose @param {() => void} onPredict */
  constructor(recording, onChoose, onPredict) {
    this.recording = recording;
    this.choices = recording.parts.length > 1 ? this.buildContents(onChoose) : [];
    const words = element("p", "", this.box);
    words.dir = "auto";
    this.name = element("b", "", words);
    this.note = element("span", "", words);
    this.offer = element("label", "", this.box);
    this.asks = Object.assign(element("input", "", this.offer), { type: "checkbox", checked: true, onchange: onPredict });
    this.offer.append(" Predict");
    element("span", "sp-lesson-title", this.box, recording.title).hidden = !recording.title;
  }

  /** @param {(part: number) => void} onChoose */
  buildContents(onChoose) {
    const opener = element("button", "sp-button", this.box, "Contents");
    const menu = Object.assign(element("nav", "sp-parts", this.box), { popover: "auto", ariaLabel: "Contents" });
    opener.popoverTargetElement = menu;
    const list = element("ol", "", menu);
    return this.recording.parts.map(({ title }, part) => {
      const choice = element("button", "sp-button", element("li", "", list), `${part + 1}. ${title}`);
      choice.onclick = (event) => {
        menu.hidePopover();
        // After a click, Space should play rather than open the list again.
        if (event.detail) opener.blur();
        onChoose(part);
      };
      return choice;
    });
  }

  get predicting() {
    return !this.offer.hidden && this.asks.checked;
  }

  /** @param {number} part */
  show(part) {
    const { parts, named, title: lesson } = this.recording;
    const { title, note, predict, board } = parts[part];
    const number = parts.length > 1 ? `${part + 1}/${parts.length} ` : "";
    const stop = note && !/[.?!:。]$/.test(title) ? "." : "";
    this.name.textContent = named ? `${number}${title}${stop} ` : "";
    this.note.textContent = note;
    this.offer.hidden = !predict || !board.steps.slice(1).some((step) => step.question);
    this.box.hidden = !named && !note && !lesson && this.offer.hidden;
    this.choices.forEach((choice, i) => {
      choice.ariaCurrent = String(i === part);
      choice.autofocus = i === part;
    });
  }
}

/** @param {Element} pictures */
function fadeIn(pictures) {
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) pictures.animate({ opacity: [0, 1] }, FADE_MS);
}
