"""Why a run failed, found by laying the truth beside the trace, and what would cure it."""

from dataclasses import dataclass, replace
from functools import lru_cache

import networkx as nx

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.runs.fitting import obstacle
from spright.runs.labels import bin_label, index_label, number
from spright.runs.run import Run, decode, is_large, run
from spright.runs.settings import B_RANGE, GROUPS_RANGE, SEED_RANGE, SNR_RANGE, Settings
from spright.runs.timeline import Timeline
from spright.words import counted


@dataclass(frozen=True)
class Diagnosis:
    cause: str
    """"success", "stopping set", "too few bins", "false single-ton" or "missed single-ton"."""
    sentence: str
    stopping_set: frozenset[int] = frozenset()
    culprit: Bin | None = None


def aliasing_graph(timeline: Timeline) -> nx.Graph:
    """True coefficients (ints) joined to their bins (tuples)."""
    return nx.Graph((index, place) for index in timeline.truth for place in timeline.homes[index])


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


def diagnose(run: Run) -> Diagnosis:
    timeline, design, total = run.timeline, run.trace.design, len(run.truth)
    if run.succeeded:
        found = "The coefficient is" if total == 1 else f"All {total:,} coefficients are"
        doubt = "" if run.result.complete else " The decoder itself cannot be sure of that."
        return Diagnosis("success", f"{found} recovered.{doubt}")
    missing = run.truth.keys() - run.result.coefficients.keys()
    ghosts = run.result.coefficients.keys() - run.truth.keys()
    stuck = stopping_set(aliasing_graph(timeline)) & missing
    if stuck and 2 * len(stuck) >= len(missing):
        if 2 * len(stuck) > total and design.bins < total / 2:
            return Diagnosis("too few bins", (
                f"Stuck with {len(stuck):,} of {total:,} left: too few bins. With "
                f"{number(total / design.bins)} coefficients to a bin, every one left shares each "
                "of its bins with another (a stopping set)."
            ), stuck)  # fmt: skip
        return Diagnosis("stopping set", (
            f"Stuck: {len(stuck):,} coefficients form a stopping set. Each of their bins holds "
            "at least two of them, so no detector could go on."
        ), stuck)  # fmt: skip
    if ghosts:
        peel = next(peel for peel in run.trace.peels if peel.index in ghosts)
        return Diagnosis("false single-ton", (
            f"Failed by a false single-ton: {bin_label(peel.source, design.b)} gave "
            f"{index_label(peel.index, design.n)}, which is not in the signal. The answer has "
            f"{counted(len(ghosts), 'ghost')} and lacks {counted(len(missing), 'coefficient')}."
        ), culprit=peel.source)  # fmt: skip
    last = (timeline.look(place, timeline.last) for k in missing for place in timeline.homes[k])
    missed = min(last, key=lambda look: (look.true_kind != Kind.SINGLE, look.place))
    verdict = (
        "its energy stayed under the threshold"
        if missed.kind == Kind.ZERO
        else "no one index could be read from it"
    )
    return Diagnosis("missed single-ton", (
        f"Failed by missed single-tons: {bin_label(missed.place, design.b)} holds "
        f"{counted(len(missed.members), 'coefficient')}, but {verdict}. "
        f"The answer lacks {len(missing):,} of {total:,}."
    ), culprit=missed.place)  # fmt: skip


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


@lru_cache(maxsize=256)
def cure(settings: Settings) -> tuple[str, Settings] | None:
    """The first simple change under which the run succeeds. Each one is tried, not assumed."""
    structural = bool(diagnose(run(settings)).stopping_set)
    remedies = [
        (words, cured)
        for words, cured in _remedies(settings, structural)
        if cured != settings and not obstacle(cured)
    ]
    tried = remedies[:3] if is_large(settings) else remedies
    return next(((words, cured) for words, cured in tried if decode(cured).succeeded), None)
