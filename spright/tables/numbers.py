"""Numbers as people and spreadsheets write them."""

import math
import re
import unicodedata

import numpy as np

from spright.engine.arrays import Floats, Mask
from spright.tables.grid import Texts

UNCOMPUTED = "#UNCOMPUTED!"
"""Stands for a formula with no stored result. Like a spreadsheet's errors, it is no value."""
_HEXADECIMAL = re.compile(r"[-+]?0x[0-9a-f]{1,64}", re.IGNORECASE)
_NO_VALUE = re.compile(
    r"|[-–—.?]|--|-?nan|n[/.]?[ad]\.?|<na>|null|none|missing|#n/a|#nv|#[^\W\d][\w/]*[!?]",
    re.IGNORECASE,
)
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:{re.escape(mark)}\d{{2,3}})*{re.escape(mark)}\d{{3}}")
    for mark in ",."
}
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_EITHER_WAY = re.compile(r"\D*[1-9]\d{0,2}[.,]\d{3}\D*")
_SIGNS = str.maketrans("−–‐", "---", "$€£¥")


def is_no_value(text: str) -> bool:
    """Blank, NA, a spreadsheet's #DIV/0! and the like."""
    return _NO_VALUE.fullmatch(text) is not None


def number(text: str, decimal: str = ".") -> float:
    """NaN for what is no number. `decimal` settles only forms like 1,234, which read both ways."""
    if "_" in text:  # float() would accept 1_0
        return math.nan
    if decimal == "." or "." not in text:
        try:
            return float(text)
        except ValueError:
            pass
    if _HEXADECIMAL.fullmatch(text):
        return float(int(text, 16))
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS).strip()
    scale = 1.0
    if text[:1] == "(" and text[-1:] == ")":
        text, scale = text[1:-1], -1.0
    elif text[-1:] == "-":
        text, scale = text[:-1], -1.0
    if text[-1:] == "%":
        text, scale = text[:-1], scale / 100
    try:
        return scale * float(_with_decimal_point(_SPACED_THOUSANDS.sub("", text.strip()), decimal))
    except ValueError:
        return math.nan


def is_number(text: str) -> bool:
    return not math.isnan(number(text))


def _with_decimal_point(text: str, decimal: str) -> str:
    for mark, other in (",.", ".,"):
        whole, has_other, fraction = text.partition(other)
        may_group = has_other or other == decimal or text.count(mark) > 1
        if may_group and _GROUPED[mark].fullmatch(whole):
            return f"{whole.replace(mark, '')}.{fraction}"
    return text.replace(",", ".")


def read_numbers(texts: Texts, decimal_comma: bool) -> tuple[Floats, Mask]:
    """A column's numbers, and which of them are in doubt because nothing shows its decimal mark."""
    words: list[str] = texts.tolist()
    decimal, doubtful = ".", np.zeros(len(words), dtype=bool)
    if any("," in word for word in words):
        decimal = _decimal_mark(words) or ("," if decimal_comma else "")
        if not decimal:
            doubtful = np.array(["," in word for word in words])
    elif decimal_comma and any("." in word for word in words):
        decimal = _decimal_mark(words) or "."
        # 950 beside 1.250 is how whole numbers are grouped where the comma is the decimal mark.
        if three_decimals(words) and any(re.fullmatch(r"-?\d{3}", word) for word in words):
            doubtful = np.array(["." in word for word in words])
    return np.array([number(word, decimal or ".") for word in words]), doubtful


def three_decimals(words: list[str]) -> str | None:
    """An example, if every point among `words` could as well mark thousands."""
    if any("," in word for word in words) or _decimal_mark(words):
        return None
    return next((word for word in words if "." in word and is_number(word)), None)


def _decimal_mark(words: list[str]) -> str | None:
    """The mark shown by the first number that can be read only one way; commas count first."""
    for mark, other in (",.", ".,"):
        for word in words:
            if mark in word and not _EITHER_WAY.fullmatch(word) and is_number(word):
                groups = word.count(mark) > 1 or word.rfind(other) > word.rfind(mark)
                return other if groups else mark
    return None
