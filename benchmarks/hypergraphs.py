"""The paper's hypergraph experiment: success, cut queries and time against n, as Markdown.

python benchmarks/hypergraphs.py [--trials 50] [--seed 0] [--sized]
"""

import argparse
import statistics

from threadpoolctl import threadpool_limits

import spright
from spright.applications.hypergraph_experiment import EDGE_COUNTS, LARGEST_EDGE, measure
from spright.applications.hypergraphs import cut_function, karate_club

NODE_COUNTS = (50, 100, 200, 300, 400)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=50, help="hypergraphs in each setting")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--sized", action="store_true", help="give max_edge_size; n = 50 and 400 only"
    )
    options = parser.parse_args()
    if options.trials < 1 or options.seed < 0:
        parser.error("--trials must be at least 1, and --seed at least 0")
    threadpool_limits(1)
    measure(50, 9, 3, options.seed)  # loads SciPy's solvers, which is not part of a trial

    print("| edges | n | same cuts | same edges | K | queries | queries / (K n) | seconds |")
    print("| --- " * 8 + "|")
    for edges in EDGE_COUNTS:
        for n in (NODE_COUNTS[0], NODE_COUNTS[-1]) if options.sized else NODE_COUNTS:
            point = measure(
                n, edges, options.trials, options.seed, LARGEST_EDGE if options.sized else None
            )
            print(
                f"| {edges} | {n} | {point.same_cuts}/{point.trials} "
                f"| {point.same_edges}/{point.trials} | {point.sparsity:.0f} "
                f"| {point.queries:,.0f} | {point.queries / point.sparsity / n:.1f} "
                f"| {point.seconds:.3f} |",
                flush=True,
            )

    club = karate_club()
    seeds = range(options.seed, options.seed + options.trials)
    size = 2 if options.sized else None
    sketches = [
        spright.sketch_hypergraph(cut_function(club), 34, seed, max_edge_size=size)
        for seed in seeds
    ]
    exact = sum(sketch.edges == club for sketch in sketches)
    queries = statistics.fmean(sketch.samples for sketch in sketches)
    print(f"\nKarate club: {exact}/{options.trials} edge for edge, from {queries:,.0f} queries.")


if __name__ == "__main__":
    main()
