"""Parity checks on a word short enough to follow by eye, and why a single-ton's signs pass them."""

from functools import partial

from spright.drawings.bits import spelled
from spright.drawings.check_table import in_words
from spright.drawings.evidence_words import checks_fail
from spright.drawings.tanner import bit_label
from spright.engine.arrays import Bits
from spright.engine.ldpc import CHECKS_PER_BIT, Code
from spright.lessons.ldpc import narration
from spright.lessons.ldpc.checks_drawing import JUDGED, NOISE, draw_checks
from spright.lessons.ldpc.short_word import ShortWord, short_n, short_word
from spright.runs.received_word import (
    ReceivedWord,
    failing,
    format_errors,
    parse_errors,
    tallies,
)
from spright.stage.acts import Act, Try, act_if_solvable
from spright.stage.box import boxed
from spright.stage.parameters import Text
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.stage.view import Action, Changes, Scene, View
from spright.words import listed, listed_as, odd_or_even


def _spoil(code: Code) -> Act:
    def outcome(bit: int) -> Try:
        checks = listed(code.checks_of_bit[bit].tolist())
        return Try(True, f"Checks {checks} fail: just those that cover bit {bit}.")

    tries = {bit_label(bit): outcome(bit) for bit in reversed(range(2 * code.n))}
    return Act("Flip any bit of the word. Which checks notice?", tries)


def _mend(code: Code, received: Bits) -> Act | None:
    """Only where one flip makes a codeword."""
    failed = failing(code, received)
    left = [failed + CHECKS_PER_BIT - 2 * count for count in tallies(code, received)]
    tries = {
        bit_label(bit): Try(not left[bit], f"With bit {bit} flipped, {checks_fail(left[bit])}.")
        for bit in reversed(range(2 * code.n))
    }
    return act_if_solvable("Flip one bit so that every check passes.", tries)


def _why_steps(short: ShortWord) -> list[Step]:
    code, sent = short.word.code, short.word.sent
    assert sent is not None
    n, guard = code.n, 2 * code.n - 1
    marked = sent[:n][code.generator[guard] == 1][::-1].tolist()
    plus, minus = (0, 1) if short.value > 0 else (1, 0)
    return [
        Step(
            f"A single-ton with index {spelled(sent[:n])}, without noise. Compare each sign with "
            f"the reference, the sign at offset 0: here, read + as {plus} and − as {minus}. The "
            f"{n} offsets on the right have one dot each, so they spell the index."
        ),
        Step(
            f"{n} more offsets have several dots. Each gives the parity of the 1s that it shares "
            f"with the index: 1 if odd. The shaded one shares {sum(marked)}, so its bit is "
            f"{sent[guard]}. These are guard bits, and the signal computes them.",
            question=multiple_choice(
                f"an odd number of dots on the index's 1s gives 1. So bit {guard} is?",
                {str(value): value == sent[guard] for value in (0, 1)},
                f"It has {sum(marked)} there, which is {odd_or_even(sum(marked))}.",
            ),
        ),
        Step(
            "Across the six shaded offsets, every row has an even number of dots. So whatever "
            "the index, their six bits hold an even number of 1s: a parity check."
        ),
        Step(
            f"The offsets were chosen so that {n} such checks hold. Only {1 << n} of the "
            f"{1 << 2 * n:,} words pass them all: the codewords, one for each index.",
            act=_spoil(code),
        ),
    ]


def _how_many_fail(word: ReceivedWord) -> Question:
    failed = word.code.syndromes(word.words[:1])[0].nonzero()[0].tolist()
    odd = f"The sum is odd in {listed_as('check', failed)}."
    return multiple_choice(
        "how many checks fail now?",
        {str(count): count == len(failed) for count in range(word.code.n + 1)},
        odd if failed else "Every row's sum is even.",
    )


def _repair_steps(word: ReceivedWord) -> list[Step]:
    code, received = word.code, word.words[0]
    failed = failing(code, received)
    if failed:
        verdict = "An odd sum is the decoder's clue."
    elif (received == word.sent).all():
        verdict = "The word arrived whole."
    else:
        verdict = "The errors cancel in every check: they have made another codeword."
    return [
        Step(
            f"Now the numbers as really read. {narration.damage(word)} The decoder gets only "
            "this word, not the index."
        ),
        Step(
            f"Add up each row again: {checks_fail(failed)}. {verdict}",
            question=_how_many_fail(word),
            act=_mend(code, received),
        ),
        Step(narration.counting(code, received)),
        *(Step(narration.flip_caption(word, state)) for state in range(1, len(word.words))),
        Step(narration.ending(word, "bit_flipping")),
    ]


def _board(scene: Scene) -> Storyboard:
    short = short_word(scene.settings, scene["flips"])
    title = "A column for each offset: a dot for each of its 1s, and the sign that it reads"
    alt = in_words(short.word.code, short.word.words[0])
    return Storyboard(
        "Parity checks",
        [boxed(title, alt, partial(draw_checks, word=short.word, value=short.value))],
        [*_why_steps(short), *_repair_steps(short.word)],
        pick_label="Flip a bit",
        notice=short.notice,
    )


def _flip(scene: Scene, label: str, step: int) -> Changes:
    flips = {*scene["flips"]} ^ {int(label.split()[1])}
    return {"flips": format_errors(flips) or None, "step": min(max(step, NOISE), JUDGED)}


_FLIPS = Text(
    "flips",
    "bits that you flipped",
    lambda text, scene: parse_errors(text, short_n(scene.settings)),
    format_errors,
    ["3,7"],
    of_run=True,
)
CHECKS = View(
    "checks",
    "Parity checks",
    _board,
    question="Can fewer signs mend a flip?",
    core=9,
    example="n=5&K=1&snr=2&seed=41",
    presets={
        "No noise": "snr=none",
        "Two errors are too many": "snr=none&flips=1,7",
        "Too short: n = 4": "n=4&snr=none&flips=4",
    },
    parameters=[_FLIPS],
    uses=("n", "K", "spectrum", "snr", "seed"),
    predicts=True,
    heavy=lambda scene: False,
    actions=lambda scene: [Action("Undo flips", {"flips": None})] * bool(scene["flips"]),
    pick=_flip,
)
