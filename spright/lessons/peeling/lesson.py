"""The lesson and its views."""

from dataclasses import replace

from spright.lessons.peeling import by_hand
from spright.lessons.peeling.narration import peeling_board
from spright.runs.diagnosis import cure
from spright.runs.labels import bin_from_label
from spright.runs.links import query, to_params
from spright.runs.run import is_large
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.parameters import Choice, Flag, Text
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Changes, Lesson, Scene, View


def _game(scene: Scene) -> by_hand.Game | None:
    settings = by_hand.playable(scene.settings)
    playing = scene["by"] == "hand" and not is_large(settings)
    return by_hand.replay(settings, scene["moves"]) if playing else None


def _board(scene: Scene) -> Storyboard:
    if game := _game(scene):
        notice = "Auto redesigns its bins as it goes, so you are peeling with SO's."
        board = by_hand.game_board(game, scene["truth"], scene.predict)
        return replace(board, start=-1, notice=notice * (game.run.settings != scene.settings))
    board = peeling_board(scene.settings, scene["by"] != "peel", scene["truth"], scene.predict)
    notice = "This run is too large to peel by hand. Lower K or n."
    return replace(board, notice=notice * (scene["by"] == "hand"))


def _moved(*moves: tuple[int, int]) -> Changes:
    return {"moves": by_hand.format_moves(moves) or None, "step": None}


def _actions(scene: Scene) -> list[Action]:
    if game := _game(scene):
        return [
            Action("Undo", _moved(*game.peeled[:-1]) if game.peeled else None),
            Action("Start again", _moved() if game.peeled else None),
            *(Action("", _moved(*game.peeled, one), onward=True) for one in game.single_tons[:1]),
        ]
    if scene.predict or scene.run.succeeded or not (found := cure(scene.settings)):
        return []
    words, cured = found
    return [
        Action(
            f"This run fails. Cure: {words}",
            to_params(cured),
            onward=True,
            notice=f"The cure: {words}.",
        )
    ]


def _pick(scene: Scene, label: str, step: int) -> Changes:
    place = bin_from_label(label)
    if game := _game(scene):
        # A click while looking back continues from there.
        return _moved(*game.peeled[:step], place)
    return {"group": place[0] + 1, "bin": place[1]}


PACES = {"peel": "By peel", "round": "By round", "hand": "Be the decoder"}
GRAPH = View(
    "graph",
    "The graph",
    _board,
    example=query(PAPER_EXAMPLE),
    parameters=[
        Choice("by", "what one step is", PACES, tabs=True, label="Step", keeps_moment=True),
        Text(
            "moves",
            "the bins peeled by hand, as group.bin",
            lambda text, scene: by_hand.parse_moves(text),
            by_hand.format_moves,
            ["1.0,2.1"],
            of_run=True,
        ),
        Flag(
            "truth",
            "Write each bin's true count beside it, and cross out wrong verdicts.",
            label="Truth",
            cosmetic=True,
        ),
    ],
    actions=_actions,
    pick=_pick,
    predicts=True,
)
LESSON = Lesson(
    "peeling",
    "Peeling",
    "How does one lone coefficient unlock all the others?",
    [GRAPH],
    released_view="graph",
)
