// The one player, in the app and in exported files. It holds every step, so stepping needs no server.
//
// player.load(board, options), with the board of spright/stage/storyboard.py and these options:
//   palette, scale, step, predict, keys (take the page's keys), seconds (a step's time at 1x),
//   onStep(step), onPick(label), onOverrun(direction) (a step past either end).

const ICONS = {
  First: "M6 5h2v14H6zM19 5v14L9 12z",
  Back: "M15.5 4.5 8 12l7.5 7.5 1.6-1.6L11.2 12l5.9-5.9z",
  Play: "M8 5v14l11-7z",
  Pause: "M7 5h4v14H7zM13 5h4v14h-4z",
  Next: "M8.5 4.5 16 12l-7.5 7.5-1.6-1.6 5.9-5.9-5.9-5.9z",
  Last: "M16 5h2v14h-2zM5 5v14l10-7z",
  Enlarge: "M13 5h6v6h-2V7h-4zM5 13h2v4h4v2H5z",
  Shrink: "M13 5h2v4h4v2h-6zM5 13h6v6H9v-4H5z",
};
const SPEEDS = [0.5, 1, 2, 4, 16];

function setIcon(button, name) {
  button.innerHTML = `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
  button.setAttribute("aria-label", name);
  button.title = name;
}

class Player {
  constructor(parent) {
    this.root = element("section", "sp-player", parent);
    this.facts = element("dl", "sp-facts", this.root);
    const stage = element("div", "sp-stage", this.root);
    this.main = element("div", "sp-main", stage);
    this.side = element("div", "sp-side", stage);
    this.code = element("ol", "sp-code", this.side);
    this.narration = element("div", "sp-narration", this.root);
    const told = element("div", "sp-told", this.narration);
    this.caption = element("p", "sp-caption", told);
    this.caption.dir = "auto";
    this.quiz = new Quiz(this.narration, () => this.move(1));
    this.lifetime = new AbortController();
    this.tip = new Tip(this.root);
    this.terms = new Terms(this.root, this.tip, this.lifetime.signal);
    this.pointer = new Pointer(this.tip, (label) => this.pick(label));
    this.pointer.canPick = () => !!(this.options.onPick || this.quiz.question || this.act.data || this.closeups.panel);
    this.act = new Act(told, this);
    this.grid = new Grid(this);
    this.closeups = new Closeups(this);
    this.grip = new Grip(this, this.lifetime.signal);
    this.buildTransport();
    this.panels = [];
    this.options = {};
    this.step = 0;
    this.drawing = Promise.resolve();
    listenToKeys(this, this.lifetime.signal);
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.resize()));
    this.resizes.observe(stage);
  }

  buildTransport() {
    const bar = (this.bar = element("div", "sp-bar", this.root));
    this.transport = element("div", "sp-transport", bar);
    const actions = {
      First: () => this.jump(0),
      Back: () => this.move(-1),
      Play: () => this.togglePlay(),
      Next: () => this.move(1),
      Last: () => this.jump(this.last),
    };
    this.buttons = {};
    for (const [name, action] of Object.entries(actions)) {
      this.buttons[name] = element("button", `sp-button sp-icon sp-${name.toLowerCase()}`, this.transport);
      setIcon(this.buttons[name], name);
      this.buttons[name].onclick = action;
    }
    this.speed = element("select", "sp-button sp-speed", this.transport);
    this.speed.setAttribute("aria-label", "Speed");
    SPEEDS.forEach((speed) => this.speed.add(new Option(`${speed}×`, speed, false, speed === 1)));
    this.speed.onchange = () => this.timer && this.schedule();
    this.scrubber = element("input", "sp-scrubber", this.transport);
    this.scrubber.type = "range";
    this.scrubber.setAttribute("aria-label", "Step");
    this.scrubber.oninput = () => this.jump(Number(this.scrubber.value));
    this.counter = element("span", "sp-counter", this.transport);
    const drag = (frames, position) => {
      this.pause();
      this.closeQuiz();
      this.present(frames, position);
    };
    this.dial = new Dial(bar, drag, (value) => this.options.onDial?.(value));

    // Whatever a click on the picture does, this list does by keyboard.
    this.pickBox = element("div", "sp-pick", bar);
    this.picker = element("select", "sp-button sp-picker", this.pickBox);
    this.picker.onfocus = this.picker.onpointerdown = () => this.fillPicker();
    this.pickButton = element("button", "sp-button", this.pickBox, "Go");
    this.pickButton.onclick = () => this.picker.value && this.pick(this.picker.value);
  }

  get last() {
    return this.board ? this.board.steps.length - 1 : 0;
  }

  load(board, options) {
    const fresh = board !== this.board;
    this.board = board;
    this.options = { scale: 1, seconds: 2, ...options };
    const { palette, scale } = this.options;
    for (const [name, color] of Object.entries(palette)) this.root.style.setProperty(`--sp-${name}`, color);
    this.root.style.setProperty("--sp-scale", scale);
    this.root.style.setProperty("--sp-side", board.side);
    this.root.setAttribute("aria-label", board.title);
    this.root.classList.toggle("sp-predicting", !!options.predict && board.steps.some((s) => s.question));
    this.root.classList.toggle("sp-still", !this.last);

    this.root.classList.toggle("sp-bare", !!options.bare);
    this.terms.use((board.terms && options.glossary) || []);
    const look = `${palette.paper} ${scale} ${options.vector} ${!!options.onPick}`;
    if (look !== this.look) this.staged = null;
    this.look = look;
    if (fresh) this.dial.rest(board.dial);
    const steps = [...board.steps, ...(board.dial?.frames.steps ?? [])];
    const longest = (texts) => texts.reduce((a, b) => (b.length > a.length ? b : a), "");
    const acting = steps.filter((step) => step.act).map((step) => `${this.captionOf(step)}\n${longest(Act.sayings(step.act))} or choose one of these`);
    this.narration.dataset.longest = longest(acting) || longest(steps.map((step) => this.captionOf(step)));
    this.narration.hidden = !this.narration.dataset.longest;
    this.facts.hidden = steps.every((step) => !step.facts.length);
    this.transport.hidden = !this.last && !board.code.length && !board.steps[0].seconds;
    this.pickBox.hidden = !board.pickLabel || !options.onPick;
    this.picker.setAttribute("aria-label", board.pickLabel);
    this.picker.replaceChildren(new Option(`${board.pickLabel}…`, ""));
    this.scrubber.max = this.last;
    if (fresh) {
      if (!options.glide) this.pause();
      this.quiz.reset();
    }
    const unchanged = !fresh && this.staged && (options.step ?? this.step) === this.step;
    if (!options.predict) this.closeQuiz();
    const glides = fresh && options.glide && !prefersStill();
    const before = glides ? this.panels.map((panel) => panel.glide?.snapshot()) : [];
    const drawn = unchanged ? this.drawing : this.show(options.step ?? this.step);
    before.forEach((snapshot, i) => snapshot && this.panels[i]?.glide?.start(snapshot, this.panels[i].mostMoving));
    if (fresh && this.resumes) this.schedule();
    if (fresh) this.resumes = false;
    return drawn;
  }

  captionOf({ caption, invitation }) {
    return invitation && this.options.onPick ? `${caption} ${invitation}` : caption;
  }

  stage(board) {
    const { palette, scale, vector } = this.options;
    this.staged = board;
    const parentOf = (i) => (i && !board.places?.length ? this.side : this.main);
    const kept = this.panels.findIndex((panel, i) => panel.kind !== board.pictures[i]?.kind || panel.box.parentElement !== parentOf(i));
    if (kept >= 0) this.panels.splice(kept).forEach((panel) => panel.remove());
    for (const { kind } of board.pictures.slice(this.panels.length)) {
      const parent = parentOf(this.panels.length);
      const panel = kind === "diagram" ? new DiagramPanel(parent, this.pointer) : new Panel(parent, (label) => this.pick(label));
      this.panels.push(panel);
      this.resizes.observe(panel.frame);
    }
    this.side.append(this.code);
    this.side.hidden = this.side.children.length < 2 && !board.code.length;
    this.code.hidden = !board.code.length;
    this.code.replaceChildren(...board.code.map((line) => element("li", "", null, line)));
    this.grid.arrange(board);
    this.closeups.load(board);
    this.panels.forEach((panel, i) => panel === this.closeups.panel || panel.load(board.pictures[i], palette, scale, vector));
  }

  // One diagram of the board on show gives way to a later state of itself.
  replace(i, picture) {
    const panel = this.panels[i];
    const before = panel.glide.snapshot();
    this.board.pictures[i] = picture;
    if (this.pointer.target?.panel === panel) this.pointer.clear();
    panel.load(picture, this.options.palette, this.options.scale, this.options.vector);
    panel.settle(this.tick);
    if (!prefersStill()) panel.glide.start(before, panel.mostMoving);
  }

  resize() {
    if (this.lifetime.signal.aborted) return;
    this.panels.forEach((panel) => panel.resize?.());
    this.closeups.encircle();
    const charts = () => this.panels.filter((panel) => panel.kind === "chart").map((panel) => panel.draw(this.tick));
    this.drawing = this.drawing.finally(() => Promise.all(charts()));
  }

  fillPicker() {
    const chosen = this.picker.value;
    const order = (label) => label.split(" of ").reverse().join(" ");
    const labels = [...new Set(this.panels.flatMap((panel) => panel.picks()))];
    const collator = new Intl.Collator("en", { numeric: true });
    labels.sort((a, b) => collator.compare(order(a), order(b)));
    if (labels.join() === [...this.picker.options].slice(1).map((o) => o.value).join()) return;
    this.picker.length = 1;
    labels.forEach((label) => this.picker.add(new Option(label, label, false, label === chosen)));
  }

  pick(label) {
    if (this.quiz.question) return this.quiz.answer(label);
    this.pause();
    if (this.act.offers(label)) return this.act.choose(label);
    if (this.closeups.offers(label)) return this.closeups.hold(label);
    this.options.onPick?.(label);
  }

  // Resolves once the step is on screen.
  show(step, animate = false) {
    const wanted = Math.max(0, Math.min(this.last, step));
    if (wanted !== this.step || !this.options.predict) this.closeQuiz();
    const moves = animate && wanted > this.step && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.step = wanted;
    this.root.classList.toggle("sp-side-first", !!this.board.steps[wanted].sideFirst);
    this.counter.textContent = `Step ${this.step} of ${this.last}`;
    this.scrubber.value = this.step;
    this.scrubber.setAttribute("aria-valuetext", this.counter.textContent);
    if (this.staged !== this.board) this.dial.rest(this.board.dial);
    const speed = this.timer ? Math.max(1, Number(this.speed.value) / 2) : 1;
    return this.present(this.board, this.step, moves ? this.board.motion / speed : 0);
  }

  async pose(step, progress) {
    if (step !== this.step) this.show(step);
    await this.drawing;
    const from = this.board.steps[Math.max(0, step - 1)].tick;
    this.panels.forEach((panel) => panel.pose?.(panel.ownTick ?? from, panel.ownTick ?? this.tick, progress));
  }

  async demonstrate(progress) {
    await this.drawing;
    this.act.demonstrate(progress);
  }

  present(board, position, seconds = 0) {
    if (!board.steps[position].act && this.act.box.contains(document.activeElement)) this.buttons.Next.focus({ preventScroll: true });
    this.act.open(board.steps[position].act);
    this.pointer.clear();
    this.tip.hide();
    this.panels.forEach((panel) => panel.finish?.());
    const { line, facts, tick } = board.steps[position];
    if (board !== this.staged) {
      this.stage(board);
      this.panels.forEach((panel) => panel === this.closeups.panel || panel.settle?.(tick)); // before the browser can paint them empty
    }
    this.closeups.update();
    const caption = this.captionOf(board.steps[position]);
    if (!this.options.write?.(this.caption, board.steps[position]) && this.caption.textContent !== caption) {
      this.caption.textContent = caption;
      keepEquationsWhole(this.caption);
      this.terms.mark(this.caption);
    }
    [...this.code.children].forEach((item, i) => item.setAttribute("aria-current", i === line ? "step" : "false"));
    this.facts.replaceChildren();
    for (const [name, value] of facts) {
      const fact = element("div", "", this.facts);
      element("dt", "", fact, name);
      element("dd", "", fact, value);
    }
    this.terms.mark(this.facts);
    if (this.options.keys) this.speak(board === this.board ? this.step : null);
    this.tick = tick;
    this.motion = this.waiting ? 0 : seconds;
    return this.draw();
  }

  // A board's pictures are described once. A frame of the dial is no step, and has no number.
  speak(step) {
    const described = this.description;
    if (described !== this.described && !this.options.glide) announce("picture", described);
    this.described = described;
    const isVoiced = this.timer && this.board.steps[this.step].audio;
    const number = step === null || !this.last ? "" : this.counter.textContent;
    const words = [number, this.caption.textContent, this.act.invitation];
    if (words.join() !== this.said) announce("step", ...(isVoiced ? [] : words));
    this.said = words.join();
  }

  get description() {
    const { pictures } = this.board;
    return pictures.map(({ alt }, i) => `Picture${pictures.length > 1 ? ` ${i + 1}` : ""}: ${alt}`).join(" ");
  }

  // Steps that arrive faster than they can be drawn are counted at once and drawn together.
  draw() {
    if (this.waiting) return this.drawing;
    this.waiting = true;
    const draw = async () => {
      this.waiting = false;
      if (this.lifetime.signal.aborted) return;
      const step = this.step;
      await Promise.all(this.panels.map((panel) => panel.draw(panel.ownTick ?? this.tick, this.motion)));
      this.root.dataset.drawn = step;
    };
    const pause = () => new Promise((resume) => setTimeout(resume));
    this.drawing = this.drawing.then(pause, pause).then(draw);
    return this.drawing;
  }

  closeQuiz() {
    if (this.quiz.box.contains(document.activeElement)) this.buttons.Next.focus({ preventScroll: true });
    if (this.quiz.question) this.said = "";
    this.quiz.close();
  }

  go(step, animate = false) {
    this.show(step, animate);
    this.options.onStep?.(this.step);
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  advance() {
    const question = this.options.predict && this.board.steps[this.step + 1]?.question;
    if (!question || this.quiz.question) return this.go(this.step + 1, true);
    this.pause();
    if (this.act.box.contains(document.activeElement)) this.buttons.Next.focus({ preventScroll: true });
    this.quiz.ask(question);
  }

  move(direction) {
    this.pause();
    const target = this.step + direction;
    if (direction < 0 && this.quiz.question) this.closeQuiz();
    else if (target < 0 || target > this.last) this.options.onOverrun?.(direction);
    else if (direction > 0) this.advance();
    else this.go(target);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    if (this.step === this.last && !this.board.runsOn) this.go(0);
    this.schedule();
  }

  // In a lesson a step has its own `seconds`, and perhaps `audio`. A board that `runsOn` asks for
  // the next one when it ends, and that one starts to play as it is loaded.
  schedule() {
    this.pause();
    setIcon(this.buttons.Play, "Pause");
    const speed = Number(this.speed.value);
    const { seconds = this.options.seconds, audio } = this.board.steps[this.step];
    if (audio) {
      // WebKit lets only an element that a person has started go on to play by itself.
      this.voice = Object.assign(this.voice ?? new Audio(), { src: audio, playbackRate: speed });
      this.voice.play().catch(() => {}); // paused before it began, or there is no loudspeaker
    }
    const beat = () => {
      if (this.step === this.last) {
        this.pause();
        this.resumes = this.board.runsOn;
        return this.resumes && this.options.onOverrun?.(1);
      }
      this.advance();
      if (this.step === this.last && !this.board.steps[this.step].seconds) this.pause();
      else if (this.timer) this.schedule();
    };
    this.timer = setTimeout(beat, (1000 * seconds) / speed);
  }

  pause() {
    if (this.timer) setIcon(this.buttons.Play, "Play");
    clearTimeout(this.timer);
    this.timer = null;
    this.voice?.pause();
  }

  destroy() {
    this.pause();
    this.dial.rest(null);
    this.lifetime.abort();
    this.resizes.disconnect();
    this.drawing.finally(() => this.panels.forEach((panel) => panel.remove()));
    this.root.remove();
  }
}
