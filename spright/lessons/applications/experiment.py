"""A short form of the paper's experiment: what sketching costs as the nodes grow in number."""

from collections.abc import Sequence

from spright.applications.hypergraph_experiment import EDGE_COUNTS, LARGEST_EDGE, Point, measure
from spright.runs.labels import number
from spright.runs.work import LONG_JOBS, Shared, checkpoint
from spright.stage.chart import Chart, axis
from spright.stage.palette import SERIES, SYMBOLS
from spright.stage.storyboard import Step, Storyboard

NODE_COUNTS = (50, 100, 200, 400)
TRIALS = 4


def _scaling(points: Sequence[Point], quantity: str, title: str) -> Chart:
    """`quantity` is "queries" or "seconds"."""
    values = [getattr(point, quantity) for point in points]
    alt = f"{title} against the number of nodes. " + "; ".join(
        f"{point.edges} edges on {point.n} nodes: {number(value)}"
        for point, value in zip(points, values, strict=True)
    )
    nodes = axis("n, the number of nodes", (0, 1.05 * max(point.n for point in points)))
    picture = Chart(title, alt, nodes, axis(quantity, (0, 1.08 * max(values))))
    for edges, color, symbol in zip(EDGE_COUNTS, SERIES, SYMBOLS, strict=False):
        line = {"color": color, "width": 2}
        curve = picture.marks(color, symbol, 10, f"{edges} edges", mode="lines+markers", line=line)
        for point, value in zip(points, values, strict=True):
            if point.edges == edges:
                curve.add(point.n, value, hover=f"n = {point.n}: {number(value)} {quantity}")
    return picture


def _experiment(seed: int) -> Storyboard:
    points = []
    for edges in EDGE_COUNTS:
        for n in NODE_COUNTS:
            checkpoint()
            points.append(measure(n, edges, TRIALS, seed))
    pictures = [
        _scaling(points, "queries", "Cut queries"),
        _scaling(points, "seconds", "Processor time on this server"),
    ]
    caption = (
        f"{sum(point.same_cuts for point in points)} of {TRIALS * len(points)} random hypergraphs, "
        f"with edges of at most {LARGEST_EDGE} nodes, came back with the right value at every cut. "
        f"Each point is the mean of {TRIALS}. Each new node doubles the number of cuts: does it "
        "double the queries?"
    )
    return Storyboard("The paper's experiment", pictures, [Step(caption)], side=0.5)


experiment_board = Shared(_experiment, 32, heavy=lambda seed: True, queue=LONG_JOBS)
