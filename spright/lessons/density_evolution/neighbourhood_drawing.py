"""An edge's neighbourhood level by level, and how often one is a tree. Tick i shows depth 2i."""

from collections.abc import Mapping, Sequence

from spright.drawings.bars import Bar
from spright.drawings.legend import draw_legend
from spright.lessons.density_evolution.derivation_drawing import COEFFICIENT, PLAIN_BIN
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import (
    EFFECT,
    MAIN_WIDTH,
    SIDE_WIDTH,
    Diagram,
    Look,
)
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, MUTED, PANEL, WRONG, tint
from spright.theory.graphs import Neighbourhood, Node
from spright.words import percent

_MARGIN = 30  # holds the depths
_NUMBERED = 17  # the least size of a bin that holds its group's number
_LEGEND: dict[str, Look] = {
    "coefficient": COEFFICIENT,
    "bin, with its group": PLAIN_BIN | {"size": 14},
    "reached twice": {"stroke": WRONG, "width": 2, "size": 14},
}


def _across(nodes: Sequence[Node]) -> tuple[list[float], int]:
    """Leaves share the width equally, and a parent stands over the middle of its own."""
    widths = [0] * len(nodes)
    for position in range(len(nodes) - 1, 0, -1):
        widths[position] = widths[position] or 1
        widths[nodes[position].parent] += widths[position]
    starts, free = [0] * len(nodes), [0] * len(nodes)
    for position, node in enumerate(nodes[1:], 1):
        starts[position] = free[position] = free[node.parent]
        free[node.parent] += widths[position]
    middles = [start + width / 2 for start, width in zip(starts, widths, strict=True)]
    return [middle / widths[0] for middle in middles], widths[0]


def _grows(depth: int) -> tuple[float, float]:
    """Within a step, bins come before the coefficients in them."""
    return (0, 0.45) if depth % 2 else (0.4, 0.85)


def neighbourhood_picture(around: Neighbourhood, depth: int, names: Sequence[str]) -> Diagram:
    nodes, (xs, leaves) = around.nodes, _across(around.nodes)
    alt = (
        f"The coefficients and bins within {depth} edges of {names[1]}, level by level. The "
        "sentence below says whether they form a tree."
    )

    def draw(picture: Diagram, box: Box) -> None:
        top, room = draw_legend(picture, box, _LEGEND).y + 18, box.width - _MARGIN - 6
        pitch, size = (box.bottom - 20 - top) / (depth + 1), min(22, max(6, 0.9 * room / leaves))
        at = [
            (_MARGIN + room * x, top + pitch * (node.depth + 1))
            for x, node in zip(xs, nodes, strict=True)
        ]
        picture.text((0, top), "depth", anchor="start", font=14, color=MUTED)
        for level in range(0, depth + 1, 2):
            y = top + pitch * (level + 1)
            # At depth 0 the line stops short of the coefficient's name.
            picture.line((_MARGIN - 6, y), (box.right if level else at[1][0], y), stroke=GRID)
            picture.text((10, y), str(level), font=14, color=MUTED)
        picture.line(at[0], at[1], stroke=ACCENT, width=5, link=(names[0], names[1]))
        for position, node in enumerate(nodes[2:], 2):
            picture.line(
                at[node.parent],
                at[position],
                width=1.5,
                link=(names[node.parent], names[position]),
                life=since((node.depth + 1) // 2),
                when=_grows(node.depth),
            )
        closing: Look = {"stroke": WRONG, "width": 2, "when": EFFECT}
        for found, one, other in around.cycles:
            life, link = since((found + 1) // 2), (names[one], names[other])
            picture.line(at[one], at[other], **closing | {"dash": True}, life=life, link=link)
            picture.symbol("circle", at[other], size + 9, **closing, life=life, key=names[other])
        for node, place, name in zip(nodes, at, names, strict=True):
            look = (PLAIN_BIN if node.depth % 2 else COEFFICIENT) | {"when": _grows(node.depth)}
            if node.depth % 2 and size >= _NUMBERED:
                look |= {"text": str(node.group + 1), "font": 13}
            across = size if node.depth % 2 else 0.75 * size
            life = since((node.depth + 1) // 2)
            picture.symbol("circle", place, across, **look | {"tip": name}, life=life, key=name)
        for (x, y), name in zip(at[:2], names, strict=False):
            words = name.replace("coefficient ", "coefficient\n")
            beside = x + 0.5 * size + 8, y - 6 * (y > top)
            picture.text(beside, words, anchor="start", font=13, color=ACCENT, halo=True, key=name)

    return boxed("", alt, draw, MAIN_WIDTH)


def tree_share_picture(depths: Sequence[int], shares: Mapping[str, Sequence[float]]) -> Diagram:
    """The first entry of `shares` is the run's."""
    spoken = "; ".join(
        f"{name}: " + ", ".join(map(percent, values)) for name, values in shares.items()
    )
    alt = f"The share of edges whose neighbourhood is a tree at depths {list(depths)}. {spoken}."
    picture = Diagram("Edges that see a tree", alt, SIDE_WIDTH, 330)
    for tick, depth in enumerate(depths[1:], 1):
        y = 110 * (tick - 1)
        band = picture.box((2, y + 2), (SIDE_WIDTH - 4, 102), fill=PANEL, round=7)
        band.during(only(tick), fill=tint(ACCENT, 10), stroke=ACCENT, width=2)
        picture.text((12, y + 18), f"to depth {depth}", anchor="start", bold=True, font=14)
        for row, (name, values) in enumerate(shares.items()):
            bar = Bar(
                picture, Box(96, y + 35 + 22 * row, 116, 14), name, fill=FAINT if row else FOUND
            )
            bar.show(0, values[tick], percent(values[tick]))
    return picture
