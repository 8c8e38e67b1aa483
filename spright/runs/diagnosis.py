"""Why a run failed, found by laying the truth beside the trace, and what would cure it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import networkx as nx

from spright.engine.detectors.base import Kind
from spright.engine.paper import PAPER_METHODS
from spright.engine.trace import Bin
from spright.runs.fitting import obstacle
from spright.runs.labels import bin_label, index_label, number
from spright.runs.run import Run, decode, is_large, run
from spright.runs.settings import (
    B_RANGE,
    GAMMA_RANGE,
    GROUPS_RANGE,
    SEED_RANGE,
    SNR_RANGE,
    Settings,
)
from spright.runs.timeline import Timeline
from spright.runs.work import Shared
from spright.words import counted

_GAMMA_FACTORS = (1 / 2, 1 / 4, 2)
_MISSES = {
    Kind.ZERO: "was judged a zero-ton",
    Kind.SINGLE: "peeling it went in circles",
    Kind.MULTI: "was judged a multi-ton",
}


@dataclass(frozen=True)
class Diagnosis:
    cause: str
    """"success", "stopping set", "too few bins", "false single-ton" or "missed single-ton"."""
    sentence: str
    stopping_set: frozenset[int] = frozenset()
    culprit: Bin | None = None
    tick: int | None = None
    """When the culprit gave its false single-ton. Any other cause is seen at the end."""


def aliasing_graph(timeline: Timeline, indices: Iterable[int]) -> nx.Graph:
    """These coefficients (ints) joined to their bins (tuples)."""
    return nx.Graph((index, place) for index in indices for place in timeline.homes[index])


def stopping_set(graph: nx.Graph) -> frozenset[int]:
    """The largest set of coefficients in which no bin holds exactly one."""
    graph = graph.copy()
    lone = [node for node, degree in graph.degree if isinstance(node, tuple) and degree == 1]
    while lone:
        for index in list(graph[lone.pop()]):
            places = list(graph[index])
            graph.remove_node(index)
            lone += [place for place in places if graph.degree[place] == 1]
    return frozenset(node for node in graph if isinstance(node, int))


def recovered(run: Run) -> set[int]:
    """The true coefficients that the answer holds, with a value within half of their own."""
    found = run.result.coefficients
    return {k for k, true in run.truth.items() if abs(found.get(k, 0.0) - true) <= abs(true) / 2}


def diagnose(run: Run) -> Diagnosis:
    if run.succeeded:
        return _success(run)
    missing = run.truth.keys() - run.result.coefficients.keys()
    ghosts = run.result.coefficients.keys() - run.truth.keys()
    # Only among the missing: a coefficient that was found no longer blocks any bin.
    left = [index for index in missing if run.timeline.is_present(index, run.timeline.last)]
    stuck = stopping_set(aliasing_graph(run.timeline, left))
    if stuck and 2 * len(stuck) >= len(missing):
        return _stuck(run, stuck, len(missing) - len(stuck))
    return _haunted(run, ghosts, len(missing)) if ghosts else _missed(run, left, len(missing))


def _success(run: Run) -> Diagnosis:
    total = len(run.truth)
    if off := total - len(recovered(run)):
        wrong = counted(off, "value is", "values are")
        return Diagnosis("success", f"Every index is found, but {wrong} off by more than half.")
    found = "The coefficient is" if total == 1 else f"All {total:,} coefficients are"
    doubt = "" if run.result.complete else " The decoder itself cannot be sure of that."
    return Diagnosis("success", f"{found} recovered.{doubt}")


def _stuck(run: Run, stuck: frozenset[int], others: int) -> Diagnosis:
    total, bins = len(run.truth), run.trace.design.bins
    sentence = (
        f"{len(stuck):,} coefficients form a stopping set. Each of their bins holds at least two "
        "of them, so none is a single-ton, and peeling needs one."
    )
    if others:
        sentence += f" The detector missed {others:,} more."
    if 2 * len(stuck) > total and bins < total / 2:
        crowding = f"Too few bins, with {number(total / bins)} coefficients to each"
        return Diagnosis("too few bins", f"{crowding}: {sentence}", stuck)
    return Diagnosis("stopping set", f"Stuck: {sentence}", stuck)


def _haunted(run: Run, ghosts: set[int], missing: int) -> Diagnosis:
    design = run.trace.design
    peels = ((tick, at.peel) for tick, at in enumerate(run.timeline.moments) if at.peel)
    read = ((tick, peel) for tick, peel in peels if peel.index in ghosts and peel.cause == "found")
    tick, peel = next(read, (None, None))
    source = bin_label(peel.source, design.b) if peel else "an earlier stage"
    ghost = index_label(peel.index if peel else min(ghosts), design.n)
    sentence = (
        f"Failed by a false single-ton: {source} gave {ghost}, which is not in the signal. The "
        f"answer has {counted(len(ghosts), 'ghost')} and lacks {counted(missing, 'coefficient')}."
    )
    return Diagnosis("false single-ton", sentence, culprit=peel.source if peel else None, tick=tick)


def _missed(run: Run, left: list[int], missing: int) -> Diagnosis:
    """`left` are the missing coefficients that are still in their bins."""
    timeline, lack = run.timeline, f"The answer lacks {missing:,} of {len(run.truth):,}."
    places = sorted({place for index in left for place in timeline.homes[index]})
    alone = next((p for p in places if len(timeline.members(p, timeline.last)) == 1), None)
    if alone:
        look = timeline.look(alone, timeline.last)
        is_misread = look.kind == Kind.MULTI and look.members != (look.index,)
        miss = "its index was misread, so it " * is_misread + _MISSES[look.kind]
        why = f"{bin_label(alone, run.trace.design.b)} holds one coefficient, but {miss}"
        sentence = f"Failed by missed single-tons: {why}. {lack}"
        return Diagnosis("missed single-ton", sentence, culprit=alone)
    if dropped := missing - len(left):
        why = f"The final fit dropped {counted(dropped, 'coefficient')} that peeling had found"
        return Diagnosis("missed single-ton", f"{why}, as too weak to tell from noise. {lack}")
    why = "Failed by wrong peels: what they left behind keeps the rest from being alone in a bin."
    return Diagnosis("false single-ton", f"{why} {lack}")


def _thresholds(settings: Settings) -> list[tuple[str, Settings]]:
    """The default γ can be so loose that multi-tons pass, or so tight that single-tons fail."""
    if settings.snr is None or settings.method not in PAPER_METHODS:
        return []
    gamma = run(settings).trace.limits.gamma
    tried = (float(f"{min(gamma * factor, GAMMA_RANGE[1]):.2g}") for factor in _GAMMA_FACTORS)
    return [(f"set γ to {number(new)}", replace(settings, gamma=new)) for new in tried if new]


def _remedies(settings: Settings, structural: bool) -> list[tuple[str, Settings]]:
    b, groups = settings.bin_bits, settings.group_count
    graph = [
        (f"use {1 << more:,} bins per group", replace(settings, b=more))
        for more in range(b + 1, min(b + 3, B_RANGE[1]) + 1)
    ]
    if groups < GROUPS_RANGE[1]:
        graph.insert(1, (f"use {groups + 1} groups", replace(settings, groups=groups + 1)))
    graph.append(("use random hashes", replace(settings, regime="random", b=None, groups=None)))
    noise = [
        ("reset the threshold and offsets", replace(settings, gamma=None, random_offsets=None))
    ]
    # A large run is allowed few tries, so only the likeliest γ goes before the votes.
    thresholds = _thresholds(settings)
    noise += thresholds[:1] if is_large(settings) else thresholds
    if settings.snr is not None:
        noise += [("use NSO's votes", replace(settings, method="nso", random_offsets=None))]
        noise += [
            (f"raise the SNR to {snr} dB", replace(settings, snr=snr))
            for snr in (10, 20, SNR_RANGE[1])
            if snr > settings.snr
        ]
    reseeded = replace(settings, seed=(settings.seed + 1) % (SEED_RANGE[1] + 1))
    ordered = [*graph, *noise] if structural else [*noise, *graph]
    return [*ordered, ("try the next seed", reseeded)]


def _cure(settings: Settings) -> tuple[str, Settings] | None:
    """The first simple change under which the run succeeds. Each one is tried, not assumed."""
    structural = bool(diagnose(run(settings)).stopping_set)
    remedies = [
        (words, cured)
        for words, cured in _remedies(settings, structural)
        if cured != settings and not obstacle(cured)
    ]
    tried = remedies[:3] if is_large(settings) else remedies
    return next(((words, cured) for words, cured in tried if decode(cured).succeeded), None)


cure = Shared(_cure, 256, heavy=is_large)
