"""The energies against real decodings, and the flips against the Gaussian tail."""

import math
from collections import Counter
from dataclasses import replace

import pytest

from spright.lessons.bin_detection.energies import GAMMAS, energies_board
from spright.lessons.bin_detection.flips import flips_board
from spright.lessons.bin_detection.lesson import LESSON
from spright.runs.run import decode
from spright.runs.settings import Settings
from tests import brute
from tests.lessons.bin_detection.dense import about, roughly, said

MISTAKES = ("Empty bins called full", "Single-tons missed", "Multi-tons missed")


@pytest.mark.parametrize(
    ("method", "snr", "gamma"),
    [("noiseless", 6, 0.3), ("nso", 0, 2), ("near_linear", 3, 5), ("noiseless", None, 1)],
)
def test_the_mistakes_counted_are_those_of_real_decodings(method, snr, gamma):
    settings = Settings(n=9, sparsity=40, snr=snr, method=method, gamma=gamma, random_offsets=3)
    board, wrong, total = energies_board(settings), Counter(), Counter()
    for seed in range(54, 54 + int(said("from # seeds", board.steps[0].facts["Bins"]))):
        decoded = decode(replace(settings, seed=seed))
        for hash_, verdicts in zip(
            decoded.trace.design.hashes, decoded.trace.rounds[0].verdicts, strict=True
        ):
            sizes = Counter(brute.bin_of(k, hash_) for k in decoded.truth)
            for j, kind in enumerate(verdicts.kinds):
                truly = min(sizes[j], 2)
                total[truly] += 1
                wrong[truly] += kind != truly
    facts = [board.steps[0].facts[name] for name in MISTAKES]
    assert facts == [f"{wrong[kind]} of {total[kind]}" for kind in range(3)]
    if snr is not None:
        assert board.dial.frames.steps[GAMMAS.index(gamma)] == board.steps[0]
        assert board.dial.values[board.dial.position] == str(gamma)


def test_a_low_line_lets_noise_over_and_a_high_one_hides_coefficients():
    frames = LESSON.example(LESSON.view("energies")).board().dial.frames
    pattern = (
        r"low a line lets noise cross it \(here # time.*high a line lets .* hide under it \(# time"
    )
    over, under = zip(*(said(pattern, step.caption) for step in frames.steps), strict=True)
    assert over[0] > 150 and under[0] == 0 and over[-1] == 0 and under[-1] > 200
    for tick in range(len(GAMMAS)):
        texts = [look.get("text", "") for look in frames.pictures[0].shown(tick)]
        for side, count in (("over", over[tick]), ("under", under[tick])):
            assert sum(said("# ", text) for text in texts if f" {side} the line" in text) == count
    loud, empty = said("# of #", frames.steps[0].facts[MISTAKES[0]])
    assert loud / empty == pytest.approx(0.45, abs=0.1)  # a chi-squared above its mean


def test_the_presets_of_the_energies_show_what_they_promise():
    def mistakes(step):
        return sum(said("# of", step.facts[name]) for name in MISTAKES)

    view = LESSON.view("energies")
    assert mistakes(LESSON.example(view, "A margin that works").board().steps[0]) <= 3
    assert (
        min(map(mistakes, LESSON.example(view, "No margin works").board().dial.frames.steps)) > 100
    )


@pytest.mark.parametrize(
    ("settings", "ratio"),
    [
        (Settings(sparsity=8, b=4, snr=0), 2),
        (Settings(sparsity=8, b=5, snr=-3), 4 * 10**-0.3),
        # The two large ones share a bin in group 1, so only the small one's signs count.
        (
            Settings(
                n=6, sparsity=3, snr=3, regime="very_sparse", spectrum=((0, 2), (1, 1), (4, 2))
            ),
            4 / 9 * 10**0.3,
        ),
    ],
)
def test_the_flip_rate_is_the_gaussian_tail_and_below_the_papers_bound(settings, ratio):
    """`ratio` is X^2 / nu^2."""
    (step,) = flips_board(settings).steps
    exact = math.erfc(math.sqrt(ratio / 2)) / 2
    assert said("happens to #%", step.caption) == said("#%", step.facts["Exact"])
    assert said("#%", step.facts["Exact"]) == roughly(100 * exact)
    assert said("ν = #", step.caption) == about(ratio**-0.5)
    assert said("#%", step.facts["Bound"]) == roughly(100 * math.exp(-ratio / 2))
    flips, total = said("# of #", step.facts["Measured"])
    assert flips / total == pytest.approx(exact, abs=0.02)
