"""The lesson and its views."""

from dataclasses import replace
from pathlib import Path

from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.energies import energies_board
from spright.lessons.bin_detection.exercises import EXERCISES
from spright.lessons.bin_detection.flips import flips_board
from spright.lessons.bin_detection.fooled import FOOLED
from spright.lessons.bin_detection.rule import ratio_board
from spright.lessons.bin_detection.verdict import detection_board
from spright.runs.links import query
from spright.runs.picture import home_picture
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.stand_in import SIGNAL_SETTINGS
from spright.stage.bin_parameters import bin_parameters, bin_shortcuts, chosen_look, where
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Lesson, Scene, View

_LARGER = "n=12&K=8&spectrum=random&regime=random&C=auto&offsets=auto&noise=stored"


def _opening() -> str:
    picture = home_picture()
    return (
        f"The picture was read in {picture.groups} groups of {picture.bins} bins, and "
        f"{picture.kinds[Kind.SINGLE]} bins hold exactly one wave. How can we tell which? Back to "
        "our small signal."
    )


def _one_bin(scene: Scene) -> Storyboard:
    look = chosen_look(scene, scene.run)
    return detection_board(scene.settings, look.place, look.tick)


def _bin_actions(scene: Scene) -> list[Action]:
    bin_ = {"view": "decode", **where(chosen_look(scene, scene.run))}
    decoding = Action("This bin's LDPC decoding", bin_, page="ldpc", menu="Choose a bin")
    return [*bin_shortcuts(scene.run), *[decoding] * (scene.settings.method == "so")]


LESSON = Lesson(
    "bin_detection",
    "Bin detection",
    "How does a bin know that it holds one?",
    [
        View(
            "ratio",
            "Ratio test",
            lambda scene: ratio_board(scene.settings),
            core=8,
            example=query(PAPER_EXAMPLE),
            presets={
                "A negative coefficient": "spectrum=1:3,9:-1,14:-2,15:1",
                "Two that cancel": "spectrum=4:2,6:1,10:-1,15:1",
                "Three that fool the test": "spectrum=0:-1,4:1,8:1,15:2",
            },
            uses=SIGNAL_SETTINGS,
            predicts=True,
        ),
        FOOLED,
        View(
            "bin",
            "With noise",
            _one_bin,
            question="How does the test survive a little noise?",
            example=query(replace(PAPER_EXAMPLE, snr=20, noise="fresh")),
            presets={
                "A multi-ton": "group=1&bin=2&at=0",
                "Too much noise": "snr=5&group=1&bin=3&at=0",
                "Ahead: reading by votes": f"{_LARGER}&method=nso&snr=0",
                "Ahead: reading by a code": f"{_LARGER}&method=so&n=14&snr=4&seed=3",
            },
            parameters=bin_parameters(lambda scene: scene.run),
            actions=_bin_actions,
            predicts=True,
        ),
        View(
            "energies",
            "Energies",
            lambda scene: energies_board(scene.settings),
            question="Where should the threshold stand?",
            example="n=8&K=8&snr=10&method=noiseless&offsets=12&seed=1&gamma=0.3&snap=0",
            presets={
                "A margin that works": "gamma=2",
                "Too high a margin": "gamma=15",
                "No margin works": "snr=0&gamma=0.7",
            },
        ),
        View(
            "flips",
            "Sign flips",
            lambda scene: flips_board(scene.settings),
            question="How often does noise flip a sign?",
            example="n=8&K=8&snr=3&method=noiseless&seed=1",
            presets={"Four times the bins": "b=5", "Much more noise": "snr=-5"},
            uses=SIGNAL_SETTINGS | {"snr"},
        ),
    ],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="bin",
)
