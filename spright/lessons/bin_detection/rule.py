"""The first view: the rule of the ratio test, passing on one bin and failing on another."""

from spright.drawings.bin_numbers import tidy
from spright.drawings.staging import shown_only
from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.ratio_drawing import Cues, RatioTable, offset_pick
from spright.lessons.bin_detection.ratios import RatioBin, telling_pair
from spright.runs.labels import binary, signed
from spright.runs.settings import Settings
from spright.runs.stand_in import small_enough, stand_in_notice
from spright.runs.ticks import since, until
from spright.stage.acts import Act, Try, act_if_solvable
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.questions import multiple_choice, which_index
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, sentence

_MOST_BITS = 16
_RULE = (
    "That is the ratio test. All numbers 0: an empty bin, or zero-ton. Every ratio +1 or −1: a "
    "single-ton, whose signs spell its index. Anything else: a multi-ton."
)


def judgement(one: RatioBin) -> str:
    """What the rule makes of a bin, and why."""
    if one.kind == Kind.ZERO:
        return "Every number is 0, as if nothing were there: a zero-ton."
    if one.kind == Kind.SINGLE:
        return "Every ratio is +1 or −1, as for one coefficient alone: a single-ton."
    odd, first = one.numbers[one.misfits[0]], one.numbers[0]
    if not first:
        return f"The first number is 0 but another is {tidy(odd)}. Sizes differ: a multi-ton."
    ratio = f"{tidy(odd)} ÷ {tidy(first)} = {tidy(odd / first)}"
    return f"{ratio}, neither +1 nor −1. That takes several coefficients: a multi-ton."


def _test(one: RatioBin, first: bool) -> Step:
    how = (
        "An offset can flip a lone coefficient's sign, never change its size. So divide each "
        "number by the first."
        if first
        else "Divide again."
    )
    answers = {"yes": one.kind == Kind.SINGLE, "no": one.kind != Kind.SINGLE}
    prompt = f"could one coefficient alone make the numbers of {one.name}?"
    asked = multiple_choice(prompt, answers, judgement(one))
    return Step(f"{how} {judgement(one)}", question=asked, act=_find_a_one(one) if first else None)


def _act(prompt: str, one: RatioBin, tries: dict[int, Try]) -> Act | None:
    return act_if_solvable(prompt, {offset_pick(one, column): tries[column] for column in tries})


def _find_a_one(one: RatioBin) -> Act | None:
    def outcome(bit: int) -> Try:
        effect = "flips" if one.bits[bit] else "keeps"
        told = f"This offset has its 1 at bit {bit}. It {effect} the sign, so the index has"
        return Try(bool(one.bits[bit]), f"{told} a {one.bits[bit]} there.")

    columns = range(1, one.n + 1) if one.kind == Kind.SINGLE else ()
    tries = {column: outcome(one.n - column) for column in columns}
    return _act("Pick a bar that reveals a 1 in the index.", one, tries)


def _find_a_misfit(one: RatioBin) -> Act | None:
    def outcome(column: int) -> Try:
        pair = f"{tidy(one.numbers[column])} and the first, {tidy(one.numbers[0])},"
        if column in one.misfits:
            return Try(True, f"{pair} differ in size. No change of sign does that.")
        return Try(False, f"{pair} have one size, as for one coefficient.")

    tries = {column: outcome(column) for column in range(1, one.n + 1)}
    return _act("Pick a bar that rules it out.", one, tries)


def _reading(one: RatioBin) -> Step:
    why = "Each later offset has a single 1, and flips the sign only if the index has a 1 there."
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
            f"Look inside: it holds just X[{binary(k, one.n)}] = {tidy(share[0])}, upright "
            "or upside down."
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
        f"Look inside: {held}. Where their indices differ, an offset flips one and not the "
        f"other: {sums[0]} becomes {sums[1]}."
    )


def ratio_board(settings: Settings) -> Storyboard:
    shown = small_enough(settings, _MOST_BITS)
    pair = telling_pair(shown)
    steps = [
        Step(
            f"Each bin is read at {shown.n + 1} offsets, here without noise. Our program, the "
            "decoder, sees only these numbers. Can it tell whether a bin holds exactly one "
            "coefficient?"
        )
    ]
    cues: list[Cues] = []
    for one in pair:
        if cues:
            asked = f"Now {one.name}. Could one coefficient have made these numbers?"
            steps.append(Step(asked, act=_find_a_misfit(one)))
        start = len(steps)
        steps.append(_test(one, first=not cues))
        steps += [_reading(one)] if one.kind == Kind.SINGLE else []
        steps.append(_inside(one))
        cues.append(Cues(start, start + 1, len(steps) - 1))
    steps.append(Step(_RULE))

    def draw(diagram: Diagram, box: Box) -> None:
        reach = max(abs(value) for one in pair for value in one.numbers)
        tables = [RatioTable(diagram, *both, reach) for both in zip(pair, cues, strict=True)]
        turn = cues[1].ratios - 1
        if box.is_narrow:
            for table, life in zip(tables, (until(turn), since(turn)), strict=True):
                with shown_only(diagram, life):
                    table.draw(box)
        else:
            for table, half in zip(tables, box.columns(1, 1, gap=36), strict=True):
                table.draw(half)

    alt = " ".join(f"{sentence(one.name)} has the numbers {one.written}." for one in pair)
    picture = boxed("Each bin's numbers U, one for each offset", alt, draw, phone_height=370)
    return Storyboard("The ratio test", [picture], steps, notice=stand_in_notice(shown, settings))
