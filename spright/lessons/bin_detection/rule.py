"""The first view: the rule of the ratio test, passing on one bin and failing on another."""

from dataclasses import replace

from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.parts import shown_only, tidy
from spright.lessons.bin_detection.ratio_drawing import Cues, RatioTable
from spright.lessons.bin_detection.ratios import RatioBin, telling_pair
from spright.lessons.bin_detection.stand_in import small_enough, stand_in_notice
from spright.runs.labels import binary, signed
from spright.runs.settings import Settings
from spright.runs.ticks import only, since, until
from spright.stage.diagram import FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT
from spright.stage.questions import multiple_choice, which_index
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, sentence

_MOST_BITS = 16
RULE = (
    "The rule, without noise: all numbers 0, a zero-ton; every ratio +1 or −1, a single-ton, "
    "whose signs spell its index; anything else, a multi-ton."
)


def judgement(one: RatioBin) -> str:
    """What the rule makes of a bin, and why."""
    if one.kind == Kind.ZERO:
        return "Every number is 0, as if nothing were there: a zero-ton."
    if one.kind == Kind.SINGLE:
        return "Every ratio is +1 or −1, so it passes the ratio test: a single-ton."
    odd, first = one.numbers[one.misfits[0]], one.numbers[0]
    if not first:
        return f"The first number is 0 but another is {tidy(odd)}. Sizes differ: a multi-ton."
    ratio = f"{tidy(odd)} ÷ {tidy(first)} = {tidy(odd / first)}"
    return f"{ratio}, neither +1 nor −1. One coefficient could not do that: a multi-ton."


def _test(one: RatioBin, first: bool) -> Step:
    how = (
        "An offset can flip a lone coefficient's sign, but never change its size. So divide each "
        "number by the first."
        if first
        else "Divide by the first number again."
    )
    answers = {"yes": one.kind == Kind.SINGLE, "no": one.kind != Kind.SINGLE}
    prompt = f"could one coefficient alone make the numbers of {one.name}?"
    return Step(
        f"{how} {judgement(one)}", question=multiple_choice(prompt, answers, judgement(one))
    )


def _reading(one: RatioBin) -> Step:
    why = (
        "Each later offset has a single 1, and flips the sign only if the index has a 1 there too."
    )
    caption = (
        f"{why} So −1 reads as 1, and +1 as 0: the index is {binary(one.look.index, one.n)}. "
        f"The first number, {tidy(one.numbers[0])}, is the value."
    )
    return Step(caption, question=which_index(one.look.index, one.n, "which index is it?", why))


def _inside(one: RatioBin) -> Step:
    shares = one.shares
    held = counted(len(shares), "coefficient")
    if not shares:
        return Step("Look inside: no coefficient falls in this bin, so every offset gives 0.")
    if len(shares) == 1:
        ((k, share),) = shares.items()
        return Step(
            f"Look inside: it holds just X[{binary(k, one.n)}] = {tidy(share[0])}. The bin's "
            "numbers are that one value, upright or upside down."
        )
    if one.kind != Kind.MULTI:
        return Step(
            f"Look inside: it holds {held}, whose signed sums happen to have one size at these "
            "offsets. The test is fooled. That is why the decoder adds random offsets as a check."
        )
    if len(shares) > 2:
        return Step(
            f"Look inside: it holds {held}. Each flips at its own offsets, so their sum changes "
            "size as well as sign."
        )
    left, right = shares.values()
    sums = [
        f"{tidy(left[i])} {signed(right[i])[0]} {tidy(abs(right[i]))} = {tidy(one.numbers[i])}"
        for i in (0, one.misfits[0])
    ]
    return Step(
        f"Look inside: {held}. Their indices differ in some bit, so that bit's offset flips one "
        f"and not the other: {sums[0]} becomes {sums[1]}. The size gives them away."
    )


def ratio_board(settings: Settings) -> Storyboard:
    shown = small_enough(settings, _MOST_BITS)
    pair = telling_pair(shown)
    steps = [
        Step(
            f"Each bin is read at {shown.n + 1} offsets, here without noise. The decoder sees only "
            "these numbers, not what made them. Can it tell a bin that holds exactly one "
            "coefficient?"
        )
    ]
    cues: list[Cues] = []
    for one in pair:
        if cues:
            steps.append(Step(f"Now {one.name}. Could one coefficient have made these numbers?"))
        start = len(steps)
        steps.append(_test(one, first=not cues))
        steps += [_reading(one)] if one.kind == Kind.SINGLE else []
        steps.append(_inside(one))
        cues.append(Cues(start, start + 1, len(steps) - 1))
    steps.append(Step(RULE))

    def draw(narrow: bool) -> Diagram:
        alt = " ".join(
            f"{sentence(one.name)} has the numbers {', '.join(map(tidy, one.numbers))}."
            for one in pair
        )
        title = "Each bin's numbers U, one for each offset"
        if narrow:
            picture, turn = Diagram(title, alt, PHONE_WIDTH, 360), cues[1].ratios - 1
            for one, cue, life in zip(pair, cues, (until(turn), since(turn)), strict=True):
                with shown_only(picture, life):
                    RatioTable(picture, one, 0, PHONE_WIDTH, cue, 256).draw()
            return picture
        picture = Diagram(title, alt, FULL_WIDTH)
        for side, one in enumerate(pair):
            left = side * (FULL_WIDTH / 2 + 15)
            RatioTable(picture, one, left, left + FULL_WIDTH / 2 - 20, cues[side], 296).draw()
        second = (FULL_WIDTH / 2 + 6, 1), (FULL_WIDTH / 2 - 7, 310)
        picture.box(*second, stroke=ACCENT, width=2, round=8, life=only(cues[1].ratios - 1))
        return picture

    board = Storyboard("The ratio test", [responsive(draw)], steps)
    return replace(board, notice=stand_in_notice(shown, settings))
