"""Was that luck? The success rate over many seeds, along one setting.

Trials are made a batch at a time. The tally travels with each request, so any builder can go on
with it, and what is counted stays while the visitor moves along that same setting.
"""

import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from spright.drawings.axes import Scale, draw_axes, linear, logarithmic
from spright.engine.checks import InputError
from spright.runs.fitting import obstacle
from spright.runs.labels import number
from spright.runs.links import to_params, written
from spright.runs.run import decode, observation_count
from spright.runs.settings import B_RANGE, K_RANGE, Settings
from spright.stage.box import Box
from spright.stage.chart import Json
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, INK, PAPER, tint
from spright.theory.intervals import rate
from spright.words import counted, percent

AXES = {"snr": "the SNR", "k": "K", "n": "n", "b": "the number of bins"}
"""By the settings' names in a link, in lower case as all its choices are."""
Tally = Mapping[float, tuple[int, int]]
"""{a value of the setting: successes, and trials}. Trial t has the seed t."""

_SNRS = (*range(-10, 11, 2), 15, 20)
_NO_NOISE = 25.0
"""Where a run without noise stands on the axis."""
_LOADS = (0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3)
"""K, in bins of a group. With three groups, peeling gives out near 2.44."""
_BITS = (4, 6, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64, 96, 128)
_NEAREST_BITS = 7

# Work is estimated in about a millisecond's worth, so that a request determines its answer.
_BATCH, _WHOLE = 120, 12_000
_SEEDS = (8, 40)
_OWN_PACE = 4
"""This run's own value gets its trials so much sooner, since the answer rests on it."""
_COSTLIEST = 6
"""A value is left out if its runs would cost so many times this one's."""
_AUTO_FACTOR = 20
_ENTRY = re.compile(r"(-?[0-9]{1,4}(?:\.[0-9]{1,30})?(?:e-[0-9]{1,3})?):([0-9]{1,2}):([0-9]{1,2})")


def _work(settings: Settings) -> float:
    searched = settings.sparsity << settings.n if settings.method == "near_linear" else 0
    work = 3 + settings.sparsity / 25 + (observation_count(settings) + searched / 20) / 6000
    return work * (_AUTO_FACTOR if settings.method == "auto" else 1)


def _subject(settings: Settings, axis: str) -> str:
    """Names what a tally counts: all settings but the seed and the one that varies."""
    fixed = [item for item in to_params(settings).items() if item[0].lower() not in (axis, "seed")]
    return f"{zlib.crc32(repr(fixed).encode()):x}"


def resumed(settings: Settings, axis: str, text: str) -> "Luck":
    """From the tally of an earlier answer. One that counted other runs is left behind."""
    subject, *entries = text.split(",")
    tally = {}
    for entry in entries if subject == _subject(settings, axis) else ():
        match = _ENTRY.fullmatch(entry)
        if not match or int(match[2]) > int(match[3]):
            raise InputError(f"“{entry[:24]}” is no tally: write value:successes:trials.")
        tally[float(match[1])] = int(match[2]), int(match[3])
    return Luck(settings, axis, tally)


@dataclass(frozen=True)
class Luck:
    settings: Settings
    axis: str
    tally: Tally

    @property
    def own(self) -> float:
        """This run's place on the axis."""
        settings = self.settings
        snr = _NO_NOISE if settings.snr is None else settings.snr
        values = {"snr": snr, "k": settings.sparsity, "n": settings.n, "b": settings.bin_bits}
        return values[self.axis]

    @cached_property
    def points(self) -> dict[float, Settings]:
        """What is tried, nearest to this run first. Signs flipped by hand belong to one run."""
        own = replace(self.settings, flips=())
        points = {
            value: other
            for value, other in self._neighbours(own).items()
            if not obstacle(other) and _work(other) <= _COSTLIEST * _work(own)
        } | {self.own: own}
        return dict(sorted(points.items(), key=lambda point: abs(point[0] - self.own)))

    def _neighbours(self, own: Settings) -> dict[float, Settings]:
        if self.axis == "snr":
            return {snr: replace(own, snr=snr) for snr in _SNRS}
        if self.axis == "n":
            nearest = sorted(_BITS, key=lambda n: max(n / own.n, own.n / n))[:_NEAREST_BITS]
            return {n: replace(own, n=n) for n in nearest}
        if self.axis == "b":
            bits = range(max(B_RANGE[0], own.bin_bits - 3), min(B_RANGE[1], own.bin_bits + 2) + 1)
            return {b: replace(own, b=b) for b in bits}
        counts = {round(load * (1 << own.bin_bits)) for load in _LOADS}
        return {
            count: replace(own, sparsity=count, spectrum=())
            for count in sorted(counts)
            if K_RANGE[0] <= count <= K_RANGE[1]
        }

    @cached_property
    def seeds(self) -> int:
        """For each value: fewer where runs are large."""
        affordable = int(_WHOLE / sum(map(_work, self.points.values())))
        return min(max(affordable, _SEEDS[0]), _SEEDS[1])

    def count(self, value: float) -> tuple[int, int]:
        return self.tally.get(value, (0, 0))

    @property
    def is_done(self) -> bool:
        return all(self.count(value)[1] >= self.seeds for value in self.points)

    def advanced(self, work: float = _BATCH) -> "Luck":
        """With a batch of trials more, spent where there are fewest."""
        tally = {value: self.count(value) for value in self.points}

        def progress(value: float) -> float:
            return tally[value][1] / (_OWN_PACE if value == self.own else 1)

        while work > 0 and (left := [at for at in tally if tally[at][1] < self.seeds]):
            value = min(left, key=progress)
            won, tried = tally[value]
            trial = replace(self.points[value], seed=tried + 1)
            tally[value] = won + decode(trial).succeeded, tried + 1
            work -= _work(trial)
        return replace(self, tally=tally)

    def to_json(self) -> Json:
        entries = (f"{written(at)}:{won}:{tried}" for at, (won, tried) in self.tally.items())
        return {
            "tally": ",".join([_subject(self.settings, self.axis), *entries]),
            "done": self.is_done,
        }

    def answer(self, succeeded: bool) -> str:
        won, tried = self.count(self.own)
        if not tried:
            return "Was that luck? Trying other seeds…"
        share = f"{won} of {counted(tried, 'seed')} {'succeeds' if won == 1 else 'succeed'}"
        if tried < self.seeds:
            return f"Was that luck? So far, {share} here"
        alike = rate(won if succeeded else tried - won, tried)
        verdict = "No" if alike.low > 0.5 else "Yes" if alike.high < 0.5 else "Partly"
        return f"Was that luck? {verdict}: {share} here"

    def name(self, value: float) -> str:
        if self.axis == "snr":
            is_clean = self.settings.snr is None and value == _NO_NOISE
            return "no noise" if is_clean else f"{number(value)} dB"
        if self.axis == "b":
            return f"{1 << int(value):,} bins"
        return f"{AXES[self.axis]} = {int(value):,}"

    def scale(self) -> Scale:
        low, high = min(self.points), max(self.points)
        if low == high:  # no neighbour fits the design
            return linear(low - 1, high + 1, ticks=[low], write=self.name)
        if self.axis == "snr":
            return linear(low, high, ticks=range(int(low), int(high) + 1, 5), write=self.name)
        along = logarithmic if self.axis == "n" else linear
        return along(low, high, ticks=self.points, write=self.name)


def draw_luck(diagram: Diagram, box: Box, luck: Luck, succeeded: bool) -> None:
    axes = draw_axes(diagram, box, luck.scale(), linear(0, 1, ticks=(0, 0.5, 1), write=percent))
    counts = {value: luck.count(value) for value in sorted(luck.points) if luck.count(value)[1]}
    rates = {value: rate(*count) for value, count in counts.items()}
    if len(rates) > 1:
        lows = [axes.point(value, share.low) for value, share in rates.items()]
        highs = [axes.point(value, share.high) for value, share in rates.items()]
        diagram.path([*lows, *highs[::-1]], fill=tint(INK, 9), stroke="none")
        diagram.path(axes.point(value, share.value) for value, share in rates.items())
    diagram.line(axes.point(luck.own, 0), axes.point(luck.own, 1), stroke=ACCENT, dash=True)
    for value, (won, tried) in counts.items():
        name, share = luck.name(value), rates[value]
        tip = (
            f"{name}: {won} of {counted(tried, 'seed')} succeeded. "
            f"The 95% interval is {percent(share.low)} to {percent(share.high)}."
        )
        diagram.symbol("circle", axes.point(value, share.value), 7, fill=INK, key=name, tip=tip)
    x, y = axes.point(luck.own, succeeded)
    tip = f"This run {'succeeded' if succeeded else 'failed'}, at {luck.name(luck.own)}."
    diagram.symbol("star", (x, y), 16, fill=ACCENT, stroke=PAPER, width=1, key="this run", tip=tip)
    side = -1 if x > axes.inner.middle[0] else 1
    beside = x + 9 * side, y + (14 if succeeded else -14)
    label = diagram.text(beside, "this run", font=14, color=ACCENT, halo=True, key="this run")
    label.base["anchor"] = "end" if side < 0 else "start"
