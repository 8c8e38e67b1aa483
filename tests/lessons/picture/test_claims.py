"""What the last lesson says and shows, against dense transforms and plain counting."""

import re
from collections import Counter

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import hadamard

from spright.lessons.picture.exercises import another_picture, name_the_wave
from spright.lessons.picture.lesson import LESSON
from spright.lessons.picture.ready import READY
from spright.lessons.picture.rebuilding import Rebuilding
from spright.runs.picture import home_picture
from tests import brute
from tests.lessons.applications.reading import said
from tests.lessons.home.shades import shades_of

H = hadamard(256) / 16


def test_homes_run_is_told_as_its_hashes_have_it():
    board, run = LESSON.open({})[0].board(), home_picture().run
    captions, hashes = [step.caption for step in board.steps], run.trace.design.hashes
    read = {brute.as_int(bits) for bits in run.result.bits}
    groups, bins, offsets, samples = said("# groups of # samples, at # off.* leaves #", captions[0])
    assert (groups, bins) == (3, 16) and groups * bins * offsets > samples == len(read)
    homes = {k: [(c, brute.bin_of(k, h)) for c, h in enumerate(hashes)] for k in sorted(run.truth)}
    loads = Counter(home for places in homes.values() for home in places)
    alone = Counter(loads.values())[1]
    assert said("# zero-tons, # single-tons and #", captions[1]) == [
        48 - len(loads),
        alone,
        len(loads) - alone,
    ]
    waiting = [all(loads[home] > 1 for home in places) for places in homes.values()]
    assert [one.right for one in board.steps[1].act.tries.values()] == waiting
    assert said("first round peels #", captions[2]) == 12 - sum(waiting)
    crossed = [look for look in board.pictures[0].shown(2) if look.get("means") == "wrong"]
    (wrong,) = (look for look in run.timeline.all_looks() if look.wrong)
    assert len(crossed) == len(wrong.members) == 1 and wrong.kind.name == "MULTI"
    assert "crossed single-ton look like a multi-ton" in captions[2]
    sources = {peel.index: peel.source for one in run.trace.rounds for peel in one.peels}
    assert sources[wrong.members[0]][0] != wrong.place[0]
    assert sum(said("# for the codeword, # for the reference and # to", captions[0])) == offsets
    assert said("second round peels #", captions[3]) == sum(waiting) > 0
    assert run.succeeded and samples < said("waves take #", captions[4]) < 1.5 * samples
    clean = sum(w * np.outer(H[k >> 8], H[k & 255]) for k, w in run.truth.items()).ravel()
    first, last = (shades_of(board.pictures[1].shown(tick)).ravel() for tick in (2, 3))
    assert np.corrcoef(first, clean)[0, 1] < 0.98 < np.corrcoef(last, clean)[0, 1]


@pytest.mark.parametrize(
    ("name", "waves", "snr"), [("face", 256, 20), ("landscape", 16, "none"), ("blocks", 64, 10)]
)
def test_any_picture_is_told_as_its_dense_transform_has_it(name, waves, snr):
    params = {"view": "own", "picture": name, "waves": str(waves), "snr": str(snr), "seed": "1"}
    board = LESSON.open(params)[0].board()
    captions, shades = [step.caption for step in board.steps], np.asarray(READY[name][1](), float)
    spectrum = H @ (shades - shades.mean()) @ H
    powers = np.sort(spectrum.ravel() ** 2)[::-1] / (spectrum**2).sum()
    count, errors = (powers > 1e-17).sum(), 100 * np.sqrt(np.cumsum(powers[::-1])[::-1])
    kept = min(waves, count)
    assert said("picture's # strongest", captions[0]) == kept and "every wave" in captions[0]
    assert ("nothing was dropped" in captions[1]) == (name == "blocks") == (count <= waves)
    assert "A photograph is not sparse" in captions[1]
    if count > waves:
        enough = (errors > 5).sum()
        assert said("has # waves.* takes #", captions[1]) == [count, approx(enough, abs=1)]
        assert said("leaves #%", captions[1]) == approx(errors[kept], abs=0.51)
    if snr != "none":
        ratio = np.sqrt(powers[:kept].sum() / powers[kept - 1]) * 10 ** (-snr / 20)
        assert said("pixel is # times", captions[2]) == approx(ratio, rel=0.05)
    for tick, step in enumerate(board.steps):
        looks = board.pictures[0].shown(tick)
        read = (shades_of(looks, 2) <= 32).sum()
        assert said("# of 65,536", step.facts["Pixels read"]) == read < 65536 / 8
        error = said("#%", step.facts["Error from the original"])
        likeness = np.corrcoef(shades_of(looks).ravel(), shades.ravel())[0, 1]
        assert error == approx(100 * np.sqrt(1 - likeness**2), abs=5)
    own, copied = said("error of #%.*: #%", captions[3])
    assert own == copied or ("does better" in captions[3]) == (copied < own)


def test_noise_is_as_strong_as_asked_and_costs_samples():
    quiet, loud = (Rebuilding(READY["face"][1](), 64, snr, 1) for snr in (None, 3))
    noise = loud.thinned.given - quiet.thinned.given
    assert noise.var() == approx(quiet.thinned.given.var() / 10**0.3, rel=0.03)
    assert loud.thinned.samples > 2 * quiet.thinned.samples
    assert quiet.thinned.found == approx(quiet.kept)


def test_the_cost_of_another_picture_follows_its_waves_and_hardly_its_pixels():
    keys = {"half as many": "half", "twice as many": "twice", "four times as many": "four times"}
    for seed in range(24):
        (ask,) = another_picture(seed).asks
        expected = next((key for words, key in keys.items() if words in ask.prompt), "a few more")
        (answer,) = ask.blanks[0].right_answers
        assert expected in answer
        pixels, waves, readings = said("# pixels and # waves takes #", ask.prompt)
        assert readings == 3 * waves * 4 * np.log2(pixels)


def test_the_wave_that_is_named_is_the_one_drawn_and_spoken():
    for seed in range(24):
        task = name_the_wave(seed)
        (ask,), looks = task.asks, task.board.pictures[0].shown(0)
        signs = np.array(
            [-1 if m["text"] == "−" else 1 for m in looks if m.get("text") in ("+", "−")]
        )
        (answer,) = ask.blanks[0].right_answers
        assert abs(hadamard(64)[int(answer, 2)] @ signs) == 64
        spoken = re.findall("[+−]", ask.prompt)
        assert spoken == ["+−"[int(signs[m] < 0)] for m in (0, 32, 16, 8, 4, 2, 1)]
