"""The evidence panel: which bin each step looks into, and what the detector saw there."""

from collections.abc import Iterator, Sequence

from spright.drawings.evidence import draw_evidence
from spright.engine.detectors.base import Kind
from spright.runs.diagnosis import Diagnosis
from spright.runs.labels import bin_label
from spright.runs.run import Run
from spright.runs.ticks import FOREVER
from spright.runs.timeline import Look, Timeline
from spright.stage.box import Box, boxed
from spright.stage.closeups import Closeup
from spright.stage.diagram import Diagram, Point
from spright.words import sentence

_PHONE_HEIGHT = 270


def blamed_look(timeline: Timeline, diagnosis: Diagnosis) -> Look | None:
    """The verdict that broke the run, or that on a bin of its stopping set."""
    if diagnosis.culprit:
        tick = timeline.last if diagnosis.tick is None else diagnosis.tick
        return timeline.look(diagnosis.culprit, tick)
    if diagnosis.stopping_set:
        return timeline.look(timeline.homes[min(diagnosis.stopping_set)][0], timeline.last)
    return None


def subjects(timeline: Timeline, ticks: Sequence[int], blamed: Look | None) -> list[Look]:
    """For each step: the bin that it peels, or else the next to be peeled. A failure ends on the
    bin that it is blamed on."""
    reads = {
        tick: timeline.look(moment.peel.source, tick)
        for tick, moment in enumerate(timeline.moments)
        if moment.peel
    }
    opening = _opening(timeline, blamed)
    ending = blamed or (reads[max(reads)] if reads else opening)
    between = [reads.get(tick) or reads.get(tick + 1) or ending for tick in ticks[1:-1]]
    return [opening, *between, ending][-len(ticks) :]


def _opening(timeline: Timeline, blamed: Look | None) -> Look:
    """Where a wrong verdict breaks the run, one of the first that are wrong. Otherwise the truth
    chooses and not the verdicts, so that the bin stays while the noise is changed."""
    if blamed and blamed.tick == 0:
        return blamed
    firsts = [looks[0] for looks in timeline.looks.values()]
    if blamed and blamed.wrong and (wrong := [look for look in firsts if look.wrong]):
        return min(wrong, key=lambda look: (look.members != blamed.members, len(look.members) != 1))
    return min(firsts, key=lambda look: (look.true_kind != Kind.SINGLE, not look.members))


def by_interest(timeline: Timeline, first: Sequence[Look]) -> Iterator[Look]:
    """Every verdict once: these, then wrong ones, and those on empty bins last."""
    others = sorted(timeline.all_looks(), key=lambda x: (not x.wrong, not x.members, x.tick))
    return iter({(look.place, look.tick): look for look in (*first, *others)}.values())


def closeup_of(run: Run, look: Look, extent: Point, flippable: bool) -> Closeup:
    timeline, label = run.timeline, bin_label(look.place, run.trace.design.b)
    captions: list[str] = []

    def draw(diagram: Diagram, box: Box) -> None:
        captions[:] = draw_evidence(diagram, box, run, look, flippable)

    alt = f"What the detector saw in {label}, and how it came to its verdict."
    rounds = timeline.moments[look.tick].round
    title = sentence(label) + f", after round {rounds}" * bool(rounds)
    picture = boxed(title, alt, draw, *extent, _PHONE_HEIGHT)
    later = (other.tick for other in timeline.looks[look.place] if other.tick > look.tick)
    return Closeup(label, (look.tick, next(later, FOREVER)), picture, captions)
