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
    this.banner = new Banner(recording, (part) => this.open(part), () => this.open(this.part, this.step));
    sheet.prepend(heading, this.banner.box);
  }

  // Resolves once the step is on screen.
  open(part, step = 0, scale = 1) {
    const { palette, parts, glossary } = this.recording;
    const { board, title, question, about, address } = parts[part];
    if (part !== this.part) delete this.root.dataset.drawn;
    this.part = part;
    this.question.textContent = question || title;
    this.about.textContent = about;
    this.sheet.classList.toggle("sp-card", !address);
    this.banner.show(part);
    board.runsOn = this.hasPart(1);
    const onOverrun = (direction) => this.hasPart(direction) && this.turn(direction);
    const predict = this.banner.predicting;
    const drawn = this.load(board, { palette, glossary, scale, step, predict, keys: true, vector: scale !== 1, onOverrun });
    this.transport.hidden = false;
    return drawn;
  }

  hasPart(offset) {
    return this.part + offset in this.recording.parts;
  }

  turn(direction) {
    this.open(this.part + direction, direction > 0 ? 0 : Infinity);
    fadeIn(this.main.parentElement);
  }

  move(direction) {
    const inside = this.step + direction in this.board.steps || this.quiz.question;
    if (inside || !this.hasPart(direction)) return super.move(direction);
    this.turn(direction);
  }

  togglePlay() {
    if (!this.timer && this.step === this.last && !this.hasPart(1)) this.open(0);
    super.togglePlay();
  }
}

const walkthrough = new Walkthrough(JSON.parse(document.getElementById("recording").textContent));
// Plotly measures its text once, so the fonts must be there first.
const ready = Promise.allSettled([...document.fonts].map((font) => font.load())).then(() => walkthrough.open(0));
