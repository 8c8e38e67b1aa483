"""Rows named by what is present in them: `WT` and `A10G;E25K`, `(1)` and `ab`, `(0, 2)`."""

import re
from collections.abc import Callable, Iterable

import numpy as np

from spright.tables import limits
from spright.tables.columns import Column
from spright.tables.variables import Variable

Members = frozenset[str]
_Splitter = Callable[[str], list[str]]

_NOTHING = re.compile(
    r"|wt|wild[ _-]?type|parent(al)?|ancestor|ref(erence)?|control|base(line)?|none|empty|[-∅]",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"(?:frozenset|set)?[(\[{]+(.*?)[)\]}]+")
_YATES_NOTHING = ("(1)", "1", "-1", "(I)", "I")  # A spreadsheet takes (1) for minus one.
_PLAINLY_LISTED = re.compile(r"\(\)|\d{1,2}(,\d{1,2}){2,}")
_MUTATION = r"[A-Z]\d+[A-Z*]"


def names_nothing(text: str) -> bool:
    return text in _YATES_NOTHING or _NOTHING.fullmatch(_unwrapped(text)) is not None


def _unwrapped(text: str) -> str:
    return inside[1].strip() if (inside := _BRACKETS.fullmatch(text)) else text


def _at(separators: str) -> _Splitter:
    def split(text: str) -> list[str]:
        parts = re.split(separators, _unwrapped(text))
        return [member for part in parts if (member := part.strip(" '\""))]

    return split


def _letters(text: str) -> list[str]:
    if text in _YATES_NOTHING:
        return []
    return list(text) if text.isalpha() else [text, text]  # A member twice is no set.


def _yates(text: str) -> list[str]:
    """Without a (1) to vouch for them, only letters in order pass: words have letters too."""
    return _letters(text) if text in _YATES_NOTHING or list(text) == sorted(text) else [text, text]


def _run_together(text: str) -> list[str]:
    return re.findall(_MUTATION, text) if re.fullmatch(f"(?:{_MUTATION})+", text) else [text]


# Marks that may also stand inside a member's name are tried later.
_SPLITTERS = (_at("[;,+|&]"), _at("[:/]"), _at(r"\s"), _at("[_-]"), _run_together)


def _sets(texts: Iterable[str], split: _Splitter) -> list[Members] | None:
    sets = []
    for text in texts:
        members = [] if _NOTHING.fullmatch(_unwrapped(text)) else split(text)
        if len(set(members)) < len(members):
            return None
        sets.append(frozenset(members))
    return sets


def _splitter(column: Column) -> _Splitter | None:
    """Labels are sets if they differ in size and combine fewer members than there are labels."""
    texts = set(column.sample) | set(column.cells.texts[:512].tolist())
    # 1,5 and (2) are numbers, unless () or 1,2,3 stands among them. A-C is a string like ABC.
    is_listing = any(_PLAINLY_LISTED.fullmatch(text) for text in texts)
    if (column.is_numeric and not is_listing) or len(set(map(len, texts))) == 1:
        return None
    for split in (*_SPLITTERS, _letters if "(1)" in texts else _yates):
        sets = set(_sets(texts, split) or ())
        sizes = set(map(len, sets))
        members = frozenset().union(*sets)
        if len(sizes) > 1 and max(sizes) > 1 and len(sets) > len(members):
            return split
    return None


def is_set(column: Column) -> bool:
    return _splitter(column) is not None


def from_sets(column: Column) -> list[Variable]:
    """One variable for each member that some rows have and others lack."""
    split = _splitter(column)
    sets = split and _sets(column.cells.texts.tolist(), split)
    if split and not sets:
        faulty = [_sets([text], split) is None for text in column.cells.texts.tolist()]
        column.refuse(faulty, "does not list a set as the other rows do")
    members = sorted(frozenset().union(*sets or ()), key=_natural_order)
    limits.check_variables(len(members), limits.MOST_CANDIDATES)
    variables = []
    for member in members:
        bits = np.array([member in present for present in sets or ()], dtype=np.uint8)
        if not bits.all():
            variables.append(Variable(member, "absent", "present", bits[column.cells.codes]))
    return variables


def _natural_order(member: str) -> tuple[int, str]:
    """Mutations by their site, and player 2 before player 10."""
    digits = re.search(r"\d{1,9}", member)
    return int(digits[0]) if digits else -1, member
