// How the run ends, and what can be done about it.
/* exported LabOutcome */

// A cure takes several runs to find, so it is asked for only once the hand has rested so long.
const CURE_AFTER_MS = 250;
const SITE_INVITATION = "Lower the SNR until it breaks, or click a bin to look inside.";
const LAB_INVITATION = `${SITE_INVITATION} You can flip its signs, and drag a coefficient in the spectrum.`;

class LabOutcome {
  asking = new AbortController();

  /** @param {Lab} lab @param {Element} dock which stays in view on a phone */
  constructor(lab, dock) {
    this.lab = lab;
    this.brief = element("p", "sp-lab-brief", dock);
    this.brief.ariaHidden = "true";
    this.root = element("section", "sp-lab-outcome", lab.host.tools);
    this.root.ariaLabel = "Outcome";
    const told = element("div", "sp-lab-told", this.root);
    told.tabIndex = 0;
    this.headline = element("p", "sp-lab-headline", told);
    this.headline.setAttribute("role", "status");
    this.samples = element("p", "", told);
    this.why = element("p", "sp-lab-why", told);
    const buttons = element("div", "sp-lab-buttons", this.root);
    this.blame = button(buttons, "Show the bin", () => lab.showBlamed());
    this.cure = button(buttons, "", () => {});
    this.unflip = button(buttons, "", () => lab.change({ flips: null }));
    this.luck = button(buttons, "Was that luck?", () => lab.toggleLuck());
  }

  /** @param {boolean} hasActions whether the answer says what the cure is */
  show(hasActions) {
    const { host, data } = this.lab;
    const { succeeded, headline, samples, why, note } = data.outcome;
    const words = `${succeeded ? "✓" : "✗"} ${headline}`;
    if (words !== this.headline.textContent) this.headline.textContent = this.brief.textContent = words;
    host.tools.dataset.outcome = succeeded ? "right" : "wrong";
    this.samples.textContent = samples;
    this.why.textContent = `${why} ${note}`.trim() || (host.source.live ? LAB_INVITATION : SITE_INVITATION);
    this.blame.hidden = !data.blamed;
    const flips = host.answer.params.flips?.split(",").length ?? 0;
    Object.assign(this.unflip, { hidden: !flips, textContent: `Undo ${flips === 1 ? "the flip" : `${flips} flips`}` });
    this.luck.hidden = !host.source.live;
    this.luck.ariaPressed = String(!!data.luck);

    this.stop();
    if (hasActions || succeeded) return this.offer(hasActions ? host.answer.actions[0] : undefined);
    Object.assign(this.cure, { hidden: false, disabled: true, textContent: "Looking for a cure…" });
    const { signal } = this.asking;
    const find = () => host.source.get("lab/cure", host.answer.params, signal).catch(() => null);
    setTimeout(async () => {
      const found = signal.aborted ? null : await find();
      if (!signal.aborted) this.offer(found?.actions[0]);
    }, CURE_AFTER_MS);
  }

  /** @param {ActionData} [action] */
  offer(action) {
    this.cure.hidden = !action?.address;
    if (!action?.address) return;
    const { params } = Address.parse(action.address);
    const cure = () => this.lab.change({ ...params, ...without(OF_ONE_RUN) });
    Object.assign(this.cure, { disabled: false, textContent: action.label, title: action.help, onclick: cure });
  }

  stop() {
    this.asking.abort();
    this.asking = new AbortController();
  }
}
