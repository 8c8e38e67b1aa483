"""What votes and the code lose and need, against simulation and brute force."""

from itertools import product

import numpy as np
import pytest
from scipy.stats import binom, norm

from spright.engine.detectors.nso import MajorityVote
from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits
from spright.theory import code_errors
from tests import brute


def test_the_exact_risk_of_votes_is_the_sum_over_all_patterns_of_flips():
    flip, risk = norm.sf(10 ** (2 / 20)), 0
    for pattern in product((0, 1), repeat=9):
        signs = np.reshape(pattern, (3, 3))
        if ((signs[:, 1:] ^ signs[:, :1]).sum(axis=0) > 1).any():
            risk += flip ** sum(pattern) * (1 - flip) ** (9 - sum(pattern))
    assert code_errors.votes_risk(2, 3, 2) == pytest.approx(risk)


@pytest.mark.parametrize(("n", "votes", "snr"), [(8, 1, 8), (16, 3, 4), (64, 7, 4)])
def test_the_real_detector_loses_indices_at_the_exact_rate(n, votes, snr):
    batches = code_errors.Attempt(MajorityVote(votes), n, n).batches(snr, 2000)
    low, high = binom.interval(0.999, 2000, code_errors.votes_risk(n, votes, snr))
    assert low <= sum(lost for lost, _ in batches) <= high


@pytest.mark.parametrize(("n", "votes"), [(16, 3), (64, 5), (128, 5)])
def test_the_saving_holds_both_to_one_risk(n, votes):
    saved, draw = code_errors.saving(n), np.random.default_rng(n)
    assert code_errors.votes_risk(n, votes, 8) <= 0.01 < code_errors.votes_risk(n, votes - 2, 8)
    assert saved.factor == votes * (n + 1) / (2 * n + 1) and saved.votes_a_bit == votes
    flips = (draw.random((8000, 2 * n)) < norm.sf(10**0.4)).astype(np.uint8)
    lost = flip_bits(regular_code(n), flips).words[:, :n].any(axis=1).mean()
    assert lost < 0.01 and saved.code.risk <= 0.01


def test_bit_flipping_needs_light_noise():
    with pytest.raises(ValueError, match="loses over 1%"):
        code_errors.saving(16, code_errors.LIGHT_NOISE - 1)


@pytest.mark.parametrize("n", [4, 5, 9, 14])
def test_the_minimum_distance_is_the_least_weight_of_a_codeword(n):
    words = brute.as_bits(range(1, 1 << n), n) @ regular_code(n).generator.T.astype(int) % 2
    assert code_errors.minimum_distance(n) == words.sum(axis=1).min()
