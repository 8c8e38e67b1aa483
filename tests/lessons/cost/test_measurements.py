"""The measured views, against exact probabilities, brute force and a counted black box."""

import math
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.stats import binom, norm

import spright
from spright.engine.bch import BchCode
from spright.engine.signals import SparseSignal
from spright.engine.streams import Stream
from spright.lessons.cost import degree, enough, floor, signs, theorem
from spright.lessons.cost.lesson import LESSON
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.theory import costs
from spright.theory.intervals import Estimate
from tests.brute import as_int
from tests.lessons.looking import curves, right_tries, texts


def board_of(view, **own):
    return LESSON.open({"view": view, "example": "1"} | own)[0].board()


def key_of(step):
    (key,) = (answer for answer, (right, _) in step.question.verdicts.items() if right)
    return key


def votes_lose(n, votes, snr):
    """Exactly: given how many reference signs are flipped, the bits are independent."""
    p, total = norm.sf(10 ** (snr / 20)), 0.0
    for bad in range(votes + 1):
        wrong = np.convolve(
            binom.pmf(range(bad + 1), bad, 1 - p), binom.pmf(range(votes - bad + 1), votes - bad, p)
        )
        total += binom.pmf(bad, votes, p) * (1 - wrong[: votes // 2 + 1].sum() ** n)
    return total


@pytest.mark.parametrize(("level", "snr"), signs.LEVELS.items())
def test_like_for_like(level, snr):
    board = board_of("signs", level=level)
    drawn, said = curves(board.pictures[0], 5), [step.caption for step in board.steps]
    votes, beliefs = drawn["Votes"], drawn["Code, belief propagation"]
    for n, count in votes.items():
        each = int(count // (n + 1))
        assert votes_lose(n, each, snr) < 0.02 and votes_lose(n, each - 2, snr) > 0.005
        assert beliefs[n] < count
    assert f"flips {100 * norm.sf(10 ** (snr / 20)):.2g}%" in said[0]
    assert votes[8] // 9 < votes[128] // 129
    assert f"{votes[8] / 9:g} votes a bit will do; n = 128 takes {votes[128] / 129:g}" in said[1]
    flipping = drawn.get("Code, bit flipping")
    assert ("at every length" in said[2]) == (not flipping) == (level == "heavy")
    if flipping:
        n = max(flipping)
        assert f"{flipping[n]:.0f} signs at n = {n:.0f}, where votes need {votes[n]:.0f}" in said[2]
        assert ("At n = 128" in said[2]) == (128 not in flipping)
    assert f"{beliefs[128]:.0f} signs at n = 128, where votes need {votes[128]:,.0f}" in said[3]
    assert ("padded" in said[3]) == any(count != 2 * n + 1 for n, count in beliefs.items())
    assert all(count < beliefs[n] for n, count in drawn["Full search"].items())
    assert f"only {drawn['Full search'][16]:.0f} signs at n = 16. But it tries 4,096" in said[4]
    assert f"factor of {votes[128] / beliefs[128]:.2g} at n = 128" in said[5]


def test_the_search_loses_as_often_as_brute_force_and_less_than_the_bound():
    draw, trials, offsets = np.random.default_rng(0), 4000, 16
    # In a bin of 16 indices, only 4 bits of an offset tell them apart. Index 0 is the true one.
    shared = draw.integers(16, size=(trials, offsets, 1)) & np.arange(16)
    waves = np.array([(-1) ** word.bit_count() for word in range(16)])[shared]
    scores = np.abs(np.einsum("tp,tpk->tk", 1 + draw.normal(size=(trials, offsets)), waves))
    expected = np.mean(scores[:, 1:].max(axis=1) >= scores[:, 0])
    losses = enough.measured()
    assert losses[8][1] / enough.TRIALS == pytest.approx(expected, rel=0.3)
    for n, lost in losses.items():
        assert lost == sorted(lost, reverse=True)
        for count, number in zip(enough.OFFSETS, lost, strict=True):
            assert number / enough.TRIALS < costs.loss_bound(n, count, 0)


def test_enough_offsets_are_where_the_bound_first_meets_the_target():
    def first(n):
        # One rival's Chernoff bound, averaged over the number of offsets at which it differs.
        def risk(count):
            return binom.pmf(range(count + 1), count, 0.5) @ np.exp(-np.arange(count + 1) / 2)

        return next(count for count in range(300) if 2 ** (n / 2) * risk(count) <= 2 ** (-1.5 * n))

    steps, (short, middle, long, longest) = board_of("enough").steps, map(first, (8, 12, 16, 32))
    assert f"takes {short} offsets" in steps[3].caption
    assert f"{short}, {middle} and {long} offsets" in steps[4].caption
    assert f"about {longest / 32:.2g} × n offsets make the search safe" in steps[5].caption
    assert f"about ${longest / 32:.2g}n$" in LESSON.prose.read_text(encoding="utf-8")
    # A bin of a signal with K = √N bins has N / K indices.
    more = (2**12 / 2**6) / (2**8 / 2**4)
    assert f"Every 4 more bits put {more:g} times as many indices" in steps[2].caption
    assert key_of(steps[5]) == f"About {longest}"
    assert "by 0.8." in steps[1].caption and "every 10.5 offsets" in steps[1].caption


def test_theorem_1_states_the_orders_that_runs_show():
    board = board_of("promise")
    slide, measured = texts(board.pictures[0], 2), texts(board.pictures[0], 1)
    powers, drawn = {"K n": 1, "K n²": 2, "K n³": 3}, curves(board.pictures[0], 1)
    assert all(count == 2**n for n, count in drawn.pop("ordinary").items()) and len(drawn) == 2
    assert int(re.search(r"(\d+) of these 36 runs succeed", str(measured))[1]) > 30
    for name, samples in drawn.items():
        stated, time = (powers[text] for text in slide[slide.index(name) + 1 :][:2])
        assert math.log2(samples[40] / samples[20]) == pytest.approx(stated, abs=0.1)
        assert time == stated + 1  # the paper: one more factor, for the small transforms
        last = len(measured) - measured[::-1].index(name)
        assert measured[last : last + 2] == [f"× {2**stated:.1f}", "× 2.0"]
    gap = drawn["NSO: votes"][40] / drawn["SO: code"][40]
    assert (
        f"reaches {gap:.0f} times, as this NSO takes the paper's 80 votes" in board.steps[1].caption
    )
    few = (Settings(40, 16, 10, method="nso", random_offsets=5, seed=seed) for seed in range(5))
    assert all(run(settings).succeeded for settings in few)
    assert "by 2, and NSO's by 4" in board.steps[1].caption
    assert "like K n and K n²." in board.steps[1].caption
    assert "a multiple of K n samples" in board.steps[2].caption
    saving = [f"n = {n:g}" for n, count in drawn["SO: code"].items() if count < 2**n / 1000]
    assert right_tries(board.steps[0].act) == saving


def test_the_floor_is_the_answers_bits_over_a_samples():
    board = board_of("floor")
    said = [step.caption for step in board.steps]
    bits = sum(math.log2((2**20 - i) / (i + 1)) for i in range(16))
    assert f"takes {bits:.0f} bits" in said[0] and "at most 1.73 bits" in said[1]
    least, read = bits / math.log2(math.sqrt(11)), curves(board.pictures[0], 3)["SO"]
    assert f"= {least:.0f} samples" in said[2] and f"reads {read[20] / least:.0f} times" in said[3]
    assert all(count > floor.least_samples(int(n)) for n, count in read.items())
    assert floor.least_samples(128) / floor.least_samples(64) == pytest.approx(2, rel=0.05)


def test_where_the_ordinary_transform_is_better():
    board = board_of("ordinary")
    short, crowded, noisy = (curves(board.pictures[0], i)[theorem.NAMES["so"]] for i in range(3))
    said = [step.caption.replace("−", "-") for step in board.steps]
    last = int(re.search(r"up to n = (\d+)", said[0])[1])
    assert short[last] > 0.5 > short[last + 1]
    sparsity, share = map(int, re.search(r"K = (\d+), SO reads (\d+)%", said[1]).groups())
    assert (
        crowded[sparsity] == pytest.approx(share / 100, abs=0.006) and crowded[sparsity / 4] < 0.5
    )
    dense, ours = map(int, re.findall(r"down to (-?\d+)", said[2]))
    assert noisy[ours] > 0.5 >= noisy[ours - 5]
    # The ordinary transform errs where noise passes half a coefficient, in any of N places.
    chances = [
        (1 - 2 * norm.sf(math.sqrt(2**14 * 10 ** (snr / 10) / 16) / 2)) ** 2**14
        for snr in (dense - 5, dense)
    ]
    assert chances[0] < 0.5 < chances[1] and dense < ours


def test_theorem_1_beside_the_counts():
    board = board_of("theorem")
    whole, so, nso = curves(board.pictures[0], 5).values()
    assert all(count == 2**n for n, count in whole.items())
    said = [step.caption for step in board.steps]
    # At n = 32 only the zero offsets coincide, which leaves 3n + 1 of SO's.
    assert so[32] == pytest.approx(3 * 16 * 97, rel=0.05)
    assert nso[32] == pytest.approx(3 * 16 * 64 * 33, rel=0.01)
    assert f"from {so[16]:,.0f} to {so[32]:,.0f}" in said[1]
    assert key_of(board.steps[1]) == f"About {round(so[32] / so[16])}-fold"
    assert f"{nso[32] / so[32]:.0f} times SO's" in said[2]
    starts = [min(n for n, count in one.items() if count < 2**n / 10) for one in (so, nso)]
    assert said[3].endswith("a tenth at n = {:g}, and NSO at n = {:g}.".format(*starts))
    assert starts[0] - 1 in so and starts[1] - 1 in nso
    assert "multiple of K n samples. Its time is at most a multiple of K n²" in said[5]


@pytest.mark.parametrize(
    ("ours", "said"),
    [
        (lambda n: 2**17, "SO beat it only at n = 18, 19 and 20."),
        (lambda n: 2**21, "SO never beat it."),
        (lambda n: 1, "SO always beat it."),
        (lambda n: 1 if n == 12 else 2**21, "SO beat it only at n = 12."),
    ],
)
def test_the_race_is_told_as_it_was_timed(ours, said):
    def timed(point):
        seconds = 1e-8 * (2**point.case.n if point.case.method == "dense" else ours(point.case.n))
        return replace(point, seconds=Estimate(seconds, seconds, seconds))

    assert said in theorem.theorem_board([*map(timed, theorem.measured())]).steps[4].caption


@pytest.mark.parametrize("t", degree.DEGREES)
def test_low_degree(t):
    board, stream = board_of("degree", degree=str(t)), Stream(t, "short name")
    columns = [as_int(column) for column in BchCode(63, t, stream).matrix.T]
    names = {}
    for size in range(t + 1):
        for ones in combinations(range(63), size):
            name = 0
            for bit in ones:
                name ^= columns[bit]
            assert names.setdefault(name, ones) == ones
    said, looks = [step.caption for step in board.steps], board.pictures[0].shown(2)
    assert f"Only {len(names):,} indices" in said[1] and f"so {6 * t} signs" in said[1]
    ones = names[as_int(look["text"] for look in looks if look.get("key") == "name")]
    for part in ("fill", "stroke"):
        lit = {look.get("key") for look in looks if look.get(part) == "@accent"} - {"name", None}
        assert lit == {f"bit {bit}" for bit in ones}
    assert tuple(sorted(map(int, re.findall(r"\d+", said[3].split("bits")[1])))) == ones
    assert key_of(board.steps[4]) == str(t * math.ceil(math.log2(128)))

    plain, told = curves(board.pictures[1], 4).values()
    assert f"{told[512]:,.0f} samples, in place of {plain[512]:,.0f}" in said[4]
    assert f"{told[16]:.0f} samples against {plain[16]:.0f}" in said[5]
    assert told[512] < 2 * told[32] and plain[512] > 8 * plain[32] and told[16] > plain[16] / 2
    assert board.steps[0].facts["Runs that succeed"] == "12 of 12"


def test_a_degree_run_counts_what_a_black_box_is_asked_and_a_broken_promise_shows():
    spectrum, asked = costs.low_degree_spectrum(64, 12, 3, seed=0), set()
    assert {index.bit_count() for index in spectrum} == {1, 2, 3}
    signal = SparseSignal(64, spectrum, snr=20, norm="forward", seed=64)

    def box(bits):
        asked.update(row.tobytes() for row in bits)
        return signal(bits)

    options = {"sparsity": 12, "noise_sd": signal.noise_sd, "norm": "forward", "seed": 64}
    spright.transform(box, 64, max_degree=3, **options)
    assert costs.degree_run(64, spectrum, 20, 3) == (len(asked), True)
    broken = spright.transform(signal, 64, max_degree=2, **options)
    assert not broken.complete and "degree" in broken.reason
