"""The lesson and its views. All but the first measure fixed signals, once for all visitors."""

from pathlib import Path

from spright.lessons.cost import theorem
from spright.lessons.cost.bill import bill_board
from spright.lessons.cost.degree import DEGREES, degree_board
from spright.lessons.cost.enough import enough_board
from spright.lessons.cost.exercises import EXERCISES
from spright.lessons.cost.floor import floor_board
from spright.lessons.cost.ordinary import ordinary_board
from spright.lessons.cost.promise import orders_table, promise_board
from spright.lessons.cost.signs import LEVELS, signs_board
from spright.runs.picture import home_picture
from spright.stage.parameters import Choice
from spright.stage.view import Lesson, View

_EXAMPLE = "n=18&K=12&seed=1"
"""n, K and B all differ, so that a number on the bill shows where it came from."""


def _opening() -> str:
    picture = home_picture()
    return (
        f"The picture was rebuilt from {picture.samples:,} of its {picture.pixels:,} pixels. What "
        "would a longer signal cost?"
    )


LESSON = Lesson(
    "cost",
    "The cost",
    "What does it cost?",
    [
        View(
            "bill",
            "The bill",
            lambda scene: bill_board(scene.settings),
            core=5,
            example=_EXAMPLE,
            presets={
                "Votes in place of the code": "method=nso",
                "Too short to save": "n=8",
                "A huge signal": "n=40",
                "Too few bins": "b=2",
            },
            predicts=True,
        ),
        View(
            "promise",
            "Theorem 1",
            lambda scene: promise_board(),
            question="What happens to the cost as N grows?",
            core=3,
            example=_EXAMPLE,
            uses=(),
        ),
        View(
            "ordinary",
            "When not to",
            lambda scene: ordinary_board(),
            question="When is the ordinary transform better?",
            example=_EXAMPLE,
            uses=(),
            heavy=lambda scene: True,
        ),
        View(
            "floor",
            "The floor",
            lambda scene: floor_board(),
            question="Why can nothing do with far fewer than K n samples?",
            example=_EXAMPLE,
            uses=(),
        ),
        View(
            "theorem",
            "Samples and time",
            lambda scene: theorem.theorem_board(theorem.measured()),
            question="From which n on does it pay?",
            example=_EXAMPLE,
            uses=(),
            predicts=True,
            heavy=lambda scene: True,
            listed=False,
        ),
        View(
            "signs",
            "Like for like",
            lambda scene: signs_board(LEVELS[scene["level"]]),
            question="How many signs does each detector really need?",
            example=_EXAMPLE,
            presets={"Heavy noise": "level=heavy"},
            parameters=[
                Choice(
                    "level",
                    "how much noise each sign has",
                    {level: f"{level.capitalize()} noise" for level in LEVELS},
                    label="Noise",
                )
            ],
            uses=(),
            heavy=lambda scene: True,
            listed=False,
        ),
        View(
            "enough",
            "Why n is enough",
            lambda scene: enough_board(),
            question="Why is a multiple of n offsets enough?",
            example=_EXAMPLE,
            uses=(),
            predicts=True,
        ),
        View(
            "degree",
            "Low degree",
            lambda scene: degree_board(int(scene["degree"])),
            question="Can an index cost fewer than n signs?",
            example=_EXAMPLE,
            presets={"Pairs only": "degree=2"},
            parameters=[
                Choice(
                    "degree",
                    "the most ones that an index has",
                    {str(degree): f"Degree {degree}" for degree in DEGREES},
                    label="Degree",
                )
            ],
            uses=(),
            predicts=True,
            heavy=lambda scene: True,
        ),
    ],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    inserts={"orders": orders_table()},
    exercises=EXERCISES,
)
