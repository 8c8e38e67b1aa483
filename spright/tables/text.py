"""CSV, TSV and plain text as a grid."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from spright.engine.checks import InputError
from spright.tables import limits
from spright.tables.account import Account
from spright.tables.encoding import decode
from spright.tables.grid import Grid, Row, collect
from spright.tables.lists import read_list, read_truth_tables
from spright.tables.numbers import is_number

# In order of trust: a comma or a space may also stand inside a number.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_ONE_COLUMN = "\x1f"
_SAMPLE_LINES = 300
_DECLARED = re.compile(r'\A"?sep=(.)"?$', re.IGNORECASE | re.MULTILINE)
_COMMENT = r"#(?![,;\t|]|N/A|NV\b|[\w/]+[!?])"
_NOT_CELLS = re.compile(rf"^(?:{_COMMENT}.*|```.*|\|[-:| ]+\|)$", re.MULTILINE)
_BARE_TUPLE = re.compile(r"^[(\[{][^][(){}\"\n]*[)\]}](?=[,;\t ])", re.MULTILINE)
_GAP = re.compile(r" *\t[ \t]*| {2,}")
_DECIMAL_COMMA = re.compile(r"([-+−]?\d+)(?:,\d+)?(?:[eE][-+]?\d+)?")
_SPACED_ROW = re.compile(r"[^\s,]+(?: +(?:[^\s,]+|[-−]?\d+,\d+))+")


def read_text(data: bytes) -> Grid:
    text, notes = decode(data)
    account = Account(notes)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    limits.check_shape(text.count("\n") - text.count("\n\n"))
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    start = text[: 1 << 16]
    comments = []
    if "#" in text or "```" in start or "|" in start:
        comments = [row for row, line in enumerate(_lines(text), 1) if re.match(_COMMENT, line)]
        text = _NOT_CELLS.sub("", text)
    sample = _sample(text)
    if not sample:
        raise InputError("The file is empty.")
    if grid := read_truth_tables(sample, account):
        return grid
    if cells := read_list(text, sample, account):
        return Grid(*collect((row, [cell]) for row, cell in enumerate(cells, 1)), account)
    if any(map(_BARE_TUPLE.match, sample)):  # Python prints (0, 2) without a CSV file's quotes.
        text = _BARE_TUPLE.sub(r'"\g<0>"', text)
        sample = _sample(text)
    separator = declared[1] if declared else _find_separator(sample)
    if separator in "\t " and _is_lined_up(sample, separator):
        text = "\n".join(_GAP.sub("\t", line.strip()) for line in _lines(text))
        sample, separator = _sample(text), "\t"
        account.notes.append("Columns are lined up with runs of tabs or spaces.")
    elif separator != "," and separator in _SEPARATORS:
        account.notes.append(f"Columns are separated by {_SEPARATORS[separator]}.")
    if _lacks_name_for_row_labels(sample, separator):
        text = text.replace(sample[0], f'""{separator}{sample[0].lstrip(" ")}', 1)
    header = dict(_commented_header(start, sample, separator))
    account.leave_rows([row for row in comments if row not in header], "marked as a comment")
    columns, numbers = collect(chain(header.items(), _rows(_lines(text), separator)))
    return Grid(columns, numbers, account, separator == ";", separator == " ")


def _sample(text: str) -> list[str]:
    return list(islice(filter(str.strip, _lines(text)), _SAMPLE_LINES))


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


def _is_lined_up(sample: list[str], separator: str) -> bool:
    """Whether lines with equally many cells agree in their places only once gaps are closed.

    Where a blank cell means something, the line of names is fuller than the lines that have one.
    """
    widths = [len(_GAP.split(line.strip())) for line in sample]
    usual = Counter(widths).most_common(1)[0][0]
    if usual < 2 or max(widths) > usual:
        return False
    full = (line for line, width in zip(sample, widths, strict=True) if width == usual)
    places = {
        tuple(i for i, cell in enumerate(_split(line, separator)) if cell.strip()) for line in full
    }
    # Single spaces may be what parts the names, above columns that are padded.
    above = sample[: widths.index(usual)] if separator == " " else []
    return len(places) > 1 and not any(len(line.split()) == usual for line in above)


def _find_separator(sample: list[str]) -> str:
    """The most trusted of the separators that cut nearly the most lines into equal parts."""
    agreeing, even = {}, []
    for separator in _SEPARATORS:
        widths = Counter(len(_split(line, separator)) for line in sample)
        if len(widths) == 1 and 1 not in widths and separator != " ":
            even.append(separator)
        del widths[1]
        # Spreadsheets and people leave off empty cells at the end of a row.
        agreeing[separator] = sum(count for _, count in widths.most_common(2))
    most = max(agreeing.values())
    if 2 * most <= len(sample) and not _is_mostly_titles(sample):
        return _ONE_COLUMN
    best = next(separator for separator, lines in agreeing.items() if lines >= 0.75 * most)
    if even and len(_split(sample[0], best)) == 1:
        best = even[0]  # The other mark stands inside cells, as in A10G;E25K.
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
    """R's `write.table` labels the rows, and leaves that column out of the header."""
    rows = [_split(line, separator) for line in sample]
    if len(rows) < 3 or not len(rows[0]) + 1 == len(rows[1]) == len(rows[2]) > 2:
        return False
    return len({row[0] for row in rows[1:]}) == len(rows) - 1 and bool(rows[1][-1])


def _commented_header(start: str, sample: list[str], separator: str) -> Iterator[Row]:
    """Names in a comment just above the data, where `numpy.savetxt` puts them."""
    comments = re.match(rf"(?:{_COMMENT}.*\n)+", start)
    if comments and sample:
        names = _split(comments[0].split("\n")[-2].lstrip("# "), separator)
        below = _split(sample[0], separator)
        if len(names) == len(below) and any(map(is_number, below)) > any(map(is_number, names)):
            yield comments[0].count("\n"), names
