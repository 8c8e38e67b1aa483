"""What the lab says of a whole run, at whichever step it stands."""

from spright.runs.diagnosis import Diagnosis, recovered
from spright.runs.labels import power_of_two
from spright.runs.run import Run
from spright.stage.chart import Json
from spright.words import counted, listed, percent

_STAGES_NAMED = 4


def outcome_of(run: Run, diagnosis: Diagnosis) -> Json:
    found, total = len(recovered(run)), len(run.truth)
    is_whole = run.succeeded and found == total
    headline = "Recovered" if run.succeeded else "Failed:"
    return {
        "succeeded": run.succeeded,
        "headline": f"{headline} {found:,} of {total:,}" + " found" * (not run.succeeded),
        "samples": _samples(run),
        "why": "" if is_whole else diagnosis.sentence,
        "note": _note(run),
    }


def _samples(run: Run) -> str:
    samples, n = run.result.samples, run.settings.n
    return f"{samples:,} of {power_of_two(n)} samples ({percent(samples / (1 << n))})"


def _note(run: Run) -> str:
    if run.settings.method == "oracle":
        return "The oracle is told the answers, so this tests only the graph."
    return growth(run) if run.settings.method == "auto" else ""


def growth(run: Run) -> str:
    """How Auto chose its bins."""
    stages = run.trace.stages
    if not stages:
        return run.result.reason
    tried = [f"{stage.groups} × {1 << stage.b:,}" for stage in stages]
    sizes = list(dict.fromkeys(tried))
    which = listed(sizes) if len(sizes) <= _STAGES_NAMED else f"{sizes[0]} up to {sizes[-1]}"
    return (
        f"Auto starts small and grows. It tried {counted(len(stages), 'design')}, with {which} "
        f"bins; this is the last. {run.result.reason}"
    )
