"""The code as its two matrices: H, whose rows are the checks, and G, whose rows are the offsets."""

from spright.drawings.matrix import Matrix
from spright.drawings.tanner import bit_label, bit_tip, bits_of, check_label, check_tip
from spright.engine import gf2
from spright.engine.ldpc import SHORTEST_MESSAGE, Code, regular_code
from spright.lessons.ldpc.narration import NONE_BETTER
from spright.runs.labels import index_label
from spright.runs.ticks import only
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import View
from spright.words import listed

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
        f"asks that bits {listed(bits_of(code, 0))} hold an even number of 1s.",
        f"Every check has 6 bits, and every bit is in 3 checks: bit 0 in checks "
        f"{listed(code.checks_of_bit[0].tolist())}. {density}",
        "The generator matrix G turns an index k into its codeword Gk. SO uses each row as an "
        f"offset, whose sign is that bit of the codeword. The first {n} rows read k itself.",
        f"The other {n} rows read parities of k, chosen so that any check's six rows cancel mod 2, "
        "like check 0's, in frames. So HGk = 0 for every k: reading the signal does the encoding.",
    )
    facts = {
        "Index bits": f"{n} of {2 * n}",
        "4-cycles (two bits in the same two checks)": str(code.four_cycles),
    }
    invitation = "Point at a row or a column."
    steps = [
        Step(text, facts=facts, invitation=invitation * (not i)) for i, text in enumerate(captions)
    ]
    alt = (
        f"H has {n} rows and {2 * n} columns, with six 1s in a row and three in a column. G has "
        f"{2 * n} rows and {n} columns, and starts with the identity."
    )

    def draw(diagram: Diagram, box: Box) -> None:
        parity, generator = box.beside(1.2, 1, gap=20)
        _parity(diagram, parity, code)
        _generator(diagram, generator, code)

    picture = boxed("The code's two matrices (filled is 1)", alt, draw, phone_height=500)
    return Storyboard("The code", [picture], steps)


def _parity(diagram: Diagram, box: Box, code: Code) -> None:
    n, checks = code.n, list(map(check_label, range(code.n)))
    heading = "H: a row for each check, a column for each bit"
    diagram.text((box.x + 30, box.y + 10), heading, anchor="start", font=14)
    matrix = Matrix(diagram, box.cut_left(30)[1].cut_top(46)[1].inset(2), n, 2 * n)
    matrix.fill(code.parity, keys=checks, tips=[check_tip(code, check) for check in range(n)])
    matrix.name_rows(list(map(str, range(n))), checks)
    bits = list(map(bit_label, range(2 * n)))
    for mark in matrix.name_columns(list(map(str, range(2 * n))), bits):
        mark.at(0, tip=bit_tip(code, int(mark.base["text"])))
    for bit, key in enumerate(bits):
        matrix.frame(matrix.column(bit), key=key, peek=True, width=1.5)
        diagram.tie(key, *(checks[check] for check in code.checks_of_bit[bit]))
    for part, tick in ((matrix.row(0), 0), (matrix.column(0), 1), (matrix.row(0), _CANCELLING)):
        matrix.frame(part, life=only(tick))


def _generator(diagram: Diagram, box: Box, code: Code) -> None:
    n, bits = code.n, list(map(bit_label, range(2 * code.n)))
    diagram.text((box.x + 30, box.y + 10), "G: a row for each offset", anchor="start", font=14)
    names, area = box.cut_left(30)[1].cut_top(24)[1].inset(0, 2).cut_right(52)
    matrix = Matrix(diagram, area, 2 * n, n)
    tips = [
        f"Bit {bit} is the sign at offset {index_label(offset, n)}."
        for bit, offset in enumerate(gf2.to_indices(code.generator))
    ]
    matrix.fill(code.generator, keys=bits, tips=tips)
    matrix.name_rows(list(map(str, range(2 * n))), bits)
    for name, half in zip(("index\nbits", "guard\nbits"), names.rows(1, 1), strict=True):
        diagram.text(half.middle, name, color=MUTED, font=14)
    matrix.frame(area.rows(1, 1, gap=0)[0], life=only(2))
    for bit in bits_of(code, 0):
        matrix.frame(matrix.row(bit), life=only(_CANCELLING), key=bits[bit], width=2)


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
