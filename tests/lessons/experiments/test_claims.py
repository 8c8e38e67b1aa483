import pytest

from spright.lessons.experiments import sweeps
from spright.lessons.experiments.lesson import LESSON, sweep_in
from spright.runs.links import split_address
from spright.stage.storyboard import dumps
from spright.theory.experiments import tally
from spright.theory.trials import Case, Outcome, Trial, run_trial
from tests.driving import notices_of, run_page


def scene_at(query):
    return LESSON.open(split_address(f"?{query}")[1])[0]


def caption(query, outcome_of):
    sweep = sweep_in(scene_at(query))
    points = tally((trial, outcome_of(trial.case)) for trial in sweep.schedule())
    return sweeps.experiment_board(sweep, points).steps[0].caption


def test_a_released_link_keeps_its_defaults():
    sweep = sweep_in(scene_at("seed=7"))
    assert (sweep.kind, sweep.base[1:4], sweep.trials, sweep.seed) == ("snr", (14, 20, 10), 25, 7)


@pytest.mark.parametrize("query", ["view=snr&n=4&K=1&snr=none", "view=length&snr=-10"])
def test_a_sweep_is_drawn_empty_partial_and_whole(query):
    sweep = sweep_in(scene_at(f"{query}&size=auto&noise=fresh&trials=1"))
    results = [(trial, run_trial(trial)) for trial in sweep.schedule()]
    for count, status in ((0, "Empty."), (7, "Partial."), (len(results), "")):
        points = tally(results[:count])
        assert "nan" not in dumps(sweeps.experiment_board(sweep, points, status).to_json()).split()
    assert sweeps.table_of(sweep, points).count("\n") == (7 if sweep.kind == "snr" else 9)


@pytest.mark.parametrize(("query", "done"), [("", 3), ("recorded=2", 2), ("trials=1", 1)])
def test_a_recording_says_how_few_trials_it_ran(query, done):
    scene = scene_at(f"view=snr&{query}")
    (step,) = scene.board().steps
    assert step.facts["Trials at each point"] == f"{done} of {scene['trials']}"
    assert f"only {done} trial" in step.caption


@pytest.mark.parametrize(("nso", "said"), [(0, "As the paper says"), (10, "Unlike in the paper")])
def test_the_findings_on_noise_follow_the_outcomes(nso, said):
    bears = {"near_linear": 99, "nso": nso, "so": 5, "auto": -5, "dense": -5}
    text = caption(
        "view=snr",
        lambda case: Outcome(
            case.snr >= bears[case.method], 400 if case.method == "nso" else 100, 1
        ),
    )
    assert f"Near-linear at no SNR here, NSO from {nso} dB, SO from 5 dB, Auto from −5 dB" in text
    assert said in text and "reads 4 times" in text and "rough" not in text


def test_the_findings_on_length_follow_the_outcomes():
    seconds = {"near_linear": 1e9, "nso": 2.0**18, "so": 2.0**14, "auto": 1e9}
    text = caption(
        "view=length", lambda case: Outcome(True, 9, seconds.get(case.method, 2**case.n))
    )
    assert f"NSO's reads grow {17 * 18 / (7 * 8):.1f}-fold and SO's {17 / 7:.1f}-fold" in text
    assert text.endswith("Faster than the dense transform: NSO from n = 19, SO from n = 15.")
    slow = caption("view=length", lambda case: Outcome(True, 9, 1 if case.method == "dense" else 2))
    assert "still the fastest" in slow


def test_the_things_to_try_come_out_as_said():
    def successes(case):
        return sum(run_trial(Trial(case, 540_000 + number)).succeeded for number in range(25))

    noisy, short = Case("so", 14, 20, 0), Case("so", 7, 40, 10)
    assert successes(noisy) < 5 < successes(noisy._replace(decoder="belief_propagation"))
    assert successes(short) < 12 and successes(short._replace(noise="fresh")) > 22


@pytest.mark.parametrize(
    ("query", "said"), [("size=auto&n=128", "stop at n = 32"), ("view=length&trials=1e9", "trials")]
)
def test_a_link_past_the_limits_gets_a_notice(query, said):
    assert said in "".join(notices_of(run_page(f"experiments?{query}")))
    sweep = sweep_in(scene_at(query))
    assert sweep.base.n <= 32 and sweep.trials <= 200


def test_a_point_stands_at_its_share_of_successes():
    sweep = sweep_in(scene_at("view=snr&trials=1"))
    results = [(one, Outcome(one.case.snr > 0, 500, 0.1)) for one in sweep.schedule()]
    shown = sweeps.experiment_board(sweep, tally(results)).pictures[0].shown(0)
    levels = {look["text"]: look["y"] for look in shown if "text" in look}
    points = [look for look in shown if "tip" in look]
    assert len(points) == len(results)
    for point in points:
        assert point["y"] == levels["100%" if "1 of 1" in point["tip"] else "0%"]
