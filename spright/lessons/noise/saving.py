"""Which signs notice when a bit of the index changes, and why that is no measure of safety."""

from enum import IntEnum

import numpy as np

from spright.drawings.matrix import Matrix
from spright.drawings.savings import draw_measured, draw_promised
from spright.drawings.staging import shown_only
from spright.engine.arrays import Bits
from spright.engine.ldpc import regular_code
from spright.lessons.noise.bench import MOST_BITS
from spright.runs.labels import number
from spright.runs.ticks import Life, only, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram
from spright.stage.palette import ACCENT
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.theory.code_errors import RISK, SHOWN_LENGTHS, minimum_distance, saving
from spright.words import counted, percent


class Tick(IntEnum):
    VOTES = 0
    ONE_BIT = 1
    CODE = 2
    MATCHED = 3
    PROMISED = 4
    MEASURED = 5
    DISTANCE = 6


def _noticed_by(n: int) -> Bits:
    """A row for each bit of the index, with a 1 for each of the code's signs that it changes."""
    return np.asarray(regular_code(n).generator.T)


def _signs(diagram: Diagram, box: Box, name: str, changed: Bits, bit: int, lit: Life) -> None:
    (n, signs), (heading, area) = changed.shape, box.cut_top(24)
    diagram.text(heading.at(0, 0.5), f"{name}: {signs} signs", anchor="start", bold=True)
    matrix = Matrix(diagram, area, n, signs, from_left=True)
    tips = [f"Bit {row} changes {ones} of these signs" for row, ones in enumerate(changed.sum(1))]
    matrix.fill(changed, keys=[f"bit {row}" for row in range(n)], tips=tips)
    matrix.frame(matrix.row(bit), stroke=ACCENT, width=2, life=lit, when=EFFECT)


def saving_board(asked_n: int) -> Storyboard:
    n = min(asked_n, MOST_BITS)
    code, closest = _noticed_by(n), minimum_distance(n)
    weights = code.sum(axis=1).astype(int)
    votes = round(float(weights.mean()))
    bit = int(np.abs(weights - votes).argmin())
    repeated = np.eye(n, dtype=np.uint8).repeat(votes, 1)
    short, long = (number(saving(SHOWN_LENGTHS[end]).factor, 2) for end in (0, -1))
    steps = [
        Step(
            "If one bit of the index changed, which signs would change? Signs that serve only for "
            "comparison are left out here."
        ),
        Step(
            f"A vote speaks of one bit only. Bit {bit} changes {counted(votes, 'sign')}, and the "
            f"other {(n - 1) * votes} are no help to it at all."
        ),
        Step(
            f"In a code, one sign can speak of many bits. The same bit changes {weights[bit]} of "
            f"just {2 * n} signs, which serve the other bits too.",
            invitation="Point at any row.",
        ),
        Step(
            f"On average a bit changes about {votes} signs either way, of {n * votes} for votes "
            f"and {2 * n} for the code. But that is not equal safety: several bits together can "
            "change fewer of the code's signs than one does."
        ),
        Step(
            "So compare them at equal risk. All K indices must be right, and K can be huge: say "
            "√N. Then the votes for each bit grow like n, and their signs like n². For a good "
            "code, the paper promises a multiple of n."
        ),
        Step(
            f"Our code can be measured only at a mild risk, {percent(RISK)} for each index. There "
            f"a few votes are enough, and it saves a factor of {short} at n = {SHOWN_LENGTHS[0]} "
            f"and {long} at n = {SHOWN_LENGTHS[-1]}.",
            question=multiple_choice(
                f"at a fixed risk, how does the saving grow from n = {SHOWN_LENGTHS[0]} to "
                f"{SHOWN_LENGTHS[-1]}?",
                {"less than twofold": True, "about eightfold": False},
                f"It goes from {short} to {long}.",
            ),
        ),
        Step(
            f"At a tiny risk, what counts is the closest pair of indices. At n = {n} they differ "
            f"in just {closest} of our code's signs. The paper's promise needs a code in which "
            "that distance grows like n."
        ),
    ]

    def draw(diagram: Diagram, box: Box) -> None:
        above, below = box.inset(4).rows(1, 1)
        below = below.cut_left(below.width * min(1, 2 / votes))[0]
        for life in (until(Tick.PROMISED), since(Tick.DISTANCE)):
            with shown_only(diagram, life):
                _signs(diagram, above, "Votes", repeated, bit, (Tick.ONE_BIT, Tick.MATCHED))
            with shown_only(diagram, (max(life[0], Tick.CODE), life[1])):
                _signs(diagram, below, "A code", code, bit, only(Tick.CODE))
        draw_promised(diagram, box.at_most(720), only(Tick.PROMISED))
        draw_measured(diagram, box.at_most(720), only(Tick.MEASURED))

    alt = (
        f"A row for each bit, filled at the signs that it changes: {votes} of the votes' "
        f"{n * votes}, and about as many of the code's {2 * n}."
    )
    notice = f"The matrices show n = {n}; yours would not fit." * (n < asked_n)
    picture = boxed("A row for each bit, filled at the signs that it changes", alt, draw)
    return Storyboard("Shared signs", [picture], steps, notice=notice)
