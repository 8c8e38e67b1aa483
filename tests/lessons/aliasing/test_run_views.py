"""The signal and the fold tell the truth about any run, by dense transforms and brute force."""

import random
import re
from collections import Counter

import numpy as np
import pytest

from spright.lessons.aliasing.lesson import LESSON
from spright.runs.links import split_address
from spright.runs.run import signal_of
from spright.runs.settings import METHOD_NAMES, REGIME_NAMES
from tests import brute
from tests.lessons.aliasing.screen import found, right, texts, value

HASHED_BITS_ONLY = "regime=very_sparse&spectrum=5:1,2053:-1,55:1,674:-1,794:1,1180:1,1542:1,2092:-1"


def scene_of(query):
    return LESSON.open(split_address(f"?{query}")[1])[0]


def small_runs(count):
    draw = random.Random(0)
    for seed in range(count):
        n = draw.randint(4, 8)
        size = draw.choice([1, 2, 3, 4, 5, 8, 16, 20])
        snr = draw.choice(["none", -10, 0, 10])
        yield draw, f"n={n}&K={min(size, 2**n)}&snr={snr}&seed={seed}"


def test_a_spectrum_is_called_sparse_and_said_to_stand_out_only_if_it_does():
    seen = Counter()
    for query in ["n=4&K=16", "n=7&K=40&snr=-10", *(query for _, query in small_runs(120))]:
        scene = scene_of(f"view=signal&{query}")
        signal, captions = signal_of(scene.settings), [s.caption for s in scene.board().steps]
        truth, size, said = signal.coefficients, 1 << signal.n, " ".join(captions)
        for (index, weight), caption in zip(sorted(truth.items())[:8], captions, strict=False):
            times, wave = found(r"(\S+) times Walsh wave (\d+)", caption)
            assert (value(times), int(wave, 2)) == (weight, index)
        assert ("is sparse" in said) == (1 < len(truth) <= size / 4)
        assert ("too full" in said) == (len(truth) > size / 4)
        if scene.settings.snr is not None:
            noise = brute.dense_wht(signal.table() - brute.table_of(truth, signal.n))
            buried = sum(abs(weight) <= np.abs(noise).max() for weight in truth.values())
            assert ("stands out" in said) == (not buried)
            assert (f"height of {buried} of the {len(truth)} stems" in said) == (buried > 0)
            seen[buried > 0] += 1
    assert min(seen[True], seen[False]) > 12


def test_noise_too_long_to_draw_is_given_its_true_size():
    scene = scene_of("view=signal&n=13&K=3&snr=0")
    signal = signal_of(scene.settings)
    # The transform is orthogonal, so the noise in the spectrum is as large as in the samples.
    noise = signal.table() - signal_of(scene_of("n=13&K=3&snr=none").settings).table()
    size = found(r"about (\S+) \(not drawn\)", scene.board().steps[-1].caption)
    assert value(size) == pytest.approx(noise.std(), rel=0.06)


def check_fold(query):
    """Returns what each offset was said to be good for."""
    scene = scene_of(f"view=fold&{query}")
    board, truth, n = scene.board(), scene.run.truth, scene.settings.n
    hash_ = scene.run.trace.design.hashes[scene["group"] - 1]
    terms, picture, b = sorted(truth)[:16], board.pictures[0], len(hash_)
    rows = [brute.as_int(row) for row in hash_]
    assert ("nothing aliases" in board.steps[0].caption) == (b == n)

    for tick, k in enumerate(terms, 1):
        step, home = board.steps[tick], brute.bin_of(k, hash_)
        assert found(r"Index (\d+).* bin (\d+)", step.caption) == (f"{k:0{n}b}", f"{home:0{b}b}")
        earlier = {brute.bin_of(other, hash_) for other in terms[: tick - 1]}
        assert ("is taken" in step.caption) == (home in earlier)
        if "marked" in step.caption:
            assert texts(picture, tick, f"k{k}")[1].replace("\u00a0", "") == f"{home:0{b}b}"
        parities = [text[-1] for text in texts(board.pictures[1], tick) if "→" in text]
        assert int("".join(parities), 2) == home
        if step.question:
            assert int(right(step.question), 2) == home
        if act := board.steps[tick - 1].act:
            assert f"{k:0{n}b} lands" in act.prompt
            assert [pick for pick, one in act.tries.items() if one.right] == [f"bin {home:0{b}b}"]

    last, hashes = board.steps[len(terms)].caption, scene.run.trace.design.hashes
    if "another hash" in last:
        second = hashes[int(found(r"Group (\d) reads", last)) - 1]
        notes = [x["text"] for x in picture.shown(len(terms)) if ": bin" in x.get("text", "")]
        assert [int(note.split()[-1], 2) for note in notes] == [
            brute.bin_of(k, second) for k in terms
        ]
        homes = {(brute.bin_of(k, hash_), brute.bin_of(k, second)) for k in terms}
        assert ("parts" in last) == (len(homes) > len(dict(homes)))

    assert right(board.steps[len(terms) + 1].question) == "its sign"
    read, candidates, gains = {0}, [k for k in range(1 << n) if not brute.bin_of(k, hash_)], []
    for row in rows:
        read |= {m ^ row for m in read}
    for tick, step in list(enumerate(board.steps))[len(terms) :]:
        d = int(step.facts["Offset d"], 2)
        signed = {k: weight * (-1) ** brute.parity(k, d) for k, weight in truth.items()}
        for k in terms:
            home = brute.bin_of(k, hash_)
            total = sum(w for other, w in signed.items() if brute.bin_of(other, hash_) == home)
            assert value(texts(picture, tick, f"k{k}")[-1]) == signed[k]
            sides = texts(picture, tick, f"bin{home}")[-1].split("=")
            assert [value(side) for side in sides] == pytest.approx([total] * len(sides))
        if d:
            flips = sum(brute.parity(k, d) for k in terms)
            assert f"an odd number of 1s in common: {flips} of {len(terms)}" in step.caption
            left = [k for k in candidates if not brute.parity(k, d)]
            gain = "reordered" if d in read else "follows" if left == candidates else "one more bit"
            assert gain in step.caption and ("nothing new" in step.caption) == (left == candidates)
            candidates, gains = left, [*gains, gain]
    return gains


def test_the_fold_says_where_each_index_lands_and_what_each_offset_tells():
    gains = Counter()
    for draw, query in small_runs(80):
        regime = draw.choice(["random"] * 6 + list(REGIME_NAMES)[:5])
        method, group = draw.choice(list(METHOD_NAMES)), draw.randint(1, 3)
        gains.update(check_fold(f"{query}&regime={regime}&method={method}&group={group}"))
    assert len(gains) == 3 and min(gains.values()) > 2


def test_offsets_that_move_only_hashed_bits_are_said_to_tell_nothing():
    assert check_fold(HASHED_BITS_ONLY) == ["reordered"] * 3


def test_the_things_to_try_come_out_as_they_suggest():
    assert "parts 0110 from 1010" in scene_of("view=fold&example=1").board().steps[4].caption
    second = scene_of("view=fold&example=1&group=2").board().steps
    assert "0110: its marked bits spell bin 01" in second[2].caption
    assert "1010: its marked bits spell bin 10" in second[3].caption
    link = found(r"cancel\]\(aliasing\?(.+?)\)", LESSON.prose.read_text(encoding="utf-8"))
    picture = scene_of(link).board().pictures[0]
    sums = [value(texts(picture, tick, "bin2")[-1].split("=")[-1]) for tick in range(3, 7)]
    assert sums == [0, 0, 0, -6]


@pytest.mark.parametrize("query", ["K=3&snr=10", "K=9&snr=-5", "K=2&snr=3&spectrum=4:2,6:5"])
def test_the_decibels_are_spelled_out_as_the_noise_that_is_there(query):
    scene = LESSON.open(split_address(f"?view=signal&n=12&{query}")[1])[0]
    signal = signal_of(scene.settings)
    clean = sum(value**2 for value in signal.coefficients.values())
    said = re.search(r"\((\S+) times the signal's power", scene.board().steps[-1].caption)
    assert float(said[1]) == pytest.approx(signal.noise_sd**2 * 2**12 / clean, rel=0.03)
