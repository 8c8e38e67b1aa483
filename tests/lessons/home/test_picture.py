"""Home's pictures and sentences, against dense transforms of the same run."""

import random
import re
from collections import Counter

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.lessons import course
from spright.lessons.home import narration
from spright.runs import links, picture
from spright.runs.canvas import Canvas
from spright.runs.picture import weave
from spright.runs.run import run, signal_of
from spright.runs.settings import Settings
from spright.stage.palette import WRONG
from tests import brute
from tests.driving import view_at
from tests.lessons.home.shades import shades_of

HOME, PICTURE = course.HOME, course.HOME.views[0]


def canvas_of(settings):
    return Canvas(run(picture.woven(settings)[0]))


def woven(waves):
    """A 256 by 256 picture: the high byte of an index acts on rows, and the low on columns."""
    signs = hadamard(256)
    return sum(weight * np.outer(signs[k >> 8], signs[k & 255]) for k, weight in waves)


def test_the_example_is_rebuilt_from_a_few_per_cent_where_neighbours_fail():
    scene = HOME.open({})[0]
    board, canvas = scene.board(), canvas_of(scene.settings)
    assert canvas.run.succeeded and canvas.run.result.samples < 0.04 * 2**16
    assert len(board.steps) <= 12 and "That fails" in board.steps[2].caption
    halves = [k >> 8 | k & 255 for k in canvas.run.truth]
    assert {half & -half for half in halves} == {1, 2, 4, 8, 16, 32}
    for step in board.steps[3:]:
        shades = shades_of(board.pictures[0].shown(step.tick))
        expected = woven(canvas.found[: int(step.facts["Waves found"])])
        assert np.corrcoef(shades.ravel(), expected.ravel())[0, 1] > 0.99


def test_the_presets_show_what_their_titles_say():
    runs = {
        title: canvas_of(HOME.example(PICTURE, title).settings).run for title in PICTURE.presets
    }
    assert [one.succeeded for one in runs.values()] == [True, True, False]
    assert runs["A million pixels"].result.samples < 0.003 * 2**20


def test_of_a_large_picture_the_corner_is_shown_and_said_to_be():
    canvas = canvas_of(Settings(n=19, sparsity=5))
    table = signal_of(canvas.run.settings).table().reshape(512, 1024)[:256, :256] * 2**9.5
    read = ~np.isnan(canvas.read)
    assert np.allclose(canvas.noisy, table) and np.allclose(canvas.read[read], table[read])
    points = np.array([brute.as_int(bits) for bits in canvas.run.result.bits])
    assert read.sum() == ((points >> 10 < 256) & (points % 1024 < 256)).sum() > 0
    assert "corner" in narration.picture_board(Settings(n=19, sparsity=5)).notice


@pytest.mark.parametrize(("n", "count"), [(4, 1), (4, 16), (5, 31), (16, 2048), (128, 7)])
def test_a_weave_has_as_many_waves_as_asked(n, count):
    waves = weave(n, count, seed=1)
    assert len(waves) == count and max(waves) < 2**n


def check_story(settings):
    canvas, steps = canvas_of(settings), narration.picture_board(settings).steps
    truth, result, n = canvas.run.truth, canvas.run.result, settings.n
    answer, clean = result.coefficients, brute.table_of(truth, n)
    assert dict(canvas.found) == answer
    assert np.allclose(canvas.clean.ravel(), clean * 2 ** (n / 2))
    read = (~np.isnan(canvas.read)).sum()
    assert steps[0].facts["Pixels read"] == f"{read:,} of {2**n:,}"
    share = re.search(r"read (over )?([\d.]+)%", steps[0].caption)[2]
    assert float(share) == pytest.approx(100 * read / 2**n, abs=1)
    assert ("saves little" in steps[1].caption) == (read > 2**n / 2)

    whole, false = answer.keys() == truth.keys(), answer.keys() - truth.keys()
    assert ("rebuilt it" in steps[0].caption) == ("Every wave" in steps[-1].caption) == whole
    if not whole:
        assert f"found {len(answer.keys() & truth.keys())} of the {len(truth)}" in steps[-1].caption
        assert (f"made up {len(false)}." in steps[-1].caption) == bool(false)
    before, was = 0, "100%"
    for step in steps[2:-1]:
        count, error = (
            int(step.facts["Waves found"]),
            float(re.search(r"[\d.]+", step.facts["Error"])[0]),
        )
        shown = brute.table_of(dict(canvas.found[:count]), n)
        if not count:
            shown = canvas.guess.ravel() / 2 ** (n / 2)
        expected = 100 * np.linalg.norm(shown - clean) / np.linalg.norm(clean)
        assert error == pytest.approx(expected, abs=1)
        if not count:
            assert ("That fails" in step.caption) == (expected > 70)
            continue
        mistaken = bool(false & dict(canvas.found[before:count]).keys())
        assert bool(re.search("wrongly|not in the picture", step.caption)) == mistaken
        if "goes from" in step.caption:
            assert f"from {was} to {step.facts['Error']}" in step.caption
        before, was = count, step.facts["Error"]
    assert before == len(answer)
    return "whole" if whole else "false" if false else "partial"


def test_every_sentence_holds_for_its_run(monkeypatch):
    monkeypatch.setattr(narration.Weave, "picture", lambda _: None)
    draw = random.Random(0)
    outcomes = Counter(
        check_story(
            Settings(
                draw.randint(4, 8),
                draw.randint(1, 12),
                draw.choice([None, -5, 0, 3, 10]),
                seed=seed,
            )
        )
        for seed in range(100)
    )
    assert len(outcomes) == 3


def test_a_learners_own_spectrum_is_the_picture():
    spectrum = ((3, 2.0), (40, -1.0))
    assert canvas_of(Settings(n=8, sparsity=2, spectrum=spectrum)).run.truth == dict(spectrum)


def test_only_the_pattern_that_is_woven_in_is_right_and_matches_more_than_half():
    scene = HOME.open({})[0]
    board, canvas = scene.board(), canvas_of(scene.settings)
    read, rights = ~np.isnan(canvas.read), []
    for pick, tried in board.steps[2].act.tries.items():
        shades = shades_of(board.pictures[0].shown(1, pick))
        wave = np.sign(shades - shades.mean())
        assert tried.right == (np.mean(wave * canvas.clean) > 0.5)
        matching = 100 * np.mean(wave[read] * canvas.read[read] > 0)
        assert float(re.search(r"(\d+)%", tried.words)[1]) == pytest.approx(matching, abs=0.51)
        rights += [(wave, matching)] * tried.right
    ((wave, matching),) = rights
    assert matching > 55 and (wave == woven(canvas.found[:1])).all()


def test_only_a_wave_that_is_not_in_the_picture_is_marked_wrong():
    seen = Counter()
    for seed in range(12):
        settings = Settings(6, 4, -3, seed=seed)
        board, canvas = narration.picture_board(settings), canvas_of(settings)
        frames = [look for look in board.pictures[0].shown(board.ticks[-1]) if "tip" in look]
        for frame, (index, _) in zip(frames, canvas.found, strict=False):
            false = index not in canvas.run.truth
            assert (frame.get("stroke") == WRONG) == ("mistake" in frame["tip"]) == false
            seen[false] += 1
    assert seen[True] and seen[False]


def test_the_lab_opens_on_the_run_that_is_shown():
    settings = links.from_params(links.split_address(view_at("")["lab"])[1])[0]
    assert run(settings).truth == picture.home_picture().run.truth
