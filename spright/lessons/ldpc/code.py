"""The code as its two matrices: H, whose rows are the checks, and G, whose rows are the offsets."""

from functools import partial

from spright.engine import gf2
from spright.engine.ldpc import SHORTEST_MESSAGE, Code, regular_code
from spright.lessons.ldpc import marks
from spright.lessons.ldpc.marks import bit_label, check_label
from spright.lessons.ldpc.narration import NONE_BETTER
from spright.runs.labels import index_label
from spright.runs.ticks import only
from spright.stage.diagram import FULL_WIDTH, HEIGHT, PHONE_WIDTH, Diagram, Point, responsive
from spright.stage.palette import ACCENT, MUTED, PANEL, tint
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import View
from spright.words import listed

_LABEL_ROOM = 19
"""What a two-digit number needs. Smaller cells are numbered at intervals."""
_CANCELLING = 3
"""The tick at which G shows the rows of check 0."""


def code_board(n: int) -> Storyboard:
    code = regular_code(n)
    density = (
        NONE_BETTER.replace("does better", "tells all bits apart")
        if n == SHORTEST_MESSAGE
        else "No two bits have the same three, so one error names itself. However long the word, "
        "these counts stay: H has a low density of 1s."
    )
    captions = (
        f"A word of {2 * n} bits is a codeword if it passes the {n} checks, the rows of H. Check 0 "
        f"asks that bits {listed(marks.bits_of(code, 0))} hold an even number of 1s.",
        f"Every check has 6 bits, and every bit is in 3 checks: bit 0 in checks "
        f"{listed(code.checks_of_bit[0].tolist())}. {density}",
        "The generator matrix G turns an index k into its codeword Gk. SO uses each row as an "
        f"offset, whose sign is that bit of the codeword. The first {n} rows read k itself.",
        f"The other {n} rows read parities of k, chosen so that any check's six rows cancel mod 2, "
        "like check 0's, in colour. So HGk = 0 for every k: reading the signal does the encoding.",
    )
    facts = {
        "Index bits": f"{n} of {2 * n}",
        "4-cycles (two bits in the same two checks)": str(code.four_cycles),
    }
    invitation = "Point at a row or a column."
    steps = [
        Step(text, facts=facts, invitation=invitation * (not i)) for i, text in enumerate(captions)
    ]
    return Storyboard("The code", [responsive(partial(_matrices, code))], steps)


def _matrices(code: Code, narrow: bool) -> Diagram:
    n = code.n
    diagram = Diagram(
        "The code's two matrices (filled is 1)",
        f"H has {n} rows and {2 * n} columns, with six 1s in a row and three in a column. G has "
        f"{2 * n} rows and {n} columns, and starts with the identity.",
        *((PHONE_WIDTH, 480) if narrow else (FULL_WIDTH, HEIGHT)),
    )
    if narrow:
        _parity(diagram, code, (28, 46), 316)
        _generator(diagram, code, (100, 244), (150, 232))
    else:
        _parity(diagram, code, (34, 52), 620)
        _generator(diagram, code, (730, 28), (190, 368))
    return diagram


def _every(pitch: float) -> int:
    return next(gap for gap in (1, 2, 4, 8, 16, 32) if gap * pitch >= _LABEL_ROOM)


def _frame(diagram: Diagram, corner: Point, extent: Point, tick: int) -> None:
    diagram.box(corner, extent, stroke=ACCENT, width=3, round=3, life=only(tick))


def _parity(diagram: Diagram, code: Code, corner: Point, width: float) -> None:
    n, (left, top) = code.n, corner
    pitch = width / (2 * n)
    gap = min(2, 0.1 * pitch)
    diagram.text(
        (left, 10), "H: a row for each check, a column for each bit", anchor="start", font=14
    )
    for check in range(n):
        y, key = top + check * pitch, check_label(check)
        tip = marks.check_tip(code, check)
        diagram.box((left, y), (width, pitch - gap), fill=PANEL, key=key, tip=tip)
        if check % _every(1.3 * pitch) == 0:
            diagram.text(
                (left - 6, y + pitch / 2), str(check), anchor="end", color=MUTED, font=13, key=key
            )
    for bit in range(2 * n):
        x, key = left + (2 * n - 1 - bit) * pitch, bit_label(bit)
        diagram.box((x, top), (pitch - gap, n * pitch), fill=tint(ACCENT, 18), key=key, peek=True)
        diagram.box((x, top - 24), (pitch, 22), key=key, tip=marks.bit_tip(code, bit))
        if bit % _every(pitch * (0.7 if 2 * n > 100 else 1)) == 0:
            diagram.text((x + pitch / 2, top - 12), str(bit), color=MUTED, font=13, key=key)
        for check in code.checks_of_bit[bit].tolist():
            cell, link = (pitch - gap, pitch - gap), (key, check_label(check))
            diagram.box((x, top + check * pitch), cell, fill=MUTED, round=gap, link=link)
    for tick in (0, _CANCELLING):
        _frame(diagram, corner, (width, pitch - gap), tick)
    _frame(diagram, (left + width - pitch, top), (pitch - gap, n * pitch), 1)


def _generator(diagram: Diagram, code: Code, corner: Point, extent: Point) -> None:
    n, (left, top), (width, height) = code.n, corner, extent
    down = height / (2 * n)
    cell = (width / n, down - min(1.5, 0.1 * down))
    diagram.text((left, top - 18), "G: a row for each offset", anchor="start", font=14)
    for bit, offset in enumerate(gf2.to_indices(code.generator)):
        y, key = top + bit * down, bit_label(bit)
        tip = f"Bit {bit} is the sign at offset {index_label(offset, n)}."
        diagram.box((left, y), (width, cell[1]), fill=PANEL, key=key, tip=tip)
        row = diagram.cells((left, y), cell, code.generator[bit, ::-1], fill=MUTED, key=key)
        row.during(only(_CANCELLING), fill=ACCENT if code.parity[0, bit] else tint(MUTED, 30))
        if bit % _every(1.3 * down) == 0:
            diagram.text(
                (left - 6, y + down / 2), str(bit), anchor="end", color=MUTED, font=13, key=key
            )
    for half, name in enumerate(("index\nbits", "guard\nbits")):
        y = top + half * height / 2
        diagram.text((left + width + 8, y + height / 4), name, anchor="start", color=MUTED, font=14)
    _frame(diagram, corner, (width, height / 2), 2)


CODE = View(
    "code",
    "The code",
    lambda scene: code_board(scene.settings.n),
    question="Which offsets make the signs a codeword?",
    example="n=10",
    presets={
        "The shortest: n = 4": "n=4",
        "No 4-cycles: n = 13": "n=13",
        "Low density: n = 48": "n=48",
    },
    uses=("n",),
    heavy=lambda scene: False,
)
