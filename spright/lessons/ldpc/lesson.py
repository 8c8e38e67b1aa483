"""The lesson and its views."""

from dataclasses import replace

from spright.engine.streams import Stream
from spright.lessons.ldpc.code import code_board, rates_board
from spright.lessons.ldpc.decoding import format_errors, ldpc_board, parse_errors
from spright.runs.fitting import with_code
from spright.runs.run import Run, run
from spright.stage.bin_parameters import bin_parameters, bin_shortcuts, chosen_look
from spright.stage.parameters import Text
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Changes, Lesson, Scene, View


def _coded_run(scene: Scene) -> Run:
    return run(with_code(scene.settings))


def _decoding(scene: Scene) -> Storyboard:
    coded = _coded_run(scene)
    look = chosen_look(scene, coded)
    board = ldpc_board(coded.settings, look.place, look.tick, scene["errors"], scene.predict)
    notice = "This code belongs to the SO detector, so here is the same signal under SO."
    return replace(board, notice=notice * (coded.settings != scene.settings))


def _actions(scene: Scene) -> list[Action]:
    coded, errors = _coded_run(scene), scene["errors"]
    order = Stream(coded.settings.seed, "injected errors").permutation(2 * coded.settings.n)
    spare = [bit for bit in order.tolist() if bit not in errors]
    return [
        *bin_shortcuts(coded),
        Action("Flip a bit", {"errors": format_errors([*errors, *spare[:1]])}),
        *[Action("Undo flips", {"errors": None})] * bool(errors),
    ]


def _inject(scene: Scene, label: str, step: int) -> Changes:
    errors = {*scene["errors"]} ^ {int(label.split()[1])}
    # Later steps belong to the old word.
    return {"errors": format_errors(errors) or None, "step": min(step, 2)}


ERRORS = Text(
    "errors",
    "bits that you flipped",
    lambda text, scene: parse_errors(text, with_code(scene.settings).n),
    format_errors,
    ["3,7"],
    of_run=True,
)
LESSON = Lesson(
    "ldpc",
    "LDPC",
    "How does a code repair the signs that noise flipped?",
    [
        View(
            "decode",
            "Decoding",
            _decoding,
            example="n=14&snr=4&seed=3",
            parameters=[*bin_parameters(_coded_run), ERRORS],
            actions=_actions,
            pick=_inject,
            predicts=True,
        ),
        View("code", "The code", lambda scene: code_board(with_code(scene.settings).n)),
        View("rates", "Error rates", lambda scene: rates_board(with_code(scene.settings))),
    ],
    released_view="decode",
)
