"""Every view of the three lessons, at the ends of each control."""

from dataclasses import replace

import pytest

from spright.lessons.density_evolution import assumptions as density_graph
from spright.lessons.density_evolution import recursion as density
from spright.lessons.experiments import sweeps as experiments
from spright.lessons.regimes import designs as regimes
from spright.lessons.regimes import success as regime_success
from spright.runs.fitting import fit
from spright.runs.run import run
from spright.runs.settings import METHOD_NAMES, PAPER_EXAMPLE, REGIME_NAMES, Settings
from spright.stage.storyboard import dumps
from spright.theory.experiments import tally
from spright.theory.trials import run_trial
from tests.driving import run_page

EXTREMES = [
    *(Settings(regime=regime) for regime in REGIME_NAMES),
    *(Settings(method=method) for method in METHOD_NAMES if method != "so"),
    PAPER_EXAMPLE,
    Settings(sparsity=1),
    Settings(n=4, sparsity=16),
    Settings(n=4, sparsity=1, b=4, groups=8),
    Settings(n=4, method="auto"),
    Settings(snr=-10),
    Settings(snr=-10, method="auto"),
    Settings(snr=None),
    Settings(groups=1),
    Settings(groups=2),
    Settings(regime="very_sparse", groups=1),
    Settings(regime="cyclic", n=4, sparsity=4, groups=2),
    Settings(n=128, sparsity=2000, method="oracle"),
    Settings(n=20, sparsity=2000, b=1, method="oracle"),
]


def sound(board):
    assert "nan" not in dumps(board.to_json()).lower().split()
    assert all(20 < len(step.caption) < 240 for step in board.steps)
    assert all(picture.alt for picture in board.pictures)


@pytest.mark.parametrize("wanted", EXTREMES, ids=lambda settings: str(EXTREMES.index(settings)))
def test_every_view_is_drawn(wanted):
    settings = fit(wanted)[0]
    current = run(settings)
    sound(density.density_board(settings))
    sound(density.threshold_board(*density.own_values(current), True))
    sound(density.simulation_board(settings))
    sound(density_graph.degrees_board(settings))
    for edge in {0, *density_graph.notable_edges(settings)} - {None}:
        sound(density_graph.neighbourhood_board(settings, edge))
    sound(regimes.designs_board(settings))
    sound(regimes.overhead_board(settings))
    for name in regimes.DESIGNS:
        sound(regimes.matrix_board(settings, name))
    arguments = regime_success.success_arguments(current, current.trace.design.regime)
    sound(regime_success.success_board(*arguments))


@pytest.mark.parametrize("eta", [*density.ETA_RANGE, 0.4072, 0.4073, 1])
@pytest.mark.parametrize("groups", [1, 2, 3, 8])
def test_any_eta_and_groups(eta, groups):
    board = density.density_board(Settings(), eta, groups)
    sound(board)
    falls = eta >= {1: 99, 2: 1, 3: 0.4073, 8: 0.2336}[groups]
    assert ("Peeling finishes" in board.steps[-1].caption) == falls


@pytest.mark.parametrize(("eta", "right"), [(0.41, "Yes"), (0.4, "No")])
def test_the_question_is_not_given_away(eta, right):
    def opening(board):
        shown = [
            (x, y)
            for picture in board.to_json()["pictures"]
            for trace in picture["data"]
            for i, (x, y) in enumerate(zip(trace.get("x", ()), trace.get("y", ()), strict=True))
            if "life" not in trace or trace["life"]["since"][i] == 0
        ]
        return shown, board.steps[0].caption, list(board.steps[0].facts.values())[1:]

    board = density.density_board(Settings(), eta, 3, predict=True)
    assert opening(board) == opening(density.density_board(Settings(), 0.9, 3, predict=True))
    verdicts = board.steps[1].question.verdicts
    assert [answer.split(",")[0] for answer in verdicts if verdicts[answer][0]] == [right]
    assert all("0.4073" in why for _, why in verdicts.values())


@pytest.mark.parametrize("kind", ["snr", "length"])
@pytest.mark.parametrize("settings", [Settings(n=4, sparsity=1, snr=None), Settings(snr=-10)])
def test_experiments_are_drawn_empty_partial_and_whole(kind, settings):
    sweep = experiments.sweep_of(replace(settings, noise="fresh"), kind, None, 1)
    results = [(trial, run_trial(trial)) for trial in sweep.schedule()]
    for count in (0, 7, len(results)):
        points = tally(results[:count])
        sound(experiments.experiment_board(sweep, points, running=False))
    assert experiments.table_of(sweep, points).count("\n") == (7 if kind == "snr" else 9)


@pytest.mark.parametrize(
    "address",
    [
        "density_evolution?eta=nan&groups=99&view=threshold",
        "density_evolution?view=neighbourhood&edge=0&K=1",
        "density_evolution?view=simulation&n=4&method=auto&step=9",
        "regimes?view=success&design=none",
        "regimes?view=matrix&design=cyclic&step=9",
        "experiments?size=auto&n=128",
        "experiments?view=length&trials=1e9",
    ],
)
def test_a_bad_link_gets_a_notice(address):
    assert any('sp-notice" role' in part.proto.body for part in run_page(address).get("html"))
