"""`spright.sketch_hypergraph`: a hypergraph from its cut values (section 6 of the paper)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from spright.applications.edge_search import Reading, read_edges, rounded, settled_edges
from spright.applications.hypergraphs import Edges, cut_function, in_order
from spright.applications.large_edges import find_large_edges
from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.checks import InputError
from spright.engine.result import Result
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream
from spright.words import counted

_ROUNDING = 1e-9  # the error in an exact run's coefficients, as a share of the largest
_MIRRORED = 8
_LEAST_BUDGET = 64
_DEVIATIONS = 5
_LEAST_EXPLAINED = 0.5


@dataclass(frozen=True)
class Sketch:
    edges: Edges
    """{frozenset of nodes: weight}. Node i is column i of the partitions."""
    samples: int
    """Distinct cuts queried."""
    complete: bool
    """True only when `edges` account for the cut values, up to noise."""
    determined: bool
    """True only when no other hypergraph with positive weights has the same cuts."""
    reason: str
    n: int
    twin: Edges | None = field(default=None, repr=False)
    """Another hypergraph with the same cuts, where one was found."""

    def predict(self, bits: ArrayLike) -> Floats:
        """The cut value of `edges` at each row of a (count, n) array of bits."""
        return cut_function(self.edges)(checks.bit_rows(bits, self.n))


def sketch_hypergraph(
    cut: Callable[[Bits], ArrayLike], n: int, seed: int | None = None, *, budget: int | None = None
) -> Sketch:
    """Find the weighted edges of a hidden hypergraph by asking for the values of cuts.

    Where several hypergraphs have the same cuts, the simplest is returned and `determined` is
    False; `docs/applications.md` gives the rule. Edges of one node are never cut, so never found.

    Args:
        cut: A function from a (count, n) uint8 array, in which each row puts every node on side
            0 or 1, to `count` values: the total weight of the edges with nodes on both sides.
        n: The number of nodes.
        seed: Fixes which cuts are asked for.
        budget: The most distinct cuts that may be asked for.

    Raises:
        InputError: An argument is at fault, or `cut` is not the cut function of any hypergraph.
    """
    if not callable(cut):
        raise InputError(
            "cut must be a function from a (count, n) array of partitions to count cut values, "
            f"not a {type(cut).__name__}."
        )
    return sketch_with_spectrum(cut, n, seed, budget)[0]


def sketch_with_spectrum(
    cut: Callable[[Bits], ArrayLike],
    n: int,
    seed: int | None,
    budget: int | None = None,
    trace: bool = False,
) -> tuple[Sketch, Result]:
    """A sketch, and the spectrum on the "forward" scale from which it was read."""
    n = checks.whole_number("n", n, 1, checks.MAX_BITS)
    if seed is not None:
        seed = checks.whole_number("seed", seed, 0)
    if budget is not None:
        budget = checks.whole_number("budget", budget, _LEAST_BUDGET)
    cuts = _Cuts(cut, n, budget)
    # Unless it is told, the transform may take the faint terms of a large edge for noise.
    noise_sd = 0.0 if cuts.are_exact(Stream(seed, "mirrored cuts").bits(_MIRRORED, n)) else None
    left = budget and budget - cuts.sampler.count
    request = Request(n, None, noise_sd, budget=left, norm="forward", seed=seed, peeling_only=True)
    spectrum = decode(request, Sampler(cuts, n, budget=left), trace)
    return _interpret(spectrum, cuts), spectrum


class _OverBudget(Exception):
    pass


class _Cuts:
    """Asks for each cut once, whether for the transform or afterwards."""

    def __init__(self, cut: Callable[[Bits], ArrayLike], n: int, budget: int | None) -> None:
        self.sampler = Sampler(cut, n)
        self._budget = budget

    def __call__(self, bits: Bits) -> ArrayLike:
        values = self.sampler.read(gf2.pack(bits))
        # The transform takes the type of the values as a statement of their precision.
        coarse = (np.float16, np.float32)
        kind = next((k for k in coarse if self.sampler.precision == np.finfo(k).eps), np.float64)
        return values.astype(kind)

    def are_exact(self, sides: Bits) -> bool:
        """Swapping the two sides changes no cut, so any difference is noise."""
        values, mirrored = np.split(self.sampler.read(gf2.pack(np.vstack([sides, 1 - sides]))), 2)
        rounding = max(_ROUNDING, 4 * self.sampler.precision) * np.abs(values).max()
        return bool(np.abs(values - mirrored).max() <= rounding)

    def beyond(self, edges: Edges, bits: Bits) -> Floats:
        """What `edges` leave unexplained of these cuts."""
        points = gf2.pack(bits)
        if self._budget and self.sampler.count + self.sampler.unread(points) > self._budget:
            raise _OverBudget
        return self.sampler.read(points) - cut_function(edges)(bits)


def _interpret(spectrum: Result, cuts: _Cuts) -> Sketch:
    terms, n = spectrum.coefficients, spectrum.n
    largest = max(map(abs, terms.values()), default=0.0)
    tolerance = max(
        max(_ROUNDING, cuts.sampler.precision / 4) * largest,
        _DEVIATIONS * spectrum.noise_sd / math.sqrt(spectrum.samples),
    )

    def incomplete(edges: Edges, reason: str) -> Sketch:
        return Sketch(edges, cuts.sampler.count, False, False, reason, n)

    loads = {k: -value for k, value in terms.items() if k and k.bit_count() % 2 == 0}
    if not spectrum.complete:
        edges = settled_edges(loads, tolerance)
        return incomplete(edges, f"Edges may be missing or wrong. {spectrum.reason}")
    odd = [k for k, value in terms.items() if k.bit_count() % 2 and abs(value) > tolerance]
    if odd:
        raise InputError(
            "cut is not a cut function: its value changes when the two sides are swapped. "
            "spright.transform finds the spectrum of any sparse function."
        )
    reading = read_edges(loads, tolerance)
    if spectrum.noise_sd and (not loads or spectrum.explained < _LEAST_EXPLAINED):
        return incomplete(
            reading.edges,
            "Edges explain less than half of the variation in the cut values: these are very "
            "noisy, or cut is not a cut function.",
        )
    surplus = sum(terms.values())  # the value that the spectrum gives to the empty cut
    slack = 8 * tolerance * math.sqrt(len(terms))
    if abs(surplus) > slack:
        large = None if spectrum.noise_sd else _large_edges(cuts, reading.edges, surplus, slack)
        if large is None:
            return incomplete(
                reading.edges,
                f"Cut values differ by {surplus:.4g} from those of the edges found. Some edges may "
                "be so large that nearly every partition cuts them, or cut is not a cut function.",
            )
        twin = reading.twin and in_order(reading.twin | large)
        reading = Reading(in_order(reading.edges | large), reading.determined, twin)
    samples = cuts.sampler.count
    reason = _reason(reading, samples, spectrum.noise_sd)
    return Sketch(reading.edges, samples, True, reading.determined, reason, n, reading.twin)


def _large_edges(cuts: _Cuts, known: Edges, surplus: float, slack: float) -> Edges | None:
    n = cuts.sampler.n
    try:
        empty = float(cuts.beyond(known, gf2.to_bits([0], n))[0])
        if abs(empty) > slack:
            raise InputError(
                "cut is not a cut function: with every node on one side nothing is cut, so its "
                f"value must be 0, not {empty:.6g}."
            )
        large = find_large_edges(lambda bits: cuts.beyond(known, bits), n, surplus, slack)
    except _OverBudget:
        return None
    return large and {edge: rounded(weight, slack) for edge, weight in large.items()}


def _reason(reading: Reading, samples: int, noise_sd: float) -> str:
    count = len(reading.edges)
    found = f"Found {counted(count, 'edge')} from {samples:,} cuts"
    if noise_sd:
        found += f", which carry noise of deviation {noise_sd:.3g}"
    if min(reading.edges.values(), default=0) < 0:
        return f"{found}. Some weights are negative: no hypergraph without them has these cuts."
    if reading.determined:
        return f"{found}. No other hypergraph with positive weights has these cuts."
    return (
        f"{found}. The cuts do not determine the hypergraph: others have the same cuts, and this "
        "is the simplest found."
    )
