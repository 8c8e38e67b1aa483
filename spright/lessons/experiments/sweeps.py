"""Section 7 in the app: which sweep a page runs, and its results in pictures and words."""

from collections.abc import Sequence
from dataclasses import dataclass

from spright.lessons.experiments import charts as figures
from spright.lessons.experiments.charts import NAMES
from spright.runs.labels import number, power_of_two
from spright.runs.settings import Settings
from spright.stage.storyboard import Step, Storyboard
from spright.theory import experiments
from spright.theory.experiments import PAPER_ENDS, PAPER_GROWTH, Point
from spright.theory.trials import Case, Trial
from spright.words import counted, markdown_table, percent

QUICK_TRIALS = 25
LENGTHS = range(7, 22, 2)
MOST_N, MOST_K = 32, 256
"""For a sweep at a visitor's own size, so that a trial stays within seconds."""
WHAT_A_TRIAL_IS = (
    "A trial succeeds if a method finds exactly the K random coefficients. “Dense” transforms all "
    "N samples; “Auto” is ours, not the paper's."
)
_ROUGH_TRIALS = 10
"""With fewer, one failure decides whether 90% succeed."""
_SPARSE = ("near_linear", "nso", "so", "auto")


@dataclass(frozen=True)
class Sweep:
    kind: str
    """"snr" or "length"."""
    base: Case
    trials: int
    seed: int
    notice: str = ""
    """How it differs from what was asked for."""

    @property
    def cases(self) -> list[Case]:
        if self.kind == "snr":
            return experiments.snr_sweep(self.base)
        return experiments.length_sweep(self.base, lengths=LENGTHS)

    def schedule(self) -> list[Trial]:
        return experiments.schedule(self.cases, self.trials, self.seed)


def sweep_of(settings: Settings, kind: str, sparsity: int | None, trials: int) -> Sweep:
    """The paper's set-up with this K, or for None the n, K and SNR of the settings."""
    n, snr = experiments.PAPER_N, experiments.PAPER_SNR
    count = sparsity or min(settings.sparsity, MOST_K)
    base, notice = Case("", n, count, snr, settings.noise, settings.decoder), ""
    if sparsity is None:
        n = min(settings.n, MOST_N)
        base = base._replace(n=n) if kind == "snr" else base._replace(snr=settings.snr)
        if count < settings.sparsity or (kind == "snr" and n < settings.n):
            notice = f"Experiments stop at n = {MOST_N} and K = {MOST_K}, so yours is cut to that."
    return Sweep(kind, base, trials, settings.seed, notice)


def experiment_board(sweep: Sweep, points: Sequence[Point], status: str = "") -> Storyboard:
    """`status` takes the place of the findings."""
    base = sweep.base
    facts = {"K": str(base.sparsity)}
    if sweep.kind == "snr":
        facts |= {"n": str(base.n), "N": power_of_two(base.n)}
        pictures, side, findings = figures.snr_pictures(sweep.cases, points), 0.36, _snr_findings
    else:
        facts["SNR"] = "no noise" if base.snr is None else f"{number(base.snr)} dB"
        pictures, side = figures.length_pictures(sweep.cases, points), 0.495
        findings = _length_findings
    done = max((point.trials for point in points), default=0)
    facts |= {"Noise": base.noise, "Trials at each point": f"{done} of {sweep.trials}"}
    facts["Bars"] = "95% intervals"
    if sweep.kind == "length":
        facts["Hollow"] = f"success ≤ {percent(experiments.RELIABLE)}"
    rough = f"A rough look, from only {counted(done, 'trial')} a point. " * (done < _ROUGH_TRIALS)
    step = Step(status or rough + findings(points), facts=facts)
    return Storyboard("Experiments", pictures, [step], side=side, notice=sweep.notice)


def _snr_findings(points: Sequence[Point]) -> str:
    verdicts = []
    for method in _SPARSE:
        start = None
        for point in experiments.curve(points, method):
            start = (start or point) if point.success.value >= 0.9 else None
        if start:
            verdicts.append(f"{NAMES[method]} from {number(start.case.snr or 0)} dB")
        elif experiments.curve(points, method):
            verdicts.append(f"{NAMES[method]} at no SNR here")
    nso, so = (experiments.curve(points, method) for method in ("nso", "so"))
    lead = sum(point.success.value for point in nso) - sum(point.success.value for point in so)
    ratio = number(nso[0].samples.value / so[0].samples.value, 2)
    paper = "As the paper says, NSO bears" if lead > 0 else "Unlike in the paper, NSO bears no"
    return (
        f"At least 90% succeed for {', '.join(verdicts)}. {paper} more noise than SO; it reads "
        f"{ratio} times as many samples."
    )


def _length_findings(points: Sequence[Point]) -> str:
    sentences = []
    nso, so = (experiments.growth(points, method) for method in ("nso", "so"))
    if nso and so:
        sentences.append(
            f"From n = {PAPER_ENDS[0]} to {PAPER_ENDS[1]}, counting repeats, NSO's reads grow "
            f"{nso.reads:.1f}-fold and SO's {so.reads:.1f}-fold (the paper: "
            f"{PAPER_GROWTH['nso'][0]} and {PAPER_GROWTH['so'][0]})."
        )
    starts = {NAMES[m]: start for m in _SPARSE if (start := experiments.crossover(points, m))}
    if starts:
        listed = ", ".join(f"{name} from n = {start}" for name, start in starts.items())
        sentences.append(f"Faster than the dense transform: {listed}.")
    else:
        sentences.append("At the longest n here, the dense transform is still the fastest.")
    return " ".join(sentences)


def table_of(sweep: Sweep, points: Sequence[Point]) -> str:
    """The numbers behind the pictures, as a Markdown table."""
    rows: dict[str, dict[str, str]] = {}
    for point in sorted(points, key=lambda point: (point.case.n, point.case.snr or 0)):
        if sweep.kind == "snr":
            row, cell = f"{number(point.case.snr or 0)} dB", f"{point.successes} of {point.trials}"
        else:
            row = str(point.case.n)
            cell = f"{point.samples.value:,.0f} in {number(1000 * point.seconds.value, 2)} ms"
            cell += "" if point.reliable else f" ({percent(point.success.value)} succeed)"
        rows.setdefault(row, {})[point.case.method] = cell
    lines = [[row, *(cells.get(method, "–") for method in NAMES)] for row, cells in rows.items()]
    return markdown_table(["SNR" if sweep.kind == "snr" else "n", *NAMES.values()], lines, "--:")


def growth_table(points: Sequence[Point]) -> str:
    """Ours beside the paper's, as a Markdown table; empty until it is measured."""
    lines = [
        f"| {NAMES[method]} | {grown.reads:.1f} | {samples} | {grown.samples:,.0f} | "
        f"{grown.seconds:.1f} | at most {seconds} |"
        for method, (samples, seconds) in PAPER_GROWTH.items()
        if (grown := experiments.growth(points, method))
    ]
    head = (
        f"| Growth, n = {PAPER_ENDS[0]} to {PAPER_ENDS[1]} | reads, with repeats | paper | "
        "distinct samples | time | paper |"
    )
    return "\n".join([head, "|:--" + "|--:" * 5 + "|", *lines]) if lines else ""
