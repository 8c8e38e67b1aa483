"""`spright.sketch_hypergraph`: a hypergraph from its cut values (section 6 of the paper)."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from spright.applications.edge_search import Reading, read_edges, rounded, settled_edges
from spright.applications.hypergraphs import Edges, cut_function, in_order
from spright.applications.large_edges import find_large_edges
from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.auto.audit import HIGHER_DEGREE
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.checks import InputError
from spright.engine.journal import FilePath
from spright.engine.rescue import keeping_partial, nothing_found, partial_of
from spright.engine.result import Result
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream
from spright.words import counted

_ROUNDING = 1e-9  # the error in an exact run's coefficients, as a share of the largest
_MIRRORED = 8  # cuts asked both ways round, to see whether there is noise
_LEAST_BUDGET = 64  # leaves the transform something after those
_DEVIATIONS = 5  # standard errors within which a noisy coefficient counts as zero
_LEAST_EXPLAINED = 0.5  # below, any function passes for a few edges plus noise


@dataclass(frozen=True)
class Sketch:
    edges: Edges
    """{frozenset of nodes: weight}. Node i is column i of the partitions."""
    samples: int
    """Distinct cuts queried."""
    complete: bool
    """True only when `edges` account for the cut values, up to noise."""
    determined: bool
    """True only when no other hypergraph with positive weights (and no edge above
    `max_edge_size`) has the same cuts."""
    reason: str
    n: int
    twin: Edges | None = field(default=None, repr=False)
    """Another hypergraph with the same cuts, where one was found."""

    def predict(self, bits: ArrayLike) -> Floats:
        """The cut value of `edges` at each row of a (count, n) array of bits."""
        return cut_function(self.edges)(checks.bit_rows(bits, self.n))


def sketch_hypergraph(
    cut: Callable[[Bits], ArrayLike],
    n: int,
    seed: int | None = None,
    *,
    budget: int | None = None,
    max_edge_size: int | None = None,
    journal: FilePath | None = None,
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
        max_edge_size: No edge has more nodes than this, so the cuts needed grow with log n, not
            with n. Only such hypergraphs are considered; a larger edge that the cuts betray makes
            `complete` false.
        journal: A CSV file that gets every cut as it arrives, as for `transform`.

    Raises:
        InputError: An argument is at fault, or `cut` is not the cut function of any hypergraph.

    Any exception during the run carries in `partial` a `Result`: the cuts read, and the Walsh
    terms found so far.
    """
    if not callable(cut):
        raise InputError(
            "cut must be a function from a (count, n) array of partitions to count cut values, "
            f"not a {type(cut).__name__}."
        )
    return sketch_with_spectrum(cut, n, seed, budget, largest=max_edge_size, journal=journal)[0]


def sketch_with_spectrum(
    cut: Callable[[Bits], ArrayLike],
    n: int,
    seed: int | None,
    budget: int | None = None,
    trace: bool = False,
    *,
    largest: int | None = None,
    journal: FilePath | None = None,
) -> tuple[Sketch, Result]:
    """A sketch, and the spectrum on the "forward" scale from which it was read."""
    n = checks.whole_number("n", n, 1, checks.MAX_BITS)
    if seed is not None:
        seed = checks.whole_number("seed", seed, 0)
    if budget is not None:
        budget = checks.whole_number("budget", budget, _LEAST_BUDGET)
    if largest is not None:
        largest = checks.whole_number("max_edge_size", largest, 2)
    if journal is not None and seed is None:
        seed = 0
    cuts = _Cuts(Sampler(cut, n, journal=journal), budget)
    spectrum: Result | None = None

    def so_far() -> Result:
        found = spectrum or partial_of(sys.exception())
        found = found or nothing_found(cuts.sampler, "forward", "auto")
        return replace(found, samples=cuts.sampler.count, readings=cuts.sampler.ledger)

    with keeping_partial(so_far):
        # Unless it is told, the transform may take the faint terms of a large edge for noise.
        exact = cuts.are_exact(Stream(seed, "mirrored cuts").bits(_MIRRORED, n))
        left = budget and budget - cuts.sampler.count
        request = Request(
            n,
            noise_sd=0.0 if exact else None,
            budget=left,
            norm="forward",
            seed=seed,
            max_degree=largest and largest - largest % 2,  # cuts have terms of even degree only
            peeling_only=True,
        )
        sampler = Sampler(cuts, n, budget=left)
        sampler.journal = cuts.sampler.journal  # to look into; `cuts` reads and writes it
        spectrum = decode(request, sampler, trace)
        return _interpret(spectrum, cuts, largest or checks.MAX_BITS), spectrum


class _OverBudget(Exception):
    pass


class _Cuts:
    """Asks for each cut once, whether for the transform or afterwards."""

    def __init__(self, sampler: Sampler, budget: int | None) -> None:
        self.sampler, self._budget = sampler, budget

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


def _interpret(spectrum: Result, cuts: _Cuts, most_nodes: int) -> Sketch:
    terms, n = spectrum.coefficients, spectrum.n
    largest = max(map(abs, terms.values()), default=0.0)
    tolerance = max(
        max(_ROUNDING, cuts.sampler.precision / 4) * largest,
        _DEVIATIONS * spectrum.noise_sd / math.sqrt(spectrum.samples),
    )

    def incomplete(edges: Edges, reason: str) -> Sketch:
        return Sketch(edges, cuts.sampler.count, False, False, reason, n)

    too_large = f"The cuts show an edge of more than max_edge_size={most_nodes} nodes."
    loads = {k: -value for k, value in terms.items() if k and k.bit_count() % 2 == 0}
    if not spectrum.complete:
        edges = settled_edges(loads, tolerance)
        cause = too_large if HIGHER_DEGREE in spectrum.reason else spectrum.reason
        return incomplete(edges, f"Edges may be missing or wrong. {cause}")
    odd = [k for k, value in terms.items() if k.bit_count() % 2 and abs(value) > tolerance]
    if odd:
        raise InputError(
            "cut is not a cut function: its value changes when the two sides are swapped. "
            "spright.transform finds the spectrum of any sparse function."
        )
    reading = read_edges(loads, tolerance, most_nodes)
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
        if max(map(len, large), default=0) > most_nodes:
            return incomplete(in_order(reading.edges | large), too_large)
        twin = reading.twin and in_order(reading.twin | large)
        reading = Reading(in_order(reading.edges | large), reading.determined, twin)
    samples = cuts.sampler.count
    reason = _reason(reading, samples, spectrum.noise_sd, most_nodes)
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


def _reason(reading: Reading, samples: int, noise_sd: float, most_nodes: int) -> str:
    count = len(reading.edges)
    found = f"Found {counted(count, 'edge')} from {samples:,} cuts"
    if noise_sd:
        found += f", which carry noise of deviation {noise_sd:.3g}"
    if min(reading.edges.values(), default=0) < 0:
        return f"{found}. Some weights are negative: no hypergraph without them has these cuts."
    if reading.determined:
        sized = f" and edges of up to {most_nodes} nodes" * (most_nodes < checks.MAX_BITS)
        return f"{found}. No other hypergraph with positive weights{sized} has these cuts."
    return (
        f"{found}. The cuts do not determine the hypergraph: others have the same cuts, and this "
        "is the simplest found."
    )
