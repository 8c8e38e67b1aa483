"""Three coefficients of one size pass the ratio test, and random offsets catch them."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from spright.drawings.bin_numbers import Bars, badge, is_zero, tidy
from spright.drawings.bits import sign_bits
from spright.drawings.legend import draw_legend
from spright.drawings.matrix import Matrix
from spright.drawings.staging import fits, name_row
from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.wht import norm_scale
from spright.lessons.bin_detection.ratios import RatioBin, ratio_bins
from spright.runs.labels import binary, signed
from spright.runs.links import query
from spright.runs.run import run, signal_of
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.ticks import since, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram, Look
from spright.stage.palette import ACCENT, KIND_NAMES, MUTED, PANEL
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import View
from spright.words import counted

_SETTINGS = replace(PAPER_EXAMPLE, spectrum=((0b0000, -1), (0b0100, 1), (0b1000, 1), (0b1111, 2)))
_RANDOM_OFFSETS = 20
_GHOST, _CAUGHT = 1, 2
_LEVEL: Look = {"stroke": ACCENT, "width": 3}


@dataclass(frozen=True)
class _Impostor:
    """A bin at every offset there is, those of the ratio test first."""

    bin: RatioBin
    offsets: list[int]
    numbers: Floats

    def alone(self, index: int, value: float) -> Floats:
        index_bits, offsets = (gf2.to_bits(some, self.bin.n) for some in ([index], self.offsets))
        return np.asarray(value * gf2.signs(index_bits, offsets)[0])

    @property
    def ghost(self) -> Floats:
        return self.alone(self.bin.look.index, self.bin.value)

    @property
    def exposed(self) -> list[bool]:
        return [not is_zero(gap) for gap in self.numbers - self.ghost]

    def pick(self, column: int) -> str:
        return f"offset {binary(self.offsets[column], self.bin.n)}"


@cache
def _impostor() -> _Impostor:
    one = next(one for one in ratio_bins(_SETTINGS) if one.look.wrong)
    offsets = list(dict.fromkeys([*one.offsets, *range(1 << one.n)]))
    everywhere = Group(one.group.hash, gf2.to_bits(offsets, one.n))
    seen = everywhere.observe(Sampler(signal_of(_SETTINGS), one.n))[one.look.place[1]]
    return _Impostor(one, offsets, seen * norm_scale(one.n, "ortho"))


def _draw(diagram: Diagram, box: Box) -> None:
    case = _impostor()
    one, count, tested = case.bin, len(case.offsets), case.bin.n + 1
    table = box.cut_left(62)[1].cut_top(68)[1]
    held, sums, legend, ghost, verdict = table.rows(3, 5.4, 0.9, 1.1, 1.2, gap=6)
    draw_legend(diagram, legend, {"what the ghost would give": _LEVEL}, since(_GHOST))
    bars = Bars(diagram, sums, count, np.abs(case.numbers).max())
    heading = Box(table.x, box.y, table.width, 20).cut_left(tested * bars.pitch)
    diagram.text(heading[0].middle, "the test's offsets", font=14, color=MUTED)
    diagram.text(heading[1].middle, "all others", font=14, color=MUTED)
    picks = list(map(case.pick, range(count)))
    shares = Matrix(diagram, held, len(one.look.members), count, from_left=True)
    shares.name_columns([pick.split()[1] for pick in picks], picks, mono=True)
    shares.name_rows([f"X[{binary(k, one.n)}]" for k in one.look.members])
    signs = [sign_bits(case.alone(k, one.run.truth[k])) for k in one.look.members]
    rows = shares.fill(signs, signs=True)
    name_row(diagram, sums, "their\nsum, U")
    name_row(diagram, ghost, f"ghost\nX[{one.label}]", life=since(_GHOST))
    bars.axis()
    for column, (value, expected) in enumerate(zip(case.numbers, case.ghost, strict=True)):
        key, cell = picks[column], bars.under(column, ghost).inset(1)
        read = [bars.bar(column, value), bars.value(column, value, font=14)]
        read += [row[column] for row in rows]
        text = signed(expected) if fits([signed(expected)], cell.width - 6) else signed(expected)[0]
        guess = diagram.box(cell.corner, cell.extent, text=text, font=14, round=3)
        guess.during(until(_GHOST), hidden=True, when=EFFECT)
        bars.level(column, expected, **_LEVEL, life=since(_GHOST))
        judged: Look = {"means": "wrong" if case.exposed[column] else "right"}
        guess.at(_GHOST if column < tested else _CAUGHT, **judged).tried(key, **judged)
        for mark in read:
            mark.base |= {"key": key, "tip": f"At {key} the bin gives {tidy(value)}."}
        if column >= tested:
            for mark in read:
                mark.during(until(_CAUGHT), hidden=True).tried(key, hidden=False)
            unread = bars.under(column, held).inset(1)
            cover = diagram.box(unread.corner, unread.extent, life=until(_CAUGHT), pick=key)
            cover.at(0, text="?", fill=PANEL, color=ACCENT, round=3).tried(key, hidden=True)
    at = verdict.x + 10, verdict.middle[1]
    badge(diagram, at, one.kind, until(_CAUGHT), f"passes for a {KIND_NAMES[one.kind]}")
    checked = run(replace(_SETTINGS, random_offsets=_RANDOM_OFFSETS)).timeline
    kind = checked.look(one.look.place, 0).kind
    badge(diagram, at, kind, since(_CAUGHT), f"with random offsets: a {KIND_NAMES[kind]}")


def _try(case: _Impostor, column: int) -> Try:
    value, expected = tidy(case.numbers[column]), tidy(case.ghost[column])
    if case.exposed[column]:
        return Try(True, f"The bin gives {value}, where the ghost would give {expected}. Caught.")
    return Try(False, f"Both give {value}, so this offset cannot tell them apart. Try another.")


def _board() -> Storyboard:
    case = _impostor()
    one, count, exposing = case.bin, len(case.offsets), sum(case.exposed)
    tries = {case.pick(column): _try(case, column) for column in range(one.n + 1, count)}
    slipping = (count / (count - exposing)) ** _RANDOM_OFFSETS
    steps = [
        Step(
            f"This bin holds {counted(len(one.look.members), 'coefficient')} of one size. At each "
            "of the test's offsets two of them cancel, so every ratio is +1 or −1. It passes."
        ),
        Step(
            f"The signs spell {one.label}, an index that the signal does not have: a ghost. "
            f"Believing it would add a false wave, and miss {len(one.look.members)} real ones.",
            act=Act("Try the unread offsets, marked “?”, until one catches the ghost out.", tries),
        ),
        Step(
            f"{exposing} of the {count} offsets expose it. So the decoder's test of a bin, its "
            "detector, also reads random "
            f"offsets, where its answer must fit too. This ghost slips past {_RANDOM_OFFSETS} of "
            f"them about once in {slipping:.0f} tries."
        ),
    ]
    alt = (
        f"At the test's offsets a bin gives {one.written}, just as "
        f"X[{one.label}] = {tidy(one.value)} alone would."
    )
    picture = boxed("Each coefficient's sign, offset by offset", alt, _draw)
    return Storyboard("A ghost", [picture], steps)


FOOLED = View(
    "fooled",
    "A ghost",
    lambda scene: _board(),
    question="Can a multi-ton pass for a single-ton?",
    core=3,
    example=query(replace(_SETTINGS, sparsity=len(_SETTINGS.spectrum))),
    uses=(),
    heavy=lambda scene: False,
)
