"""Parity checks on a word short enough to follow by eye, and why a single-ton's signs pass them."""

from dataclasses import dataclass, replace
from functools import partial

from spright.engine.detectors.base import Kind
from spright.lessons.ldpc import narration
from spright.lessons.ldpc.checks_drawing import JUDGED, NOISE, checks_diagram
from spright.lessons.ldpc.marks import bits_of, odd_or_even, spelled
from spright.runs.received_word import (
    ReceivedWord,
    format_errors,
    parse_errors,
    receive,
    true_value,
)
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.diagram import responsive
from spright.stage.parameters import Text
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.stage.view import Action, Changes, Scene, View
from spright.words import listed

_LONGEST, _STAND_IN = 6, 5
"""In bits of the index. Five is the fewest at which checks can name the wrong bit."""


@dataclass(frozen=True)
class ShortWord:
    word: ReceivedWord
    value: float
    """The coefficient."""
    notice: str


def _short_n(settings: Settings) -> int:
    return settings.n if settings.n <= _LONGEST else _STAND_IN


def short_word(settings: Settings, errors: tuple[int, ...] = ()) -> ShortWord:
    """A true single-ton under SO: with as few flipped signs as may be, but at least one."""
    lone = Settings(_short_n(settings), 1, settings.snr, seed=settings.seed)
    own = replace(lone, sparsity=settings.sparsity, spectrum=settings.spectrum)
    fits = settings.n <= _LONGEST
    for chosen in [own] * fits + [lone]:
        decoded = run(chosen)
        looks = decoded.timeline.all_looks()
        if singles := [x for x in looks if x.tick == 0 and x.true_kind == Kind.SINGLE]:
            break
    words = [receive(decoded, look, (), sign_known=True) for look in singles]
    flipped = [int((word.words[0] != word.sent).sum()) for word in words]
    values = [true_value(decoded, look) for look in singles]
    best = min(range(len(words)), key=lambda i: (not flipped[i], flipped[i], values[i] < 0))
    why = (
        "This run starts with no single-ton"
        if fits
        else f"{2 * settings.n} bits are too many to follow by eye"
    )
    notice = f"{why}, so here is one coefficient at n = {lone.n}, with your SNR and seed."
    return ShortWord(
        receive(decoded, singles[best], errors, sign_known=True),
        values[best],
        "" if fits and chosen == own else notice,
    )


def _why_steps(short: ShortWord) -> list[Step]:
    code, sent = short.word.code, short.word.sent
    assert sent is not None
    n, guard = code.n, 2 * code.n - 1
    marked = sent[:n][code.generator[guard] == 1][::-1].tolist()
    total = " ⊕ ".join(map(str, marked))
    signs = (
        "+ is 0, − is 1, as X[k] is positive"
        if short.value > 0
        else "− is 0 and + is 1, as X[k] is negative"
    )
    return [
        Step(
            f"A single-ton with index k = {spelled(sent[:n])}, without noise. Read each sign as a "
            f"bit: {signs}. The {n} offsets on the right each mark one bit of k, so they spell k."
        ),
        Step(
            f"{n} more offsets give guard bits. Each sign is the parity of the bits of k that its "
            f"offset marks: bit {guard} is {total}{f' = {sent[guard]}' * (len(marked) > 1)}. "
            "Nobody computes them: the signal does.",
            question=multiple_choice(
                f"a sign gives the parity of the bits that its offset marks. So bit {guard} is?",
                {str(value): value == sent[guard] for value in (0, 1)},
                f"The marked bits add up to {odd_or_even(sum(marked))}.",
            ),
        ),
        Step(
            f"Together, offsets {listed(bits_of(code, 0))} mark each bit of k an even number of "
            "times. So whatever k is, their six bits hold an even number of 1s: a parity check."
        ),
        Step(
            f"The offsets were chosen so that {n} such checks hold. Only {1 << n} of the "
            f"{1 << 2 * n:,} words pass them all, one for each index. So a single-ton's signs are "
            "a codeword.",
            invitation="Point at a bit or a check.",
        ),
    ]


def _how_many_fail(word: ReceivedWord) -> Question:
    failed = word.code.syndromes(word.words[:1])[0].nonzero()[0].tolist()
    odd = f"The sum is odd in check{'s' * (len(failed) > 1)} {listed(failed)}."
    return multiple_choice(
        "how many checks fail now?",
        {str(count): count == len(failed) for count in range(word.code.n + 1)},
        odd if failed else "Every row's sum is even.",
    )


def _repair_steps(word: ReceivedWord) -> list[Step]:
    code, received = word.code, word.words[0]
    failed = narration.failing(code, received)
    if failed:
        clue = (
            "Their sums have turned odd, and that is"
            if failed > 1
            else "Its sum has turned odd, and that is"
        )
        verdict = f"{clue} the decoder's clue: it has to find the fault without knowing k."
    elif (received == word.sent).all():
        verdict = "The word arrived whole."
    else:
        verdict = "The errors cancel in every check: they have made another codeword."
    return [
        Step(
            f"Now the numbers as they were really read. {narration.damage(word)} The decoder gets "
            "this word, but neither k nor the places of any errors.",
            invitation="Click a bit to flip it.",
        ),
        Step(
            f"Add up each row again: {narration.checks_fail(failed)}. {verdict}",
            question=_how_many_fail(word),
        ),
        Step(narration.counting(code, received)),
        *(Step(narration.flip_caption(word, state)) for state in range(1, len(word.words))),
        Step(narration.ending(word, "bit_flipping")),
    ]


def _board(scene: Scene) -> Storyboard:
    short = short_word(scene.settings, scene["flips"])
    return Storyboard(
        "Parity checks",
        [responsive(partial(checks_diagram, short.word, short.value))],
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
    lambda text, scene: parse_errors(text, _short_n(scene.settings)),
    format_errors,
    ["3,7"],
    of_run=True,
)
CHECKS = View(
    "checks",
    "Parity checks",
    _board,
    question="Why are a single-ton's signs a codeword?",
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
