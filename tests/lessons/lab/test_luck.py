"""Was that luck?"""

from dataclasses import replace

import pytest

from spright.engine.checks import InputError
from spright.lessons.lab.luck import Luck, resumed
from spright.runs.run import decode
from spright.runs.settings import Settings
from tests.lessons.lab.asking import ask, lab_at

SMALL = Settings(n=8, sparsity=4, snr=4.0)
QUERY = "n=8&K=4&snr=4"
FIELDS = {"snr": "snr", "k": "sparsity", "n": "n", "b": "b"}


@pytest.mark.parametrize("axis", FIELDS)
def test_batches_add_up_to_what_each_seed_gives(axis):
    first = ask("luck", f"{QUERY}&luck={axis}")
    second = ask("luck", f"{QUERY}&luck={axis}&tally={first['tally']}")
    before, after = (resumed(SMALL, axis, one["tally"]).tally for one in (first, second))
    assert len(after) >= 4 and not second["done"]
    for value, (won, tried) in after.items():
        assert tried > before[value][1]
        trials = [replace(SMALL, **{FIELDS[axis]: int(value)}, seed=s + 1) for s in range(tried)]
        assert won == sum(
            run.result.coefficients.keys() == run.truth.keys() for run in map(decode, trials)
        )


def test_it_ends():
    luck = Luck(SMALL, "b", {})
    almost = replace(luck, tally=dict.fromkeys(luck.points, (0, luck.seeds - 1)))
    done = almost.advanced()
    assert not almost.is_done and done.is_done and done.advanced() == done


def test_a_tally_outlives_only_a_move_along_its_setting_or_another_seed():
    luck = Luck(SMALL, "snr", {4.0: (1, 2)})
    text = luck.to_json()["tally"]
    assert resumed(replace(SMALL, snr=9, seed=3), "snr", text).tally == luck.tally
    assert not resumed(replace(SMALL, method="nso"), "snr", text).tally
    assert not resumed(SMALL, "k", text).tally
    for junk in ("4:3:2", "4:1", "nan:1:2"):
        with pytest.raises(InputError, match="is no tally"):
            resumed(SMALL, "snr", f"{text},{junk}")


@pytest.mark.parametrize(
    ("won", "succeeded", "verdict"),
    [
        (38, True, "No"),
        (38, False, "Yes"),
        (2, True, "Yes"),
        (2, False, "No"),
        (22, True, "Partly"),
    ],
)
def test_it_was_luck_if_most_seeds_end_otherwise(won, succeeded, verdict):
    answer = Luck(SMALL, "snr", {4: (won, 40)}).answer(succeeded)
    assert answer == f"Was that luck? {verdict}: {won} of 40 seeds succeed here"


@pytest.mark.parametrize(("snr", "ends_like"), [(20, "20 dB"), (-10, "−10 dB")])
def test_success_is_up_and_this_run_is_marked_at_its_own_outcome(snr, ends_like):
    lab = lab_at(f"n=12&K=8&snr={snr}")
    luck = Luck(lab.scene.settings, "snr", {-10: (0, 9), 20: (9, 9)})
    looks = lab.luck_picture(luck).shown(0)
    at = {look["key"]: (look["x"], look["y"]) for look in looks if "size" in look}
    assert at["20 dB"][0] > at["−10 dB"][0] and at["20 dB"][1] < at["−10 dB"][1]
    assert at["this run"] == at[ends_like]


@pytest.mark.parametrize("axis", FIELDS)
def test_odd_runs_have_a_chart(axis):
    for query in ("n=4&K=1&snr=none", "n=9&K=40&regime=cyclic", "n=6&snr=0.001&spectrum=63:1"):
        tally = ask("luck", f"{query}&luck={axis}&screen=wide")["tally"]
        board = ask("picture", f"{query}&luck={axis}&tally={tally}&screen=wide")["board"]
        assert "So far" in board["pictures"][2]["title"]
