"""Add up a bill, and choose the cheapest design that works."""

from collections.abc import Sequence
from dataclasses import replace

from spright.engine.streams import Stream
from spright.lessons.cost.bill import Bill, bill_of
from spright.runs.labels import number, power_of_two
from spright.runs.run import decode
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.diagram import MAIN_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.exercise import Ask, Exercise, Task, choice_blank, number_blank
from spright.stage.palette import ACCENT, FOUND, MUTED, PANEL, WRONG
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.theory.density import threshold

_STEPS = (Step(""), Step(""))
_LETTERS = "ABCDE"
_VOTES = 7


def _parts_board(settings: Settings, bill: Bill) -> Storyboard:
    n = bill.n
    lines = (
        ("Signal", f"n = {n}, K = {settings.sparsity}"),
        ("Hashes", f"{bill.groups} groups, b = {settings.bin_bits} bits each"),
        ("SO's offsets", "2n coded, n for the sign, n to verify"),
    )

    def draw(narrow: bool) -> Diagram:
        alt = " ".join(f"{name}: {value}." for name, value in lines)
        picture = Diagram("A design", alt, PHONE_WIDTH if narrow else MAIN_WIDTH, 240)
        middle = picture.width / 2
        for row, (name, value) in enumerate(lines):
            picture.text((middle, 14 + 62 * row), name, color=MUTED, font=14)
            picture.text((middle, 38 + 62 * row), value, font=18)
        picture.text((middle, 214), bill.product, font=22, bold=True, color=ACCENT, life=since(1))
        return picture

    return Storyboard("A design", [responsive(draw)], _STEPS)


def _add_up(seed: int) -> Task:
    stream = Stream(seed, "add up a bill")
    n, sparsity, groups = (
        int(low + stream.below(span, 1)[0]) for low, span in ((20, 11), (5, 28), (3, 2))
    )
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
        float(
            4 * bill.reads
        ): "Only one factor doubles: the bins answer to K, which has not moved.",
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
    return Task(_parts_board(settings, bill), asks)


def _designs(stream: Stream) -> tuple[list[Settings], list[Settings]]:
    """Two that density evolution rules out, and three that it allows."""
    n, b = int(16 + stream.below(5, 1)[0]), int(4 + stream.below(2, 1)[0])
    sparsity = (1 << b) + 1 + int(stream.below(1 << b - 1, 1)[0])
    seed = int(stream.below(2**31, 1)[0])
    base = Settings(n=n, sparsity=sparsity, snr=15, seed=seed, b=b, groups=3)
    failing = [replace(base, b=b - 2), replace(base, groups=2, b=b - 1)]
    failing.append(replace(base, groups=1, b=b + 1))
    working = [base, replace(base, groups=4), replace(base, b=b + 1)]
    working.append(replace(base, method="nso", random_offsets=_VOTES))
    # Any of these may be left out, so that the answer is not always the same kind of design.
    return (
        [failing[place] for place in stream.permutation(len(failing))[:2]],
        [working[place] for place in stream.permutation(len(working))[:3]],
    )


def _designs_board(designs: Sequence[Settings], found: Sequence[int]) -> Storyboard:
    sparsity, bills = designs[0].sparsity, [bill_of(design) for design in designs]
    rows = [
        (letter, design.method.upper(), str(bill.groups), str(bill.bins), str(bill.offsets))
        for letter, design, bill in zip(_LETTERS, designs, bills, strict=True)
    ]
    heads = ("", "", "groups", "bins", "offsets", "reads", "found")
    limits = "; ".join(f"{groups} groups: {number(threshold(groups), 2)}" for groups in (2, 3, 4))
    alt = " ".join("{}: {}, {} groups, {} bins, {} offsets.".format(*row) for row in rows)

    def draw(narrow: bool) -> Diagram:
        title = f"Five designs for K = {sparsity}, n = {designs[0].n}"
        picture = Diagram(title, alt, PHONE_WIDTH if narrow else MAIN_WIDTH, 280)
        xs = [picture.width * share for share in (0.04, 0.14, 0.29, 0.43, 0.57, 0.74, 0.92)]
        for x, head in zip(xs, heads, strict=True):
            picture.text((x, 12), head, font=13, color=MUTED)
        for place, (row, bill, count) in enumerate(zip(rows, bills, found, strict=True)):
            y, key = 46 + 40 * place, row[0]
            picture.box(
                (1, y - 17), (picture.width - 2, 34), fill=PANEL, round=5, key=key, pick=key
            )
            for x, words in zip(xs, row, strict=False):
                picture.text((x, y), words, bold=words == key, key=key)
            picture.text((xs[5], y), f"{bill.reads:,}", key=key, life=since(1))
            color = FOUND if count == sparsity else WRONG
            picture.text((xs[6], y), str(count), color=color, bold=True, key=key, life=since(1))
        for y, words in ((244, "The least η = B/K at which peeling works"), (264, limits)):
            picture.text((picture.width / 2, y), words, font=14, color=MUTED)
        return picture

    return Storyboard("Five designs", [responsive(draw)], _STEPS)


def _cheapest(seed: int) -> Task:
    stream = Stream(seed, "cheapest design")
    while True:
        # A small graph can be lucky or unlucky, and luck cannot be worked out from the screen.
        failing, working = _designs(stream)
        runs = {design: decode(design) for design in (*failing, *working)}
        if all(decoded.succeeded == (design in working) for design, decoded in runs.items()):
            break
    designs = [[*runs][place] for place in stream.permutation(len(runs))]
    found = [len(runs[one].truth.keys() & runs[one].result.coefficients.keys()) for one in designs]
    best = min(working, key=lambda design: bill_of(design).reads)
    letter, sparsity = _LETTERS[designs.index(best)], best.sparsity

    def judge(design: Settings, count: int) -> Verdict:
        bill = bill_of(design)
        if design in working:
            return design == best, f"It works, for {bill.product} reads. Another needs fewer." * (
                design != best
            )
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
    return Task(_designs_board(designs, found), [ask])


EXERCISES = (
    Exercise("add-up-the-bill", "Add up the bill", _add_up),
    Exercise("cheapest-design", "Choose the cheapest design that works", _cheapest),
)
