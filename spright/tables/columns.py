"""A named column of a table's body, and what can be read from it."""

import math
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine.arrays import Floats, Ints, Mask
from spright.engine.checks import InputError
from spright.tables.grid import Cells
from spright.tables.numbers import UNCOMPUTED, is_no_value, is_number, read_numbers, three_decimals
from spright.tables.words import quoted

FEW_LEVELS = 8
_TRUTH = {"false": 0.0, "true": 1.0, "no": 0.0, "yes": 1.0, "n": 0.0, "y": 1.0}


@dataclass(frozen=True)
class Levels:
    """The different things that a column or one position of a string holds, in sorted order."""

    names: list[str]
    codes: NDArray[Any]

    @cached_property
    def counts(self) -> Ints:
        return np.bincount(self.codes, minlength=len(self.names))

    @property
    def commonest(self) -> list[int]:
        """Blank last, then by how often each occurs."""
        return sorted(range(len(self.names)), key=lambda i: (not self.names[i], -self.counts[i]))

    @property
    def nearly_two(self) -> bool:
        """Two levels share almost all rows, as in a variable with a few slips."""
        shares = self.counts[self.commonest[:2]] / len(self.codes)
        return len(shares) == 2 and shares.sum() >= 0.85 and shares.min() >= 0.25

    def third_level(self, where: str, rows: Ints) -> InputError:
        usual = sorted(self.commonest[:2])
        row = int(np.argmax(~np.isin(self.codes, usual)))
        odd = self.names[self.codes[row]]
        first, second = (quoted(self.names[level]) for level in usual)
        found = f"has a third level, {quoted(odd)}," if odd else "is blank"
        return InputError(
            f"{where} {found} in row {rows[row]}. A variable needs one of two levels in every "
            f"row, here {first} or {second}."
        )


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    headings: tuple[str, ...]
    """Everything written above it, top to bottom."""
    place: int
    """Among the columns that hold anything, from 0."""
    cells: Cells
    rows: Ints
    decimal_comma: bool

    @cached_property
    def _parsed(self) -> tuple[Floats, Mask]:
        return read_numbers(self.cells.texts, self.decimal_comma)

    @property
    def numbers(self) -> Floats:
        """NaN where a cell holds no number."""
        return self._parsed[0].take(self.cells.codes)

    @cached_property
    def sample(self) -> list[str]:
        """Some cells from all over the column, without those that hold no value."""
        step = (1 + len(self.rows) // 512) | 1  # odd, since designs repeat in powers of two
        cells = [self.cells[row] for row in range(0, len(self.rows), step)]
        if all(map(is_no_value, cells)):
            cells = self.cells.texts[:512].tolist()
        return [cell for cell in cells if not is_no_value(cell)]

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.sample)) > len(self.sample)

    @cached_property
    def levels(self) -> Levels | None:
        """None if there are many. 1 and 1.0 are one level; so are Yes and yes, beside No."""
        if len(set(self.sample)) > 4 * FEW_LEVELS or len(self.cells.texts) > 4096:
            return None
        texts: list[str] = self.cells.texts.tolist()
        keys = [
            (1, 0.0, _loose(text), text) if math.isnan(value) else (0, value, "", "")
            for text, value in zip(texts, self._parsed[0].tolist(), strict=True)
        ]
        in_any_case = [(kind, value, loose, "") for kind, value, loose, _ in keys]
        if len(set(in_any_case)) == 2:
            keys = in_any_case
        order = sorted(set(keys))
        if len(order) > FEW_LEVELS:
            return None
        names = [texts[keys.index(key)] if key[0] else f"{key[1] + 0:.12g}" for key in order]
        codes = np.array([order.index(key) for key in keys], dtype=np.uint8)
        return Levels(names, codes[self.cells.codes])

    @cached_property
    def is_truth(self) -> bool:
        return bool(self.sample) and all(cell.casefold() in _TRUTH for cell in self.sample)

    @property
    def has_many_values(self) -> bool:
        return not self.levels or sum(not is_no_value(name) for name in self.levels.names) > 2

    @cached_property
    def identity(self) -> NDArray[Any]:
        """A number for each row, from 0, which is the same where rows hold the same."""
        if self.levels:
            return self.levels.codes
        keys = self._parsed[0] if self.is_numeric else self.cells.texts
        return np.unique(keys, return_inverse=True)[1].take(self.cells.codes)

    @property
    def distinct(self) -> int:
        return int(self.identity.max()) + 1

    @cached_property
    def is_uncomputed(self) -> bool:
        return bool((self.cells.texts == UNCOMPUTED).any())

    @property
    def uncomputed_message(self) -> str:
        row = self.rows[np.argmax(self.cells.holds(UNCOMPUTED))]
        return (
            f"Column {quoted(self.name)} holds formulas with no stored result, starting in row "
            f"{row}. Open the workbook in a spreadsheet and save it, so that they are calculated."
        )

    def answers_to(self, name: str) -> bool:
        """By any of its headings, whatever the case and spacing."""
        names = (self.name, " ".join(self.headings), *self.headings)
        return _loose(name) in map(_loose, names)

    def values(self) -> Floats:
        """The column as a signal, with NaN where it says that there is no value."""
        numbers, doubtful = self._parsed
        texts = self.cells.texts
        if self.is_truth:
            numbers = np.array([_TRUTH.get(text.casefold(), np.nan) for text in texts.tolist()])
        elif outcomes := self._outcomes:
            numbers = np.array([outcomes.get(_loose(text), np.nan) for text in texts.tolist()])
        unreadable = np.isnan(numbers)
        unreadable[unreadable] = [not is_no_value(text) for text in texts[unreadable].tolist()]
        self.refuse(unreadable, "is not a number. Correct it, or leave the cell empty")
        self.refuse(np.abs(numbers) > 1e100, "is infinite or too large. Correct or empty the cell")
        self.refuse(doubtful, "may hold decimals or thousands. Save it as 1234 or as 1.2340")
        return numbers.take(self.cells.codes)

    @property
    def _outcomes(self) -> dict[str, float]:
        """Two words, such as dead and alive, stand for 0 and 1."""
        names = self.levels.names if self.levels and not self.is_numeric else []
        words = dict.fromkeys(_loose(name) for name in names if not is_no_value(name))
        return dict(zip(words, (0.0, 1.0), strict=True)) if len(words) == 2 else {}

    def cautions(self) -> list[str]:
        """What `values` takes for granted."""
        if self.is_truth:
            return [f"In {quoted(self.name)}, yes or true counts as 1 and no or false as 0."]
        if self._outcomes:
            zero, one = map(quoted, self._outcomes)
            return [f"In {quoted(self.name)}, {one} counts as 1 and {zero} as 0."]
        if self.decimal_comma and (example := three_decimals(self.sample)):
            return [f"The point in {example} was read as a decimal point, not as thousands."]
        return []

    def refuse(self, faulty: Mask | list[bool], cause: str) -> None:
        """Raises for the first row whose text is marked in `faulty`."""
        if np.any(faulty):
            row = int(np.argmax(np.asarray(faulty)[self.cells.codes]))
            where = f"Row {self.rows[row]}, column {quoted(self.name)}"
            raise InputError(f"{where}: {quoted(self.cells[row])} {cause}.")


def _loose(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
