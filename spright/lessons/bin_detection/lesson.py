"""The lesson and its views."""

from dataclasses import replace

from spright.lessons.bin_detection.statistics import energies_board, flips_board
from spright.lessons.bin_detection.verdict import detection_board
from spright.runs.fitting import with_code
from spright.runs.links import query
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.bin_parameters import bin_parameters, bin_shortcuts, chosen_look, where
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Lesson, Scene, View


def _one_bin(scene: Scene) -> Storyboard:
    look = chosen_look(scene, scene.run)
    return detection_board(scene.settings, look.place, look.tick)


def _bin_actions(scene: Scene) -> list[Action]:
    decoding = Action("This bin's LDPC decoding", where(chosen_look(scene, scene.run)), page="ldpc")
    return [*bin_shortcuts(scene.run), *[decoding] * (scene.settings.method == "so")]


def _energies(scene: Scene) -> Storyboard:
    if scene.settings.method not in ("auto", "oracle"):
        return energies_board(scene.settings)
    notice = "This detector has no threshold γ to move, so these are SO's bins."
    return replace(energies_board(with_code(scene.settings)), notice=notice)


LESSON = Lesson(
    "bin_detection",
    "Bin detection",
    "How can a bin tell what it holds?",
    [
        View(
            "bin",
            "One bin",
            _one_bin,
            example=query(PAPER_EXAMPLE),
            parameters=bin_parameters(lambda scene: scene.run),
            actions=_bin_actions,
            predicts=True,
        ),
        View("energies", "Energies", _energies),
        View("flips", "Sign flips", lambda scene: flips_board(scene.settings)),
    ],
    released_view="bin",
)
