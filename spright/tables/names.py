"""What a column's name says about it."""

import re
from collections import defaultdict

import numpy as np

from spright.tables.columns import Column

_NUMBER = r"[ _.#]*(id|no\.?|nr\.?|num|number)?"
_REPLICATE_WORD = r"rep(?:licate|lication|etition|eat)?|trial|run"
_REPLICATE = re.compile(rf"((bio|tech)\w*[ _.]?)?({_REPLICATE_WORD})s?{_NUMBER}", re.I)
_BLOCK = re.compile(rf"(blocks?|blk){_NUMBER}", re.I)
_RUN_ORDER = re.compile(r"(std|standard|run|random)[ _.]*(order|no)([ _.]\w+)?", re.I)
_ROW_LABEL = re.compile(
    r"#|unnamed: 0|std|obs|sample|name|well|.*order|(.*[ _.])?(id|index|idx|row|run|no\.?|nr\.?)",
    re.I,
)
_REMARK = re.compile(r"(remark|note|comment)s?", re.I)
_CENTRE_MARK = re.compile(r"cent(er|re)[ _.]*(pt|points?)?|(pt|point)[ _.]*type", re.I)
_OUTPUT = re.compile(r"[fy]|f\(.*\)|out(put|come)?|value|result|response|fitness|label", re.I)
_REPLICATE_NUMBER = re.compile(rf"(?<![a-z])(?:{_REPLICATE_WORD})[ _.#-]*\d+", re.I)


def is_output(column: Column | str) -> bool:
    return _OUTPUT.fullmatch(column if isinstance(column, str) else column.name) is not None


def is_of_design(column: Column) -> bool:
    """Named as statistics packages name the columns that they add to the factors."""
    return any(kind.fullmatch(column.name) for kind in (_BLOCK, _RUN_ORDER, _CENTRE_MARK))


def is_block(column: Column) -> bool:
    return _BLOCK.fullmatch(column.name) is not None


def is_centre_mark(column: Column) -> bool:
    return _CENTRE_MARK.fullmatch(column.name) is not None


def bookkeeping(column: Column) -> str | None:
    """Why the column is plainly neither a variable nor a value, if it is."""
    if _REMARK.fullmatch(column.name) and not column.is_numeric:
        return "remarks"
    if not _is_whole(column) if column.is_numeric else _has_two_words(column):
        return None
    if is_block(column):
        return "blocks"
    if _RUN_ORDER.fullmatch(column.name) or (is_row_label(column) and _differs_by_row(column)):
        return "row numbers"
    if _REPLICATE.fullmatch(column.name):
        return "replicate numbers"
    return "names of rows" if _is_sample_name(column) else None


def is_row_label(column: Column) -> bool:
    """Whole numbers that name rows: headed as such, or counting up in the first column."""
    named = any(kind.fullmatch(column.name) for kind in (_ROW_LABEL, _RUN_ORDER, _REPLICATE))
    if not (column.is_numeric and (named or column.place == 0)) or is_output(column):
        return False
    if named:
        return _is_whole(column)
    numbers = np.sort(column.numbers)
    return numbers[0] in (0, 1) and np.array_equal(numbers - numbers[0], np.arange(len(numbers)))


def replicate_groups(columns: list[Column]) -> list[list[Column]]:
    """Columns whose names differ only in a replicate's number, as `od rep1` and `od rep2` do."""
    groups = defaultdict(list)
    for column in columns:
        stem, found = _REPLICATE_NUMBER.subn("", column.name)
        if found:
            groups[stem.casefold()].append(column)
    return [group for group in groups.values() if len(group) > 1]


def _is_whole(column: Column) -> bool:
    return not (column.numbers > np.floor(column.numbers)).any()


def _has_two_words(column: Column) -> bool:
    """A `run` that is slow or fast is a variable; one that is I or II, or R1 or R2, is not."""
    levels = column.levels.names if column.levels else []
    return len(levels) == 2 and not all(re.fullmatch(r".*\d+|I+|\w", level) for level in levels)


def _differs_by_row(column: Column) -> bool:
    """Two rows are too few to tell a label from a variable."""
    return column.distinct == len(column.rows) > 2


def _is_sample_name(column: Column) -> bool:
    """Headed as such or written like S01 and B7, and never the same twice."""
    if column.is_numeric:
        return False
    is_serial = all(re.fullmatch(r"[^\W\d]+[ _#-]?\d+", cell) for cell in column.sample)
    return (is_serial or bool(_ROW_LABEL.fullmatch(column.name))) and _differs_by_row(column)
