"""What a spreadsheet or a data frame does to a journal that it saves again."""

import math
from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Floats, Mask

_SEPARATORS = (b";", b"\t")
_PADDING = b'" \r\n'
_MOST_DIGITS = 14  # a spreadsheet's 15 are within the rounding that every run allows for
_TELLING_VALUES, _TELLING_SIZES = 16, 4  # fewer may be short by chance, or by design
_BINARY_PLACES = 24  # a multiple of 2^-24 has many decimals, and is exact
_STEPS = 4  # a cell of fixed width gives some values a digit less than others


@dataclass(frozen=True)
class Dialect:
    separator: bytes = b","
    numbered: bool = False
    """Whether a first column without a title numbers the rows, as pandas and R write it."""
    decimal_comma: bool = False

    @classmethod
    def of(cls, header: bytes) -> "Dialect":
        separator = next((each for each in _SEPARATORS if each in header), b",")
        return cls(separator, header.lstrip(_PADDING).startswith(separator))

    def plain(self, line: bytes) -> bytes:
        """As the journal writes it, without the end of line."""
        line = line.translate(None, _PADDING)
        if self.separator != b",":
            line = line.replace(b",", b".").replace(self.separator, b",")
        return (line.partition(b",")[2] if self.numbered else line).rstrip(b",")

    def styled(self, line: bytes) -> bytes:
        """A plain line as the rest of the file has them."""
        line = (b"," * self.numbered + line).replace(b",", self.separator)
        return line.replace(b".", b",") if self.decimal_comma else line


@dataclass(frozen=True)
class Rounding:
    digits: int
    """The most significant digits that a value has."""
    precision: float
    """The error that this implies, over the values' root mean square."""


def rounding_in(values: list[float]) -> Rounding | None:
    """Of the first values. Those after them may have been added since, with all their digits."""
    short: list[float] = []
    digits = 0
    for value in values:
        if (count := digits_of(value)) > _MOST_DIGITS:
            break
        short.append(abs(value))
        digits = max(digits, count)
    sizes = np.unique(short)
    if len(short) < _TELLING_VALUES or len(sizes) < _TELLING_SIZES:
        return None
    if not (sizes % 2.0**-_BINARY_PLACES).any():
        return None
    step = 10.0 ** (math.floor(math.log10(sizes[-1])) - digits + 1)
    return Rounding(digits, _STEPS * step * math.sqrt(len(short)) / math.hypot(*short))


def has_all_digits(values: Floats) -> Mask:
    return np.array([digits_of(value) > _MOST_DIGITS for value in values.tolist()])


def digits_of(value: float) -> int:
    """
    >>> digits_of(-0.00125), digits_of(3e20), digits_of(0.1 + 0.2)
    (3, 1, 17)
    """
    return len(repr(abs(value)).partition("e")[0].replace(".", "").strip("0"))
