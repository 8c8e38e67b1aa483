"""The two views and the exercises that work on a bin's numbers."""

import re

import numpy as np
import pytest

from spright.lessons.peeling import by_hand
from spright.lessons.peeling.decoder import by_signs, decoder_board
from spright.lessons.peeling.exercises import EXERCISES, small_run
from spright.lessons.peeling.lesson import LESSON
from spright.lessons.peeling.subtract import subtraction_board
from spright.runs.settings import PAPER_EXAMPLE
from tests import brute
from tests.lessons.looking import right_tries, texts
from tests.lessons.peeling.replay import (
    BIN,
    KINDS,
    NUMBER,
    Replay,
    place_of,
    settings_of,
    value_of,
    values_of,
)

EXACT = [
    PAPER_EXAMPLE,
    settings_of("n=6&snr=none&method=noiseless&offsets=0&seed=1308"),
    *(
        settings_of(f"{query}&snr=none&method=noiseless&offsets=0&snap=0&seed={seed}")
        for query in ("n=4&K=4&C=2", "n=6&K=7&b=2", "n=5&K=3&C=1", "n=6&K=5&regime=cyclic")
        for seed in range(10)
    ),
]


def looks_like(numbers):
    """The kind that the ratio test sees."""
    return 0 if np.allclose(numbers, 0) else 1 if np.allclose(abs(numbers), abs(numbers[0])) else 2


def as_read(numbers, most=None):
    """Of the numbers at offsets 0, 1, 2, 4 and so on: the first, then the highest bit's first."""
    return np.array([numbers[0], *numbers[1:most][::-1]])


def rights(verdicts):
    return [answer for answer, (right, _) in verdicts.items() if right]


def check_outcome(caption, before, after):
    was, now = KINDS[looks_like(before)], KINDS[looks_like(after)]
    assert (f"still judged a {now}" if was == now else f"{was} has become a {now}") in caption
    assert ("one size" in caption) == (was != now == "single-ton")


def rows_on(diagram, tick, tried=""):
    numbers = [text for text in texts(diagram, tick, tried) if re.fullmatch(NUMBER, text)]
    return np.reshape([value_of(text) for text in numbers], (-1, 5))


@pytest.mark.parametrize("settings", EXACT)
def test_before_minus_the_coefficient_is_after(settings):
    board, replay = subtraction_board(settings), Replay(by_hand.one_by_one(settings).run)
    for count, peel in enumerate(replay.run.trace.peels):
        read, done = board.steps[2 * count + 1 : 2 * count + 3]
        place = place_of(re.search(BIN, done.question.prompt)[0])
        before = replay.numbers(place)
        replay.peel(peel)
        after = replay.numbers(place)
        assert place in replay.homes(peel.index)
        assert ("ghost" in read.caption) == (peel.index not in replay.run.truth)
        assert f"X[{peel.index:0{settings.n}b}]" in read.caption
        expected = np.array([as_read(row, 5) for row in (before, before - after, after)])
        assert rows_on(board.pictures[0], 2 * count + 1) == pytest.approx(expected[:2])
        assert rows_on(board.pictures[0], 2 * count + 2) == pytest.approx(expected)
        assert rows_on(board.pictures[0].narrow, 2 * count + 2) == pytest.approx(expected)
        (right,) = rights(done.question.verdicts)
        assert values_of(right) == pytest.approx(expected[2]) and right in done.caption
        check_outcome(done.caption, before, after)


def test_only_its_whole_share_leaves_numbers_of_one_size():
    board = subtraction_board(PAPER_EXAMPLE)
    picture, act = board.pictures[0], board.steps[1].act
    assert right_tries(act) == ["2"]
    for amount, (_, words) in act.tries.items():
        left = np.subtract([6, 6, -6, -2, 6], np.multiply(float(amount), [1, 1, -1, 1, 1]))
        assert rows_on(picture, 1, amount)[2] == pytest.approx(left)
        assert values_of(re.search("leaves (.+):", words)[1]) == pytest.approx(left)
        bars = [look["h"] for look in picture.shown(1, amount) if look["shape"] == "box"]
        assert np.divide(bars[-5:], bars[0]) == pytest.approx(left / 6, abs=0.01)


def test_under_noise_the_three_rows_still_add_up():
    board = subtraction_board(settings_of("n=10&K=5&snr=8&seed=3"))
    for tick in range(2, len(board.steps) - 1, 2):
        before, share, after = rows_on(board.pictures[0], tick)
        assert before - share == pytest.approx(after, abs=0.011) and set(abs(share)) == {1}


@pytest.mark.parametrize("settings", EXACT[:26])
def test_the_decoder_is_shown_only_what_it_knows(settings):
    board, replay = decoder_board(settings), Replay(by_hand.one_by_one(by_signs(settings)).run)
    known, graph = set(), board.pictures[0]
    for count, peel in enumerate(replay.run.trace.peels):
        spotted, read, done = board.steps[3 * count + 1 : 3 * count + 4]
        shown = graph.shown(3 * count + 1)
        assert {int(m["link"][0][1:], 16) for m in shown if "link" in m} == known
        assert {int(m["key"][1:], 16) for m in shown if m.get("key", " ")[0] == "k"} == known
        for card in (look for look in shown if "pick" in look):
            numbers = replay.numbers(place_of(card["pick"]))
            assert values_of(card["tip"].split(": ")[1]) == pytest.approx(as_read(numbers))
            right, why = spotted.question.verdicts[card["pick"]]
            assert right == (looks_like(numbers) == 1)
            assert ("are 0", "have size", "has sizes")[looks_like(numbers)] in why
        numbers = replay.numbers(place_of(re.search(BIN, spotted.caption)[0]))
        assert value_of(spotted.caption.split()[-1][:-1]) == pytest.approx(numbers[0])
        flips = (numbers[1:] * numbers[0] < 0).tolist()
        spelled = f"{brute.as_int(flips):0{settings.n}b}"
        assert rights(read.question.verdicts) == [spelled]
        assert f"flipped sign is a 1, so the index is {spelled}" in read.caption
        words = [m.get("text") for m in board.pictures[1].shown(3 * count + 2)]
        assert [word == "flipped" for word in words if word in ("same", "flipped")] == flips[::-1]
        digits = [m for m in board.pictures[1].shown(3 * count + 2) if m.get("mono")]
        assert "".join(m["text"] for m in sorted(digits, key=lambda m: m["x"])) == spelled
        assert set(map(place_of, re.findall(BIN, read.caption))) <= set(replay.homes(peel.index))
        place = place_of(re.search(BIN, done.caption)[0])
        before = replay.numbers(place)
        replay.peel(peel)
        check_outcome(done.caption, before, replay.numbers(place))
        known.add(peel.index)


def test_the_presets_without_a_single_ton_are_stopping_sets():
    for view, title in (("subtract", "Nothing to subtract"), ("decoder", "No bin can be read")):
        scene = LESSON.example(LESSON.view(view), title)
        assert len(brute.unpeelable(scene.run.truth, scene.run.trace.design.hashes)) == 4
        assert "4 coefficients form a stopping set" in scene.board().steps[1].caption


def test_a_long_run_is_cut_short_and_says_so():
    steps = subtraction_board(settings_of("n=14&K=40&seed=1")).steps
    assert "the first 16 peels" in steps[-1].caption and len(steps) == 34


@pytest.mark.parametrize("seed", range(10))
def test_the_exercises_keys(seed):
    subtract, decode = (exercise.make(seed) for exercise in EXERCISES[1:])
    replay = Replay(small_run(seed))
    place = place_of(re.search(BIN, str(subtract.board.pictures[0].shown(0)))[0])
    before = as_read(replay.numbers(place))
    for count, peel in enumerate(replay.run.trace.peels):
        spot, read = decode.asks[2 * count : 2 * count + 2]
        held = replay.bins()
        singles = {place for place, inside in held.items() if len(inside) == 1}
        assert set(map(place_of, spot.blanks[0].right_answers)) == singles
        ((index, value),) = held[place_of(re.search(BIN, read.prompt)[0])].items()
        assert [blank.right_answers for blank in read.blanks] == [[f"{index:04b}"], [f"{value:g}"]]
        for word, (_, why) in read.blanks[0].verdicts.items():
            if said := re.match(r"Offset (\d+) (flips|keeps)", why):
                assert brute.parity(int(said[1], 2), index) == (said[2] == "flips")
                assert brute.parity(int(said[1], 2), int(word, 2) ^ index)
        replay.peel(peel)
        if not count:
            after, (other,) = as_read(replay.numbers(place)), replay.bins()[place]
    keys = [[blank.right_answers for blank in ask.blanks] for ask in subtract.asks]
    assert [float(key) for (key,) in keys[0]] == pytest.approx(before - after)
    assert [float(key) for (key,) in keys[1]] == pytest.approx(after)
    for ask in subtract.asks[:2]:
        assert [blank.label for blank in ask.blanks] == ["0000", "1000", "0100", "0010", "0001"]
    assert keys[2] == [[f"{other:04b}"]]
    for blank, share in zip(subtract.asks[0].blanks, before - after, strict=True):
        assert ("flips" in blank.verdicts[f"{-share:g}"][1]) == (share != (before - after)[0])


def test_the_offsets_over_the_bars_give_the_subtracted_signs():
    picture = subtraction_board(PAPER_EXAMPLE).pictures[0]
    for count, peel in enumerate(by_hand.one_by_one(PAPER_EXAMPLE).run.trace.peels):
        heads = [m for m in picture.shown(2 * count + 1) if m.get("text", "").startswith("d=")]
        offsets = [int(m["text"][2:], 2) for m in sorted(heads, key=lambda m: m["x"])]
        assert offsets == [0, 8, 4, 2, 1]
        shares = [peel.value * (-1) ** brute.parity(peel.index, d) for d in offsets]
        assert rows_on(picture, 2 * count + 1)[1] == pytest.approx(shares)
