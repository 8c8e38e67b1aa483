"""The lesson and its views. The page runs a sweep live; a recording runs its first trials."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from spright.lessons.experiments.sweeps import QUICK_TRIALS, Sweep, experiment_board, sweep_of
from spright.runs.work import Shared, checkpoint
from spright.stage.parameters import Choice, Number
from spright.stage.storyboard import Storyboard
from spright.stage.view import Lesson, Scene, View
from spright.theory.experiments import PAPER_TRIALS, tally
from spright.theory.trials import Trial, run_trial

RECORDED_TRIALS = 3
"""A second or two of work."""
_SIZES = {str(size): f"K = {size}" for size in (20, 10, 40)} | {"auto": "Your own size"}
_outcome = Shared(run_trial, 4096)


class _RecordedTrials(Number):
    def ends(self, scene: Scene) -> Sequence[str]:
        """More trials only repeat the same work, for up to a quarter of a minute."""
        return "1", str(RECORDED_TRIALS + 1)


def sweep_in(scene: Scene) -> Sweep:
    size = None if scene["size"] == "auto" else int(scene["size"])
    return sweep_of(scene.settings, scene.view.name, size, scene["trials"])


def _board(scene: Scene) -> Storyboard:
    sweep, results = sweep_in(scene), []
    for case, seed in replace(sweep, trials=min(sweep.trials, scene["recorded"])).schedule():
        checkpoint()
        # Only SO has a decoder, so the other methods' trials serve for either.
        same = case if case.method == "so" else case._replace(decoder="bit_flipping")
        results.append((Trial(case, seed), _outcome(Trial(same, seed))))
    return experiment_board(sweep, tally(results))


def _view(name: str, title: str, question: str, presets: dict[str, str]) -> View:
    return View(
        name,
        title,
        _board,
        question=question,
        presets=presets,
        parameters=[
            Choice("size", "K, or `auto` for the shared n, K and SNR", _SIZES, label="Size"),
            Number("trials", "trials a point", (1, PAPER_TRIALS), QUICK_TRIALS, label="Trials"),
            _RecordedTrials(
                "recorded", "how many of them a recording runs", (1, QUICK_TRIALS), RECORDED_TRIALS
            ),
        ],
        uses={"n", "K", "snr", "spectrum", "seed", "noise", "decoder"},
        heavy=lambda scene: True,
    )


LESSON = Lesson(
    "experiments",
    "Experiments",
    "Do the paper's results hold when we rerun them?",
    [
        _view(
            "snr",
            "Against noise",
            "How much noise does each method bear?",
            {"SO with belief propagation": "decoder=belief_propagation", "K = 40": "size=40"},
        ),
        _view(
            "length",
            "Against length",
            "Do samples and time grow as the paper says?",
            {"Too many coefficients for n = 7": "size=40", "Fresh noise": "noise=fresh"},
        ),
    ],
    prose=Path(__file__).with_name("content.md"),
)
