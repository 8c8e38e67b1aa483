"""Which design to read first, and which next: more bins, more groups or more offsets."""

import math
from collections.abc import Iterator
from copy import copy

import numpy as np

from spright.engine import checks, designs
from spright.engine.arrays import Floats
from spright.engine.auto.bins import MOST_BIN_BITS, Bins, Reader, Shape
from spright.engine.auto.fit import Fit, unit_of
from spright.engine.auto.request import Request
from spright.engine.auto.soft_decoding import MOST_CHECKS
from spright.engine.auto.source import Source
from spright.engine.checks import InputError

# Terms per bin that 3, 4 and 5 groups are trusted with; in the limit they peel 2.45, 3.09 and 3.5.
# Five groups still cost less than three with twice the bins.
_LOAD, _LOAD_OF_FOUR, _LOAD_OF_FIVE = 2.2, 2.8, 3.2
_LOAD_OF_TWO = 0.7  # up to here, few enough terms share a bin for two groups to part them
_MOST_GROUPS = 8  # beyond, twice the bins are always the better buy
_READABLE = 3.2  # the signal-to-noise ratio of one observation at which soft decoding works
_CLEAN = 25  # and that at which signs are hardly ever wrong, so that no mending is needed
_EXACT_CHECKS = 8  # a multi-ton then passes them once in 256, and the other groups catch it
_NOISY_CHECKS = 16  # at least, or three for every four unknown bits
_FEW_OFFSETS = 4  # a step in offsets this small is not worth a stage
_JAMMED, _JAMMED_AT_FIRST = 0.9, 0.55  # shares of loud bins too high for another group to help

_SCAN_GROUPS = 3  # all are scored together, so their number matters little
_SCAN_PER_TERM = 13  # samples that let a term stand out from the others
_SCAN_AT_LEAST = 96  # samples more, for the estimate of the noise
_SCAN_SURE = 88  # the squared z-score at which all of a few dozen terms stand clear of noise
_SCAN_STEP = 1.35  # each stage reads this many times more; it overshoots by half that on average
_SCAN_LEAP = 3  # the most that hints alone may multiply a design by, since they may be wrong
_SCAN_FEWEST_OFFSETS = 8  # with fewer, terms of one bin are too alike to be told apart
_WORTH_A_STAGE = 1.05  # a design nearly as large as the hints want is tried as it is
_LEAST_NEW = 0.3  # of a design's points, however much its groups overlap in a small table
_SCAN_OFFSETS = 24, 96  # more go into bins instead, without and with a known sparsity

_TABLE_SHARE = 0.7  # a design this large, as a share of 2^n, is no cheaper than the table
_TEST_SAMPLES = 64  # that a design needs on top, and a table does not


class Growth:
    """Chooses shapes. `first` opens, `planned` follows the hints, and `next` follows a failure.

    A scan gains from any sample, so it grows in small steps. Decoding needs a bin that one term
    dominates, and enough offsets to spell its index.
    """

    most_load = _LOAD_OF_FIVE
    """Terms per bin that a first design for decoding may have."""
    scan_load = _LOAD
    """And that any design for a scan may have."""
    blind_step = _SCAN_STEP
    """How much a scan grows at a time, if K is unknown."""

    def __init__(self, request: Request, source: Source) -> None:
        self._request, self._source = request, source
        load = self.scan_load if request.scans else self.most_load
        self.regime, self._first_b, self._allowed = _allowed_bits(request, load)
        self.reader = Reader(request, self.regime, source)
        self._room_for_table = self._room + (0 if source.space.is_coded else request.for_corners)
        self._terms_before_group = -1

    @property
    def _room(self) -> int:
        return self._request.cap - self._source.count

    def prefers_table(self, shape: Shape | None) -> bool:
        """Whether to read all 2^n values in place of `shape`, which is None if none fits."""
        size = 1 << self._request.n
        if size > self._room_for_table:
            return False
        return shape is None or shape.size + _TEST_SAMPLES >= _TABLE_SHARE * size

    def first(self) -> Shape:
        request, b = self._request, self._first_b
        if request.scans:
            groups = self._groups(b, _SCAN_GROUPS)
            wanted = _SCAN_PER_TERM * (request.sparsity or 0) + _SCAN_AT_LEAST
            shape = Shape(groups, b, max(4, -(-wanted // (groups << b))))
        else:
            shape = self._first_to_decode(b)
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
            wanted /= max(1 - wanted / (1.5 * 2**request.n), _LEAST_NEW)
            if wanted < _WORTH_A_STAGE * shape.size:
                return None
            return self._affordable(
                self._scan_moves(shape, min(wanted / shape.size, _SCAN_LEAP), 0)
            )
        if ratio * _READABLE > 1 << shape.b and (deeper := self._deeper(shape)):
            return self._affordable(iter([deeper]))
        groups = self._groups(shape.b, self._groups_for(request.sparsity, shape.b))
        counts = range(groups, shape.groups, -1)
        return self._affordable(shape._replace(groups=count) for count in counts)

    def next(self, fit: Fit) -> Shape | None:
        """The first move that the cap allows, of those that suit the way in which `fit` failed."""
        shape = fit.bins.shape
        if fit.pooled:
            step = _SCAN_STEP if self._request.sparsity else self.blind_step
            return self._affordable(self._scan_moves(shape, step, len(fit.terms)))
        # Lazily: a move that is not reached must not count as a group tried.
        moves = self._decoding_moves(fit)
        if self._source.sampler.journal:
            # A release that left ties to rounding may have made another move here, and paid for it.
            usual = list(copy(self)._decoding_moves(fit))
            paid = self._affordable(filter(self._is_on_file, [*usual, *self._other_moves(shape)]))
            if paid:
                return next(move for move in moves if move == paid) if paid in usual else paid
        return self._affordable(moves)

    def _other_moves(self, shape: Shape) -> Iterator[Shape]:
        yield shape._replace(offsets=max(shape.offsets, self._decoding_offsets(shape.b, True)))

    def _is_on_file(self, shape: Shape) -> bool:
        """Judged by the points that are read last."""
        design, offsets = self.reader.preview(shape)
        last = np.vstack([offsets[-1, -1], offsets[-1, -1] ^ design.hashes[-1]])
        return bool(self._source.on_file(last).all())

    def _first_to_decode(self, b: int) -> Shape:
        """One group, unless the signal is exact: the noise may yet call for more bins."""
        request = self._request
        groups = self._groups_for(request.sparsity or 0, b) if request.noise_sd == 0 else 1
        return Shape(self._groups(b, groups), b, self._decoding_offsets(b, bool(request.noise_sd)))

    def _groups_for(self, sparsity: int, b: int) -> int:
        """The fewest groups that are likely to peel so many terms out of 2^b bins."""
        load = sparsity / (1 << b)
        if load <= _LOAD_OF_TWO:
            return 2 if load * sparsity > 1 else 1  # by the number of pairs that share a bin
        return 3 + (load > _LOAD) + (load > _LOAD_OF_FOUR)

    def _scan_moves(self, shape: Shape, factor: float, terms: int) -> Iterator[Shape]:
        """More offsets make a fine step. Bins double to keep up with the terms or the offsets."""
        offsets = math.ceil(shape.offsets * factor)
        crowded = terms > self.scan_load * (1 << shape.b) and shape.offsets >= _SCAN_FEWEST_OFFSETS
        deeper = self._deeper(shape)
        ample = _SCAN_OFFSETS[self._request.sparsity is not None]
        roomy = self._request.cap >= 2 * shape.size * factor
        if deeper and roomy and (crowded or offsets > ample):
            yield self._bounded(deeper._replace(offsets=max(shape.offsets, offsets // 2)))
        yield self._bounded(shape._replace(offsets=offsets))
        yield self._filled(shape, offsets)

    def _decoding_moves(self, fit: Fit) -> Iterator[Shape]:
        shape = fit.bins.shape
        deeper, wider = self._deeper(shape), None
        if self._groups(shape.b, shape.groups + 1) > shape.groups < designs.MAX_GROUPS:
            wider = shape._replace(groups=shape.groups + 1)
        sizes = np.square(fit.terms.values[fit.terms.indices.any(axis=1)])
        noisy = self._decoding_offsets(shape.b, True)
        if (
            len(sizes)
            and np.median(sizes) < _CLEAN * fit.noise
            and shape.offsets < noisy - _FEW_OFFSETS
        ):
            yield shape._replace(offsets=noisy)
        # A group that brought no term last time will bring none now.
        collided = (
            _have_collided(fit, sizes)
            and len(sizes) > self._terms_before_group
            and shape.groups < _MOST_GROUPS
        )
        self._terms_before_group = len(sizes) if collided else -1
        yield from filter(None, (wider, deeper) if collided else (deeper, wider))
        yield self._filled(shape, 2 * (self._request.n + MOST_CHECKS))

    def _affordable(self, moves: Iterator[Shape]) -> Shape | None:
        for shape in moves:
            cost = self.reader.cost(shape)
            if self.prefers_table(shape) or 0 < cost <= self._room:
                return shape
        return None

    def _filled(self, shape: Shape, most: int) -> Shape:
        """With as many more offsets, up to `most`, as the cap allows."""
        room = self._room // (shape.groups << shape.b)
        offsets = max(shape.offsets, min(most, shape.offsets + room))
        return self._bounded(shape._replace(offsets=offsets))

    def _shrunk(self, shape: Shape) -> Shape:
        """The nearest first design within the cap."""
        request, room = self._request, self._room
        lower = [b for b in self._allowed if b < shape.b]
        while shape.size > room:
            fewest = self._groups(shape.b, shape.groups if request.scans else 1)
            if shape.groups > fewest and room >= shape.size // shape.groups:
                shape = shape._replace(groups=max(fewest, room * shape.groups // shape.size))
            elif lower and not (
                request.scans and room >= _SCAN_FEWEST_OFFSETS * shape.groups << shape.b
            ):
                b = lower.pop()
                offsets = shape.offsets + (0 if request.scans else shape.b - b)
                shape = self._bounded(Shape(self._groups(b, shape.groups), b, offsets))
            elif shape.offsets > 1:
                shape = shape._replace(offsets=max(1, room // (shape.groups << shape.b)))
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

    def _unknown_bits(self, b: int) -> int:
        """Of a single-ton: its index, less what its bin says, and its sign."""
        return self._request.n - b + 1

    def _decoding_offsets(self, b: int, noisy: bool) -> int:
        unknown = self._unknown_bits(b)
        if noisy:
            return unknown + min(max(_NOISY_CHECKS, 3 * unknown // 4), MOST_CHECKS - _NOISY_CHECKS)
        return unknown + _EXACT_CHECKS


def _have_collided(fit: Fit, squares: Floats) -> bool:
    """Whether terms share bins, which another group cures; not so if they are faint or crowded."""
    loud = fit.levels[fit.loud]
    if not 0 < len(loud) / len(fit.levels) < (_JAMMED if len(squares) else _JAMMED_AT_FIRST):
        return False
    readable = not len(squares) or np.median(squares) > _READABLE * fit.noise
    return bool(readable and np.median(loud) > (1 + _READABLE) * fit.noise)


def _allowed_bits(request: Request, load: float) -> tuple[str, int, list[int]]:
    """The concrete regime, the b to start from, and every b that may be used."""
    n, regime, groups = request.n, request.regime, request.groups
    if groups is not None:
        checks.whole_number("groups", groups, 1, designs.MAX_GROUPS)
    if request.b is not None:
        b = checks.whole_number("b", request.b, 1, n)
        return designs.resolve(regime, n, request.sparsity or 1 << b, b, groups)[0], b, [b]
    if regime == "random":
        b = max(2, math.ceil(math.log2((request.sparsity or 1) / load)))
        allowed = list(range(1, min(n, MOST_BIN_BITS) + 1))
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
