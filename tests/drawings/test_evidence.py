"""What the picture of a verdict shows, against the bin's own numbers and the true spectrum."""

import random
from dataclasses import replace

import numpy as np
import pytest

from spright.drawings.evidence import draw_evidence
from spright.engine.ldpc import regular_code
from spright.runs.bin_choice import examples
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.box import Box
from spright.stage.diagram import Diagram
from tests import brute


def drawn(settings, look, size=(400, 250)):
    diagram = Diagram("", "", *size)
    captions = draw_evidence(diagram, Box(0, 0, *size), run(settings), look, flippable=True)
    return diagram, captions, diagram.shown(len(captions) - 1)


def is_wrong(look):
    assert (look.get("stroke") == "@wrong") == bool(look.get("crossed")), "shape and colour agree"
    return bool(look.get("crossed"))


def index_tiles(looks):
    return [look for look in looks if look.get("tip", "").startswith("Read as")]


def picked(looks):
    return {int(look["pick"].split()[1]): look for look in looks if "pick" in look}


def first_single_tons(method):
    """Each with the signs that its true coefficient would give, and those that were read."""
    for seed in range(12):
        decoder = ("bit_flipping", "belief_propagation")[seed % 2]
        snr = (-2, 2, 6)[seed % 3]
        settings = Settings(7, 4, snr, method=method, seed=seed, random_offsets=5, decoder=decoder)
        decoded = run(settings)
        for look in decoded.timeline.all_looks():
            if len(look.members) == 1 and look.kind and not look.tick:
                (index,), offsets = look.members, decoded.trace.groups[look.place[0]].offsets
                clean = [(-1) ** brute.parity(index, brute.as_int(d)) for d in offsets]
                seen = look.verdicts.observations[look.row]
                yield settings, look, index, seen * clean * decoded.truth[index] < 0, seen


@pytest.mark.parametrize("method", ["noiseless", "nso", "so", "near_linear"])
def test_the_last_tick_crosses_out_just_what_is_wrong(method):
    verdicts = set()
    for settings, look, index, flipped, seen in first_single_tons(method):
        _, captions, looks = drawn(settings, look, (980, 460))
        tiles, signs = index_tiles(looks), picked(looks)
        read = brute.as_int([int(tile["text"]) for tile in tiles])
        assert read == look.index
        assert brute.as_int(list(map(is_wrong, tiles))) == read ^ index
        assert ("misread" in captions[-1]) == (read != index)
        (judged,) = [x for x in looks if x["shape"] == "text" and x["text"][0] in "✓✗"]
        right = read == index and look.kind == 1
        assert (judged["text"][0], judged["color"]) == (
            ("✓", "@found") if right else ("✗", "@wrong")
        )
        verdicts.add(right)
        if method == "nso":
            for p, tile in signs.items():
                assert int(tile["text"]) == (seen[p] * seen[p - p % 8] < 0)
                assert is_wrong(tile) == (flipped[p] != flipped[p - p % 8])
            assert len(signs) == 5 * 7
        elif method == "so":
            word = [int(signs[bit]["text"]) for bit in range(14)]
            assert brute.as_int(word[:7]) == read
            checks = [look["text"] == "✗" for look in looks if look["shape"] == "hexagon"]
            assert checks == (regular_code(7).parity @ word % 2 == 1).tolist()
            assert any(checks) == ("stalls" in captions[-2])
        else:
            assert [tile["text"] for _, tile in sorted(signs.items())] == [
                "+−"[int(value < 0)] for value in seen[: len(signs)]
            ]
            assert {p for p, tile in signs.items() if is_wrong(tile)} == {
                p for p in signs if flipped[p]
            }
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("method", "survives"), [("noiseless", False), ("nso", True), ("so", True)]
)
def test_a_sign_turned_by_hand_is_marked_and_only_the_ratio_test_falls(method, survives):
    clean = Settings(snr=None, method=method)
    look = examples(run(clean))["single"]
    settings = replace(clean, flips=((*look.place, 3),))
    diagram, _, looks = drawn(settings, run(settings).timeline.look(look.place, 0))
    signs = picked(diagram.shown(1))
    assert [p for p, tile in signs.items() if tile.get("stroke") == "@accent"] == [3]
    assert [p for p, tile in signs.items() if tile.get("means") == "wrong"] == [3]
    assert any(map(is_wrong, index_tiles(looks))) != survives


def test_many_votes_are_summarised_by_each_bits_share():
    settings = Settings(n=40, sparsity=2, snr=0, method="nso")
    look = examples(run(settings))["single"]
    rows = look.verdicts.observations[look.row].reshape(80, 41)
    looks = drawn(settings, look)[2]
    heights = np.array([-x["h"] for x in looks if x.get("h", 0) < 0])
    ones = (rows[:, 1:] * rows[:, :1] < 0).sum(axis=0)
    assert heights / heights.max() == pytest.approx(ones / ones.max(), abs=0.01)
    assert len(looks) < 250 and len(picked(looks)) == 40


@pytest.mark.parametrize("method", ["noiseless", "nso", "so", "near_linear", "auto", "oracle"])
def test_any_verdict_stays_in_its_box_with_short_captions(method):
    draw = random.Random(method)
    for n, offsets in ((4, 1), (9, 512), (14, None), (14 if method == "near_linear" else 128, 2)):
        snr = draw.choice([None, 0, 10]) if method != "auto" else 10
        settings = Settings(n, 3, snr, method=method, random_offsets=offsets, seed=n)
        for look in examples(run(settings)).values():
            width, height = size = draw.choice([(400, 250), (350, 300), (980, 460)])
            diagram, captions, looks = drawn(settings, look, size)
            assert len(captions) > 1 and max(map(len, captions)) <= 140
            for mark in [*diagram.shown(0), *looks]:
                assert 0 <= mark.get("x", 0) <= width and 0 <= mark.get("y", 0) <= height, mark
