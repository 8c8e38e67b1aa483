"""The lesson and its views."""

from dataclasses import replace
from pathlib import Path

from spright.lessons.peeling import by_hand
from spright.lessons.peeling.cascade import cascade_board
from spright.lessons.peeling.decoder import by_signs, decoder_board
from spright.lessons.peeling.exercises import EXERCISES
from spright.lessons.peeling.subtract import subtraction_board
from spright.runs.diagnosis import cure
from spright.runs.labels import bin_from_label
from spright.runs.links import query, to_params
from spright.runs.picture import home_picture
from spright.runs.run import is_large
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import PAPER_EXAMPLE, Settings
from spright.runs.stand_in import SIGNAL_SETTINGS
from spright.stage.parameters import Choice, Flag, Text
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Changes, Lesson, Scene, View


def _game(scene: Scene) -> by_hand.Game | None:
    settings = by_hand.playable(scene.settings)
    playing = scene["by"] == "hand" and not is_large(settings)
    return by_hand.replay(settings, scene["moves"]) if playing else None


def _board(scene: Scene) -> Storyboard:
    if game := _game(scene):
        board = by_hand.game_board(game, scene["truth"], scene.predict)
        return replace(board, start=-1, notice=by_hand.stand_in_notice(scene.settings))
    board = cascade_board(scene.run, scene["by"] != "peel", scene["truth"], scene.predict)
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
            f"Cure: {words}",
            to_params(cured),
            help="This run fails. With this change, which has been tried, it succeeds.",
            onward=True,
            notice=f"The cure: {words}.",
        )
    ]


def _pick(scene: Scene, label: str, step: int) -> Changes:
    place = bin_from_label(label)
    if game := _game(scene):
        # A click while looking back continues from there.
        return _moved(*game.peeled[:step], place)
    moment = {"by": "peel" if scene["by"] == "peel" else "round", "step": step}
    return {"page": "lab", "group": place[0] + 1, "bin": place[1], **moment}


def _be_the_decoder(scene: Scene) -> list[Action]:
    asking = Action("Be the decoder", {"predict": True}, help="You find each bin and read it.")
    return [] if scene.predict else [asking]


def _opening() -> str:
    picture = home_picture()
    waiting = picture.waves - picture.peeled[0]
    return (
        f"Of the picture's {picture.waves} waves, {picture.peeled[0]} are read at once. That "
        f"leaves {waiting}, hidden in multi-tons until the others are taken away. Our small "
        "signal shows how."
    )


def _preset(name: str, by: str = "peel", truth: bool = False) -> dict[str, str]:
    return {SCENARIOS[name].title: query(SCENARIOS[name].settings, by=by, truth=truth)}


_SECRET = replace(
    PAPER_EXAMPLE, sparsity=3, spectrum=((0b1100, 2.0), (0b1101, -3.0), (0b0101, 1.0))
)
# Each of the four shares one bin with the one before it, and the other with the one after.
_RING = replace(
    PAPER_EXAMPLE, spectrum=((0b0101, 3.0), (0b0110, -2.0), (0b1010, 1.0), (0b1001, 4.0))
)
_CASCADE = Settings(n=12, sparsity=7, b=2, snr=None, method="noiseless", seed=180)

SUBTRACT = View(
    "subtract",
    "Subtract",
    lambda scene: subtraction_board(scene.settings),
    question="What does peeling do to a bin's numbers?",
    core=3,
    example=query(PAPER_EXAMPLE),
    presets={
        "With noise": query(replace(_SECRET, n=8, method="so", snr=20, random_offsets=None)),
        "Nothing to subtract": query(_RING),
    },
    predicts=True,
)
DECODER = View(
    "decoder",
    "Decoder's view",
    lambda scene: decoder_board(scene.settings),
    question="How is a graph peeled that nobody can see?",
    example=query(_SECRET),
    presets={
        SCENARIOS["paper"].title: query(PAPER_EXAMPLE),
        "No bin can be read": query(_RING),
        SCENARIOS["false_single"].title: query(SCENARIOS["false_single"].settings),
    },
    uses=SIGNAL_SETTINGS,
    heavy=lambda scene: is_large(by_signs(scene.settings)),
    actions=_be_the_decoder,
    predicts=True,
)
PACES = {"peel": "By peel", "round": "By round", "hand": "By hand"}
GRAPH = View(
    "graph",
    "Cascade",
    _board,
    core=6,
    example=query(_CASCADE, by="round"),
    presets={
        **_preset("stopping_set", "round"),
        **_preset("too_few_bins", "round"),
        **_preset("false_single", truth=True),
        **_preset("cascade"),
        **_preset("huge", "round"),
    },
    parameters=[
        Choice("by", "what one step is", PACES, label="Step", keeps_moment=True),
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
    [SUBTRACT, GRAPH, DECODER],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="graph",
)
