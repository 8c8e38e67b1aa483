"""Drawing a decision tree: the way that an input takes, and each leaf's share of each term."""

from spright.applications.polynomials import Polynomial, multiply
from spright.applications.trees import Split, Tree, walk
from spright.engine.arrays import Bits
from spright.lessons.applications.common import term_key
from spright.lessons.applications.learning import Learning, monomial, variable
from spright.lessons.applications.panels import variable_key
from spright.runs.labels import number, signed
from spright.runs.ticks import only
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Point, Traits
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER

_WIDTH = 620
_MOST_ABREAST = 9  # more leaves than this stand one under the other, and the tree lies on its side
_ASKING_TICK = 1
_ANSWERS = {"L": "+1", "R": "−1"}


def _questions(nodes: dict[str, Tree], place: str) -> list[tuple[int, str]]:
    """The (bit, turn) of each question on the way to a place."""
    above = ((nodes[place[:depth]], turn) for depth, turn in enumerate(place))
    return [(node.bit, turn) for node, turn in above if isinstance(node, Split)]


def place_labels(tree: Tree) -> dict[str, str]:
    """Each place by the answers that lead to it."""
    nodes = dict(walk(tree))
    return {
        place: ", ".join(
            f"{variable(b)} = {_ANSWERS[turn]}" for b, turn in _questions(nodes, place)
        )
        or "the top"
        for place in nodes
    }


def _shares(nodes: dict[str, Tree], leaf: str, value: float) -> Polynomial:
    shares = {0: value}
    for bit, turn in _questions(nodes, leaf):
        shares = multiply(shares, {0: 0.5, 1 << bit: 0.5 if turn == "L" else -0.5})
    return shares if value else {}


def _leaf_reached(nodes: dict[str, Tree], bits: Bits) -> str:
    place = ""
    while isinstance(node := nodes[place], Split):
        place += "R" if bits[node.bit] else "L"
    return place


def _in_words(tree: Tree) -> str:
    if not isinstance(tree, Split):
        return number(tree, 4)
    return f"(if {variable(tree.bit)} is +1, {_in_words(tree.left)}; else {_in_words(tree.right)})"


def _key(place: str) -> str:
    return f"node {place or 'top'}"


def _branch_key(place: str) -> str:
    return f"branch {place}"


def tree_picture(tree: Tree, selected: str, run: Learning) -> Diagram:
    leaves = sum(not isinstance(node, Split) for _, node in walk(tree))
    return boxed(
        "",
        f"A decision tree that answers {_in_words(tree)}.",
        lambda diagram, box: _TreeDrawing(diagram, box, tree, selected, run),
        _WIDTH,
        phone_height=min(60 + 46 * leaves, 480),
    )


class _TreeDrawing:
    def __init__(
        self, diagram: Diagram, box: Box, tree: Tree, selected: str, run: Learning
    ) -> None:
        self.diagram = diagram
        self._nodes, self._labels, self._run = dict(walk(tree)), place_labels(tree), run
        self._leaves = {p: node for p, node in self._nodes.items() if not isinstance(node, Split)}
        self._sideways = box.is_narrow or len(self._leaves) > _MOST_ABREAST
        self._size = 32 if self._sideways else 44
        self._at = self._layout()
        self._heading = self.diagram.text((self.diagram.width / 2, 14), "The black box")
        self._heading.base |= {"font": 14 if self._sideways else 16, "color": MUTED}
        ways = self._ways()
        for place in filter(None, self._nodes):
            self._branch(place, ways)
        for tick, leaf in ways.items():
            route = [self._at[leaf[:depth]] for depth in range(len(leaf) + 1)]
            if leaf:
                self.diagram.travel(tick, route, fill=ACCENT, size=16, when=(0, 0.8))
        for place, node in self._nodes.items():
            label = self._labels[place]
            traits: Traits = {
                "key": _key(place),
                "pick": label,
                "font": 13 if self._sideways else 17,
            }
            traits |= {"stroke": INK, "width": 4 if place == selected else 1.2}
            if isinstance(node, Split):
                self._split(place, node.bit, traits)
            else:
                self._leaf(place, node, traits, [t for t, leaf in ways.items() if leaf == place])
        for index, _, tick in run.peeled:
            total = number(run.hidden.get(index, 0), 6)
            words = f"Each leaf's share of {'the ' * (not index)}{monomial(index)}. Sum: {total}"
            self._heading.during(only(tick), text=words, color=ACCENT)

    def _layout(self) -> dict[str, Point]:
        """Leaves are evenly spaced, and a question stands midway between its branches."""
        across = {place: (i + 0.5) / len(self._leaves) for i, place in enumerate(self._leaves)}
        for place in reversed(self._nodes):
            if place not in across:
                across[place] = (across[place + "L"] + across[place + "R"]) / 2
        depth = max(map(len, self._leaves)) or 1
        width, height = self.diagram.width, self.diagram.height
        if self._sideways:
            pitch = (width - 132) / depth
            return {p: (28 + pitch * len(p), 28 + (height - 30) * a) for p, a in across.items()}
        pitch = min((height - 122) / depth, 130)
        return {p: (width * a, 60 + pitch * len(p)) for p, a in across.items()}

    def _ways(self) -> dict[int, str]:
        """The leaf that an input reaches: first one that the decoder asks, last a fresh one."""
        run = self._run
        ways = {_ASKING_TICK: _leaf_reached(self._nodes, run.query[0])}
        answer = number(self._leaves[ways[_ASKING_TICK]], 4)
        words = f"One of those inputs: the answer is {answer}"
        self._heading.during(only(_ASKING_TICK), text=words, color=ACCENT)
        if len(run.fresh):
            ways[run.check_tick] = _leaf_reached(self._nodes, run.fresh[0])
            answer, predicted = (number(round(v[0], 6), 4) for v in (run.answers, run.predicted))
            words = f"A fresh input: the tree says {answer}, the terms {predicted}"
            self._heading.during(only(run.check_tick), text=words, color=ACCENT)
        return ways

    def _branch(self, place: str, ways: dict[int, str]) -> None:
        (x, y), (x2, y2), key = self._at[place[:-1]], self._at[place], _branch_key(place)
        line = self.diagram.line((x, y), (x2, y2), stroke=FAINT, width=2.5, key=key)
        for tick, leaf in ways.items():
            if leaf.startswith(place):
                part = 0.8 * (len(place) - 1) / len(leaf), 0.8 * len(place) / len(leaf)
                line.during(only(tick), stroke=ACCENT, width=4, when=part)
        # Beside the line, which would pass for a minus sign.
        outwards = -1 if place[-1] == "L" else 1
        dx, dy = (-6, 11 * outwards) if self._sideways else (14 * outwards, -8)
        beside = (x + x2) / 2 + dx, (y + y2) / 2 + dy
        self.diagram.text(beside, _ANSWERS[place[-1]], font=14, color=MUTED, key=key)

    def _split(self, place: str, bit: int, traits: Traits) -> None:
        traits |= {"text": variable(bit), "fill": PAPER}
        mark = self.diagram.symbol("circle", self._at[place], self._size, **traits)
        self.diagram.tie(_key(place), variable_key(bit))
        for index, _, tick in self._run.peeled:
            if index >> bit & 1:
                mark.during(only(tick), fill=ACCENT, color=PAPER, when=CAUSE)
                self.diagram.tie(_key(place), term_key(index))

    def _leaf(self, place: str, value: float, traits: Traits, reached: list[int]) -> None:
        diagram, (x, y), key = self.diagram, self._at[place], _key(place)
        across, tall = (50, 21) if self._sideways else (58, 34)
        traits |= {"text": number(value, 4), "fill": PANEL, "round": 5}
        mark = diagram.box((x - across / 2, y - tall / 2), (across, tall), **traits)
        for tick in reached:
            mark.during(only(tick), fill=ACCENT, color=PAPER, when=EFFECT)
        shares = _shares(self._nodes, place, value)
        way = [place[:depth] for depth in range(len(place) + 1)]
        diagram.tie(key, *map(_key, way[:-1]), *map(_branch_key, way[1:]), *map(term_key, shares))
        beside = (x + across / 2 + 6, y) if self._sideways else (x, y + tall / 2 + 15)
        share = diagram.text(beside, "", font=14 if self._sideways else 16, color=ACCENT, key=key)
        share.base |= {"anchor": "start" if self._sideways else "middle", "hidden": True}
        for index, _, tick in self._run.peeled:
            if index in shares:
                share.during(only(tick), text=signed(shares[index]), hidden=False, when=(0.1, 0.4))
