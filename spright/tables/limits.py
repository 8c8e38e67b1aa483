"""How large a table may be."""

from spright.engine.checks import InputError

MAX_VARIABLES = 20
MAX_ROWS = 1 << MAX_VARIABLES
MAX_COLUMNS = 256
MAX_CELLS = 32 * MAX_ROWS
MAX_BYTES = 256 << 20
_MOST_BLANK_CELLS = 1 << 22  # the parser takes 32 bytes for each
ROOM_FOR_HEADINGS = 100
MOST_CANDIDATES = 58
"""Copies and generated factors do not count toward the limit, but must fit in one word."""


def check_bytes(size: int, what: str = "The file") -> None:
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES >> 20} MB.")


def check_shape(rows: int, columns: int = 1) -> None:
    if rows > MAX_ROWS + ROOM_FOR_HEADINGS:
        raise InputError(f"The table has more than the limit of {MAX_ROWS:,} rows.")
    if columns > MAX_COLUMNS:
        raise InputError(f"The table has {columns:,} columns; the limit is {MAX_COLUMNS}.")
    check_cells(rows * columns)


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"The table has more than the limit of {MAX_CELLS:,} cells.")


def check_rectangle(rows: int, columns: int, filled: int) -> None:
    """A workbook's parser holds the whole rectangle, so one stray cell could take a gigabyte."""
    check_cells(rows * columns)
    if rows * columns - filled > max(_MOST_BLANK_CELLS, filled):
        raise InputError(
            f"The sheet spans {rows:,} rows and {columns:,} columns, but most of that is blank. "
            "Delete the stray cells far from the table; Ctrl+End goes to the last corner."
        )


def check_variables(count: int, most: int = MAX_VARIABLES) -> None:
    if count > most:
        raise InputError(f"The table has {count} variables; the limit is {MAX_VARIABLES}.")
