"""The lab as a view: its state is its link."""

from pathlib import Path

from spright.engine.checks import InputError
from spright.lessons.lab.board import PLACES, can_flip, settings_of, whole_board, widget_board
from spright.lessons.lab.luck import AXES
from spright.lessons.lab.stops import published
from spright.runs.diagnosis import cure
from spright.runs.flips import flips_from_link, flips_to_link
from spright.runs.links import query, to_params
from spright.runs.run import is_large, offset_count, run
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import Flips
from spright.stage.parameters import Choice, Flag, Number, Text
from spright.stage.view import Action, Lesson, Scene, View

_ANY_OF_AUTOS = 1 << 20
"""Only its run tells how many groups and bins Auto has. A bin that it lacks is not held."""
_MOST_EVIDENCE_STEPS = 999


def _groups(scene: Scene) -> tuple[int, int]:
    return 1, _ANY_OF_AUTOS if scene.settings.method == "auto" else scene.settings.group_count


def _bins(scene: Scene) -> tuple[int, int]:
    is_auto = scene.settings.method == "auto"
    return 0, _ANY_OF_AUTOS if is_auto else (1 << scene.settings.bin_bits) - 1


def _flips(text: str, scene: Scene) -> Flips:
    settings = scene.settings
    if text and not can_flip(settings):
        raise InputError("Only the paper's detectors read signs that can be flipped.")
    sizes = settings.group_count, 1 << settings.bin_bits, offset_count(settings)
    return flips_from_link(text, *sizes)


def cures(scene: Scene) -> list[Action]:
    """None where signs flipped by hand are all that is wrong."""
    fails = not (run(settings_of(scene)).succeeded or scene.run.succeeded)
    if not (found := fails and cure(scene.settings)):
        return []
    words, cured = found
    return [
        Action(
            f"Cure: {words}",
            {**to_params(cured), "flips": None},
            help="This run fails. With this change, which has been tried, it succeeds.",
        )
    ]


LAB = View(
    "lab",
    "The lab",
    whole_board,
    example="n=12&K=8&snr=10&seed=54",
    presets={one.title: query(one.settings) for one in SCENARIOS.values()},
    parameters=[
        Choice(
            "by",
            "what one step is",
            {"peel": "By peel", "round": "By round"},
            label="Step",
            keeps_moment=True,
        ),
        Flag("truth", "Write each bin's true load beside it.", label="True loads", cosmetic=True),
        Number("group", "the group of the bin that is held, from 1", _groups, None, of_run=True),
        Number("bin", "the bin whose evidence is held, in decimal", _bins, None, of_run=True),
        Number(
            "within",
            "the evidence's own step, if not its last",
            (0, _MOST_EVIDENCE_STEPS),
            None,
            of_run=True,
            cosmetic=True,
        ),
        Text(
            "flips",
            "the signs flipped by hand, as group.bin.offset",
            _flips,
            flips_to_link,
            ["1.2.0,1.2.5"],
            of_run=True,
        ),
        Choice(
            "luck",
            "the setting along which other seeds are tried",
            {"off": "Off", **AXES},
            cosmetic=True,
        ),
        Choice(
            "large",
            "the panel that is enlarged",
            {name: name for name in ("none", *PLACES)},
            cosmetic=True,
        ),
    ],
    heavy=lambda scene: is_large(scene.settings) or scene["luck"] != "off",
    actions=cures,
    widget="lab",
    widget_board=widget_board,
    published=published,
)
LESSON = Lesson(
    "lab",
    "Lab",
    "Where does your run break, and why?",
    [LAB],
    prose=Path(__file__).with_name("content.md"),
)
