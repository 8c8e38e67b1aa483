"""The ladder's pictures: the bin under each detector in turn, and the score so far."""

from enum import IntEnum

import numpy as np

from spright.drawings.bars import Bar
from spright.drawings.bin_numbers import BAR, Bars, draw_index, reading_order, tidy, wrong_tile
from spright.drawings.bits import bit_cell, bit_look, bit_names, bit_row, spelled, tile
from spright.drawings.evidence import draw_scores
from spright.drawings.matrix import Matrix
from spright.drawings.staging import name_row, shown_only
from spright.drawings.votes import draw_tallies, draw_votes
from spright.lessons.noise.bench import VOTES, Climb, Reading
from spright.runs.single_tons import bin_noise
from spright.runs.ticks import only, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, MAIN_WIDTH, SIDE_WIDTH, Diagram, Mark
from spright.stage.palette import ACCENT, FAINT, INK, WRONG, tint
from spright.words import counted, listed, sentence


class Tick(IntEnum):
    CLEAN = 0
    NOISY = 1
    REPEATED = 2
    TALLIED = 3
    CODED = 4
    CHECKED = 5
    MENDED = 6
    SEARCHED = 7


def sign_name(offset: int) -> str:
    """Of the ratio test's observations."""
    return f"the sign of bit {offset - 1}" if offset else "the first sign"


def column_name(bit: int) -> str:
    return f"the votes on bit {bit}"


def _noisy_bars(bars: Bars, climb: Climb, reading: Reading, order: list[int]) -> list[Mark]:
    clean, marks = climb.bench.clean[reading.rung.columns], []
    bars.axis()
    name_row(bars.diagram, bars.box, "U")
    for column, p in enumerate(order):
        seen, offset = reading.observations[0, p], reading.rung.columns[p]
        bar = bars.bar(
            column, clean[p], fill=tint(INK, 45 if offset else 85), key=f"offset {offset}"
        )
        bar.at(0, tip=f"U = {tidy(clean[p])}")
        tip = f"U = {tidy(seen)}; without noise, {tidy(clean[p])}"
        bar.at(Tick.NOISY, h=bars.height(seen), tip=tip, when=(0, 0.6))
        if reading.flipped[0, p]:
            bar.at(Tick.NOISY, means="wrong", fill=tint(WRONG, 45), when=(0.4, 0.7))
        marks.append(bar)
    return marks


def _ratio_rung(bars: Bars, answer: Box, climb: Climb) -> None:
    """Without noise, a try flips one sign; then the noise does."""
    diagram, bench, order = bars.diagram, climb.bench, reading_order(climb.bench.n)
    drawn = _noisy_bars(bars, climb, climb.ratio, order)
    spelt = draw_index(diagram, answer, bench.bits, life=only(Tick.CLEAN))
    for column, (p, bar) in enumerate(zip(order, drawn, strict=True)):
        name, whole = sign_name(p), bars.under(column, bars.box)
        tip = f"{sentence(name)} is {'minus' if bench.clean[p] < 0 else 'plus'}."
        diagram.box(whole.corner, whole.extent, pick=name, tip=tip, life=only(Tick.CLEAN))
        bar.tried(name, h=-bars.height(bench.clean[p]), means="wrong", fill=tint(WRONG, 45))
        for bit in [p - 1] if p else range(bench.n):
            misread = 1 - int(bench.bits[bit])
            spelt[bit].tried(name, **bit_look(misread) | wrong_tile(misread))


def _votes_rung(diagram: Diagram, box: Box, climb: Climb) -> None:
    votes, n = climb.votes.evidence["votes"][0], climb.bench.n
    tallies, grid = box.cut_bottom(26)
    draw_votes(diagram, grid, votes, climb.bench.bits)
    name_row(diagram, grid, f"{VOTES}\nvotes\neach")
    name_row(diagram, tallies, "say 1", life=only(Tick.TALLIED))
    draw_tallies(diagram, tallies, votes, [Tick.TALLIED] * n)
    for bit in range(n):
        column, name = bit_cell(grid, n, bit), column_name(bit)
        tip = f"The votes on bit {bit} are {listed(votes[:, bit].tolist())}."
        frame = diagram.box(column.corner, column.extent, pick=name, tip=tip, round=3)
        frame.at(Tick.TALLIED, hidden=True).tried(name, stroke=ACCENT, width=3)


def _code_rung(diagram: Diagram, box: Box, climb: Climb) -> None:
    """A row for each further offset: the bits that it marks, and to their left the parity read."""
    n, flipped = climb.bench.n, climb.code.flipped[0]
    offsets, matrix = climb.coded_offsets[n : 2 * n], Matrix(diagram, box, n, n)
    for row, offset in enumerate(offsets):
        band, key, parity = matrix.row(row), f"parity {row}", int(climb.coded_bits[n + row])
        dots = matrix.dots(row, offset, 8, key)
        tip = f"The parity of bits {listed(list(dots))} is read as {parity}."
        if climb.suspect in dots:
            dots[climb.suspect].during((Tick.CODED, Tick.MENDED), fill=ACCENT, size=11)
        cell = Box(band.x - 24, band.y, 22, band.height)
        mark = tile(diagram, cell, parity, key=key, tip=tip)
        if flipped[n + row] != flipped[-1]:
            mark.at(0, **wrong_tile(parity))
        for tick, reading in ((Tick.CHECKED, climb.ratio), (Tick.MENDED, climb.code)):
            misfit = bool(climb.misfits(reading)[n + row])
            sign = name_row(diagram, cell, "≠" if misfit else "=", life=only(tick), when=EFFECT)
            sign.at(0, means="wrong" if misfit else "right")
    name_row(diagram, box.cut_left(-46)[1], "parities read", angle=-90, anchor="middle")


def _draw(diagram: Diagram, box: Box, climb: Climb) -> None:
    bench, n, search = climb.bench, climb.bench.n, climb.search
    whole = box.cut_left(48)[1].inset(2, 4)
    of_bits = whole.cut_left(whole.width / (n + 1))[1]
    names, truth, area, votes, answer = of_bits.rows(16, 24, 70, 220, 30, gap=5)
    seen = np.r_[climb.ratio.observations[0], search.observations[0], bench.value]
    reach = float(np.abs(seen).max())
    name_row(diagram, names, "bit")
    bit_names(diagram, names, n)
    name_row(diagram, truth, "truly")
    bit_row(diagram, truth, bench.bits, name="The true index")
    with shown_only(diagram, until(Tick.REPEATED)):
        tall = Box(whole.x, area.y, whole.width, votes.bottom - area.y)
        _ratio_rung(Bars(diagram, tall.inset(0, 6), n + 1, reach), answer, climb)
    with shown_only(diagram, (Tick.REPEATED, Tick.SEARCHED)):
        low = Bars(diagram, Box(whole.x, area.y, whole.width, area.height), n + 1, reach)
        _noisy_bars(low, climb, climb.ratio, reading_order(n))
    with shown_only(diagram, (Tick.REPEATED, Tick.CODED)):
        _votes_rung(diagram, votes, climb)
    with shown_only(diagram, (Tick.CODED, Tick.SEARCHED)):
        _code_rung(diagram, votes, climb)
    with shown_only(diagram, only(Tick.SEARCHED)):
        signs = search.rung.signs
        bars = Bars(diagram, area.cut_top(20)[1], signs, reach)
        diagram.text(area.at(0.5, 0.1), f"{signs} random offsets, a bar each", font=14)
        _noisy_bars(bars, climb, search, list(range(signs)))
        name_row(diagram, votes, f"how well\neach of\n{bench.candidates:,}\nfits")
        draw_scores(diagram, votes, search.evidence["scores"][0].astype(float))
    name_row(diagram, answer, "index")
    for reading, life in (
        (climb.ratio, only(Tick.NOISY)),
        (climb.votes, only(Tick.TALLIED)),
        (climb.ratio, (Tick.CODED, Tick.MENDED)),
        (climb.code, only(Tick.MENDED)),
        (search, only(Tick.SEARCHED)),
    ):
        draw_index(diagram, answer, reading.indices[0], bench.bits, life=life)


def bin_picture(climb: Climb) -> Diagram:
    alt = (
        f"A single-ton with index {spelled(climb.bench.bits)}: its numbers, the bits that are "
        "taken from their signs, and the index that those give."
    )
    title = "One single-ton; a cross marks what is wrong"
    return boxed(title, alt, lambda diagram, box: _draw(diagram, box, climb), MAIN_WIDTH)


def _outcome(reading: Reading) -> str:
    wrong = int(reading.wrong[0].sum())
    return f"✗ {counted(wrong, 'bit')} wrong" if wrong else "✓ right"


def _verification(diagram: Diagram, box: Box, climb: Climb) -> None:
    """The energy that each guess leaves, beside that of noise alone."""
    settings = climb.bench.settings
    if settings.snr is None:
        return
    energies = (
        ("the bin", climb.energy_left(None), Tick.NOISY),
        ("minus 1st guess", climb.energy_left(climb.ratio), Tick.NOISY),
        ("minus 2nd guess", climb.energy_left(climb.votes), Tick.TALLIED),
        ("noise alone", bin_noise(settings, settings.snr) ** 2, Tick.NOISY),
    )
    heading, table = box.cut_top(42)
    words = f"To verify: energy (mean square)\nat {climb.search.rung.signs} random offsets"
    diagram.text(heading.middle, words, bold=True, font=14, life=(Tick.NOISY, Tick.CODED))
    table = table.cut_left(118)[1]
    scale = (table.width - 50) / max(value for _, value, _ in energies)
    for row, (name, value, start) in zip(table.rows(1, 1, 1, 1, gap=4), energies, strict=True):
        with shown_only(diagram, (start, Tick.CODED)):
            name_row(diagram, row, name)
            length, tip = round(scale * value, 1), f"Energy, {name}: {tidy(value, 2)}"
            fill = FAINT if name == energies[-1][0] else BAR
            diagram.box(row.corner, (length, row.height), fill=fill, tip=tip)
            at = row.x + length + 6, row.middle[1]
            diagram.text(at, tidy(value, 2), anchor="start", font=14)


def score_picture(climb: Climb) -> Diagram:
    rungs = (
        (climb.ratio, Tick.CLEAN, Tick.NOISY),
        (climb.votes, Tick.REPEATED, Tick.TALLIED),
        (climb.code, Tick.CODED, Tick.MENDED),
        (climb.search, Tick.SEARCHED, Tick.SEARCHED),
    )
    alt = "For each way of reading the bin: how many signs it takes, and whether it is right."
    diagram = Diagram("What each one reads, and gets", alt, SIDE_WIDTH, 250)
    rows = Box(6, 6, SIDE_WIDTH - 12, 240).rows(1, 1, 1, 1)
    for row, (reading, start, judged) in zip(rows, rungs, strict=True):
        (heading, strip), signs, life = row.rows(3, 2, gap=2), reading.rung.signs, since(start)
        diagram.text(heading.at(0, 0.5), reading.rung.name, anchor="start", bold=True, life=life)
        cost = f"{signs} signs" + f", {counted(climb.bench.candidates, 'try', 'tries')}" * (
            reading is climb.search
        )
        bar = Bar(diagram, strip.cut_right(84)[1], fill=ACCENT)
        bar.show(start, signs / climb.votes.rung.signs, cost)
        outcome = diagram.text(
            heading.at(1, 0.5), _outcome(reading), anchor="end", life=since(judged)
        )
        outcome.at(0, means="right" if reading.right[0] else "wrong")
    _verification(diagram, Box(6, rows[2].y, SIDE_WIDTH - 12, 246 - rows[2].y), climb)
    return diagram
