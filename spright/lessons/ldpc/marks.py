"""What the lesson's diagrams share: the names of bits and checks, their looks and their tips."""

from collections.abc import Sequence

from spright.engine.arrays import Bits
from spright.engine.ldpc import Code
from spright.stage.diagram import Diagram, Look, Mark, Point
from spright.stage.palette import FOUND, INK, MUTED, PANEL, PAPER, WRONG
from spright.words import listed

PLAIN_BIT: Look = {"fill": PANEL, "stroke": MUTED, "color": INK, "width": 1.2}
WRONG_BIT: Look = {"fill": WRONG, "stroke": WRONG, "color": PAPER, "width": 1.2}
UNTRIED: Look = {"fill": PAPER, "stroke": MUTED, "color": MUTED, "text": "?"}
PASSES: Look = {"fill": PAPER, "stroke": FOUND, "color": FOUND, "text": "✓"}
FAILS: Look = {"fill": WRONG, "stroke": WRONG, "color": PAPER, "text": "✗"}


def bit_label(bit: int) -> str:
    return f"bit {bit}"


def check_label(check: int) -> str:
    return f"check {check}"


def spelled(word: Bits) -> str:
    """Highest bit first, as an index is written."""
    return "".join(map(str, word[::-1].tolist()))


def bits_of(code: Code, check: int) -> list[int]:
    """From left to right, as they are drawn."""
    return list(code.bits_of_check[check, ::-1].tolist())


def odd_or_even(total: int) -> str:
    return f"{total}, which is {'odd' if total % 2 else 'even'}"


def bit_tip(code: Code, bit: int) -> str:
    return f"Bit {bit} is in checks {listed(code.checks_of_bit[bit].tolist())}."


def check_tip(code: Code, check: int, word: Bits | None = None) -> str:
    bits = bits_of(code, check)
    covers = f"Check {check} covers bits {listed(bits)}"
    if word is None:
        return covers + "."
    values = word[bits].tolist()
    verdict = "odd, so it fails" if sum(values) % 2 else "even, so it passes"
    return f"{covers}: {'+'.join(map(str, values))} = {sum(values)}, {verdict}."


def tile(diagram: Diagram, centre: Point, extent: Point, key: str, text: str = "") -> Mark:
    """One bit of a word."""
    (x, y), (width, height) = centre, extent
    font = min(20, 0.95 * height, 1.3 * width)
    mark = diagram.box(
        (x - width / 2, y - height / 2),
        extent,
        round=min(5, width / 4),
        mono=True,
        bold=True,
        font=font,
        key=key,
        text=text,
    )
    mark.base |= PLAIN_BIT
    return mark


def changes(words: Sequence[Bits] | Bits, state: int) -> list[int]:
    """The bits in which a word differs from the one before."""
    return list((words[state] != words[state - 1]).nonzero()[0].tolist())
