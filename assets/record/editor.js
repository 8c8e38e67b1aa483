// Under the preview: the caption, the speaker notes and the voice of the step on show.
/* exported StepEditor */

class StepEditor {
  /** The voice in the audio element. */
  voiceName = "";

  /** @param {RecordPage} page @param {Element} parent */
  constructor(page, parent) {
    const { limits, soundKinds } = page.offers;
    this.page = page;
    this.root = element("div", "sp-step-editor", parent);
    this.captionColumn = element("div", "", this.root);
    this.caption = new WordsBox(page, this.captionColumn, "textarea", limits.caption);
    this.restore = button(this.captionColumn, "Restore the app's", () => this.clear("captions"), "sp-quiet sp-corner");
    const notesColumn = element("div", "", this.root);
    this.notes = new WordsBox(page, notesColumn, "textarea", limits.speakerNotes);
    this.notes.field.placeholder = "Only you see these, as you narrate or present.";
    this.written = element("p", "sp-written-notes", notesColumn);
    const voice = element("div", "sp-voice", this.root);
    this.voiceLabel = element("span", "", voice);
    this.audio = Object.assign(element("audio", "", voice), { controls: true });
    this.silent = element("p", "sp-small", voice, "None yet. Narrate starts at this step.");
    const row = element("div", "sp-row", voice);
    filePicker(row, "Upload", (file) => page.attempt(() => this.upload(file))).title = `${soundKinds}, of at most ${limits.voiceSeconds / 60} minutes`;
    this.delete = button(row, "Delete voice", () => this.clear("voices"), "sp-quiet");
  }

  show() {
    const { entry, step, stops, preview } = this.page;
    const summary = entry && stops.summaries.get(entry.id);
    this.root.inert = !summary || preview.id !== entry.id;
    if (!entry || !summary || !(step in summary.captions)) return;
    const what = entry.view === undefined ? "this card" : `step ${step - summary.first}`;
    const [owner, own] = [`${entry.id} ${step}`, summary.captions[step]];
    this.captionColumn.hidden = entry.view === undefined;
    this.caption.show(`Caption of ${what}`, `${owner} caption`, entry.captions?.[step] ?? own, (kept, text) => {
      setWords(entryWithId(kept, entry), "captions", step, text === own ? null : text);
    });
    this.restore.hidden = entry.captions?.[step] === undefined;
    this.notes.show("Speaker notes", `${owner} notes`, entry.speaker_notes?.[step] ?? "", (kept, text) => {
      setWords(entryWithId(kept, entry), "speaker_notes", step, text || null);
    });
    const { player } = preview.slide;
    const notes = player.board?.steps[player.step].notes ?? [];
    writeWords(this.written, notes.some((piece) => typeof piece !== "string") ? notes : []);
    setText(this.voiceLabel, (this.audio.ariaLabel = `Voice of ${what}`));
    this.showVoice(entry.voices?.[step] ?? "");
  }

  /** @param {string} name */
  async showVoice(name) {
    this.audio.hidden = this.delete.hidden = !name;
    this.silent.hidden = !!name;
    if (name === this.voiceName) return;
    this.voiceName = name;
    this.audio.pause();
    // The preview tells of a voice that is lost.
    const address = name && (await this.page.shelf.addressOfVoice(name).catch(() => ""));
    if (address && name === this.voiceName) this.audio.src = address;
  }

  /** @param {"captions" | "voices"} kind */
  clear(kind) {
    const { entry, step, shelf } = this.page;
    this.caption.owner = "";
    if (entry) this.page.attempt(() => shelf.change((kept) => setWords(entryWithId(kept, entry), kind, step, null)));
  }

  /** @param {File} file */
  async upload(file) {
    const { entry, step, shelf, source, offers: { limits } } = this.page;
    if (!entry) return;
    try {
      if (file.size > limits.soundBytes) throw new Error(`An audio file can be at most ${limits.soundBytes / 1e6} MB.`);
      const { name, audio } = await verdictOn(source, "voice", file);
      await shelf.change((kept, ledger) => {
        shelf.addVoices(kept, ledger, { [name]: audio });
        setWords(entryWithId(kept, entry), "voices", step, name);
      });
    } catch (error) {
      throw new Error(`The voice was not changed. ${messageOf(error)}`, { cause: error });
    }
  }
}
