"""Drawing a decision tree whose nodes can be picked."""

from spright.applications.trees import Split, Tree, walk
from spright.lessons.applications.polynomial_charts import Peeled, variable
from spright.runs.labels import number
from spright.runs.ticks import only
from spright.stage.chart import Chart, Layer, blank_axis
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER


def place_label(place: str) -> str:
    return ", ".join(["top", *("left" if turn == "L" else "right" for turn in place)])


def place_from_label(label: str) -> str:
    return "".join(word[:1].upper() for word in label.split(", ")[1:])


def _in_words(tree: Tree) -> str:
    if not isinstance(tree, Split):
        return number(tree, 4)
    return f"(if {variable(tree.bit)} is +1, {_in_words(tree.left)}; else {_in_words(tree.right)})"


def tree_picture(tree: Tree, selected: str, peeled: Peeled) -> Chart:
    """Leaves are evenly spaced. At each term's tick, the splits on its variables light up."""
    nodes = dict(walk(tree))
    leaves = [place for place, node in nodes.items() if not isinstance(node, Split)]
    across = {place: float(column) for column, place in enumerate(leaves)}
    for place in reversed(nodes):
        if place not in across:
            across[place] = (across[place + "L"] + across[place + "R"]) / 2
    at = {place: (x, -float(len(place))) for place, x in across.items()}
    depth, size = max(map(len, leaves)), 42 if len(leaves) <= 9 else 28
    picture = Chart(
        "The black box: click a node to change it", f"A decision tree: {_in_words(tree)}.",
        blank_axis((-0.6, len(leaves) - 0.4)), blank_axis((-depth - 0.35, 0.35)),
        min_width=len(leaves) * (size + 4),
    )  # fmt: skip
    branches = picture.lines(FAINT, 2.5)
    signs = {"L": picture.texts(MUTED, 14, "top left"), "R": picture.texts(MUTED, 14, "top right")}
    for place in filter(None, nodes):
        (x, y), (above, _) = at[place], at[place[:-1]]
        branches.path((above, x), (y + 1, y))
        if len(leaves) <= 9 or len(place) < depth:
            signs[place[-1]].add((x + above) / 2, y + 0.5, text="+1" if place[-1] == "L" else "−1")
    shape = "circle-open" if isinstance(nodes[selected], Split) else "square-open"
    picture.marks(INK, shape, size + 11, width=2.5).add(*at[selected])

    def boxes(fill: str, ink: str, symbol: str, outline: str) -> Layer:
        font = {"color": ink, "size": size * 0.4}
        return picture.marks(
            fill, symbol, size, outline=outline, width=1.5, mode="markers+text", textfont=font
        )

    splits, ends = boxes(PAPER, INK, "circle", INK), boxes(PANEL, INK, "square", MUTED)
    lit = boxes(ACCENT, PAPER, "circle", ACCENT)
    for place, node in nodes.items():
        if not isinstance(node, Split):
            ends.add(*at[place], text=number(node, 4), pick=place_label(place))
            continue
        splits.add(*at[place], text=variable(node.bit), pick=place_label(place))
        for index, _, tick in peeled:
            if index >> node.bit & 1:
                lit.add(*at[place], only(tick), text=variable(node.bit))
    return picture
