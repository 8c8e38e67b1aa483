"""Text that is one list rather than a table: a line of numbers, an array, a truth table."""

import re
from itertools import chain

from spright.tables import limits
from spright.tables.account import Account
from spright.tables.grid import Grid, collect
from spright.tables.numbers import is_number

_ARRAY = re.compile(r"\s*(?:[^\n={]{1,80}=\s*)?[\[{(]([^][{}()]*)[\]})];?\s*")
_HEX_DIGITS_ONLY = re.compile(r"[0-9a-fx,;\s]+", re.IGNORECASE)
_TRUTH_STRING = re.compile(r"(?:0b)?([01]{4,})|0x([0-9a-f]+)", re.IGNORECASE)
_TOO_LONG_FOR_A_NUMBER = 8


def read_list(text: str, sample: list[str], account: Account) -> list[str] | None:
    """The cells in reading order, or None if the text is laid out as a table."""
    if array := _ARRAY.fullmatch(text):
        text = array[1]
    is_one_run = bool(array) or len(sample) == 1
    if _HEX_DIGITS_ONLY.fullmatch(text) and re.search("[a-dfx]", text, re.IGNORECASE):
        per_line = max(len(_words(line)) for line in sample)
        # Two to a line are a position and a value.
        if (is_one_run or per_line != 2) and (
            cells := _hexadecimal(_words(text), is_one_run or per_line == 1, account)
        ):
            return cells
    return _run_of_numbers(text.strip()) if is_one_run else None


def _words(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").split(None, 2 * limits.MAX_ROWS)


def _hexadecimal(words: list[str], is_one_run: bool, account: Account) -> list[str] | None:
    """S-boxes are printed with 0x, as bare bytes, or as one run of bare digits."""
    limits.check_shape(len(words) if is_one_run else 0)
    if all(word[:2] in ("0x", "0X") for word in words):
        return words
    lettered = sum(not word.isdigit() for word in words)
    widths = set(map(len, words))
    is_regular = widths == {2} or (is_one_run and widths <= {1, 2})
    # One word with letters may be a heading; a block's headings spoil its length.
    if is_regular and lettered > 1 and len(words).bit_count() == 1:
        cells = [f"0x{word}" for word in words]
        if all(map(is_number, cells)):
            account.cautions.append("The numbers were read as hexadecimal.")
            return cells
    return None


def _run_of_numbers(text: str) -> list[str]:
    separator = next((mark for mark in (";", ", ", "\t") if mark in text), None)
    separator = separator or ("," if "," in text and not re.search(r"\d \S", text) else None)
    limits.check_shape(text.count(separator) if separator else len(text.split(None, 1 << 21)))
    return text.split(separator and separator[0])


def read_truth_tables(sample: list[str], account: Account) -> Grid | None:
    """One string of bits to a line, as a circuit's outputs are saved, becomes a list for each."""
    lines = [line.strip() for line in sample]
    width = len(lines[0])
    # With as many lines as digits, the strings are more likely inputs.
    if width.bit_count() != 1 or not 1 < len(lines) < min(width, limits.MAX_COLUMNS):
        return None
    if any(len(line) != width or line.strip("01") for line in lines):
        return None
    if width < _TOO_LONG_FOR_A_NUMBER and all(line[0] == "1" for line in lines):
        return None
    limits.check_shape(width, len(lines))
    account.notes.append("Each line is a truth table; its first digit is position 0.")
    names = [f"line {number}" for number in range(1, len(lines) + 1)]
    rows = enumerate(chain([names], zip(*lines, strict=True)))
    return Grid(*collect(rows), account, holds_lists=True)


def with_truth_string_spread(grid: Grid) -> Grid:
    """A lone string of bits, with or without a name before it, becomes a list of its digits."""
    if len(grid.rows) > 2 or not grid.columns:
        return grid
    cells = [column[row] for row in range(len(grid.rows)) for column in grid.columns]
    *name, last = [cell for cell in cells if cell] or [""]
    match = _TRUTH_STRING.fullmatch(last)
    if not match or len(name) > 1 or any(map(is_number, name)):
        return grid
    if match[1]:
        digits = match[1]
        grid.account.notes.append("The string is a truth table; its first digit is position 0.")
    else:
        limits.check_shape(4 * len(match[2]))
        digits = f"{int(match[2], 16):0{4 * len(match[2])}b}"[::-1]
        grid.account.cautions.append(
            "The hexadecimal number was read as a truth table whose lowest bit is position 0."
        )
    rows = enumerate(([cell] for cell in [*name, *digits]), 1 - len(name))
    return Grid(*collect(rows), grid.account)
