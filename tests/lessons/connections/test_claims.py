"""Every caption, mark and answer key of /connections, against brute force."""

import math
import random
import re
from itertools import combinations, product

import numpy as np
import pytest
from scipy.stats import binom, norm

from spright.engine.designs import make_design
from spright.engine.ldpc import regular_code
from spright.lessons.connections.crossings import crossings
from spright.lessons.connections.exercises import EXERCISES
from spright.lessons.connections.twins import erased_bits, twins_of
from spright.runs.run import signal_of
from spright.runs.settings import Settings
from tests import brute
from tests.lessons.ldpc.reading import checks, codeword, differing, numbers, opened, right_answers


def test_both_decoders_make_the_same_true_moves():
    draw, finishes = random.Random(0), set()
    for seed in range(40):
        scene = opened(
            f"connections?view=erasures&n={draw.choice([6, 8, 9])}&K={draw.randint(1, 13)}"
            f"&b={draw.randint(1, 3)}&C={draw.randint(1, 4)}&seed={seed}"
            f"&regime={draw.choice(['random', 'random', 'very_sparse'])}"
        )
        board, decoded = scene.board(), twins_of(scene.settings).run
        truth, hashes = decoded.truth, decoded.trace.design.hashes
        assert board.notice or truth == signal_of(scene.settings).coefficients
        lost = dict(zip(sorted(truth), erased_bits(decoded.settings), strict=True))
        homes = {k: {(c, brute.bin_of(k, h)) for c, h in enumerate(hashes)} for k in truth}
        left, stuck = set(truth), brute.unpeelable(truth, hashes)

        def held(place, left=left, homes=homes):
            return [k for k in left if place in homes[k]]

        for tick, step in list(enumerate(board.steps))[2:-1]:
            looks = board.pictures[0].shown(tick)
            found = [x for x in looks if x.get("fill") == "@found" and int(x["key"]) in left]
            index = int(found[0]["key"])
            assert [numbers(x["text"])[0] for x in found] == [truth[index], lost[index]]
            assert any(held(place) == [index] for place in homes[index])
            left.remove(index)
            freed = sum(len(held(place)) == 1 for place in homes[index])
            last = [2] if tick == 2 else [freed] * bool(freed)
            assert numbers(step.caption) == [truth[index], lost[index], *last]
            for place in set().union(*homes.values()):
                ours, theirs = (
                    x["text"] for x in looks if x.get("key") == str(place) and x["shape"] == "text"
                )
                inside = held(place)
                kind = ("zero-ton", "single-ton", "multi-ton")[min(len(inside), 2)]
                assert ours.startswith(kind) and numbers(ours) == [sum(truth[k] for k in inside)]
                assert numbers(theirs) == [len(inside), sum(lost[k] for k in inside) % 2]
            if step.question:
                assert right_answers(step.question) == {
                    "Some stay erased" if stuck else "All of them"
                }
        assert left == stuck
        ending = f"Both stop at the same {len(stuck)} " if stuck else "Both finish"
        assert board.steps[-1].caption.startswith(ending)
        finishes.add(not stuck)
    assert finishes == {True, False}


def test_the_stopping_set_preset_stops():
    lesson = opened("connections?").lesson
    board = lesson.example(lesson.view("erasures"), "A stopping set").board()
    assert "stopping set" in board.steps[-1].caption


def test_the_signs_are_those_of_the_real_signal():
    settings = Settings(n=8, sparsity=4, snr=0, seed=2)
    signal, crossed, words = signal_of(settings), crossings(settings), []
    table, hash_ = signal.table(), make_design("random", 8, 2, seed=2).hashes[0]
    first, second = map(brute.as_int, hash_)
    homes = [brute.bin_of(k, hash_) for k in signal.coefficients]
    for (k, value), home in zip(signal.coefficients.items(), homes, strict=True):
        if homes.count(home) == 1:
            offsets = map(brute.as_int, regular_code(8).generator)
            read = [
                brute.dense_wht(table[[d, d ^ first, d ^ second, d ^ first ^ second]])[home]
                for d in offsets
            ]
            words.append((codeword(k, 8), [int(u * value < 0) for u in read]))
    assert words
    assert (
        list(zip(crossed.sent.tolist(), crossed.received.tolist(), strict=True))[: len(words)]
        == words
    )


@pytest.mark.parametrize(
    ("n", "sparsity", "snr"), [(16, 32, 3), (20, 24, -2), (6, 16, 3), (12, 8, None)]
)
def test_the_channels_law_and_the_counts_beside_it(n, sparsity, snr):
    scene = opened(f"connections?view=channel&n={n}&K={sparsity}&snr={snr}&seed=1")
    said, crossed = [step.caption for step in scene.board().steps], crossings(scene.settings)
    eta = 2 ** math.ceil(math.log2(sparsity)) / sparsity
    margin = math.inf if snr is None else math.sqrt(eta * 10 ** (snr / 10))
    chance, flipped = norm.sf(margin), crossed.sent != crossed.received
    assert flipped.mean() == pytest.approx(chance, abs=0.015)
    assert crossed.law == pytest.approx(binom.pmf(range(2 * n + 1), 2 * n, chance))
    digits = [x for x in scene.board().pictures[0].shown(0) if x.get("mono")]
    painted = [look for look in digits if look.get("crossed")]
    assert numbers(said[0]) == [2 * n, len(painted)]
    expected = [0] if snr is None else [margin, 100 * chance, 0, 1]
    assert numbers(said[1]) == pytest.approx(expected, rel=0.05)
    shares = [100 * flipped[crossed.sent == bit].mean() for bit in (0, 1)]
    expected = [len(flipped), crossed.seeds, *shares, 100 * chance]
    assert numbers(said[2]) == pytest.approx(expected, rel=0.05)
    assert numbers(said[3]) == pytest.approx([100 * (1 - chance) ** (2 * n)], rel=0.05)
    assert numbers(said[4])[0] == pytest.approx(100 * (~flipped.any(axis=1)).mean(), rel=0.05)
    overdispersed = flipped.sum(axis=1).var() > 1.5 * 2 * n * chance * (1 - chance)
    assert ("flips come together" in said[4]) == overdispersed == (n == 6)


def test_a_phone_has_the_bars_beside_the_caption_that_speaks_of_them():
    scene = opened("connections?view=channel&example=1")
    phone, crossed = scene.board().pictures[0].narrow, crossings(scene.settings)
    words = np.bincount((crossed.sent != crossed.received).sum(axis=1))
    bars = [-look["h"] for look in phone.shown(4) if look.get("h", 0) < 0]
    assert np.divide(bars, bars[0])[:6] == pytest.approx(words[:6] / words[0])
    for tick in range(5):
        shapes = {look["shape"] for look in phone.shown(tick)}
        assert ("triangle" in shapes) == (tick >= 3) == ("path" not in shapes)


def test_unequal_coefficients_have_unequal_chances():
    board = opened("connections?view=channel&n=12&snr=5&spectrum=5:1,900:3").board()
    deviation = math.sqrt(10 / 10**0.5 / 2)
    chance = 100 * norm.sf(np.array([1, 3]) / deviation).mean()
    assert "of its own" in board.steps[1].caption and "mixed" in board.steps[3].caption
    assert "the binomial law" not in board.steps[3].caption
    assert numbers(board.steps[1].caption)[-1] == pytest.approx(chance, rel=0.05)


def test_a_word_of_zeros_says_nothing_of_ones():
    caption = opened("connections?view=channel&n=8&spectrum=0:1&snr=0").board().steps[2].caption
    assert "Only zeros were sent" in caption and "ones" not in caption


@pytest.mark.parametrize(("n", "seed"), list(product(range(4, 10), range(2))))
def test_the_walk_between_codewords(n, seed):
    board = opened(f"connections?view=distance&n={n}&K=1&seed={seed}").board()
    said, every = [step.caption for step in board.steps], [codeword(k, n) for k in range(2**n)]
    distance = min(sum(word) for word in every[1:])

    def row(tick, place):
        looks = sorted(
            (x for x in board.pictures[0].shown(tick) if x.get("mono")), key=lambda x: x["y"]
        )
        return [int(look["text"]) for look in looks[2 * n * place :][: 2 * n]]

    sent, rival = row(1, 0), row(1, 2)
    assert sent in every and rival in every and len(differing(sent, rival)) == distance
    assert numbers(said[0]) == [n, 2**n, 4**n] and numbers(said[1]) == [distance, distance, 1, 2]
    repaired = 0
    for flips, step in enumerate(board.steps[2:-1], 1):
        word = row(flips + 1, 1)
        apart = [len(differing(word, other)) for other in every]
        nearest = [other for other, far in zip(every, apart, strict=True) if far == min(apart)]
        tied = [len(nearest)] * (len(nearest) > 1)
        assert numbers(step.caption) == [
            flips,
            len(differing(word, sent)),
            len(differing(word, rival)),
            *tied,
        ]
        assert ("repairs it" in step.caption) == (nearest == [sent])
        assert ("It is a codeword" in step.caption) == (word in every)
        assert ("the wrong one" in step.caption) == (nearest == [rival] != [word])
        if step.question:
            key = "A tie" if tied else "The one sent" if nearest == [sent] else "The rival"
            assert right_answers(step.question) == {key}
        repaired += nearest == [sent]
    assert numbers(said[-1]) == [repaired] and "under half" in said[-1]


def test_the_exercises_keys():
    fill, distance = EXERCISES
    every = [codeword(k, 6) for k in range(64)]
    for seed in range(18):
        task = fill.make(seed)
        for ask in task.asks:
            shown = [
                x["text"]
                for x in task.board.pictures[0].shown(ask.step)
                if x.get("mono") and "key" in x
            ]
            erased = {bit for bit, text in enumerate(shown) if text == "?"}
            (word,) = [
                w for w in every if all(t in ("?", str(b)) for t, b in zip(shown, w, strict=True))
            ]
            bit = int(numbers(ask.prompt)[0])
            able = {f"check {c}" for c, bits in enumerate(checks(6)) if bits & erased == {bit}}
            assert [right_answers(blank) for blank in ask.blanks] == [able, {str(word[bit])}]
            assert f"{('even', 'odd')[word[bit]]}, so bit {bit} is {word[bit]}" in ask.solution

        task = distance.make(seed)
        words = re.findall(r"[01]{10}", task.board.pictures[0].alt)
        least = min(len(differing(*pair)) for pair in combinations(words, 2))
        most = max(flips for flips in range(10) if flips < least - flips)
        assert [right_answers(ask.blanks[0]) for ask in task.asks] == [{str(least)}, {str(most)}]
