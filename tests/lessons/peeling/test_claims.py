"""Every sentence and key of the cascade, against the bins worked out by brute force."""

import re
from collections import Counter

import pytest

from spright.drawings.peeling_story import peeling_board
from spright.runs.diagnosis import cure, diagnose
from spright.runs.run import run
from tests import brute
from tests.lessons.peeling.replay import (
    BIN,
    KINDS,
    NUMBER,
    Replay,
    many_settings,
    place_of,
    settings_of,
    value_of,
)

REPORTED = [
    "n=8&K=16&snr=5&seed=5&snap=0&b=3",
    "regime=very_sparse&b=2&seed=1",
    "n=7&K=40&seed=1",
    "n=6&snr=none&method=noiseless&offsets=0&seed=1308",
]
HAUNTED = [f"n=5&K=8&snr=none&method=noiseless&offsets=0&b=2&seed={s}" for s in (4, 6, 7, 37)]


def check_peel(caption, peel, examined, replay, seen):
    """`examined` is what the bins held at the last look; `replay` has the peel done."""
    if peel.cause != "found":
        assert ("smaller design" in caption) == (peel.cause == "carried")
        return
    held, real = examined[peel.source], peel.index in replay.run.truth
    stays = peel.index in replay.bins()[peel.source]
    assert place_of(re.match(BIN, caption)[0]) == peel.source
    assert f"{peel.index:0{replay.run.settings.n}b}" in caption
    if value := re.search(rf"value (?:is )?({NUMBER})", caption):
        assert value_of(value[1]) == pytest.approx(peel.value, rel=0.01)
    own, others = abs(held.get(peel.index, 0)), [abs(x) for k, x in held.items() if k != peel.index]
    crowded = real and own > 0 and bool(others)
    claims = {
        "ghost": not real,
        "undoes the error": not real and not stays,
        "holds one coefficient": real and list(held) == [peel.index],
        f"held {len(held)} coefficients": crowded,
        "stands out": crowded and own >= 2 * max(others),
        "just one of them": crowded and own < 2 * max(others),
        "no longer in it": real and not own,
        "value is wrong": real and stays,
    }
    for words, true in claims.items():
        assert (words in caption) == true, (caption, words)
        seen[words] += true


def check_look(caption, note, before, judged):
    tally = Counter(judged.values())
    freed = sum(before.get(place) == 2 and kind == 1 for place, kind in judged.items())
    turned = re.search(r"turned (\d+) multi-tons? into (?:a )?single", caption)
    assert note or int(turned[1] if turned else 0) == freed
    if not before:
        assert re.search(rf"finds {tally[1]} single-tons? and {tally[2]} multi-ton", caption)
    elif not turned:
        assert (f"finds {tally[1]} single-ton" in caption) == bool(tally[1])
        assert (f"only {tally[2]} multi-ton" in caption) == (not tally[1] and bool(tally[2]))
        assert ("judged empty" in caption) == (set(tally) == {0})


def check_ending(caption, decoded, replay, judged, seen):
    found, truth, held = decoded.result.coefficients, decoded.truth, replay.bins()
    missing, ghosts = truth.keys() - found.keys(), found.keys() - truth.keys()
    right = all(abs(found.get(k, 0) - x) <= abs(x) / 2 for k, x in truth.items())
    assert bool(re.search(r"(are|is) recovered", caption)) == (right and not ghosts)
    assert "no detector" not in caption
    if size := re.search(r"(\d+) coefficients form a stopping set", caption):
        stuck = diagnose(decoded).stopping_set
        assert len(stuck) == int(size[1]) and stuck <= missing
        assert brute.unpeelable(stuck, replay.hashes) == stuck
        assert all(stuck & held[p].keys() > {k} for k in stuck for p in replay.homes(k))
        more = re.search(r"missed (\d+) more", caption)
        assert len(stuck) + int(more[1] if more else 0) == len(missing)
        assert "Too few" not in caption or 2 * decoded.trace.design.bins < len(truth)
        seen["stuck"] += 1
    if said := re.search(rf"({BIN}) gave ([01]+), .* has (\d+) ghosts? and lacks (\d+)", caption):
        assert int(said[2], 2) in ghosts and place_of(said[1]) in replay.homes(int(said[2], 2))
        assert (int(said[3]), int(said[4])) == (len(ghosts), len(missing))
        seen["false"] += 1
    if said := re.search(rf"({BIN}) holds one coefficient, but (.*?)\.", caption):
        (index,) = held[place_of(said[1])]
        kind = judged[place_of(said[1])]
        assert index in missing and ("circles" if kind == 1 else KINDS[kind]) in said[2]
        seen["missed"] += 1
    if lacks := re.search(r"lacks (\d+) of (\d+)", caption):
        assert (int(lacks[1]), int(lacks[2])) == (len(missing), len(truth))


def check_run(settings, seen):
    decoded = run(settings)
    replay, judged, mistakes = Replay(decoded), {}, 0
    steps = peeling_board(settings, truth=True).steps
    asked = peeling_board(settings, predict=True).steps if settings.seed % 4 == 0 else steps
    tick = 0
    for round_ in decoded.trace.rounds:
        examined, before = replay.bins(), dict(judged)
        for group, verdicts in enumerate(round_.verdicts):
            for bin_, kind, bits in zip(
                verdicts.bins, verdicts.kinds, verdicts.indices, strict=True
            ):
                held = examined[group, bin_]
                mistakes += kind != min(len(held), 2) or (
                    kind == 1 and brute.as_int(bits) not in held
                )
                judged[group, bin_] = kind
        assert steps[tick].facts["Wrong verdicts so far"] == f"{mistakes:,}"
        if tick + 1 < len(steps):
            check_look(steps[tick].caption, round_.note, before, judged)
        tick += 1
        for peel in round_.peels:
            if (question := asked[tick].question) and "which bin" in question.prompt:
                for label, (right, why) in question.verdicts.items():
                    count = (
                        len(replay.bins()[place_of(label)]) if label in question.options else None
                    )
                    if count is not None:
                        assert right == (count == 1)
                        assert why.startswith(("No edge", "Exactly one", "Several")[min(count, 2)])
            replay.peel(peel)
            check_peel(steps[tick].caption, peel, examined, replay, seen)
            tick += 1
    check_ending(steps[-1].caption, decoded, replay, judged, seen)
    if "false single-ton" in steps[-1].caption and settings.method != "auto":
        assert mistakes


def test_every_claim_and_key_holds_in_runs_of_all_kinds():
    seen = Counter()
    for settings in [*map(settings_of, REPORTED + HAUNTED), *many_settings(8)]:
        check_run(settings, seen)
    for branch in ("stuck", "false", "missed", "ghost", "undoes the error", "just one of them"):
        assert seen[branch] >= 2, branch


def test_one_stands_out_only_if_it_is_much_larger():
    seen = Counter()
    check_run(settings_of("n=8&C=1&b=1&regime=very_sparse&snr=10&snap=0&spectrum=2:9,4:0.5"), seen)
    assert seen["stands out"] == 1


def test_every_bin_with_one_edge_is_a_right_answer():
    settings = settings_of("K=12&b=3&snr=20&seed=2")
    replay = Replay(run(settings))
    questions = [step.question for step in peeling_board(settings, predict=True).steps]
    for question, peel in zip(filter(None, questions), replay.run.trace.peels, strict=True):
        keys = {place_of(label): right for label, (right, _) in question.verdicts.items()}
        assert keys == {place: len(held) == 1 for place, held in replay.bins().items()}
        replay.peel(peel)


def test_a_grid_asks_how_many_bins_a_round_can_reach():
    settings = settings_of("n=14&K=80&method=oracle&seed=1")
    steps = peeling_board(settings, by_round=True, predict=True).steps
    for step, round_ in zip(steps[1:], run(settings).trace.rounds[:-1], strict=False):
        rights = [answer for answer, (right, _) in step.question.verdicts.items() if right]
        assert rights == [str(3 * len(round_.peels))]


def test_a_threshold_that_is_too_loose_is_cured_by_a_lower_one():
    failing = [
        s for seed in range(5) if not run(s := settings_of(f"n=7&K=40&seed={seed}")).succeeded
    ]
    cures = [(s, *cure(s)) for s in failing]
    lower = [(s, words, cured) for s, words, cured in cures if "γ" in words]
    assert 2 * len(lower) > len(failing)
    for settings, words, cured in lower:
        assert cured.gamma == value_of(words.split()[-1]) < run(settings).trace.limits.gamma
        assert run(cured).result.coefficients.keys() == run(settings).truth.keys()
