// A view: its picture, its controls, and its place on the path. It is also the host of a widget.
/* exported ViewScreen, WIDGETS */

/** By a view's `widget`. @type {Record<string, (host: WidgetHost) => Widget>} */
const WIDGETS = {};
// Until then a request is left to finish, since the pictures on the way are what a drag is for.
const OVERTAKE_AFTER_MS = 1000;

/** @implements {WidgetHost} */
class ViewScreen {
  /** @type {ViewAnswer} */
  answer = /** @type {any} */ (null);
  /** The answer's, with what has been kept or asked for since. @type {Params} */
  params = {};
  /** @type {Widget} */
  widget = {};
  /** @type {{params: Params, manner: Manner} | null} */
  wanted = null;
  /** @type {{done: Promise<void>, request: AbortController, since: number} | null} */
  working = null;
  overtaking = 0;
  /** The address whose view is on its way. The old view must then leave the address bar alone. @type {Address | null} */
  coming = null;

  /** @param {Course} course */
  constructor(course) {
    this.course = course;
    this.source = course.source;
    this.frame = new Frame(course);
    const { tools, screen } = this.frame;
    this.controls = new Controls(tools, course, (changes, manner) => this.change(changes, manner), (action) => this.perform(action));
    this.predict = button(tools, "Predict", () => course.toggle("predict"));
    this.predict.title = "Answer a question before each step is shown.";
    this.links = element("div", "sp-controls", tools);
    this.changeNote = element("p", "sp-changed", screen);
    this.tools = element("div", "sp-widget", screen);
    this.player = new Player(element("div", "sp-host", screen));
    this.onward = button(this.player.bar, "", () => this.turn(1), "sp-button sp-onward");
  }

  /** @param {Address} address */
  async open(address) {
    this.cancel();
    const { course } = this;
    /** @type {string[]} */
    const notices = [];
    this.coming = address;
    const answer = await course.wait(course.viewAt(address, notices));
    if (address !== course.address) return;
    this.coming = null;
    if (answer.elsewhere) return course.go(address.to(answer.elsewhere).with({ step: address.params.step ?? null }), { replace: true });
    const { core } = this.entryOf(answer);
    const count = answer.board.steps.length;
    const shown = answer.onExample && core && !(Number(address.params.step) >= core) ? Math.min(core, count) : count;
    const step = address.whole("step", [0, shown - 1], Math.min(answer.start, shown - 1), notices);
    await this.show(answer, { step }, shown, notices);
  }

  /** @param {ViewAnswer} answer */
  entryOf({ page, view }) {
    return /** @type {ViewEntry} */ (this.course.contents.lessons[page].views.find(({ name }) => name === view));
  }

  /** A link into the tour stands where its stop would. @param {ViewAnswer} answer */
  stopOf(answer) {
    const { page, params } = answer.tour ? Address.parse(answer.tour) : { page: answer.page, params: { view: answer.view } };
    return this.course.path.views(page, ({ name }) => name === params.view)[0];
  }

  /** @param {ViewAnswer} answer @param {Partial<PlayerOptions>} options @param {number} shown how many steps @param {string[]} notices */
  show(answer, options, shown, notices) {
    const { course, frame } = this;
    const isNew = answer.page !== this.answer?.page || answer.view !== this.answer.view;
    this.answer = answer;
    if (!this.working) this.params = answer.params;
    const stop = this.stopOf(answer);
    frame.begin(stop, answer.question);
    frame.opening.textContent = answer.opening;
    frame.screen.dataset.page = answer.page;
    course.say([...notices, ...answer.notices]);
    if (isNew) {
      announce("place", course.nav.wordsFor(stop), answer.question, answer.opening, course.keysHint());
      this.mountWidget();
    }
    this.showTools();
    const { board } = answer;
    const isTrimmed = shown < board.steps.length;
    const drawn = this.play(isTrimmed ? { ...board, steps: board.steps.slice(0, shown) } : board, options);
    this.widget.shown?.(answer);
    this.stepped();
    frame.below.show(stop, isTrimmed ? new Address(answer.page, changed(answer.params, { step: shown })) : null);
    if (isNew) drawn.then(() => course.fetchAhead(stop));
    return drawn;
  }

  mountWidget() {
    this.widget.destroy?.();
    this.tools.replaceChildren();
    this.widget = WIDGETS[this.answer.widget]?.(this) ?? {};
  }

  showTools() {
    const { answer, course, links, changeNote } = this;
    const isBare = !!this.widget.ownControls;
    this.controls.root.hidden = isBare;
    if (!isBare) this.controls.show(answer);
    this.predict.hidden = !answer.predicts;
    this.predict.ariaPressed = String(course.address.flag("predict"));
    links.replaceChildren();
    if (answer.lab && course.holds(Address.parse(answer.lab))) course.link(links, "Open in the lab", answer.lab, "sp-button");
    const resumption = course.path.resumption(course.progress);
    if (!answer.page && resumption?.page) course.link(links, `Continue: ${course.contents.course.indexOf(resumption.page) + 1}. ${course.contents.lessons[resumption.page].title}`, addressOf(resumption), "sp-button sp-play");
    changeNote.replaceChildren();
    if (answer.onExample || isBare) return;
    changeNote.append("This is not the lesson's example. The change stays in this view. ");
    course.link(changeNote, "Back to the example", new Address(answer.page, { view: answer.view, example: "1" }));
  }

  /** @param {Board} board @param {Partial<PlayerOptions>} [options] */
  play(board, options = {}) {
    const { answer, course, source, player } = this;
    const own = this.widget.options ?? {};
    return player.load(board, {
      ...course.playerOptions(),
      step: 0,
      predict: answer.predicts && course.address.flag("predict"),
      onPick: answer.picks && source.live ? (pick) => this.change({ _pick: pick, _step: player.step }) : null,
      onDial: source.live ? (value) => this.dial(value) : null,
      onOverrun: (direction) => this.overrun(direction),
      ...own,
      ...options,
      onStep: (step) => {
        this.stepped();
        own.onStep?.(step);
      },
    });
  }

  stepped() {
    const { course, frame, player, answer, onward } = this;
    const stop = /** @type {Stop} */ (frame.stop);
    if (player.step === player.last) course.progress.finish(stop);
    if (player.step < player.last && document.activeElement === onward) player.buttons.Next.focus({ preventScroll: true });
    onward.textContent = answer.page === "lab" ? "" : frame.onwardLabel;
    onward.hidden = !onward.textContent;
    onward.classList.toggle("sp-play", player.step === player.last);
    course.nav.show(answer.page === "lab" ? null : stop, new Address(answer.page, answer.params));
    this.keep({});
  }

  /** @param {Changes} changes */
  keep(changes) {
    const { course, answer } = this;
    this.params = changed(this.params, changes);
    if (!this.coming && !this.working) course.keep(course.address.to(new Address(answer.page, changed(this.params, { step: this.player.step }))));
  }

  /** @param {string} value */
  dial(value) {
    const moved = /** @type {DialData} */ (this.answer.board.dial).parameter;
    const resets = this.answer.settings.find(({ name }) => name === moved)?.resets ?? [];
    this.change({ ...Object.fromEntries(resets.map((name) => [name, null])), [moved]: value }, { moved });
  }

  /** @param {ActionData} action */
  async perform({ address, notice }) {
    if (address === null) return;
    const target = this.course.address.to(address);
    await this.course.go(target, { replace: target.page === this.answer.page });
    if (notice) this.course.say([notice]);
  }

  /** A press past either end of the steps. @param {number} direction */
  overrun(direction) {
    // A labelled action has its button, and takes the clicker only where that is hidden.
    const takesClicker = (/** @type {ActionData} */ one) => one.onward && one.address !== null && (!one.label || this.course.address.flag("projector"));
    const action = direction > 0 && this.source.live && this.answer.actions.find(takesClicker);
    if (action) this.perform(action);
    else if (this.answer.page !== "lab") this.turn(direction);
  }

  /** @param {number} direction */
  turn(direction) {
    this.course.turn(/** @type {Stop} */ (this.frame.stop), direction);
  }

  /** @param {number} direction */
  press(direction) {
    this.player.move(direction);
  }

  /** @param {Changes} changes @param {Manner} [manner] */
  change(changes, manner = {}) {
    const params = changed(this.params, changes);
    this.params = changed(params, { _pick: null, _step: null });
    this.wanted = { params, manner };
    if (!this.working) return this.work();
    const { request, since, done } = this.working;
    clearTimeout(this.overtaking);
    this.overtaking = window.setTimeout(() => request.abort(), since + OVERTAKE_AFTER_MS - performance.now());
    return done;
  }

  /** @returns {Promise<void>} */
  work() {
    const { params, manner } = /** @type {NonNullable<ViewScreen["wanted"]>} */ (this.wanted);
    const { course, source } = this;
    const request = new AbortController();
    const predict = this.answer.predicts && course.address.flag("predict") ? 1 : null;
    const asked = changed(params, { predict, _moved: (source.live && manner.moved) || null });
    const path = `view/${this.answer.page}`;
    const coming = course.wait(this.widget.fetch?.(asked, request.signal) ?? source.get(path, asked, request.signal), path, asked);
    const finish = async () => {
      const show = await coming.then(
        (answer) => () => this.showChanged(answer, manner),
        (error) => () => this.refuse(error),
      );
      if (this.working?.request !== request) return;
      clearTimeout(this.overtaking);
      this.working = null;
      // The next request goes first, so that the server works while this answer is drawn.
      const next = this.wanted && this.work();
      if (!request.signal.aborted) show();
      await next;
    };
    this.wanted = null;
    this.working = { request, since: performance.now(), done: finish() };
    return this.working.done;
  }

  /** @param {ViewAnswer} answer @param {Manner} manner */
  showChanged(answer, { step: after = "start", glide = false }) {
    const { course, player } = this;
    if (answer.elsewhere) return void course.go(course.address.to(answer.elsewhere));
    const { steps } = answer.board;
    const { tick } = player.board.steps[player.step];
    const step = { start: answer.start, same: player.step, moment: Math.max(0, steps.findLastIndex((one) => one.tick <= tick)) }[after];
    // Frames on the way to a picture that is already outdated would only hold up the next one.
    this.show(answer, { step, glide: glide && !this.working }, steps.length, []);
  }

  /** The picture stays, and so does whatever was typed. @param {unknown} error */
  refuse(error) {
    if (!this.working) this.params = this.answer.params;
    this.keep({});
    this.course.say([messageOf(error)], true);
  }

  cancel() {
    clearTimeout(this.overtaking);
    this.working?.request.abort();
    this.working = this.wanted = null;
  }

  destroy() {
    this.cancel();
    this.widget.destroy?.();
    this.player.destroy();
    this.frame.destroy();
  }
}
