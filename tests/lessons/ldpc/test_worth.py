"""The one account of what the code saves, against a simulation and the binomial law."""

import math

import numpy as np
import pytest
from scipy.stats import binom, norm

from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits
from spright.theory.code_errors import minimum_distance
from tests.lessons.bin_detection.dense import roughly, said
from tests.lessons.ldpc.reading import opened

FLIP = norm.sf(10 ** (8 / 20))
LENGTHS = (16, 32, 64, 128)


@pytest.fixture(scope="module")
def board():
    return opened("ldpc?view=worth").board()


def lost_by_votes(n, votes):
    """Given how many rows have their first sign flipped, the bits err independently."""
    kept = 0
    for turned in range(votes + 1):
        wrong = sum(
            binom.pmf(some, turned, 1 - FLIP) * binom.sf(votes // 2 - some, votes - turned, FLIP)
            for some in range(turned + 1)
        )
        kept += binom.pmf(turned, votes, FLIP) * (1 - wrong) ** n
    return 1 - kept


def texts(board, tick, start, tried=""):
    looks = board.pictures[0].shown(tick, tried)
    return [look for look in looks if start in look.get("text", "")]


def test_just_enough_votes_are_the_fewest_that_meet_the_target(board):
    act = board.steps[0].act
    assert said("flips #%", board.steps[0].caption) == roughly(100 * FLIP)
    for pick, outcome in act.tries.items():
        votes = int(pick.split()[0])
        risk = lost_by_votes(16, votes)
        assert said(": #%", outcome.words) == roughly(100 * risk)
        assert outcome.right == (risk <= 0.01 < lost_by_votes(16, max(votes - 2, 1)))
        (flag,) = texts(board, 0, "votes: ", pick)
        assert flag["color"] == ("@found" if risk <= 0.01 else "@wrong")
    assert said("need # a bit: # signs, or # times", board.steps[1].caption) == [3, 51, 1.5]


def test_both_sides_of_each_measured_saving_keep_to_one_risk(board):
    rows = zip(*(texts(board, 2, start) for start in ("a bit:", "the code:", "×")), strict=True)
    for n, (voted, coded, factor) in zip(LENGTHS, rows, strict=True):
        votes, signs, lost = said("# votes a bit: # signs, #%", voted["text"])
        assert lost == roughly(100 * lost_by_votes(n, int(votes))) and signs == votes * (n + 1)
        assert lost <= 1 < 100 * lost_by_votes(n, int(votes) - 2)
        flips = (np.random.default_rng(n).random((6000, 2 * n)) < FLIP).astype(np.uint8)
        simulated = 100 * flip_bits(regular_code(n), flips).words[:, :n].any(axis=1).mean()
        read, lost = said("# signs, #%", coded["text"])
        assert read == 2 * n + 1 and lost <= 1 and lost == pytest.approx(simulated, abs=0.4)
        assert said("#×", factor["text"]) == round(signs / read, 1)
    assert said("# times at n = #", board.steps[2].caption) == [round(signs / read, 1), 128]


def test_for_many_indices_votes_grow_like_n_and_their_signs_like_its_square(board):
    rows = [said("# votes a bit:.# signs", look["tip"]) for look in texts(board, 3, "a bit:")]
    risks = [look["text"] for look in texts(board, 3, "÷")]
    assert risks == ["1% ÷ 2⁸", "1% ÷ 2¹⁶", "1% ÷ 2³²", "1% ÷ 2⁶⁴"]
    for n, (votes, _) in zip(LENGTHS, rows, strict=True):
        one_bit, fewer = (binom.sf(r // 2, r, 2 * FLIP * (1 - FLIP)) for r in (votes, votes - 2))
        assert 2 ** (n / 2) * one_bit <= 0.01 < 2 ** (n / 2) * n * fewer
    votes, signs = (math.log2(last / before) for before, last in zip(*rows[-2:], strict=True))
    assert (round(votes), round(signs)) == (1, 2)
    assert "in step with n, and n bits take about n² signs" in board.steps[3].caption
    assert "not shown to keep it" in board.steps[3].caption


def test_the_distances_in_the_prose():
    prose = opened("ldpc?").lesson.prose.read_text(encoding="utf-8")
    at_16, most = said(r"only # bits at \$n = 16\$, and in at most # up to \$n = 20", prose)
    assert (at_16, most) == (minimum_distance(16), max(map(minimum_distance, range(4, 21))))
