import itertools
import zlib

import numpy as np
import pytest

from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import check_messages, flip_bits, propagate_beliefs
from tests import brute


@pytest.mark.parametrize("n", [4, 5, 7, 9, 12, 13, 14, 17, 64, 400])
def test_the_code_is_regular_and_of_full_rank(n):
    code = regular_code(n)
    parity = code.parity.astype(int)
    assert parity.shape == (n, 2 * n)
    assert set(parity.sum(axis=0)) == {3} and set(parity.sum(axis=1)) == {6}
    assert brute.rank(parity) == brute.rank(code.generator) == n
    assert not (parity @ code.generator % 2).any()
    overlaps = np.triu(parity.T @ parity, 1)
    assert code.four_cycles == (overlaps * (overlaps - 1) // 2).sum()
    assert (code.four_cycles == 0) == (n >= 13)


def test_the_codes_that_released_links_replay_are_unchanged():
    """The checksum is the release's, without n = 9, which had two equal columns."""
    codes = [regular_code(n) for n in range(4, 41) if n != 9]
    matrices = (matrix.tobytes() for code in codes for matrix in (code.parity, code.generator))
    assert zlib.crc32(b"".join(matrices)) == 1157072064


@pytest.mark.parametrize("n", range(5, 19))
def test_one_error_is_repaired_and_the_minimum_distance_is_four(n):
    code = regular_code(n)
    assert not flip_bits(code, np.eye(2 * n, dtype=np.uint8)).words.any()
    columns = [brute.as_int(column) for column in code.parity.T]
    pairs = [one ^ other for one, other in itertools.combinations(columns, 2)]
    # Columns have odd weight, so only an even number of them can cancel.
    assert 0 not in pairs and len(set(pairs)) < len(pairs)


@pytest.mark.parametrize("n", [14, 40])
def test_both_decoders_repair_every_single_error(n):
    code = regular_code(n)
    word = code.generator.astype(int) @ np.random.default_rng(n).integers(0, 2, n) % 2
    received = (word ^ np.eye(2 * n, dtype=int)).astype(np.uint8)
    flipping = flip_bits(code, received)
    assert (flipping.words == word).all() and flipping.valid.all()
    assert flipping.flips[:, 0].tolist() == list(range(2 * n))
    assert (propagate_beliefs(code, 3 * (1 - 2.0 * received)).words == word).all()


def test_each_flip_takes_a_bit_with_the_most_failing_checks():
    code = regular_code(20)
    parity = code.parity.astype(int)
    received = (np.random.default_rng(0).random((100, 40)) < 0.15).astype(np.uint8)
    decoding = flip_bits(code, received)
    for word, flips, end in zip(received.astype(int), decoding.flips, decoding.words, strict=True):
        for bit in flips[flips >= 0]:
            counts = parity.T @ (parity @ word % 2)
            assert counts[bit] == counts.max() >= 2
            word[bit] ^= 1
        assert (word == end).all() and (parity.T @ (parity @ word % 2)).max() < 2


def test_a_check_message_is_the_exact_posterior():
    ratios = np.array([0.3, -1.2, 2.0, 0.7, -0.1, 4.0])
    one = 1 / (1 + np.exp(ratios[1:]))
    odd = sum(
        np.prod(np.where(bits, one, 1 - one))
        for bits in itertools.product((0, 1), repeat=5)
        if sum(bits) % 2
    )
    assert check_messages(ratios)[0] == pytest.approx(np.log((1 - odd) / odd))
