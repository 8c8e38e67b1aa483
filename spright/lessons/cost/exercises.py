"""Add up a bill, and choose the cheapest design that works."""

from collections.abc import Sequence
from dataclasses import replace

from spright.drawings.table import Table
from spright.engine.streams import Stream
from spright.lessons.cost.bill import bill_of
from spright.runs.labels import number, power_of_two
from spright.runs.run import decode
from spright.runs.settings import Settings
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    choice_blank,
    judged,
    keyed_blank,
    number_blank,
    selection_blank,
    task_on,
)
from spright.stage.palette import ACCENT, MUTED, PANEL
from spright.stage.questions import between, dealt, one_of, shuffled
from spright.stage.storyboard import Verdict
from spright.theory.density import threshold
from spright.words import listed

_LETTERS = "ABCDE"
_VOTES = 7
_FACTORS = ("groups", "bins", "offsets")
_JOBS = "Bins separate the K coefficients, offsets spell n bits, and three groups do for any size."
_GROWTHS = {
    "hardly more": (("so", "bit", 1), ("nso", "bit", 1)),
    "2 times": (("so", "double", 1), ("nso", "", 2), ("so", "", 2)),
    "4 times": (("so", "double", 2), ("nso", "double", 1), ("so", "", 4)),
    "8 times": (("so", "double", 4), ("nso", "double", 2)),
}
"""For each answer: a detector, what happens to n, and the factor by which K grows."""


def _parts_picture(lines: dict[str, str], answer: str) -> Diagram:
    def draw(picture: Diagram, box: Box) -> None:
        *rows, last = box.rows(*[1] * (len(lines) + 1), gap=0)
        for row, (name, value) in zip(rows, lines.items(), strict=True):
            picture.text(row.at(0.5, 0.22), name, color=MUTED, font=14)
            picture.text(row.at(0.5, 0.62), value, font=18)
        picture.text(last.middle, answer, font=20, bold=True, color=ACCENT, life=since(1))

    alt = " ".join(f"{name}: {value}." for name, value in lines.items())
    return boxed("A design", alt, draw, MAIN_WIDTH, 240)


def _what_if(seed: int) -> Task:
    stream = Stream(seed, "what if the signal grows")
    n, sparsity = between(stream, 30, 50), 8 << between(stream, 0, 4)
    key = dealt(list(_GROWTHS), seed, "growth of the bill")
    method, longer, times = one_of(stream, _GROWTHS[key])
    before = Settings(n=n, sparsity=sparsity, method=method)
    after = replace(
        before, n={"": n, "bit": n + 1, "double": 2 * n}[longer], sparsity=times * sparsity
    )
    changes = [{"bit": "the signal gets twice as long", "double": "n doubles"}.get(longer, "")]
    changes += [f"K becomes {after.sparsity:,}" * (times > 1)]
    change = listed([*filter(None, changes)])
    old, new = bill_of(before), bill_of(after)
    grown = ("bins",) * (new.bins > old.bins) + ("offsets",) * (new.offsets > old.offsets)
    reasons = (
        f"Bins keep pace with K, and {method.upper()}'s offsets with "
        f"{'n' if method == 'so' else 'n²'}. Doubling N adds just 1 to n."
    )
    asks = [
        Ask(
            f"What if {change}? Which factors of the bill must grow?",
            [selection_blank("Factors", _FACTORS, lambda chosen: judged(chosen == grown, _JOBS))],
            "Which factor answers to the number of coefficients, and which to an index's length?",
            f"The {listed(grown)}. {_JOBS}",
        ),
        Ask(
            f"If {change}, roughly how many reads does it take, compared with before?",
            [keyed_blank("Reads", _GROWTHS, key, reasons)],
            "Multiply the growth of the bins by that of the offsets.",
            f"From {old.product} to {new.product}: {number(new.reads / old.reads, 2)} times as "
            "many.",
            solved_step=1,
        ),
    ]
    lines = {
        "Signal": f"n = {n}, K = {sparsity}",
        "Detector": "SO, with a code" if method == "so" else "NSO, with votes",
        "Groups × bins × offsets": old.product,
    }
    return task_on("A design", _parts_picture(lines, new.product), asks)


def _add_up(seed: int) -> Task:
    stream = Stream(seed, "add up a bill")
    n, sparsity, groups = between(stream, 20, 30), between(stream, 5, 32), between(stream, 3, 4)
    sparsity += sparsity == n  # or the one could be taken for the other
    settings = Settings(n=n, sparsity=sparsity, groups=groups)
    bill, b = bill_of(settings), settings.bin_bits
    longer = bill_of(settings, more_bits=n)
    slips = {
        float(groups * b * bill.offsets): f"A hash of {b} bits makes 2 to the power {b} bins.",
        float(groups * bill.bins * n): "That is one offset a bit. SO takes four.",
        float(bill.bins * bill.offsets): "That is one group. Each reads samples of its own.",
        float(groups + bill.bins + bill.offsets): "Every group reads B samples at every offset.",
    }
    squared = {
        float(bill.reads): "A longer index takes more offsets to spell.",
        4.0 * bill.reads: "Only one factor doubles: the bins answer to K, which has not moved.",
    }
    asks = [
        Ask(
            "How many reads does this design make, counting repeats?",
            [number_blank("Reads", bill.reads, "Multiply groups, bins and offsets.", slips)],
            f"There are {bill.bins} bins in a group, and 4n offsets.",
            f"Groups × bins × offsets = {bill.product}, of N = {power_of_two(n)}.",
            0,
            1,
        ),
        Ask(
            f"Now N is squared, so n = {2 * n}, and K stays. How many reads?",
            [number_blank("Reads", longer.reads, "Which of the factors depends on n?", squared)],
            "Groups and bins stay as they are.",
            f"Only the offsets double: {longer.product}.",
            1,
        ),
    ]
    lines = {
        "Signal": f"n = {n}, K = {sparsity}",
        "Hashes": f"{groups} groups, b = {b} bits each",
        "SO's offsets": "2n coded, n for the sign, n to verify",
    }
    return task_on("A design", _parts_picture(lines, bill.product), asks)


def _designs(stream: Stream) -> tuple[list[Settings], list[Settings]]:
    """Some that density evolution rules out, and some that it allows."""
    n, b = between(stream, 16, 20), between(stream, 4, 5)
    sparsity, seed = (1 << b) + between(stream, 1, 1 << b - 1), one_of(stream, range(2**31))
    base = Settings(n=n, sparsity=sparsity, snr=15, seed=seed, b=b, groups=3)
    failing = [replace(base, b=b - 2), replace(base, groups=2, b=b - 1)]
    failing.append(replace(base, groups=1, b=b + 1))
    failing += [replace(base, groups=1, b=b + 3), replace(base, method="nso", b=b - 2)]
    working = [base, replace(base, groups=4), replace(base, b=b + 1)]
    working.append(replace(base, method="nso", random_offsets=_VOTES))
    # Any of these may be left out, so that the answer is not always the same kind of design.
    count = between(stream, 1, 3)
    return shuffled(stream, failing)[:count], shuffled(stream, working)[: len(_LETTERS) - count]


def _designs_picture(designs: Sequence[Settings], found: Sequence[int]) -> Diagram:
    sparsity, bills = designs[0].sparsity, [bill_of(design) for design in designs]
    rows = [
        (letter, design.method.upper(), str(bill.groups), str(bill.bins), str(bill.offsets))
        for letter, design, bill in zip(_LETTERS, designs, bills, strict=True)
    ]
    heads = ("", "detector", "groups", "bins", "offsets", "reads", "found")
    limits = "; ".join(f"{groups} groups: {number(threshold(groups), 2)}" for groups in (2, 3, 4))
    alt = " ".join("{}: {}, groups {}, bins {}, offsets {}.".format(*row) for row in rows)

    def draw(picture: Diagram, box: Box) -> None:
        foot, room = box.inset(1).cut_bottom(48)
        results = [
            (f"{bill.reads:,}", str(count)) for bill, count in zip(bills, found, strict=True)
        ]
        lines = [heads, *(row + result for row, result in zip(rows, results, strict=True))]
        table = Table(picture, room, lines, widths=(0.5, 1, 1.1, 1, 1.1, 1.3, 1.1))
        for letter, band, cells, count in zip(
            _LETTERS, table.bands[1:], table.cells[1:], found, strict=True
        ):
            band.at(0, fill=PANEL, pick=letter)
            for cell in cells[-2:]:
                cell.during(only(0), hidden=True)
            cells[-1].at(1, means="right" if count == sparsity else "wrong")
        picture.text(
            foot.middle, f"The least η = B/K at which peeling works\n{limits}", font=14, color=MUTED
        )

    title = f"Five designs for K = {sparsity}, n = {designs[0].n}"
    alt += f" The least η at which peeling works: {limits}."
    return boxed(title, alt, draw, MAIN_WIDTH, 280)


def _cheapest(seed: int) -> Task:
    stream = Stream(seed, "cheapest design")
    while True:
        # A small graph can be lucky or unlucky, and luck cannot be worked out from the screen.
        failing, working = _designs(stream)
        runs = {design: decode(design) for design in (*failing, *working)}
        if all(decoded.succeeded == (design in working) for design, decoded in runs.items()):
            break
    designs = shuffled(stream, runs)
    found = [len(runs[one].truth.keys() & runs[one].result.coefficients.keys()) for one in designs]
    best = min(working, key=lambda design: bill_of(design).reads)
    letter, sparsity = _LETTERS[designs.index(best)], best.sparsity

    def judge(design: Settings, count: int) -> Verdict:
        bill = bill_of(design)
        if design in working:
            dearer = f"It works, for {bill.product} reads. Another needs fewer."
            return judged(design == best, dearer)
        if bill.groups == 1:
            why = "With one group, coefficients that share a bin can never be parted."
        else:
            eta, least = number(bill.bins / sparsity, 2), number(threshold(bill.groups), 2)
            why = f"η = {bill.bins}/{sparsity} = {eta}, and {bill.groups} groups need {least}."
        return False, f"{why} Its run finds {count} of {sparsity}."

    verdicts = dict(zip(_LETTERS, map(judge, designs, found), strict=True))
    ask = Ask(
        f"K = {sparsity}, and there is little noise. Which is the cheapest design that works?",
        [choice_blank("Design", verdicts)],
        "First strike out those that cannot peel. Then multiply the three factors of the others.",
        f"Of the designs that can peel, {letter} reads least: {bill_of(best).product}. Its run "
        f"finds all {sparsity}.",
        0,
        1,
    )
    return task_on("Five designs", _designs_picture(designs, found), [ask])


EXERCISES = (
    Exercise("cost-what-if", "What if the signal grows?", _what_if),
    Exercise("add-up-the-bill", "Add up the bill", _add_up),
    Exercise("cheapest-design", "Choose the cheapest design that works", _cheapest),
)
