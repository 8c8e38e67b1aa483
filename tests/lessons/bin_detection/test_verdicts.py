"""Every claim and key of the one-bin view, against sums over the whole noisy table."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pytest

from spright.engine.ldpc import regular_code
from spright.lessons.bin_detection.lesson import LESSON
from spright.lessons.bin_detection.verdict import detection_board
from spright.runs.bin_choice import examples
from spright.runs.run import run, signal_of
from spright.runs.settings import PAPER_EXAMPLE, Settings
from tests import brute
from tests.lessons.bin_detection import dense
from tests.lessons.bin_detection.dense import about, key_of, said


@dataclass
class Known:
    """A bin at some tick: the table's sums, less what was peeled before."""

    settings: Settings
    place: tuple
    tick: int

    def __post_init__(self):
        decoded, j = run(self.settings), self.place[1]
        group, self.n = decoded.trace.groups[self.place[0]], self.settings.n
        self.hash, self.offsets = group.hash, group.offsets
        self.numbers = dense.observed(signal_of(self.settings).table(), self.hash, self.offsets, j)
        self.held = {k: v for k, v in decoded.truth.items() if brute.bin_of(k, self.hash) == j}
        for moment in decoded.timeline.moments[: self.tick]:
            if moment.peel and brute.bin_of(moment.peel.index, self.hash) == j:
                self.numbers -= moment.peel.value * self.signs(moment.peel.index)
        self.counted = dense.first_of_each_coset(self.hash, self.offsets)

    def signs(self, index):
        return dense.signature(index, self.offsets)

    def energy(self, numbers):
        return np.mean(numbers[self.counted] ** 2)


def check_ratios(known, steps):
    n, numbers = known.n, known.numbers
    for bit, step in zip(reversed(range(n)), steps, strict=True):
        here, first = numbers[1 + bit], numbers[0]
        assert said("Bit #: its offset gives #, against #", step.caption) == about(
            [bit, here, first]
        )
        if min(abs(here), abs(first)) < 1e-9:
            assert "no sign" in step.caption and not steps[0].question
        else:
            words = (
                "opposite signs, so the bit is 1"
                if here * first < 0
                else "same sign, so the bit is 0"
            )
            assert words in step.caption
    if steps[0].question:
        assert int(key_of(steps[0].question), 2) == brute.as_int(
            numbers[1 : n + 1] * numbers[0] < 0
        )


def check_votes(known, steps):
    rows = known.numbers.reshape(-1, known.n + 1)
    votes = rows[:, 1:] * rows[:, :1] < 0
    for bit, step in zip(reversed(range(known.n)), steps, strict=True):
        ones = votes[:, bit].sum()
        lead = 2 * ones - len(rows)
        assert said("Bit #: # of # votes say 1", step.caption) == [bit, ones, len(rows)]
        assert (
            f"is {int(lead > 0)}, by a margin of {abs(lead)}" if lead else "tie"
        ) in step.caption
        if len(known.held) == 1 and not known.tick:
            flips = (votes[:, bit] != min(known.held) >> bit & 1).sum()
            assert (
                f"flipped {flips} vote" in step.caption if flips else "flipped" not in step.caption
            )
    assert int(key_of(steps[0].question), 2) == brute.as_int(2 * votes.sum(axis=0) > len(rows))


def check_search(known, steps):
    members = [k for k in range(1 << known.n) if brute.bin_of(k, known.hash) == known.place[1]]
    scores = {k: abs(np.mean((known.numbers * known.signs(k))[known.counted])) for k in members}
    caption, ranked = steps[0].caption, sorted(scores.values())
    assert said("# in all.* size #; the best of the rest has #", caption) == about(
        [len(members), *ranked[:-3:-1]]
    )
    assert scores[int(re.search(r"takes (\d+)", caption)[1], 2)] == about(ranked[-1])


def check_code(known, steps, candidate):
    n, code = known.n, regular_code(known.n)
    sign, reading, decoding = (step.caption for step in steps)
    negative = known.numbers[2 * n] < 0
    word = "negative" if negative else "positive"
    assert said("Of these #, # are negative", sign) == [n, n * negative]
    assert f"taken as {word}" in sign and key_of(steps[0].question) == word
    received = ((known.numbers[: 2 * n] < 0) != negative).astype(int)
    failing = (code.parity @ received % 2).sum()
    assert f"0 if the bar is {word}" in reading and said("these fail #", reading) == failing
    assert ("No check fails" in decoding) == (failing == 0)
    spelled = int(re.search(r"spells (\d+)", decoding)[1], 2)
    assert candidate == spelled ^ ((1 << n) - 1) * ("inverts every bit" in decoding)
    if "still fails" not in decoding:
        changed = (code.generator @ brute.as_bits([spelled], n)[0] % 2 != received).sum()
        assert changed == (said("With # bit", decoding) if failing else 0)


def check_verdict(known, steps):
    energy, threshold = said(r"is #, \w+ the threshold of #", steps[1].caption)
    assert energy == about(known.energy(known.numbers))
    assert (
        ("below the" in steps[1].caption) == (len(steps) == 2) == ("zero-ton" in steps[1].caption)
    )
    assert energy <= threshold if len(steps) == 2 else energy >= threshold
    if len(known.counted) < len(known.numbers):
        assert said("over the # that", steps[1].caption) == len(known.counted)
    last, kind, candidate = steps[-1], "zero-ton", None
    if len(steps) > 2:
        candidate = int(re.search(r"X\[(\d+)\]", last.caption)[1], 2)
        value, left = said(r"\] = #\. The energy left is #", last.caption)
        exact = np.mean((known.numbers * known.signs(candidate))[known.counted])
        exact = np.sign(exact) if known.settings.snap else exact
        residual = known.energy(known.numbers - exact * known.signs(candidate))
        assert [value, left] == about([exact, residual])
        quiet = residual <= run(known.settings).trace.limits.threshold
        at_home = brute.bin_of(candidate, known.hash) == known.place[1]
        kind = "single-ton" if quiet and at_home else "multi-ton"
        assert ("below the" in last.caption) == quiet and f"Verdict: a {kind}" in last.caption
        assert ("another bin" in last.caption) == (quiet and not at_home) == (not last.question)
        assert not last.question or key_of(last.question) == kind
    if not known.tick:
        truly = {"zero-ton": not known.held, "single-ton": [candidate] == list(known.held)}
        assert ("is wrong" not in last.caption) == truly.get(kind, len(known.held) > 1)
    return candidate


@pytest.mark.parametrize("method", ["noiseless", "nso", "near_linear", "so"])
def test_captions_and_keys_hold_over_many_runs(method):
    wrong = 0
    for seed in range(20):
        settings = Settings(
            n=6,
            sparsity=3 + seed % 5,
            snr=(-2, 3, 8, 20)[seed % 4],
            method=method,
            seed=seed,
            snap=seed % 3 > 0,
            random_offsets=4 + seed % 2,
            regime="very_sparse" if seed % 5 == 0 else "random",
            decoder="belief_propagation" if seed % 7 == 0 else "bit_flipping",
        )
        for look in examples(run(settings)).values():
            known = Known(settings, look.place, look.tick)
            steps = detection_board(settings, look.place, look.tick).steps
            candidate = check_verdict(known, steps)
            wrong += "is wrong" in steps[-1].caption
            if len(steps) > 2 and method == "so":
                check_code(known, steps[2:-1], candidate)
            elif len(steps) > 2:
                checks = {
                    "noiseless": check_ratios,
                    "nso": check_votes,
                    "near_linear": check_search,
                }
                checks[method](known, steps[2:-1])
    assert wrong > 2


def test_a_zero_is_not_said_to_have_a_sign():
    settings = replace(PAPER_EXAMPLE, spectrum=((4, 2.0), (6, 1.0), (10, 1.0), (15, 1.0)))
    steps = detection_board(settings, (0, 2), 0).steps
    check_ratios(Known(settings, (0, 2), 0), steps[2:-1])
    assert "no sign" in steps[2].caption


def test_a_misleading_sign_vote_is_asked_about_as_a_vote_and_then_overruled():
    settings = Settings(snr=3, seed=3)
    known, steps = Known(settings, (0, 7), 0), detection_board(settings, (0, 7), 0).steps
    assert list(known.held.values()) == [1] and key_of(steps[2].question) == "negative"
    assert "zero offsets" in steps[2].question.prompt and "inverts" in steps[4].caption
    check_code(known, steps[2:-1], min(known.held))


def test_the_mean_square_is_that_of_the_solid_bars():
    board = detection_board(PAPER_EXAMPLE, (0, 2), 0)
    bars = [look for look in board.pictures[0].shown(1) if look.get("tip", "").startswith("U =")]
    solid = [said("U = #", bar["tip"]) for bar in bars if bar["fill"] != "none"]
    assert (len(bars), solid) == (5, [5, 3, -3])
    assert said(r"over the # .* is #,", board.steps[1].caption) == about([3, 43 / 3])


def test_a_vote_is_tied_to_its_bit_and_its_two_observations():
    settings = Settings(n=6, method="nso", seed=2)
    look = examples(run(settings))["single"]
    grid = detection_board(settings, look.place, look.tick).pictures[0]
    tied = {other for key, other, *_ in grid.ties if key == "vote 2.3"}
    offsets = run(settings).trace.groups[look.place[0]].offsets
    assert tied == {"bit 3", "offset 14", "offset 18"}
    assert brute.as_int(offsets[14] ^ offsets[18]) == 1 << 3


@pytest.mark.parametrize(
    ("preset", "verdict"),
    [("", "single-ton"), ("A multi-ton", "multi-ton"), ("Too much noise", "(wrong)")],
)
def test_the_presets_show_what_they_promise(preset, verdict):
    steps = LESSON.example(LESSON.view("bin"), preset).board().steps
    assert steps[-1].facts["Verdict"].endswith(verdict)


def test_auto_is_not_said_to_follow_a_threshold_that_it_overrules():
    overruled = 0
    for seed in range(1, 24, 2):
        settings = Settings(
            n=(6, 9, 12)[seed % 3],
            sparsity=3 + seed % 7,
            snr=(0, -5)[seed // 2 % 2],
            method="auto",
            seed=seed,
        )
        for look in run(settings).timeline.all_looks():
            loud = np.mean(look.verdicts.observations[look.row] ** 2) > look.verdicts.threshold
            if loud != bool(look.kind):
                caption = detection_board(settings, look.place, look.tick).steps[1].caption
                assert caption.endswith("a zero-ton." if loud else "searches it anyway.")
                assert "But Auto" in caption
                overruled += 1
        if overruled:
            break
    assert overruled
