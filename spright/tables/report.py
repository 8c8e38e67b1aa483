"""A table's terms as text, JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterator

import numpy as np

from spright.tables.spectrum import Spectrum, Verdict, r_squared
from spright.tables.table import Table
from spright.tables.words import quoted
from spright.words import counted, listed, percent

STRONGEST = 20
_NAMES_AT_ONCE = 10
_MOST_RIVALS = 3
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def term_name(table: Table, term: int, times: str = " × ") -> str:
    return times.join(table.names_in(term)) or "(mean)"


def rivals(table: Table, term: int, times: str = " × ") -> str:
    """The aliases of low order that a term of a fractional design cannot be told from."""
    found = table.aliasing.rivals(term)
    names = [f"= {'-' * (sign < 0)}{term_name(table, other, times)}" for other, sign in found]
    return " ".join(names[:_MOST_RIVALS] + ["= ..."] * (len(names) > _MOST_RIVALS))


def left_out(table: Table) -> list[tuple[str, str]]:
    """What was left out and why, with columns or rows that share a reason together."""
    by_reason: dict[str, list[str]] = {}
    for name, reason in table.account.columns.items():
        by_reason.setdefault(reason, []).append(quoted(name))
    parts = [("column", names, len(names), reason) for reason, names in by_reason.items()]
    parts += [("row", rows.tolist(), 8, reason) for reason, rows in table.account.rows.items()]
    return [
        (f"{noun}{'s' * (len(items) > 1)} {listed(items, most)}", reason)
        for noun, items, most, reason in parts
    ]


def coverage(table: Table) -> str:
    """How many rows there are, and what became of missing and repeated ones."""
    text = f"{len(table.present):,} of {len(table.values):,} combinations have a value"
    text += f"; {table.missing:,} missing (not taken as zero)" if table.missing else ""
    text += f"; {counted(table.repeated, 'repeated row')} averaged in" if table.repeated else ""
    return f"{text}."


def cautions(table: Table, spectrum: Spectrum) -> list[str]:
    return [*table.account.cautions, *spectrum.doubts]


def on_unseen_rows(table: Table, spectrum: Spectrum) -> list[str]:
    """How well the terms predict rows that they were not fitted to, if there are such rows."""
    if spectrum.r2_unseen is not None:
        return [f"R^2 on unseen rows: {spectrum.r2_unseen:.4f}. {spectrum.scope}"]
    return ["The rows are too few to test the fit on unseen ones."] * bool(table.missing)


def level_groups(table: Table) -> dict[tuple[str, str], list[str]]:
    """The variables that share each pair of levels, the one that is z = +1 first."""
    groups: dict[tuple[str, str], list[str]] = {}
    for name, levels in zip(table.variables, table.levels, strict=True):
        groups.setdefault(levels, []).append(name)
    return groups


def as_text(table: Table, spectrum: Spectrum, verdict: Verdict) -> str:
    terms, weights = spectrum.terms[:STRONGEST], spectrum.weights[:STRONGEST]
    orders = enumerate(spectrum.energy_by_order(table.n), 1)
    energy = [f"  {order:>2}  {percent(share):>4}" for order, share in orders if share >= 0.005]
    lines = [
        f"Value: {table.value}",
        f"Variables: {table.n}",
        *(
            f"  {listed(names, table.n)}: {plus} is +1, {minus} is -1"
            for (plus, minus), names in level_groups(table).items()
        ),
        coverage(table),
        *table.account.notes,
        *(f"Left out, {what}: {reason}." for what, reason in left_out(table)),
        *cautions(table, spectrum),
        "",
        spectrum.method,
        f"Rows read: {spectrum.samples:,}. Terms: {len(spectrum.terms):,}. "
        f"R^2 on the rows present: {spectrum.r2:.4f}.",
        *on_unseen_rows(table, spectrum),
        f"{verdict.headline} {verdict.detail}",
        "",
        f"Strongest {counted(len(terms), 'term')} (R^2 {r_squared(table, terms, weights):.4f}):",
        *(
            f"  {weight:>+13.6g}  {term_name(table, term, ' * ')}  "
            f"{rivals(table, term, ' * ')}".rstrip()
            for term, weight in zip(terms.tolist(), weights.tolist(), strict=True)
        ),
        *(["", "Energy by order of interaction, mean left out:", *energy] if energy else []),
    ]
    return "\n".join(lines)


def json_pieces(table: Table, spectrum: Spectrum) -> Iterator[str]:
    """One JSON object in pieces, since a million terms would not fit in memory as dicts."""
    names = [json.dumps(name) for name in table.variables]
    yield f'{{"variables": [{", ".join(names)}], "terms": ['
    separator = ""
    for joined, weight in zip(_joined(names, spectrum, ", "), spectrum.weights, strict=True):
        yield f'{separator}{{"variables": [{joined}], "value": {float(weight)!r}}}'
        separator = ", "
    account, aliasing = table.account, table.aliasing
    rest = {
        "samples": spectrum.samples,
        "missing": table.missing,
        "r2": spectrum.r2,
        "r2_unseen": spectrum.r2_unseen,
        "value": table.value,
        "sheet": account.sheet,
        "aliases": [
            {
                "variable": table.variables[place],
                "equals": table.names_in(aliasing.generator(place)),
                "sign": -1 if aliasing.flipped >> place & 1 else 1,
            }
            for place in aliasing.generated
        ],
        "cautions": cautions(table, spectrum),
        "columns_left_out": [{"column": c, "reason": why} for c, why in account.columns.items()],
    }
    yield f'], {json.dumps(rest)[1:-1]}, "rows_left_out": ['
    separator = ""
    for reason, rows in account.rows.items():
        written = json.dumps(reason)
        for row in rows.tolist():
            yield f'{separator}{{"row": {row}, "reason": {written}}}'
            separator = ", "
    yield "]}\n"


def as_csv(table: Table, spectrum: Spectrum) -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for a legacy code page."""
    file = io.BytesIO()
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    # Quotes keep a name in one cell even where the spreadsheet splits at semicolons.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["term", "order", "value"])
    names = _joined([_defused(name) for name in table.variables], spectrum, " × ")
    for name, order, weight in zip(names, spectrum.orders, spectrum.weights, strict=True):
        writer.writerow([name or "(mean)", int(order), float(weight)])
    text.flush()
    return file.getvalue()


def _defused(name: str) -> str:
    """An apostrophe makes a spreadsheet show as text what it would otherwise run as a formula."""
    return f"'{name}" if name.lstrip().startswith(_FORMULA_STARTS) else name


def _joined(names: list[str], spectrum: Spectrum, joint: str) -> Iterator[str]:
    """Each term's names, from a few small tables rather than bit by bit."""
    columns = []
    for first in range(0, len(names), _NAMES_AT_ONCE):
        subsets = [""]
        for name in names[first : first + _NAMES_AT_ONCE]:
            subsets += [f"{start}{joint}{name}" for start in subsets]
        columns.append(np.array(subsets, dtype=object)[(spectrum.terms >> first) % len(subsets)])
    return ("".join(parts)[len(joint) :] for parts in zip(*columns, strict=True))
