"""What votes and the code read, side by side, for indices of several lengths."""

from spright.drawings.bin_numbers import BAR
from spright.drawings.staging import name_row, shown_only
from spright.runs.labels import number
from spright.runs.ticks import Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, INK, MUTED
from spright.theory.code_errors import RISK, SHOWN_LENGTHS, saving, votes_for_all
from spright.words import percent, raised


def _rows(diagram: Diagram, box: Box, heading: str) -> list[tuple[int, Box, Box]]:
    """For each n, a strip for votes and one for the code."""
    top, rest = box.cut_top(40)
    diagram.text(top.middle, heading, bold=True)
    rows, parts = [], rest.cut_left(58)[1].rows(*[1] * len(SHOWN_LENGTHS), gap=10)
    for n, part in zip(SHOWN_LENGTHS, parts, strict=True):
        name_row(diagram, part, f"n = {n}", color=INK)
        votes, code = part.rows(1, 1, gap=2)
        rows.append((n, votes, code))
    return rows


def _bar(diagram: Diagram, strip: Box, share: float, words: str, fill: str) -> None:
    """With its words above it, since a long one leaves them no room beside it."""
    label, bar = strip.cut_top(19)
    diagram.text((label.x, label.middle[1]), words, anchor="start", font=14)
    if share:
        diagram.box(bar.corner, (round(share * bar.width, 1), bar.height), fill=fill, tip=words)


def draw_measured(diagram: Diagram, box: Box, life: Life) -> None:
    """Both held to one risk for each index."""
    with shown_only(diagram, life):
        longest = saving(SHOWN_LENGTHS[-1]).votes.signs
        heading = f"Measured: each loses at most {percent(RISK)} of indices"
        for n, votes, code in _rows(diagram, box, heading):
            saved = saving(n)
            for strip, need, name, fill in (
                (votes, saved.votes, f"{saved.votes_a_bit} votes a bit", BAR),
                (code, saved.code, "the code", ACCENT),
            ):
                words = f"{name}: {need.signs} signs, {percent(need.risk)} lost"
                _bar(diagram, strip, need.signs / longest, words, fill)
            factor = f"{number(saved.factor, 2)}×"
            tip = f"At n = {n}, votes read {factor} as many signs as the code."
            at = code.right - 2, code.middle[1]
            diagram.text(at, factor, anchor="end", bold=True, font=20, color=ACCENT, tip=tip)


def draw_promised(diagram: Diagram, box: Box, life: Life) -> None:
    """Votes when many indices must all be right. No code is measured at so small a risk."""
    top, rest = box.cut_top(50)
    foot, table = rest.cut_bottom(46)
    heads, *rows = (
        row.columns(1, 1.1, 1.4, 2.4 if box.is_narrow else 4, gap=4)
        for row in table.rows(0.8, *[1] * len(SHOWN_LENGTHS), gap=6)
    )
    longest = votes_for_all(SHOWN_LENGTHS[-1]) * (SHOWN_LENGTHS[-1] + 1)
    with shown_only(diagram, life):
        words = (
            f"Say that K is the square root of N,\nand all K indices share a {percent(RISK)} risk"
        )
        diagram.text(top.middle, words, bold=True)
        names = "longer\nsignal", "→ more\nindices", "→ less risk\nfor each", "→ more\nvotes"
        for cell, name in zip(heads, names, strict=True):
            diagram.text(cell.at(0, 0.5), name, anchor="start", font=14, color=MUTED)
        for n, (*cells, strip) in zip(SHOWN_LENGTHS, rows, strict=True):
            indices, count = f"2{raised(n // 2)}", votes_for_all(n)
            chain = f"n = {n}", indices, f"{percent(RISK)} ÷ {indices}"
            for cell, words in zip(cells, chain, strict=True):
                diagram.text(
                    cell.at(0, 0.5), words, anchor="start", font=14 if box.is_narrow else 18
                )
            signs, (bar, label) = count * (n + 1), strip.cut_bottom(14)
            parts = f"{count} votes a bit:", f"{signs:,} signs"
            words, tip = ("\n" if box.is_narrow else " ").join(parts), " ".join(parts)
            diagram.text(label.at(0, 0.5), words, anchor="start", font=14, tip=tip)
            diagram.box(bar.corner, (round(signs / longest * bar.width, 1), bar.height), fill=BAR)
        words = "In theory, a good code does all this\nwith a fixed multiple of n signs."
        diagram.text(foot.middle, words, color=ACCENT, bold=True)
