"""Which design to read first, and which next: more bins, more groups or more offsets."""

import math
from collections.abc import Iterator

import numpy as np

from spright.engine import checks, designs
from spright.engine.auto.bins import Bins, Reader, Shape
from spright.engine.auto.fit import Fit, unit_of
from spright.engine.auto.request import Request
from spright.engine.auto.soft_decoding import MOST_CHECKS
from spright.engine.checks import InputError
from spright.engine.sampler import Sampler

# Terms per bin that 3, 4 and 5 groups are trusted with; in the limit they peel 2.45, 3.09 and 3.5.
# Five groups still cost less than three with twice the bins.
_LOAD, _LOAD_OF_FOUR, _LOAD_OF_FIVE = 2.2, 2.8, 3.2
_READABLE = 3.2  # the signal-to-noise ratio of one observation at which soft decoding works
_EXACT_CHECKS = 8
_MOST_GROUPS = 8
_SCAN_PER_TERM = 13  # samples that let a term stand out from the others
_SCAN_SURE = 88  # the squared z-score at which all of a few dozen terms stand clear of noise
_SCAN_STEP = 1.35
_TABLE_SHARE = 0.7  # a design this large, as a share of 2^n, is no cheaper than the table


class Growth:
    def __init__(self, request: Request, sampler: Sampler) -> None:
        self._request, self._sampler = request, sampler
        self.regime, self._first_b, self._allowed = _allowed_bits(request)
        self.reader = Reader(request, self.regime, sampler)
        self._terms_before_group = -1

    def prefers_table(self, shape: Shape | None) -> bool:
        size = 1 << self._request.n
        if size > self._request.cap:
            return False
        return shape is None or shape.size + 64 >= _TABLE_SHARE * size

    def first(self) -> Shape:
        request, b = self._request, self._first_b
        if request.scans:
            groups = self._groups(b, 3)
            wanted = _SCAN_PER_TERM * (request.sparsity or 0) + 96
            shape = Shape(groups, b, max(4, -(-wanted // (groups << b))))
        else:
            noisy = bool(request.noise_sd)
            groups = _groups_for(request.sparsity or 0, b) if request.noise_sd == 0 else 1
            shape = Shape(self._groups(b, groups), b, self._coded_offsets(b, noisy))
        shape = self._bounded(shape)
        return shape if self.prefers_table(shape) else self._shrunk(shape)

    def planned(self, bins: Bins) -> Shape | None:
        """A larger design, if the hints and the power seen so far say that this one cannot do."""
        request, shape = self._request, bins.shape
        if not request.sparsity or not request.noise_sd:
            return None
        ratio = _noise_over_signal(bins, request.noise_sd) * request.sparsity
        if request.scans:
            wanted = _SCAN_SURE * ratio
            wanted /= max(1 - wanted / (1.5 * 2**request.n), 0.3)  # groups overlap
            if wanted < 1.05 * shape.size:
                return None
            return self._affordable(self._scan_moves(shape, min(wanted / shape.size, 3), 0))
        if ratio * _READABLE > 1 << shape.b and (deeper := self._deeper(shape)):
            return self._affordable(iter([deeper]))
        groups = self._groups(shape.b, _groups_for(request.sparsity, shape.b))
        counts = range(groups, shape.groups, -1)
        return self._affordable(shape._replace(groups=count) for count in counts)

    def next(self, fit: Fit) -> Shape | None:
        shape = fit.bins.shape
        if fit.pooled:
            return self._affordable(self._scan_moves(shape, _SCAN_STEP, len(fit.terms)))
        return self._affordable(self._coded_moves(fit))

    def _scan_moves(self, shape: Shape, factor: float, terms: int) -> Iterator[Shape]:
        """More offsets make a fine step. Bins double to keep up with the terms or the offsets."""
        offsets = math.ceil(shape.offsets * factor)
        crowded = terms > _LOAD * (1 << shape.b) and shape.offsets >= 8
        deeper = self._deeper(shape)
        ample = 24 if self._request.sparsity is None else 96
        roomy = self._request.cap >= 2 * shape.size * factor
        if deeper and roomy and (crowded or offsets > ample):
            yield self._bounded(deeper._replace(offsets=max(shape.offsets, offsets // 2)))
        yield self._bounded(shape._replace(offsets=offsets))
        yield self._filled(shape, offsets)

    def _coded_moves(self, fit: Fit) -> Iterator[Shape]:
        shape = fit.bins.shape
        deeper, wider = self._deeper(shape), None
        if self._groups(shape.b, shape.groups + 1) > shape.groups < designs.MAX_GROUPS:
            wider = shape._replace(groups=shape.groups + 1)
        sizes = np.square(fit.terms.values[fit.terms.indices.any(axis=1)])
        loud = fit.levels[fit.loud]
        noisy = self._coded_offsets(shape.b, True)
        if len(sizes) and np.median(sizes) < 25 * fit.noise and shape.offsets < noisy - 4:
            yield shape._replace(offsets=noisy)
        # Another group parts terms that share a bin. It does little for faint or crowded ones.
        crowding = len(loud) / len(fit.levels)
        collided = (
            0 < crowding < (0.9 if len(sizes) else 0.55)
            and np.median(loud) > (1 + _READABLE) * fit.noise
            and (not len(sizes) or np.median(sizes) > _READABLE * fit.noise)
            and len(sizes) > self._terms_before_group
            and shape.groups < _MOST_GROUPS
        )
        self._terms_before_group = len(sizes) if collided else -1
        yield from filter(None, (wider, deeper) if collided else (deeper, wider))
        yield self._filled(shape, 2 * (self._request.n + MOST_CHECKS))

    def _affordable(self, moves: Iterator[Shape]) -> Shape | None:
        for shape in moves:
            cost = self.reader.cost(shape)
            if self.prefers_table(shape) or 0 < cost <= self._request.cap - self._sampler.count:
                return shape
        return None

    def _filled(self, shape: Shape, most: int) -> Shape:
        """With as many more offsets, up to `most`, as the cap allows."""
        room = (self._request.cap - self._sampler.count) // (shape.groups << shape.b)
        offsets = max(shape.offsets, min(most, shape.offsets + room))
        return self._bounded(shape._replace(offsets=offsets))

    def _shrunk(self, shape: Shape) -> Shape:
        """The nearest first design within the cap."""
        request = self._request
        lower = [b for b in self._allowed if b < shape.b]
        while shape.size > request.cap:
            fewest = self._groups(shape.b, shape.groups if request.scans else 1)
            if shape.groups > fewest and request.cap >= shape.size // shape.groups:
                shape = shape._replace(groups=max(fewest, request.cap * shape.groups // shape.size))
            elif lower and not (request.scans and request.cap >= 8 * shape.groups << shape.b):
                b = lower.pop()
                offsets = shape.offsets + (0 if request.scans else shape.b - b)
                shape = self._bounded(Shape(self._groups(b, shape.groups), b, offsets))
            elif shape.offsets > 1:
                shape = shape._replace(offsets=max(1, request.cap // (shape.groups << shape.b)))
            elif shape.groups > self._groups(shape.b, 1):
                shape = shape._replace(groups=1)
            elif request.b is None and self.regime == "random" and shape.b:
                shape = shape._replace(b=0)
            else:
                raise InputError(
                    f"{shape.groups} groups of 2**{shape.b} bins need at least {shape.size:,} "
                    f"samples, over {request.limit}. Raise budget, or leave b, groups and regime "
                    "to method='auto'."
                )
        return shape

    def _deeper(self, shape: Shape) -> Shape | None:
        b = next((b for b in self._allowed if b > shape.b), None)
        if b is None:
            return None
        return self._bounded(Shape(self._groups(b, shape.groups), b, shape.offsets))

    def _bounded(self, shape: Shape) -> Shape:
        """A group has only 2^(n - b) cosets to read."""
        return shape._replace(offsets=min(shape.offsets, 1 << (self._request.n - shape.b)))

    def _groups(self, b: int, wanted: int) -> int:
        request = self._request
        if self.regime != "random":
            return designs.make_design(self.regime, request.n, b, request.groups).groups
        return request.groups or wanted

    def _coded_offsets(self, b: int, noisy: bool) -> int:
        unknown = self._request.n - b + 1
        if noisy:
            return unknown + min(max(16, 3 * unknown // 4), MOST_CHECKS - 16)
        return unknown + _EXACT_CHECKS


def _groups_for(sparsity: int, b: int) -> int:
    """The fewest groups that are likely to peel so many terms out of 2^b bins."""
    load = sparsity / (1 << b)
    if load <= 0.7:
        return 2 if load * sparsity > 1 else 1  # by the number of pairs that share a bin
    return 3 + (load > _LOAD) + (load > _LOAD_OF_FOUR)


def _allowed_bits(request: Request) -> tuple[str, int, list[int]]:
    """The concrete regime, the b to start from, and every b that may be used."""
    n, regime, groups = request.n, request.regime, request.groups
    if groups is not None:
        checks.whole_number("groups", groups, 1, designs.MAX_GROUPS)
    if request.b is not None:
        b = checks.whole_number("b", request.b, 1, n)
        return designs.resolve(regime, n, request.sparsity or 1 << b, b, groups)[0], b, [b]
    if regime == "random":
        load = _LOAD if request.scans else _LOAD_OF_FIVE
        b = max(2, math.ceil(math.log2((request.sparsity or 1) / load)))
        allowed = list(range(1, min(n, 25) + 1))
        return regime, min(b, allowed[-1]), allowed
    if request.sparsity is None:
        raise InputError(f"regime={regime!r} needs sparsity or b, which fix its layout.")
    regime, b = designs.resolve(regime, n, request.sparsity, None, groups)
    return regime, b, [bits for bits in range(1, n) if designs.fits(regime, n, bits, groups)]


def _noise_over_signal(bins: Bins, noise_sd: float) -> float:
    """On the hopeful side, since growing later wastes nothing; 0 if the samples belie the hint."""
    unit = unit_of(bins.observations)
    observations = bins.observations / unit
    observations[:, 0] -= observations[:, 0].mean()
    variance = float(np.square(observations).mean()) * bins.design.bins
    doubt = math.sqrt(2 / observations.size)
    if not variance or noise_sd / unit > math.sqrt(variance * (1 + 3 * doubt)):
        return 0.0
    noise = (noise_sd / unit) ** 2
    return noise / max(variance * (1 + doubt / 2) - noise, 2 * doubt * variance)
