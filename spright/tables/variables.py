"""Two-level variables, from a column each or from the positions of one string."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from spright.engine.arrays import Bits, Ints
from spright.engine.checks import InputError
from spright.tables.columns import Column, Levels
from spright.tables.numbers import number
from spright.tables.words import quoted

_DECORATION = re.compile(r"^0b|\.0+$|[][(), _|]")
_BY_CHANCE = 1e-4  # a screening design tells its rows apart sooner than random rows do
_MAX_LETTERS = 1 << 25
_ROUNDED = "was rounded by a spreadsheet. Format the column as text and enter the bits again"


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    plus: str
    """The level that is bit 0, and so z = +1."""
    minus: str
    bits: Bits = field(repr=False)


def from_levels(name: str, levels: Levels) -> Variable:
    first, second = (level or "(blank)" for level in levels.names)
    if (number(first), number(second)) == (-1, 1):
        return Variable(name, second, first, 1 - levels.codes)
    return Variable(name, first, second, levels.codes)


def from_positions(positions: Ints, n: int) -> list[Variable]:
    return [Variable(f"bit{i}", "0", "1", (positions >> i & 1).astype(np.uint8)) for i in range(n)]


def is_bit_string(column: Column) -> bool:
    """Also when a spreadsheet has made numbers of the strings, or a few of them have slips."""
    cells = [_DECORATION.sub("", cell) for cell in column.sample]
    bits = [cell for cell in cells if re.fullmatch(r"[01]+|1(\.[01]+)?[eE]\+?\d+", cell)]
    if any(re.fullmatch(r"[01]+\.(?!0{1,2}$)[01]+|0,[01]{2,}", cell) for cell in column.sample):
        return False
    return len(set(bits)) > 2 and len(bits) >= (0.75 if len(cells) < 20 else 0.9) * len(cells)


def is_letter_string(column: Column) -> bool:
    """Words of one length in which most of the places that vary hold two letters."""
    if column.is_numeric and not all(cell.isdigit() for cell in column.sample):
        return False
    lengths = Counter(map(len, column.sample)).most_common(1)
    words = [cell for cell in column.sample if len(cell) == lengths[0][0]]
    # Three words that repeat, such as AA, AG and GG, are a variable with a third level.
    if len(set(words)) < min(4, max(3, len(words))) or len(words) < 0.75 * len(column.sample):
        return False
    places = [Counter(letters) for letters in zip(*words, strict=True)]
    shares = [sum(n for _, n in p.most_common(2)) / len(words) for p in places if len(p) > 1]
    two_letters = sum(share >= 0.85 for share in shares)
    if column.is_numeric:  # such as 1212: measurements must not pass for it
        return len(set("".join(words))) == 2 and two_letters > 2
    return two_letters > 1 and 2 * two_letters >= len(shares)


def from_string(column: Column) -> tuple[list[Variable], str]:
    """One variable for each place that varies, and a sentence on how they were read."""
    words: list[str] = column.cells.texts.tolist()
    note = f"The variables are the characters of {quoted(column.name)}; pos1 is the leftmost."
    if is_bit_string(column):
        words = [word if word.isdigit() else _DECORATION.sub("", word) for word in words]
        column.refuse(["e" in word.lower() for word in words], _ROUNDED)
        longest = max(map(len, words))
        if not any(word[:1] == "0" and len(word) > 1 for word in words) and "" not in words:
            if min(map(len, words)) < longest:
                note += " Lost leading zeros were put back."
                column.refuse(_beyond_precision(words), _ROUNDED)
            words = [word.zfill(longest) for word in words]
    width = Counter(map(len, words)).most_common(1)[0][0]
    column.refuse([len(word) != width for word in words], f"does not have {width} characters")
    if width * len(words) > _MAX_LETTERS:
        raise InputError(f"The strings in {quoted(column.name)} are too long for so many rows.")
    letters = np.array(words, dtype=f"U{width}").view(np.uint32).reshape(-1, width)
    variables = []
    for place in np.flatnonzero(letters.min(axis=0) < letters.max(axis=0)):
        points = np.flatnonzero(np.bincount(letters[:, place]))
        codes = np.searchsorted(points, letters[:, place])[column.cells.codes]
        names = [chr(point) for point in points]
        if len(names) > 2:
            where = f"Character {place + 1} of column {quoted(column.name)}"
            raise Levels(names, codes).third_level(where, column.rows)
        variables.append(from_levels(f"pos{place + 1}", Levels(names, codes.astype(np.uint8))))
    return variables, note


def _beyond_precision(words: list[str]) -> list[bool]:
    """Spreadsheets keep 15 digits of a number and write zeros for the rest."""
    long = [len(word) > 15 for word in words]
    return long if any(long) and not any("1" in word[15:] for word in words) else []


def combinations(variables: list[Variable], rows: int) -> Ints:
    """Each row's combination as a number whose bit i is variable i; at most 62 variables."""
    index = np.zeros(rows, dtype=np.int64)
    for place, variable in enumerate(variables):
        index |= variable.bits.astype(np.int64) << place
    return index


def count_distinct(index: Ints) -> int:
    return 1 + int(np.count_nonzero(np.diff(np.sort(index))))


def find_copies(variables: list[Variable]) -> dict[Variable, Variable]:
    """Each variable that always changes with an earlier one, and the first such."""
    firsts: dict[bytes, Variable] = {}
    originals = {
        v: firsts.setdefault(np.packbits(v.bits ^ v.bits[0]).tobytes(), v) for v in variables
    }
    return {copy: original for copy, original in originals.items() if copy is not original}


def find_derived(variables: list[Variable], rows: int) -> list[Variable]:
    """Those that the others fix, such as a truth table's output; later ones are tried first.

    Among few rows any column seems fixed by the rest. So the rest must fill their table, or tell
    the rows apart better than chance can explain.
    """
    index = combinations(variables, rows)
    distinct = count_distinct(index)
    derived: list[Variable] = []
    for place in reversed(range(len(variables))):
        without = index & ~(1 << place)
        if (
            2 * distinct <= 1 << len(variables) - len(derived)
            and count_distinct(without) == distinct
        ):
            index = without
            derived.append(variables[place])
    n, free = len(variables), len(variables) - len(derived)
    if distinct == 1 << free:
        return derived[::-1]
    # That some `free` of n columns tell apart this many different random rows.
    earlier = np.arange(distinct)
    log_chance = (np.log1p(-earlier / 2**free) - np.log1p(-earlier / 2**n)).sum()
    return derived[::-1] if log_chance < math.log(_BY_CHANCE / math.comb(n, free)) else []


def is_balanced(variable: Variable, others: list[Variable]) -> bool:
    """Whether it is orthogonal to the mean and to each of the others, as a design's factor is."""
    against = (variable.bits, *(variable.bits ^ other.bits for other in others))
    return all(2 * np.count_nonzero(bits) == len(bits) for bits in against)
