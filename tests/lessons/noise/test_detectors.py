"""The ladder, the hundred draws and the noise models, against sums over whole noisy tables."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from spright.engine.ldpc import regular_code
from spright.lessons.noise.bench import bench_notice, bench_of
from spright.lessons.noise.hundred import hundred_board, readings
from spright.lessons.noise.ladder import ladder_board
from spright.lessons.noise.lesson import LESSON
from spright.lessons.noise.pairs import pairs_board
from spright.lessons.noise.stored import stored_board
from spright.runs.run import signal_of, truth_of
from spright.runs.settings import Settings
from tests import brute
from tests.lessons.bin_detection import dense
from tests.lessons.bin_detection.dense import key_of, roughly, said, wrong_marks

EXAMPLE = LESSON.example(LESSON.view("ladder")).settings


def table_of(settings, draw=0):
    spectrum = tuple(truth_of(settings).items())
    return signal_of(replace(settings, spectrum=spectrum, seed=settings.seed + draw)).table()


def numbers_of(bench, rung, table):
    return dense.observed(table, bench.hash, bench.offsets[rung.columns], bench.bin)


def votes_of(numbers, n):
    rows = numbers.reshape(-1, n + 1)
    return rows[:, 1:] * rows[:, :1] < 0


def elected(votes):
    return brute.as_int(2 * votes.sum(axis=0) > len(votes))


def best_fit(bench, table):
    offsets = bench.offsets[bench.search().columns]
    numbers, used = (
        numbers_of(bench, bench.search(), table),
        dense.first_of_each_coset(bench.hash, offsets),
    )
    members = [k for k in range(1 << bench.n) if brute.bin_of(k, bench.hash) == bench.bin]
    fits = {k: abs(numbers[used] @ dense.signature(k, offsets[used])) for k in members}
    return len(members), [k for k in members if fits[k] > max(fits.values()) - 1e-6]


def result(index, bench):
    wrong = (index ^ bench.index).bit_count()
    return f"The index has {wrong} bit" if wrong else "The index is right."


def index_tiles(board, tick, tried=""):
    looks = board.pictures[0].shown(tick, tried)
    return [look for look in looks if look.get("tip", "").startswith("Read as")]


def index_drawn(board, tick, tried=""):
    return brute.as_int([int(tile["text"]) for tile in index_tiles(board, tick, tried)])


def crossed_bits(board, tick, tried=""):
    return sum(1 << int(tile["key"][4:]) for tile in wrong_marks(index_tiles(board, tick, tried)))


def energies_drawn(board):
    tips = [look.get("tip", "") for look in board.pictures[1].shown(3)]
    return [float(tip.split(": ")[1].replace("−", "-")) for tip in tips if tip.startswith("Energy")]


def check_energies(board, bench, table, guesses):
    offsets = bench.offsets[bench.search().columns]
    used = dense.first_of_each_coset(bench.hash, offsets)
    numbers = numbers_of(bench, bench.search(), table)[used]
    left = [np.var(numbers * dense.signature(guess, offsets[used])) for guess in guesses]
    assert energies_drawn(board)[:3] == pytest.approx([np.mean(numbers**2), *left], rel=0.06)


def test_in_the_example_only_the_right_guess_leaves_just_noise():
    _, wrong, right, noise = energies_drawn(ladder_board(EXAMPLE))
    assert wrong > 2 * noise and right == pytest.approx(noise, rel=0.4)


def test_every_claim_and_key_of_the_ladder():
    keys = set()
    for seed in range(30):
        regime = "very_sparse" if seed % 5 == 0 else "random"
        settings = Settings(
            n=6, sparsity=1 + seed % 4, snr=(-6, 0, 4)[seed % 3], seed=seed, regime=regime
        )
        board, bench, n = ladder_board(settings), bench_of(settings), 6
        table, captions = table_of(bench.settings), [step.caption for step in board.steps]
        truth, bits = truth_of(bench.settings), brute.as_bits([bench.index], n)[0]
        assert [k for k in truth if brute.bin_of(k, bench.hash) == bench.bin] == [bench.index]

        numbers = numbers_of(bench, bench.votes(), table)
        votes = votes_of(numbers, n)
        clean = truth[bench.index] * np.array([1, *(1 - 2.0 * bits)])
        flips, once = numbers[: n + 1] * clean < 0, elected(votes[:1])
        assert said("flips # of the #", captions[1]) == [flips.sum(), n + 1]
        assert ("among them the first" in captions[1]) == flips[0]
        assert result(once, bench) in captions[1] and index_drawn(board, 1) == once
        assert said("# of the # (?:is|are) wrong", captions[2]) == [(votes != bits).sum(), 7 * n]
        assert said("worst column has #", captions[3]) == (votes != bits).sum(axis=0).max()
        assert result(elected(votes), bench) in captions[3] and index_drawn(board, 3) == elected(
            votes
        )
        keys.add(key := key_of(board.steps[3].question))
        assert key == ("yes" if elected(votes) == bench.index else "no")

        offsets = np.vstack([regular_code(n).generator, np.zeros((1, n), dtype=np.uint8)])
        coded = dense.observed(table, bench.hash, offsets, bench.bin)
        suspect, witnesses = map(int, said("bit # is in # of those", captions[4]))
        assert witnesses == offsets[n:, suspect].sum()
        assert ("misread" in captions[4]) == bool((once ^ bench.index) >> suspect & 1)
        misfits = coded * coded[-1] * dense.signature(once, offsets) < 0
        assert said("read in # place", captions[5]) == misfits.sum()
        assert ("no alarm" in captions[5]) == (not misfits.any())
        assert ("Exactly" in captions[5]) == (
            misfits.any() and (misfits == offsets[:, suspect])[n:].all()
        )
        mended = index_drawn(board, 6)
        agreement = coded * dense.signature(mended, offsets)
        assert said("contradicts # of all #", captions[6]) == [
            (agreement * agreement.sum() < 0).sum(),
            2 * n + 1,
        ]
        assert result(mended, bench) in captions[6]

        tries, best = best_fit(bench, table)
        assert said("hold: # of them", captions[7]) == tries and index_drawn(board, 7) in best
        assert result(index_drawn(board, 7), bench) in captions[7]

        assert ("leaves only noise" in captions[3]) == (elected(votes) == bench.index)
        check_energies(board, bench, table, (once, elected(votes)))
        for tick in (0, 1, 3, 4, 6, 7):
            assert crossed_bits(board, tick) == index_drawn(board, tick) ^ bench.index
        crossed = [look.get("key", "") for look in wrong_marks(board.pictures[0].shown(2))]
        spoilt = {f"vote {row}.{bit}" for row, bit in np.argwhere(votes != bits)}
        assert set(crossed) == spoilt | {f"offset {p}" for p in np.flatnonzero(flips)}
        outcomes = [x for x in board.pictures[1].shown(7) if "means" in x]
        for look, tick in zip(outcomes, (1, 3, 6, 7), strict=True):
            right = index_drawn(board, tick) == bench.index
            assert (look["color"] == "@found") == (look["text"] == "✓ right") == right
        weakest = {
            int(pick.split()[-1]) for pick, one in board.steps[2].act.tries.items() if one.right
        }
        against = (votes != bits).sum(axis=0)
        assert weakest == set(np.flatnonzero(against == against.max()))
    assert keys == {"yes", "no"}


@pytest.mark.parametrize(("seed", "snr"), [(2, -2)])
def test_the_hundred_draws_are_scored_as_their_tables_say(seed, snr):
    settings = Settings(n=6, sparsity=2, snr=snr, seed=seed)
    bench, board = bench_of(settings), hundred_board(settings)
    tables = [table_of(settings, draw) for draw in range(100)]
    numbers = [numbers_of(bench, bench.votes(15), table) for table in tables]
    scores = {
        count: sum(elected(votes_of(row, 6)[:count]) == bench.index for row in numbers)
        for count in (1, 3, 7)
    }
    captions = [step.caption for step in board.steps]
    assert said("is right # time", captions[0]) == scores[1]
    assert said("# right, for # signs", captions[1]) == [scores[3], 21]
    assert said("# right, for # signs", captions[2]) == [scores[7], 49]
    found = [best_fit(bench, table)[1] for table in tables]
    surely, possibly = (
        sum(best == [bench.index] for best in found),
        sum(bench.index in best for best in found),
    )
    assert surely <= said("gets # right", captions[5]) <= possibly

    def drawn(picture, tick):
        looks = picture.shown(tick)
        totals = [
            said("# right", look["text"]) for look in looks if "right" in look.get("text", "")
        ]
        assert len(wrong_marks(looks)) == 600 - sum(totals)
        return totals

    totals = drawn(board.pictures[0], 5)
    assert totals == drawn(board.dial.frames.pictures[0], board.dial.position)
    assert totals[1:] == [said("# right", caption) for caption in captions[1:]]

    stored = stored_board(settings).steps
    assert said("# right, just as the ratio test gets #", stored[1].caption) == [scores[1]] * 2
    assert key_of(stored[1].question) == "all alike"
    assert said("# right", stored[2].caption) == scores[7]
    outvoted = sum(row[0] * bench.value < 0 for row in numbers)
    assert said("and # with stored", stored[4].caption) == outvoted


def test_the_example_climbs_the_ladder_and_is_no_lucky_draw():
    board = ladder_board(EXAMPLE)
    bench = bench_of(EXAMPLE)
    assert [index_drawn(board, tick) == bench.index for tick in (1, 3, 6, 7)] == [
        False,
        *[True] * 3,
    ]
    rows = readings(bench)
    for row in rows[:-1]:
        assert row.score == pytest.approx(bench.read(row.rung, 600).score / 6, abs=7)
    ratio, few, votes, signs_only, code, _ = rows
    assert ratio.score < 50 < few.score < 90 < min(votes.score, code.score)
    assert abs(signs_only.score - few.score) < 8 and 3 * code.rung.signs < votes.rung.signs


def test_a_flip_by_hand_spoils_its_bit_and_the_first_spoils_all():
    board, index = ladder_board(EXAMPLE), bench_of(EXAMPLE).index
    for pick, outcome in board.steps[0].act.tries.items():
        spoilt = 2**14 - 1 if "first" in pick else 1 << int(pick.split()[-1])
        assert index_drawn(board, 0, pick) == index ^ spoilt == index ^ crossed_bits(board, 0, pick)
        assert ("every bit" in outcome.words) == ("first" in pick)


def test_the_votes_that_match_the_code_in_the_long_run_are_among_those_named():
    """Which side a hundred draws favour is luck: in the long run, 3 votes are the nearest."""
    bench, steps = bench_of(EXAMPLE), hundred_board(EXAMPLE).steps
    rates = {count: bench.read(bench.votes(count), 600).score for count in range(1, 16, 2)}
    for step, sizes in ((steps[3], False), (steps[4], True)):
        named = [int(count) for count in re.findall(r"\d+", step.caption.split("cannot tell")[1])]
        code = bench.read(bench.code(sizes), 600).score
        assert named[0] <= min(rates, key=lambda count: abs(rates[count] - code)) <= named[-1]
        assert named[0] > 1


@pytest.mark.parametrize("snr", [4, -2])
def test_a_vote_is_wrong_when_just_one_of_its_signs_is(snr):
    board = pairs_board(replace(EXAMPLE, snr=snr))
    flip = norm.sf(10 ** (snr / 20))  # with as many bins as coefficients
    assert said("p = #%", board.steps[0].caption) == roughly(100 * flip)
    exact, measured = said("= #%.* #% are wrong", board.steps[1].caption)
    assert exact == roughly(200 * flip * (1 - flip)) and measured == pytest.approx(exact, rel=0.15)
    cells = [look for look in board.pictures[0].shown(1) if "means" in look]
    assert [cell["crossed"] for cell in cells] == [False, True, True, False]


def test_rereading_helps_only_under_fresh_noise():
    steps = stored_board(EXAMPLE).steps
    assert said("right # times", steps[0].caption) > 90 > 50 > said("# right", steps[1].caption)
    assert min(said("# right", step.caption) for step in steps[2:4]) > 90
    fresh, stored = said("fails in # of 100 draws with fresh noise, and #", steps[4].caption)
    assert fresh < stored


def test_a_stand_in_is_announced():
    assert "no single-ton" in bench_notice(Settings(n=4, sparsity=16, b=2))
    assert "too large" in bench_notice(Settings(n=64)) and not bench_notice(EXAMPLE)


def test_a_short_signal_is_said_to_run_out_of_new_samples():
    caption = stored_board(replace(EXAMPLE, n=5)).steps[2].caption
    assert said("only # readings are new", caption) == 2 ** (5 - 3)
    assert "so short" not in stored_board(EXAMPLE).steps[2].caption
