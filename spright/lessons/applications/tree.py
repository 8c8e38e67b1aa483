"""A decision tree, learned as a black box."""

from dataclasses import replace
from functools import partial

from spright.applications import trees
from spright.lessons.applications.common import peeling_action
from spright.lessons.applications.learning import Learning, is_heavy, learning, steps, variables
from spright.lessons.applications.panels import influence_panel, terms_panel
from spright.lessons.applications.tree_drawing import TreeDrawing, place_labels
from spright.runs.work import Shared
from spright.stage.diagram import PHONE_WIDTH, responsive
from spright.stage.parameters import Choice, Text
from spright.stage.storyboard import Storyboard
from spright.stage.view import Changes, Scene, View

TREES = {
    "z3,z7,8,4,z12,z7,0,2,-2": "A small tree",
    "z2,z9,1,z17,1,-1,z9,z17,1,-1,-1": "Majority of three",
    "z4,z11,z20,1,-1,z20,-1,1,z11,z20,-1,1,z20,1,-1": "Parity of three",
    "z1,1,z2,-1,z3,1,z4,-1,1": "A list of rules",
}
_TOP = "top"


def _nodes(scene: Scene) -> dict[str, str]:
    """{a place as a link writes it: its label}."""
    return {place.lower() or _TOP: label for place, label in place_labels(scene["tree"]).items()}


def selected_place(scene: Scene) -> str:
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
        responsive(lambda phone: TreeDrawing(tree, selected_place(scene), run, phone).diagram),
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
    )


def _select(scene: Scene, label: str, step: int) -> Changes:
    return {"node": {named: node for node, named in _nodes(scene).items()}.get(label, _TOP)}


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
    pick=_select,
)
