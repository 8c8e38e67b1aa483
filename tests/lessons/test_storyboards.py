import itertools
import json
import math
import re
import tomllib
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest

from spright.lessons.aliasing.fold import folding_board
from spright.lessons.aliasing.walsh import signal_board, walsh_board
from spright.lessons.bin_detection.statistics import (
    energies_board,
    flip_chances,
    flips_board,
    measured_flips,
)
from spright.lessons.bin_detection.verdict import detection_board
from spright.lessons.ldpc.code import code_board, rates_board
from spright.lessons.ldpc.decoding import ldpc_board
from spright.lessons.ldpc.received_word import receive
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.narration import peeling_board
from spright.runs.bin_choice import examples
from spright.runs.fitting import with_code
from spright.runs.labels import bin_from_label
from spright.runs.run import run
from spright.runs.settings import METHOD_NAMES, PAPER_EXAMPLE, Settings
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps
from spright.theory.code_errors import SNRS, word_error_rates
from tests import brute
from tests.serving import ROOT


def boards(settings):
    yield from (peeling_board(settings, *flags) for flags in ((0, 1, 0), (1, 0, 1)))
    yield from (folding_board(settings), signal_board(settings), flips_board(settings))
    for look in examples(run(settings)).values():
        yield detection_board(settings, look.place, look.tick)
    coded = with_code(settings)
    for look in examples(run(coded)).values():
        yield ldpc_board(coded, look.place, look.tick, (1, 2))


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize(
    "size",
    [{}, {"n": 4, "sparsity": 1}, {"n": 4, "sparsity": 16}, {"snr": -10}, {"snr": None},
     {"snr": 0, "snap": False, "noise": "fresh", "decoder": "belief_propagation"},
     {"n": 13, "sparsity": 70, "groups": 1}],
    ids=str,
)  # fmt: skip
def test_every_storyboard_can_be_told_and_every_question_answered(method, size):
    for board in boards(Settings(method=method, **size)):
        for step in json.loads(dumps(board.to_json()))["steps"]:
            assert step["caption"] and not re.search(r"\b(nan|inf|None\.)", step["caption"])
            if question := step["question"]:
                assert any(
                    question["reasons"][question["answers"][o]][0] for o in question["options"]
                )


def test_pictures_are_valid_plotly_figures_in_the_palettes_colours():
    settings = Settings(snr=3)
    others = [walsh_board(), code_board(12), rates_board(settings), energies_board(settings)]
    for board in [*boards(settings), peeling_board(replace(settings, sparsity=70)), *others]:
        for picture in board.pictures:
            text = re.sub(
                r'"@(\w+)"', lambda m: f'"{THEMES["dark"][m[1]]}"', dumps(picture.to_json())
            )
            figure = json.loads(
                text, object_hook=lambda d: {k: v for k, v in d.items() if k != "life"}
            )
            assert go.Figure(figure["data"], figure["layout"]).data and figure["alt"]


@pytest.mark.parametrize("seed", range(5))
def test_every_peelable_bin_is_a_right_answer(seed):
    settings = Settings(sparsity=12, b=3, snr=20, seed=seed)
    decoded, left = run(settings), set(run(settings).truth)
    for step, moment in zip(
        peeling_board(settings, predict=True).steps, decoded.timeline.moments, strict=True
    ):
        if moment.peel:
            assert len(step.question.verdicts) == 24
            for label, (right, _) in step.question.verdicts.items():
                group, j = bin_from_label(label)
                held = sum(brute.bin_of(k, decoded.trace.design.hashes[group]) == j for k in left)
                assert right == (held == 1)
            left.remove(moment.peel.index)


def test_every_bit_that_ties_is_a_right_answer():
    settings = Settings(n=20, snr=None)
    look = examples(run(settings))["single"]
    word = receive(run(settings), look, (0, 9, 30))
    parity = word.code.parity.astype(int)
    counts = parity.T @ (parity @ word.words[0] % 2)
    question = ldpc_board(settings, look.place, look.tick, (0, 9, 30)).steps[3].question
    assert [right for right, _ in question.verdicts.values()] == (counts == counts.max()).tolist()
    assert (counts == counts.max()).sum() > 1


def test_injected_errors_succeed_stall_or_reach_a_wrong_codeword():
    decoded = run(Settings(snr=None))
    look = examples(decoded)["single"]
    words = [receive(decoded, look, errors) for errors in itertools.combinations(range(10), 3)]
    outcomes = {word.outcome(word.flipping) for word in words}
    assert outcomes == {"succeeds", "stalls", "reaches a wrong codeword"}


def test_the_example_can_be_peeled_by_hand_in_any_order():
    for order in ([(0, 0), (0, 3), (1, 2), (0, 2)], [(1, 2), (0, 2), (1, 1), (1, 3)]):
        game = by_hand.replay(PAPER_EXAMPLE, tuple(order))
        assert game.run.result.coefficients == pytest.approx({4: 2, 6: 4, 10: 1, 15: 1})
    refused = by_hand.replay(PAPER_EXAMPLE, ((0, 2),))
    assert "multi-ton" in refused.refusal and not refused.peeled


def test_the_flip_rate_is_the_gaussian_tail_and_below_the_papers_bound():
    decoded = run(Settings(sparsity=8, b=4))
    exact, bound = flip_chances(np.ones(8), 16, 0)
    assert (exact, bound) == pytest.approx((math.erfc(1) / 2, math.exp(-1)))
    flips, total = measured_flips(decoded, 0)
    assert flips / total == pytest.approx(exact, abs=0.015)


def test_repetitions_error_rate_follows_its_formula():
    rates = word_error_rates(14)
    expected = [1 - (1 - math.erfc(10 ** (snr / 20)) / 2) ** 14 for snr in SNRS]
    assert rates["repetition"] == pytest.approx(expected, abs=0.04)
    assert rates["belief propagation"][3] < min(rates["repetition"][3], rates["bit flipping"][3])


@pytest.mark.parametrize("theme", THEMES)
def test_the_palette_matches_the_apps_theme_and_reads_in_greyscale(theme):
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
    colors, app = THEMES[theme], config["theme"][theme]
    assert (app["backgroundColor"], app["textColor"]) == (colors["paper"], colors["ink"])
    greys = sorted(
        sum(
            w * c
            for w, c in zip((0.299, 0.587, 0.114), bytes.fromhex(colors[kind][1:]), strict=True)
        )
        for kind in ("zero", "single", "multi")
    )
    assert min(greys[1] - greys[0], greys[2] - greys[1]) > 45
