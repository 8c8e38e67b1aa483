"""CSV, TSV and plain text as a grid."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from spright.engine.checks import InputError
from spright.tables import limits
from spright.tables.encoding import decode
from spright.tables.grid import Grid, Row, collect
from spright.tables.numbers import is_number

# In order of trust: a comma or a space may also stand inside a number.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_ONE_COLUMN = "\x1f"
_SAMPLE_LINES = 300
_DECLARED = re.compile(r'\A"?sep=(.)"?$', re.IGNORECASE | re.MULTILINE)
_COMMENT = r"#(?![,;\t|]|N/A|NV\b|[\w/]+[!?])"
_NOT_CELLS = re.compile(rf"^(?:{_COMMENT}.*|```.*|\|[-:| ]+\|)$", re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"([-+−]?\d+)(?:,\d+)?(?:[eE][-+]?\d+)?")
_SPACED_ROW = re.compile(r"[^\s,]+(?: +(?:[^\s,]+|[-−]?\d+,\d+))+")


def read_text(data: bytes) -> Grid:
    text, notes = decode(data)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    limits.check_shape(text.count("\n") - text.count("\n\n"))
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    start = text[: 1 << 16]
    if "#" in text or "```" in start or "|" in start:
        text = _NOT_CELLS.sub("", text)
    sample = list(islice(filter(str.strip, _lines(text)), _SAMPLE_LINES))
    if len(sample) == 1 or (sample and sample[0].lstrip().startswith("[") and _is_array(text)):
        return Grid(*collect(enumerate(_run_of_numbers(text), 1)), notes)
    separator = declared[1] if declared else _find_separator(sample)
    if _lacks_name_for_row_labels(sample, separator):
        text = f'""{separator}{text.lstrip(" ")}'
    rows = chain(_commented_header(start, sample, separator), _rows(_lines(text), separator))
    columns, numbers = collect(rows)
    if separator != "," and separator in _SEPARATORS:
        notes.append(f"Columns are separated by {_SEPARATORS[separator]}.")
    return Grid(columns, numbers, notes, decimal_comma=separator == ";")


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in re.finditer(r".*\n|.+", text))


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    if separator == " ":
        lines = (" ".join(line.split()) for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    row, line = 1, 0
    try:
        for cells in reader:
            if reader.line_num - line > 1 and _swallowed_rows(cells, separator):
                raise csv.Error
            yield row, cells
            row, line = row + 1, reader.line_num
    except csv.Error:
        raise InputError(f"A cell in row {row} does not end. Is a quote left open?") from None


def _swallowed_rows(cells: list[str], separator: str) -> bool:
    """A cell may hold a line break, but one whose lines are all cut like rows has run on."""
    inner = [line for cell in cells for line in cell.split("\n")[1:] if line]
    return bool(inner) and all(
        is_number(line.rpartition(separator)[2]) or line.count(separator) > 2 for line in inner[:3]
    )


def _split(line: str, separator: str) -> list[str]:
    line = " ".join(line[: 1 << 16].split()) if separator == " " else line[: 1 << 16]
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _is_array(text: str) -> bool:
    return re.fullmatch(r"\s*\[[^][]*\]\s*", text) is not None


def _run_of_numbers(text: str) -> Iterator[list[str]]:
    """A list written along one line, or between brackets as Python prints it."""
    text = text.strip().strip("[]").strip()
    separator = next((mark for mark in (";", "\t", ", ") if mark in text), None)
    separator = separator or ("," if "," in text and not re.search(r"\d \S", text) else None)
    limits.check_shape(text.count(separator) if separator else len(text.split(None, 1 << 21)))
    return ([cell] for cell in text.split(separator and separator[0]))


def _find_separator(sample: list[str]) -> str:
    """The most trusted of the separators that cut nearly the most lines into equal parts."""
    agreeing = {}
    for separator in _SEPARATORS:
        widths = Counter(len(_split(line, separator)) for line in sample)
        del widths[1]
        # Spreadsheets and people leave off empty cells at the end of a row.
        agreeing[separator] = sum(count for _, count in widths.most_common(2))
    most = max(agreeing.values())
    if 2 * most <= len(sample) and not _is_mostly_titles(sample):
        return _ONE_COLUMN
    best = next(separator for separator, lines in agreeing.items() if lines >= 0.75 * most)
    if best == ",":
        if all(_SPACED_ROW.fullmatch(line.strip()) for line in sample[len(sample) // 2 :]):
            return " "
        if _is_list_with_decimal_commas(sample):
            return _ONE_COLUMN
    return best


def _is_mostly_titles(sample: list[str]) -> bool:
    return not any(is_number(line.strip().strip('"')) for line in sample)


def _is_list_with_decimal_commas(sample: list[str]) -> bool:
    """Tells the numbers 0,5 and 0,25 from pairs of a position and a whole value."""
    matches = [_DECIMAL_COMMA.fullmatch(line.strip()) for line in sample]
    others = [line for line, match in zip(sample, matches, strict=True) if not match]
    if any("," in line for line in others):
        return False
    firsts = [match[1] for match in matches if match]
    distinct = set(firsts)
    are_bits = len(distinct) > 2 and all(set(first) <= {"0", "1"} for first in distinct)
    are_positions = len(distinct) == len(firsts) and all(first.isdigit() for first in distinct)
    return not (are_bits or are_positions) or any("," not in match[0] for match in matches if match)


def _lacks_name_for_row_labels(sample: list[str], separator: str) -> bool:
    """R's `write.table` numbers the rows, and leaves that column out of the header."""
    rows = [_split(line, separator) for line in sample[:3]]
    if len(rows) < 3 or not len(rows[0]) + 1 == len(rows[1]) == len(rows[2]) > 2:
        return False
    return (rows[1][0], rows[2][0]) == ("1", "2") and bool(rows[1][-1])


def _commented_header(start: str, sample: list[str], separator: str) -> Iterator[Row]:
    """Names in a comment just above the data, where `numpy.savetxt` puts them."""
    comments = re.match(rf"(?:{_COMMENT}.*\n)+", start)
    if comments and sample:
        names = _split(comments[0].split("\n")[-2].lstrip("# "), separator)
        below = _split(sample[0], separator)
        if len(names) == len(below) and any(map(is_number, below)) > any(map(is_number, names)):
            yield comments[0].count("\n"), names
