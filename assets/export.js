// An exported walkthrough: the app's player, running on from one part into the next.
// The recording is written by spright/export/page.py.

class Walkthrough extends Player {
  constructor(recording) {
    const sheet = element("main", "sp-sheet", document.body);
    super(sheet);
    this.sheet = sheet;
    this.recording = recording;
    const { palette, theme, parts } = recording;
    const { style } = document.documentElement;
    for (const [name, color] of Object.entries(palette)) style.setProperty(`--sp-${name}`, color);
    style.colorScheme = theme;

    const heading = element("header", "sp-heading");
    this.question = element("h1", "", heading);
    this.about = element("p", "sp-about", heading);
    const menu = element("nav", "sp-parts");
    menu.setAttribute("aria-label", "Parts");
    this.tabs = parts.map(({ title }, i) => {
      const tab = element("button", "sp-button", menu, `${i + 1}. ${title}`);
      tab.onclick = () => this.open(i);
      return tab;
    });
    sheet.prepend(heading, ...(parts.length > 1 ? [menu] : []));
  }

  // Resolves once the step is on screen.
  open(part, step = 0, scale = 1) {
    const { palette, parts } = this.recording;
    const { board, question, about } = parts[part];
    this.part = part;
    this.question.textContent = question;
    this.about.textContent = about;
    this.tabs.forEach((tab, i) => tab.setAttribute("aria-current", i === part));
    delete this.root.dataset.drawn;
    // `onOverrun` is only there to claim the keys in a part of a single step.
    const drawn = this.load(board, { palette, scale, step, keys: true, vector: scale !== 1, onOverrun() {} });
    this.transport.hidden = false;
    return drawn;
  }

  hasPart(offset) {
    return this.part + offset in this.recording.parts;
  }

  move(direction) {
    const inside = this.step + direction in this.board.steps;
    if (inside || !this.hasPart(direction)) return super.move(direction);
    this.open(this.part + direction, direction > 0 ? 0 : Infinity);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    if (this.step === this.last && !this.hasPart(1)) this.open(0);
    this.schedule();
  }

  schedule() {
    clearTimeout(this.timer);
    setIcon(this.buttons.Play, "Pause");
    const beat = () => {
      this.move(1);
      if (this.step < this.last || this.hasPart(1)) this.schedule();
    };
    this.timer = setTimeout(beat, (1000 * this.board.steps[this.step].seconds) / Number(this.speed.value));
  }
}

const walkthrough = new Walkthrough(JSON.parse(document.getElementById("recording").textContent));
// Plotly measures its text once, so the fonts must be there first.
const ready = Promise.allSettled([...document.fonts].map((font) => font.load())).then(() => walkthrough.open(0));
