"""What the lab says of a whole run, at whichever step it stands."""

from spright.runs.diagnosis import Diagnosis, recovered
from spright.runs.labels import power_of_two
from spright.runs.run import Run
from spright.stage.chart import Json
from spright.words import percent

_SHARE_UP_TO = 32
"""Past this n, the share of samples read is too small to be worth writing."""


def outcome_of(run: Run, diagnosis: Diagnosis) -> Json:
    found, total = len(recovered(run)), len(run.truth)
    is_whole = run.succeeded and found == total
    count = f"{found:,} of {total:,}"
    headline = f"Recovered {count}" if run.succeeded else f"Failed: {count} found"
    return {
        "succeeded": run.succeeded,
        "headline": f"Recovered all {total:,}" if is_whole and total > 1 else headline,
        "samples": _samples(run),
        "why": "" if is_whole else diagnosis.sentence,
        "note": _note(run),
    }


def _samples(run: Run) -> str:
    samples, n = run.result.samples, run.settings.n
    share = f" ({percent(samples / (1 << n))})" if n <= _SHARE_UP_TO else ""
    return f"{samples:,} of {power_of_two(n)} samples{share}"


def _note(run: Run) -> str:
    if run.settings.method == "oracle":
        return "The oracle is told the answers, so this tests only the graph."
    return _growth(run) if run.settings.method == "auto" else ""


def _growth(run: Run) -> str:
    """How Auto chose its bins."""
    stages = run.trace.stages
    if not stages:
        return run.result.reason
    first, last = (f"{one.groups} × {1 << one.b:,} bins" for one in (stages[0], stages[-1]))
    path = f"It tried one design, with {last}."
    if len(stages) > 1:
        path = f"It tried {len(stages)} designs, from {first} to these {last}."
    return f"Auto starts small and grows. {path} {run.result.reason}"
