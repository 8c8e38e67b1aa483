"""Which bin a page shows: the one in its link, or else an instructive one."""

from functools import lru_cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Floats, Mask
from spright.engine.detectors.base import Kind
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.runs.timeline import Look, Timeline

_COMPARED = 64


def clean_observations(timeline: Timeline, look: Look) -> Floats:
    """What the bin would have held without noise."""
    values = [timeline.truth.get(k, 0) - timeline.estimate(k, look.tick) for k in look.members]
    support = gf2.to_bits(look.members, timeline.trace.design.n)
    return np.asarray(values @ timeline.trace.groups[look.place[0]].signatures(support))


def flipped_signs(timeline: Timeline, look: Look) -> Mask:
    """Where noise changed a sign. Only a true single-ton has signs that mean anything."""
    observed = look.verdicts.observations[look.row]
    if look.true_kind != Kind.SINGLE:
        return np.zeros(len(observed), dtype=bool)
    return np.asarray(observed * clean_observations(timeline, look) < 0)


@lru_cache(maxsize=256)
def _examples(settings: Settings) -> dict[str, tuple[tuple[int, int], int]]:
    timeline = run(settings).timeline
    looks = sorted(timeline.all_looks(), key=lambda look: (look.tick, look.place))
    right = {kind: [x for x in looks if x.kind == kind and not x.wrong] for kind in Kind}
    counted = 2 * settings.n if settings.method == "so" else None
    singles = sorted(
        right[Kind.SINGLE][:_COMPARED],
        key=lambda look: (look.tick, -int(flipped_signs(timeline, look)[:counted].sum())),
    )
    wrong = sorted((x for x in looks if x.wrong), key=lambda look: look.kind != Kind.SINGLE)
    found = {
        "single": singles,
        "multi": right[Kind.MULTI],
        "wrong": wrong,
        "zero": right[Kind.ZERO],
    }
    return {name: (some[0].place, some[0].tick) for name, some in found.items() if some}


def examples(decoded: Run) -> dict[str, Look]:
    """A "single", "multi", "wrong" and "zero" verdict, where the run has one.

    The single-ton is the one that survived the most flipped signs.
    """
    return {name: decoded.timeline.look(*at) for name, at in _examples(decoded.settings).items()}


def default_look(decoded: Run) -> Look:
    some = examples(decoded)
    return some.get("single") or some.get("wrong") or next(iter(some.values()))
