"""A short form of the paper's experiment: what sketching costs as the nodes grow in number."""

from collections.abc import Sequence

from spright.applications.hypergraph_experiment import EDGE_COUNTS, LARGEST_EDGE, Point, measure
from spright.drawings.axes import linear
from spright.drawings.curves import PENS, Curve, plot
from spright.runs.work import LONG_JOBS, Shared, checkpoint
from spright.stage.diagram import FULL_WIDTH, Diagram
from spright.stage.storyboard import Step, Storyboard

NODE_COUNTS = (50, 100, 200, 400)
TRIALS = 4


def _scaling(points: Sequence[Point], quantity: str, title: str) -> Diagram:
    """`quantity` is "queries" or "seconds"."""
    curves = [
        Curve(
            f"{edges} edges", pen, [(p.n, getattr(p, quantity)) for p in points if p.edges == edges]
        )
        for edges, pen in zip(EDGE_COUNTS, PENS, strict=True)
    ]
    across = linear(0, 1.05 * NODE_COUNTS[-1], "n, the number of nodes")
    up = linear(0, 1.08 * max(getattr(point, quantity) for point in points), quantity)
    return plot(title, f"{title} against the number of nodes.", across, up, curves, FULL_WIDTH / 2)


def _experiment(seed: int) -> Storyboard:
    points = []
    for edges in EDGE_COUNTS:
        for n in NODE_COUNTS:
            checkpoint()
            points.append(measure(n, edges, TRIALS, seed))
    pictures = [
        _scaling(points, "queries", "Cut queries"),
        _scaling(points, "seconds", "Processor time"),
    ]
    caption = (
        f"{sum(point.same_cuts for point in points)} of {TRIALS * len(points)} random hypergraphs, "
        f"with edges of at most {LARGEST_EDGE} nodes, came back with the right value at every cut. "
        f"Each point is the mean of {TRIALS}. Each new node doubles the number of cuts: does it "
        "double the queries?"
    )
    return Storyboard("The paper's experiment", pictures, [Step(caption)], side=0.5)


experiment_board = Shared(_experiment, 32, heavy=lambda seed: True, queue=LONG_JOBS)
