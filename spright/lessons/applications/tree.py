"""A decision tree, learned as a black box."""

from dataclasses import replace
from functools import partial

from spright.applications import trees
from spright.engine.checks import InputError
from spright.lessons.applications.common import peeling_action
from spright.lessons.applications.learning import (
    Learning,
    is_heavy,
    learning,
    steps,
    variable,
    variables,
    written_out,
)
from spright.lessons.applications.panels import influence_panel, terms_panel
from spright.lessons.applications.tree_drawing import place_labels, tree_picture
from spright.runs.work import Shared
from spright.stage.chart import Json
from spright.stage.diagram import PHONE_WIDTH
from spright.stage.parameters import Choice, Text
from spright.stage.storyboard import Storyboard
from spright.stage.view import Changes, Scene, View

TREES = {
    "z3,z7,8,4,z12,z7,0,2,-2": "A small tree",
    "z2,z9,1,z17,1,-1,z9,z17,1,-1,-1": "Majority of three",
    "z4,z11,z20,1,-1,z20,-1,1,z11,z20,-1,1,z20,1,-1": "Parity of three",
    "z1,1,z2,-1,z3,1,z4,-1,1": "A list of rules",
}
_TOP, _LEAF = "top", "leaf"


def _nodes(scene: Scene) -> dict[str, str]:
    """{a place as a link writes it: its label}."""
    return {place.lower() or _TOP: label for place, label in place_labels(scene["tree"]).items()}


def _selected(scene: Scene) -> str:
    return "" if scene["node"] == _TOP else str(scene["node"]).upper()


def _learn(tree: trees.Tree, n: int, seed: int) -> Learning:
    return learning(partial(trees.answers, tree), trees.polynomial_of(tree), n, seed)


def _is_heavy(tree: trees.Tree, n: int, seed: int = 0) -> bool:
    return is_heavy(len(trees.polynomial_of(tree)), n)


_learned = Shared(_learn, 16, heavy=_is_heavy)


def learned_tree(scene: Scene) -> Learning:
    return _learned(scene["tree"], scene["variables"], scene.settings.seed)


def _meaning(index: int) -> str:
    if not index:
        return "the average answer. A leaf's share is its value times the chance of reaching it"
    return "the sum of the leaves' shares. A leaf has a share only if the way to it asks about " + (
        "this variable" if index.bit_count() == 1 else "all these variables"
    )


def _board(scene: Scene) -> Storyboard:
    tree, run = scene["tree"], learned_tree(scene)
    opening = (
        f"Each of {run.n} variables is +1 or −1. The tree has questions about "
        f"{len(trees.bits_asked(tree))} of them, and answers with the number in a leaf. The "
        "decoder sees only the answers."
    )
    first, *others = steps(run, opening, _meaning)
    pictures = [
        tree_picture(tree, _selected(scene), run),
        terms_panel(run, PHONE_WIDTH, 215, rows=10),
        influence_panel(run, PHONE_WIDTH, 105),
    ]
    return Storyboard(
        "Learning a tree",
        pictures,
        [replace(first, invitation="Click a node to change it."), *others],
        side=0.36,
        pick_label="Choose a node",
        start=0 if trees.to_text(tree) in TREES else -1,
        data={"found": written_out(run.found), "node": _editing(scene)},
    )


def _editing(scene: Scene) -> Json:
    """What the selected node is, and what it could be made, each as a pick."""
    place = _selected(scene)
    node = dict(trees.walk(scene["tree"]))[place]
    bits = range(scene["variables"] if len(place) < trees.MAX_DEPTH else 0)
    roles = [_LEAF, *(f"asks {variable(bit)}" for bit in bits)]
    return {
        "roles": [(role, "answers" if role == _LEAF else role) for role in roles],
        "role": f"asks {variable(node.bit)}" if isinstance(node, trees.Split) else _LEAF,
        "leaf": None if isinstance(node, trees.Split) else node,
        "most": trees.MAX_LEAF,
    }


def _edited(node: trees.Tree, edit: str) -> trees.Tree:
    verb, _, word = edit.partition(" ")
    if edit == _LEAF:
        return next(leaf for _, leaf in trees.walk(node) if not isinstance(leaf, trees.Split))
    if verb == "answers":
        if not word:
            raise InputError("A leaf needs a number to answer with.")
        return trees.from_text(word)
    asking = trees.from_text(f"{word},0,0")
    assert isinstance(asking, trees.Split)
    if isinstance(node, trees.Split):
        return replace(node, bit=asking.bit)
    return trees.Split(asking.bit, node, round(node - 1 if node > 0 else node + 1, 2))


def _pick(scene: Scene, pick: str, step: int) -> Changes:
    """A node's label selects it. "asks z3", "answers 2.5" and "leaf" change the one selected."""
    if pick.partition(" ")[0] not in ("asks", "answers", _LEAF):
        return {"node": {label: node for node, label in _nodes(scene).items()}.get(pick, _TOP)}
    tree, place = scene["tree"], _selected(scene)
    branch = _edited(dict(trees.walk(tree))[place], pick)
    return {"tree": trees.to_text(trees.grafted(tree, place, branch)), "step": None}


TREE = View(
    "tree",
    "Tree",
    _board,
    question="Can you learn a decision tree from its answers?",
    presets={title: f"tree={text}" for text, title in TREES.items()},
    parameters=[
        Text(
            "tree",
            "each question, then its +1 branch, then its −1 branch",
            lambda text, scene: trees.from_text(text),
            trees.to_text,
            ["z1,5,z2,3,0", "0", "z128,-99,99"],
            next(iter(TREES)),
        ),
        Choice("node", "the node being edited: top, or the turns to it", _nodes, cosmetic=True),
        variables(lambda scene: max(trees.bits_asked(scene["tree"]), default=0) + 1),
    ],
    uses={"seed"},
    heavy=lambda scene: _is_heavy(scene["tree"], scene["variables"]),
    actions=lambda scene: [
        peeling_action(trees.polynomial_of(scene["tree"]), scene["variables"], scene.settings.seed)
    ],
    pick=_pick,
    widget="learning",
)
