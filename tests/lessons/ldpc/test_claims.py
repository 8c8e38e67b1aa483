"""Every caption, mark and answer key of /ldpc, against arithmetic done afresh."""

import math
import random
import re
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest

from spright.engine.ldpc import regular_code
from spright.lessons.ldpc.decoding import ldpc_board
from spright.lessons.ldpc.exercises import EXERCISES
from spright.runs.run import run, signal_of
from spright.runs.settings import Settings
from spright.stage.exercise import SEPARATOR
from spright.theory.code_errors import SNRS, contests
from tests.lessons.ldpc.reading import (
    checks,
    codeword,
    counts,
    differing,
    failing,
    index_text,
    numbers,
    opened,
    painted_wrong,
    right_answers,
    tiles,
    word_shown,
)
from tests.lessons.looking import curves


def said_failing(caption):
    count = re.search(r"(no|\d+) checks? fails?\b", caption)[1]
    return 0 if count == "no" else int(count)


def check_damage(caption, word, sent, errors):
    wrong = differing(word, sent)
    by_noise = len(wrong ^ set(errors))
    assert f"Noise flipped {by_noise or 'no'} sign" in caption
    assert bool(errors) == (f"you flipped {len(errors)}: {len(wrong)} " in caption)


def check_flip(caption, before, after):
    (bit,), tally = differing(before, after), counts(before)
    tied = tally.count(max(tally)) - 1
    failed = [len(failing(before)), len(failing(after))]
    assert numbers(caption) == [bit, max(tally), *[tied] * bool(tied), *failed]
    assert tally[bit] == max(tally) and ("more than any other" in caption) == (not tied)
    assert ("tied for the most" in caption) == ("lowest-numbered" in caption) == bool(tied)
    assert bit == tally.index(max(tally))


def check_ending(caption, word, sent, index):
    """Returns the kind of ending. `sent` and `index` are None unless the bin is a single-ton."""
    assert index_text(word) in caption
    assert ("Every check passes" in caption) == (not failing(word)) != ("Stalled" in caption)
    assert ("no single-ton" in caption) == (sent is None)
    right = sent is not None and int(index_text(word), 2) == index
    if failing(word):
        assert said_failing(caption) == len(failing(word))
        assert "no single flip" not in caption or max(counts(word)) < 2
        assert ("which is right" in caption) == right
        assert ("which is wrong" in caption) == (sent is not None and not right)
        return "stalls"
    if sent is None:
        return "reaches a codeword"
    assert ("wrong codeword" in caption) == (word != sent)
    if apart := differing(word, sent):
        assert all(len(apart & bits) % 2 == 0 for bits in checks(len(word) // 2))
        if len(apart) == 2:
            assert "Bits {} and {} are in the same checks".format(*sorted(apart)) in caption
        else:
            assert f"It is {len(apart)} bits from" in caption and "an even number" in caption
        return "reaches a wrong codeword"
    assert ("spell the index" in caption) == right != ("inverted" in caption)
    return "succeeds" if right else "reaches the inverted codeword"


def flipped(word, *bits):
    return [value ^ (bit in bits) for bit, value in enumerate(word)]


def check_tanner(diagram, tick, word, tried=""):
    sums = [sum(word[bit] for bit in bits) for bits in checks(len(word) // 2)]
    shown = [look for look in diagram.shown(tick, tried) if look["shape"] == "hexagon"]
    for look, ones in zip(shown, sums, strict=True):
        assert (look["text"], look["stroke"]) == (("✓", "@found"), ("✗", "@wrong"))[ones % 2]
        assert look["tip"].endswith(
            f"= {ones}, {('even, so it passes', 'odd, so it fails')[ones % 2]}."
        )


def cases(count):
    draw = random.Random(1)
    for seed in range(count):
        n = draw.choice([4, 5, 7, 9, 12])
        snr = draw.choice([None, -4, 0, 2, 4, 8])
        decoder = draw.choice(["bit_flipping", "belief_propagation"])
        settings = Settings(n, 4, snr, seed=seed, decoder=decoder)
        looks = run(settings).timeline.all_looks()
        singles = [look for look in looks if len(look.members) == 1]
        look = draw.choice(singles if singles and seed % 5 else looks)
        yield settings, look, tuple(sorted(draw.sample(range(2 * n), draw.choice([0, 0, 1, 2]))))


def test_decoding_tells_the_truth_about_each_word():
    endings = Counter()
    for settings, look, errors in cases(90):
        n, flipping = settings.n, settings.decoder == "bit_flipping"
        board = ldpc_board(settings, look.place, look.tick, errors)
        graph, steps = board.pictures[0], board.steps
        words = [word_shown(graph, tick) for tick in board.ticks]
        sent = index = None
        if len(look.members) == 1:
            (index,), missed = look.members, "sign was missed" in steps[0].caption
            sent = [bit ^ missed for bit in codeword(index, n)]
            value = run(settings).truth.get(index, 0) - run(settings).timeline.estimate(
                index, look.tick
            )
            read = look.verdicts.observations[look.row, : 2 * n] * value < 0
            assert differing(words[0], read.astype(int) ^ missed) == set(errors)
            check_damage(steps[0].caption, words[0], sent, errors)
        else:
            assert f"holds {len(look.members)} coefficients" in steps[0].caption
        assert "an even number of 1s" in steps[1].caption
        assert said_failing(steps[1].caption) == len(failing(words[0]))
        for tick, word in list(enumerate(words))[1:]:
            assert painted_wrong(graph, tick) == (differing(word, sent) if sent else set())
            assert steps[tick].facts["Failing checks"] == f"{len(failing(word))} of {n}"
            check_tanner(graph, tick, word)
        for step, before, after in zip(steps[3:-1], words[2:], words[3:], strict=False):
            if flipping:
                check_flip(step.caption, before, after)
                tally = counts(before)
                most = {f"bit {bit}" for bit in range(2 * n) if tally[bit] == max(tally)}
                assert right_answers(step.question) == most
            elif step.caption.startswith("Iteration"):
                assert said_failing(step.caption) == len(failing(after))
                turned = sorted(differing(before, after))
                assert numbers(step.caption)[1:][: len(turned[:4])] == turned[:4]
                assert ("No bit changes" in step.caption) == (not turned)
            else:
                assert before == after and "stopped after" in step.caption
        if flipping:
            assert ("nothing to flip" in steps[2].caption) == (not failing(words[0]))
        else:
            assert right_answers(steps[1].question) == {
                "It fails" if 0 in failing(words[0]) else "It passes"
            }
        ending = check_ending(steps[-1].caption, words[-1], sent, index)
        assert steps[-1].facts["Bit flipping" if flipping else "Belief propagation"] == ending
        endings[ending] += 1
    assert len(endings) == 5


def test_the_short_word_tells_the_truth():
    draw, endings = random.Random(2), set()
    for seed in range(40):
        n, errors = draw.choice([4, 5, 6]), sorted(draw.sample(range(8), draw.choice([0, 1, 2])))
        scene = opened(
            f"ldpc?view=checks&n={n}&K={draw.choice([1, 3])}&snr={draw.choice(['none', -3, 3])}"
            f"&seed={seed}&flips={','.join(map(str, errors))}"
        )
        board = scene.board()
        table, said = board.pictures[0], [step.caption for step in board.steps]
        index = int(re.search(r"index ([01]+)", said[0])[1], 2)
        sent, words = codeword(index, n), {t: word_shown(table, t) for t in board.ticks[1:]}
        if not board.notice:
            assert ("+ as 0" in said[0]) == (signal_of(scene.settings).coefficients[index] > 0)
        (reference,) = (x["text"][-1] for x in table.shown(0) if "reference" in x.get("text", ""))
        assert f"{reference} as 0" in said[0]
        for bit in range(2 * n):
            dots = [x for x in table.shown(1) if x.get("key") == f"bit {bit}" and "size" in x]
            assert sum(dot["fill"] == "@accent" for dot in dots) % 2 == sent[bit]
        assert words[1] == words[3] == sent and not failing(sent)
        assert tiles(table, 0)[2 * n - 1]["text"] == "?"
        assert right_answers(board.steps[1].question) == {str(sent[-1])}
        assert f"which is {('even', 'odd')[sent[-1]]}" in board.steps[1].question.verdicts["0"][1]
        assert re.search(rf"is {sent[-1]}\. These", said[1])
        shaded = [x["x"] + x["w"] / 2 for x in table.shown(2) if x.get("fill") == "@accent/22"]
        named = [
            bit
            for bit, tile in tiles(table, 2).items()
            if any(tile["x"] < x < tile["x"] + tile["w"] for x in shaded)
        ]
        assert set(named) == checks(n)[0] and said[2].count("an even number") == 2
        assert not (regular_code(n).generator[named].sum(axis=0) % 2).any()
        assert numbers(said[3]) == [n, 2**n, 4**n]
        check_damage(said[4], words[4], sent, errors)
        assert right_answers(board.steps[5].question) == {str(len(failing(words[4])))}
        assert said_failing(said[5]) == len(failing(words[4]))
        assert ("odd sum" in said[5]) == bool(failing(words[4]))
        assert ("arrived whole" in said[5]) == (words[4] == sent)
        assert not [look for look in table.shown(4) if look["shape"] == "hexagon"]
        sums = [sum(words[5][bit] for bit in bits) for bits in checks(n)]
        rows = [x["text"] for x in table.shown(5) if x.get("text", "").startswith("sum")]
        assert rows == [f"sum {ones}: {('even', 'odd')[ones % 2]}" for ones in sums]
        assert not painted_wrong(table, 5) and painted_wrong(table, 6) == differing(words[6], sent)
        mendable = any(not failing(flipped(words[5], bit)) for bit in range(2 * n))
        assert bool(board.steps[5].act) == mendable
        for tick in (3, 5)[: 1 + mendable] if seed < 12 else ():
            for pick, outcome in board.steps[tick].act.tries.items():
                tried = word_shown(table, tick, pick)
                assert tried == flipped(words[tick], int(pick.split()[1]))
                check_tanner(table, tick, tried, pick)
                if tick == 3:
                    assert numbers(outcome.words)[:3] == failing(tried)
                else:
                    assert outcome.right == (not failing(tried))
                    assert said_failing(outcome.words) == len(failing(tried))
        for tick in board.ticks[7:-1]:
            check_flip(said[tick], words[tick - 1], words[tick])
        endings.add(check_ending(said[-1], words[board.ticks[-1]], sent, index))
    assert endings == {"succeeds", "stalls", "reaches a wrong codeword"}


@pytest.mark.parametrize("view", ["checks", "decode"])
def test_the_examples_have_an_error_and_repair_it(view):
    board = opened(f"ldpc?view={view}&example=1").board()
    assert painted_wrong(board.pictures[0], {"checks": 6, "decode": 4}[view])
    assert "spell the index" in board.steps[-1].caption


def test_predict_mode_does_not_paint_the_answer():
    board = opened("ldpc?n=14&K=8&snr=4&seed=3&predict=1").board()
    asked = [tick for tick, step in enumerate(board.steps) if step.question]
    graph, beliefs = board.pictures
    assert len(asked) == 3
    for tick in asked:
        assert not any("means" in look for look in tiles(graph, tick - 1).values())
        assert not [x for x in graph.shown(tick - 1) if x["shape"] == "circle"]
        assert beliefs.shown(tick - 1) == beliefs.shown(0)
    assert not [look for look in beliefs.shown(0) if "means" in look]


def test_choosing_belief_propagation_keeps_the_bin_and_narrates_it():
    before = opened("ldpc?snr=2&errors=3")
    (action,) = [one for one in before.view.actions(before) if one.label.startswith("Belief")]
    after = before.lesson.open({"snr": "2", **action.changes})[0]
    assert after.own_params == before.own_params
    said = " ".join(step.caption for step in after.board().steps)
    assert "Belief propagation took" in said and "flip it" not in said


def test_one_error_is_repaired_at_n_9_and_explained_at_n_4():
    for bit in range(18):
        steps = opened(f"ldpc?n=9&snr=none&errors={bit}").board().steps
        assert steps[-1].facts["Bit flipping"] == "succeeds"
    assert "no code with three checks a bit does better" in (
        opened("ldpc?n=4&K=1&snr=none&errors=7").board().steps[-1].caption
    )
    assert len(list(combinations(range(4), 3))) == 4


def test_things_to_try():
    def outcome(query, decoder="Bit flipping"):
        return opened(f"ldpc?view=decode&{query}").board().steps[-1].facts[decoder]

    prose = opened("ldpc?").lesson.prose.read_text(encoding="utf-8")
    clean, stalled, failed, rescued = re.findall(r"\(ldpc\?view=decode&(.+?)\)", prose)
    assert {outcome(f"{clean}&errors={bit}") for bit in range(28)} == {"succeeds"}
    assert outcome(stalled) == "stalls" and any({3, 5} <= bits for bits in checks(14))
    assert outcome(failed) == "stalls" and rescued.startswith(failed)
    assert outcome(rescued, "Belief propagation") == "succeeds"


@pytest.mark.parametrize(
    ("view", "preset", "words"),
    [
        ("decode", "Bit flipping stalls", "Stalled"),
        ("decode", "A wrong codeword", "wrong codeword"),
        ("decode", "Belief propagation, same bin", "Belief propagation took 2"),
        ("checks", "Two errors are too many", "which is wrong"),
        ("checks", "Too short: n = 4", "in the same checks"),
    ],
)
def test_a_preset_shows_what_its_title_says(view, preset, words):
    lesson = opened("ldpc?").lesson
    assert words in lesson.example(lesson.view(view), preset).board().steps[-1].caption


@pytest.mark.parametrize("n", [4, 9, 13, 40])
def test_the_matrices_are_the_code(n):
    board = opened(f"ldpc?view=code&n={n}").board()
    said = [step.caption for step in board.steps]
    links = {(bit, check) for bit, check, *_ in board.pictures[0].ties}
    assert links == {(f"bit {b}", f"check {c}") for c, bits in enumerate(checks(n)) for b in bits}
    assert numbers(said[0]) == [2 * n, n, 0, *sorted(checks(n)[0], reverse=True)]
    assert "an even number" in said[0]
    assert numbers(said[1])[:6] == [6, 3, 0, *(c for c, bits in enumerate(checks(n)) if 0 in bits)]
    distinct = len({tuple(column) for column in regular_code(n).parity.T}) == 2 * n
    assert ("No two bits have the same" in said[1]) == distinct
    cycles = sum(math.comb(len(a & b), 2) for a, b in combinations(checks(n), 2))
    assert board.steps[0].facts["4-cycles (two bits in the same two checks)"] == str(cycles)
    lit = [
        x["key"] for x in board.pictures[0].shown(3) if x.get("stroke") == "@accent" and "key" in x
    ]
    rows = [int(key.split()[1]) for key in lit]
    assert set(rows) == checks(n)[0] and not (regular_code(n).generator[rows].sum(0) % 2).any()


def test_a_negative_coefficient_gives_the_codeword_of_the_inverted_index():
    board = opened("ldpc?view=sign&example=1").board()
    true, inverted, again = (
        int(re.search(r"\b[01]{5}\b", board.steps[i].caption)[0], 2) for i in (0, 2, 3)
    )
    assert inverted == true ^ 31 and again == true
    for tick, index in ((0, true), (2, inverted), (3, true)):
        check_tanner(board.pictures[0], tick, codeword(index, 5))
        crossed = [look for look in board.pictures[0].shown(tick) if look.get("crossed")]
        assert len(crossed) == 10 * (tick == 2)


def test_the_messages_are_the_odds_that_the_other_five_give():
    board = opened("ldpc?view=beliefs&example=1").board()
    tips = [look.get("tip", "") for look in board.pictures[0].shown(3)]

    def told(source):
        pairs = (numbers(tip)[-2:] for tip in tips if tip.startswith(source) and "says" in tip)
        return {int(bit): value for value, bit in pairs}

    own, total = told("Its own"), told("Its total")
    added = dict(own)
    for check, bits in enumerate(checks(5)):
        for bit, message in told(f"Check {check}").items():
            odds = [0, 0]
            for values in product((0, 1), repeat=5):
                beliefs = (own[other] for other in bits - {bit})
                odds[sum(values) % 2] += math.exp(-np.dot(values, list(beliefs)))
            assert message == pytest.approx(math.log(odds[0] / odds[1]), abs=0.15)
            added[bit] += message
    assert total == pytest.approx(added, abs=0.25)
    before, after = ([int(beliefs[bit] < 0) for bit in range(10)] for beliefs in (own, total))
    turned = sorted(differing(before, after))
    assert not failing(after) and numbers(board.steps[0].caption)[-2:] == turned
    assert sorted(sorted(own, key=lambda bit: abs(own[bit]))[:2]) == turned
    assert "stalls here" in board.steps[3].caption


def test_repetitions_exact_rates_match_a_simulation():
    draw, (signs, sizes) = np.random.default_rng(0), contests(14)
    for at, snr in enumerate(SNRS):
        read = 1 + 10 ** (-snr / 20) * draw.normal(size=(4000, 14, 2))
        votes = np.sign(read).sum(axis=2) + draw.choice([-1, 1], (4000, 14))
        assert signs.repetition[at] == pytest.approx((votes < 0).any(axis=1).mean(), abs=0.03)
        assert sizes.repetition[at] == pytest.approx((read.sum(2) < 0).any(1).mean(), abs=0.03)


@pytest.mark.parametrize("n", [5, 14])
def test_the_rates_caption_quotes_its_charts(n):
    board = opened(f"ldpc?view=rates&n={n}&K=3&snr=2").board()
    (step,), drawn = board.steps, [curves(picture, 0).values() for picture in board.pictures]
    repeated, coded = ([curve[4] for curve in pair] for pair in zip(*drawn, strict=True))
    quoted = [100 * rate for pair in zip(coded, repeated, strict=True) for rate in pair]
    assert numbers(step.caption) == pytest.approx([2 * n, 4, *quoted], rel=0.05)
    assert coded[0] < repeated[0] and coded[1] < repeated[1] < coded[0]
    assert step.caption.startswith("Yes")
    assert "repetition with sizes beats the code without" in step.caption
    assert numbers(step.facts["This run's bins"]) == pytest.approx(
        [2 + 10 * math.log10(4 / 3)], abs=0.01
    )


def test_the_exercises_keys():
    what_if, encode, decode = EXERCISES
    for seed in range(24):
        task = what_if.make(seed)
        (ask,), text = task.asks, re.search(r"word is ([01]+)", task.board.pictures[0].alt)[1]
        sent = [int(digit) for digit in text[::-1]]
        received = flipped(sent, *numbers(ask.prompt))
        assert not failing(sent) and right_answers(ask.blanks[0]) == {str(len(failing(received)))}
        check_tanner(task.board.pictures[0], 1, received)
        for option, (right, why) in ask.blanks[0].verdicts.items():
            assert right or why.startswith("More") == (int(option) < len(failing(received)))

        (ask,) = encode.make(seed).asks
        text = re.search(r"index ([01]+)", ask.prompt)[1]
        guards = "".join(map(str, codeword(int(text, 2), len(text))[len(text) :][::-1]))
        assert right_answers(ask.blanks[0]) == {guards} and guards in ask.solution

        task = decode.make(seed)
        word = word_shown(task.board.pictures[0], 1)
        n = len(word) // 2
        nearest = min((codeword(k, n) for k in range(2**n)), key=lambda c: len(differing(c, word)))
        (bit,) = differing(nearest, word)
        keys = [right_answers(blank) for ask in task.asks for blank in ask.blanks]
        failed = SEPARATOR.join(f"check {check}" for check in failing(word))
        assert keys == [{failed}, {f"bit {bit}"}, {index_text(nearest)}]
        passing = next(check for check in range(n) if check not in failing(word))
        chosen = SEPARATOR.join(f"check {c}" for c in sorted([passing, *failing(word)]))
        assert task.asks[0].blanks[0].verdicts[chosen][1].endswith("even, so it passes.")
