"""Each exercise is solved from its picture alone, and must agree with its key."""

import re

import pytest
from scipy.linalg import hadamard

from spright.lessons.aliasing.exercises import (
    name_the_bin,
    part_two_waves,
    shift_a_bin,
    small_transform,
)
from tests import brute
from tests.lessons.aliasing.screen import found, ones_in_common, texts, value

SEEDS = range(60)


def test_only_a_hash_that_sees_their_difference_parts_two_waves():
    for seed in SEEDS:
        (ask,) = part_two_waves(seed).asks
        one, other = (int(word, 2) for word in re.findall(r"[01]{6}", ask.prompt))
        assert one != other and one % 4 == other % 4 and len(ask.blanks[0].right_answers) == 1
        for option, (right, _) in ask.blanks[0].verdicts.items():
            bits = map(int, re.findall(r"\b\d\b", option))
            assert right == any((one ^ other) >> bit & 1 for bit in bits)


def test_the_bin_is_the_rows_parities_and_any_other_index_of_it_aliases():
    for seed in SEEDS:
        task = name_the_bin(seed)
        index, *rows = (int(w, 2) for w in re.findall(r"[01]{6}", task.board.pictures[0].alt))
        homes = ["".join(str(brute.parity(k, row)) for row in rows) for k in range(64)]
        named, twin = task.asks
        assert named.blanks[0].right_answers == [homes[index]]
        assert named.solution.endswith(f"spell {homes[index]}.")
        assert "1 if it picks an odd number" in named.hint
        assert not any("→" in text for text in texts(task.board.pictures[0], named.step))
        twins = [f"{k:06b}" for k in range(64) if homes[k] == homes[index] and k != index]
        assert twin.blanks[0].right_answers == twins
        assert found(r"One is (\d+)", twin.solution) in twins
        for answer, (_, why) in named.blanks[0].verdicts.items():
            assert ("backwards" in why) == (answer[::-1] == homes[index] != answer)


def test_a_bins_number_is_the_signed_sum_of_the_samples():
    for seed in SEEDS:
        task = small_transform(seed)
        samples = [value(text) for text in texts(task.board.pictures[0], 0)[1:5]]
        for ask in task.asks:
            expected = hadamard(4)[int(found(r"Bin (\d+)", ask.prompt), 2)] @ samples
            assert [float(answer) for answer in ask.blanks[0].right_answers] == [expected]
            working, total = found(r"(.*?) = (\S+)\. ", ask.solution)
            weights = re.findall(r"X\[\d+\] = (−?\d+)", ask.solution)
            assert value(working) == value(total) == sum(map(value, weights)) == expected


def test_a_shifted_bin_is_what_shifted_samples_give():
    for seed in SEEDS:
        task = shift_a_bin(seed)
        offset, *rest = (text.split("= ")[1] for text in texts(task.board.pictures[0], 0))
        spectrum = {int(k, 2): value(w) for k, w in zip(rest[::2], rest[1::2], strict=True)}
        table, d, (ask,) = brute.table_of(spectrum, 4), int(offset, 2), task.asks
        signs = hadamard(4)[min(spectrum) % 4]
        before, after = (signs @ table[[m ^ shift for m in range(4)]] for shift in (0, d))
        assert value(found(r"U is (\S+)\.", ask.prompt)) == pytest.approx(before)
        assert [float(answer) for answer in ask.blanks[0].right_answers] == pytest.approx([after])
        for k, reason in zip(spectrum, ask.solution.split(";"), strict=True):
            assert ones_in_common(reason) == (k & d).bit_count()
            assert value(found(r"gets (.1)", reason)) == (-1) ** brute.parity(k, d)
