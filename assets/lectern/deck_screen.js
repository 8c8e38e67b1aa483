// The course's screen for a lesson that it holds: `lecture=STOP` on any address, or `lesson?name=&stop=`.

class DeckScreen {
  /** @type {{name: string, lectern: Lectern} | null} */
  shown = null;

  /** @param {Course} course */
  constructor(course) {
    this.course = course;
  }

  /** @param {Address} address */
  async open(address) {
    // The lectern has kept this address itself, so only the theme can have changed.
    if (this.shown && address === this.kept) return this.shown.lectern.repaint(this.course.palette);
    try {
      await this.present(address);
    } catch (error) {
      this.destroy(); // it would cover what the course says
      throw error;
    }
  }

  /** @param {Address} address */
  async present(address) {
    const { course } = this;
    const name = address.page === "lesson" ? (address.params.name ?? "") : "lecture";
    if (!course.source.has(`deck/${name}`)) throw new Error(`This course has no lesson “${name.slice(0, 40)}”.`);
    /** @type {DeckContents & {names: string[]}} */
    const contents = await course.wait(course.source.get(`deck/${name}`));
    /** @type {string[]} */
    const notices = [];
    const isLink = address.page !== "lesson" && course.source.live;
    const stop = await course.wait(isLink ? this.linked(address) : this.listed(name, address, contents.names, notices));
    if (address !== course.address) return;
    if (!stop) return course.go(address.with({ lecture: null }), { replace: true });
    // A link of the app counts steps in the whole view, and the site's from the stop's first.
    const first = isLink ? stop.first : 0;
    const step = address.whole("step", [first, first + stop.board.steps.length - 1], first, notices) - first;
    const lectern = this.lecternFor(name, contents);
    await lectern.reach(stop.index, Promise.resolve({ stop, step }));
    lectern.say([...notices, ...(stop.notices ?? [])].join(" "));
  }

  /** @param {Address} address @returns {Promise<PlacedStop | null>} */
  async linked({ page, params }) {
    const stop = await this.course.source.get(`lecture/${page}`, changed(params, { projector: null, embed: null, embed_options: null }));
    return stop.index === null ? null : stop;
  }

  /** @param {string} name @param {Address} address @param {string[]} names @param {string[]} notices @returns {Promise<PlacedStop>} */
  listed(name, { params }, names, notices) {
    const { source } = this.course;
    const given = params.stop ?? params.lecture ?? names[0];
    const stop = given === "last" ? names[names.length - 1] : given;
    if (source.has(`stop/${name}`, { stop })) return source.get(`stop/${name}`, { stop });
    notices.push(`This lesson has no stop “${stop.slice(0, 24)}”. Here is its first.`);
    return source.get(`stop/${name}`, { stop: names[0] });
  }

  /** @param {string} name @param {DeckContents & {names: string[]}} contents */
  lecternFor(name, contents) {
    if (this.shown?.name === name) return this.shown.lectern;
    this.destroy();
    const { course } = this;
    const lectern = new Lectern(document.body, {
      contents,
      fetchStop: (index) => course.source.get(`stop/${name}`, { stop: contents.names[index] }),
      palette: course.palette,
      glossary: course.contents.glossary,
      onMove: () => this.keep(name, lectern),
      onLeave: () => this.leave(lectern),
    });
    if (course.source.live) new LecternSettings(lectern, course.source);
    document.title = `${contents.title || "A lesson"} · SPRIGHT`;
    this.shown = { name, lectern };
    return lectern;
  }

  /** @param {string} name @param {Lectern} lectern */
  keep(name, { slide, player }) {
    const { course } = this;
    const stop = /** @type {PlacedStop} */ (slide.stop);
    const linked = Address.parse(stop.address).with({ lecture: stop.name, step: stop.first + player.step });
    const listed = new Address("lesson", { name, stop: stop.name, step: String(player.step) });
    course.keep(course.source.live && name === "lecture" ? linked : listed);
    this.kept = course.address;
  }

  /** To the view on show, where the course has it. @param {Lectern} lectern */
  leave({ slide, player }) {
    const { address, first, asks } = /** @type {DeckStop} */ (slide.stop);
    const view = Address.parse(address).with({ step: address && !asks ? first + player.step : null });
    const isHeld = this.course.source.live || (!asks && this.course.holds(view));
    this.course.go(isHeld ? view : new Address(""));
  }

  destroy() {
    this.shown?.lectern.destroy();
    this.shown = null;
  }
}

SCREENS.unshift({ matches: ({ page, params }) => page === "lesson" || !!params.lecture, make: (course) => new DeckScreen(course) });
