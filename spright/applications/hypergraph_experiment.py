"""The experiment of the paper's section 6: what sketching costs as the nodes grow in number."""

import statistics
import time
from dataclasses import dataclass

from spright.applications.hypergraphs import Edges, cut_function, cut_spectrum, random_hypergraph
from spright.applications.sketching import sketch_hypergraph
from spright.engine.streams import Stream

EDGE_COUNTS = (3, 6, 9)
LARGEST_EDGE = 6


@dataclass(frozen=True)
class Point:
    """Trials at one size. The last three are means.

    `seconds` is processor time, which other visitors do not inflate, and includes the cut function.
    """

    n: int
    edges: int
    trials: int
    same_cuts: int
    same_edges: int
    sparsity: float
    queries: float
    seconds: float


def have_same_cuts(one: Edges, other: Edges) -> bool:
    """At all 2^n partitions, since the spectra are compared."""
    first, second = cut_spectrum(one), cut_spectrum(other)
    return all(abs(first.get(k, 0) - second.get(k, 0)) < 1e-7 for k in first | second)


def measure(n: int, edges: int, trials: int, seed: int, max_edge_size: int | None = None) -> Point:
    same_cuts, same_edges, costs = 0, 0, []
    # The same seeds at every n give edges of the same sizes, so that only n changes along a curve.
    for trial_seed in Stream(seed, f"{edges} edges").below(2**32, trials).tolist():
        hidden = random_hypergraph(n, edges, LARGEST_EDGE, trial_seed)
        started = time.thread_time()
        sketch = sketch_hypergraph(cut_function(hidden), n, trial_seed, max_edge_size=max_edge_size)
        seconds = time.thread_time() - started
        costs.append((len(cut_spectrum(hidden)), sketch.samples, seconds))
        same_cuts += sketch.complete and have_same_cuts(sketch.edges, hidden)
        same_edges += sketch.edges == hidden
    means = map(statistics.fmean, zip(*costs, strict=True))
    return Point(n, edges, trials, same_cuts, same_edges, *means)
