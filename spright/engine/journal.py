"""A CSV file of every answer that a function gave, so that none has to be paid for twice.

The header is `x0,x1,...,value`, and each line holds the bits of a point and the value there. The
last title is `value_float32` or `value_float16` if the function answered in that type, since the
decoder must allow for its rounding again when it reads the answers back.
"""

import math
import os
from dataclasses import replace
from pathlib import Path

import numpy as np

from spright.engine import checks, gf2
from spright.engine.arrays import Floats, Mask, Words
from spright.engine.checks import InputError
from spright.engine.resaved import Dialect, Rounding, has_all_digits, rounding_in
from spright.engine.streams import fingerprints

FilePath = str | os.PathLike[str]
DOUBLE = float(np.finfo(np.float64).eps)
_PRECISIONS = {
    b"value": DOUBLE,
    b"value_float32": float(np.finfo(np.float32).eps),
    b"value_float16": float(np.finfo(np.float16).eps),
}
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_LONGEST_HEADER = 1 << 20


class Journal:
    """Reads and checks the whole file first, and changes it only when there is a line to add."""

    def __init__(self, path: FilePath, n: int) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"journal must be the path of a CSV file, not {path!r}.")
        self._path, self._n = Path(path).absolute(), n
        self._titles = "".join(f"x{i}," for i in range(n)).encode()
        self.precision = DOUBLE
        """The relative rounding error of the answers on file."""
        self.rounding: Rounding | None = None
        """What short values on file suggest, until the function's own answers have shown more."""
        self.opens_with_corner = False
        self._answers: dict[int, float] = {}
        """By the fingerprint of the point."""
        self._torn_at: int | None = None
        """Where a line begins that a kill left unfinished. Its value may be cut short."""
        self._dialect = Dialect()
        try:
            if self._path.exists():
                self.load()
            self._path.open("ab").close()
        except OSError as error:
            raise self._refusal(f"cannot be used: {error.strerror}") from None

    def __len__(self) -> int:
        """The answers that were on file when it was loaded."""
        return len(self._answers)

    def holds(self, points: Words) -> Mask:
        return ~np.isnan(self.recall(points))

    def recall(self, points: Words) -> Floats:
        """The answers on file, with NaN for the points that have none."""
        keys = fingerprints(points).tolist()
        return np.array([self._answers.get(key, math.nan) for key in keys])

    def append(self, points: Words, values: Floats, precision: float) -> None:
        """Returns once the lines are on the disk."""
        if not len(values):
            return
        cells = np.full((len(points), 2 * self._n), ord(","), dtype=np.uint8)
        cells[:, ::2] = gf2.unpack(points, self._n) + ord("0")
        rows = zip(map(bytes, cells), values.tolist(), strict=True)
        text = b"".join(self._dialect.styled(b"%s%r\n" % row) for row in rows)
        with self._path.open("ab") as file:
            if self._torn_at is not None:
                file.truncate(self._torn_at)
                self._torn_at = None
            if not file.seek(0, os.SEEK_END):
                title = next(title for title, size in _PRECISIONS.items() if size >= precision)
                text = self._titles + title + b"\n" + text
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if self.rounding and has_all_digits(values).mean() > 1 / 2:
            digits, self.rounding = self.rounding.digits, None
            checks.warn(
                f"The values in the journal {str(self._path)!r} are rounded to {digits} digits, "
                "and the function's are not. The rounding acts as noise, which costs samples and "
                "hides small terms. Restore the file as it was written, if you can."
            )

    def compare_with(self, answers: Floats) -> None:
        """If the function gives all digits, the file was rounded since, and runs allow for it."""
        if self.rounding and has_all_digits(answers).any():
            self.precision, self.rounding = max(self.precision, self.rounding.precision), None

    def load(self) -> None:
        if not self._path.is_file():
            raise self._refusal("is not a file")
        with self._path.open("rb") as file:
            header = file.readline(_LONGEST_HEADER)
            if any((self._titles + title).startswith(header) for title in _PRECISIONS):
                self._torn_at = 0
                return
            header = header.removeprefix(_BYTE_ORDER_MARK)
            dialect = Dialect.of(header)
            self.precision = self._check_header(dialect.plain(header))
            if not header.endswith(b"\n"):
                self._torn_at = 0
                return
            may_have_comma = dialect.separator != b","
            points, values = bytearray(), []
            for number, line in enumerate(file, start=2):
                if not line.endswith(b"\n"):
                    self._torn_at = file.tell() - len(line)
                elif cells := dialect.plain(line):
                    values.append(self._value(cells, number))
                    points += cells[: 2 * self._n : 2]
                    if may_have_comma and b"," in line:
                        dialect, may_have_comma = replace(dialect, decimal_comma=True), False
        self._dialect = dialect
        self.rounding = rounding_in(values)
        bits = np.frombuffer(points, dtype=np.uint8).reshape(-1, self._n) & np.uint8(1)
        self.opens_with_corner = len(bits) > 0 and not np.ptp(bits[0])
        self._answers = dict(zip(fingerprints(gf2.pack(bits)).tolist(), values, strict=True))

    def _check_header(self, header: bytes) -> float:
        *variables, last = header.split(b",")
        if last not in _PRECISIONS or variables != [b"x%d" % i for i in range(len(variables))]:
            raise self._refusal("is some other file: its header is not x0,x1,...,value")
        if len(variables) != self._n:
            raise self._refusal(f"holds points of n = {len(variables)} bits, not n = {self._n}")
        return _PRECISIONS[last]

    def _value(self, line: bytes, number: int) -> float:
        width = 2 * self._n
        try:
            value = float(line[width:])
        except ValueError:
            value = math.nan
        has_bits = not line[:width:2].strip(b"01") and not line[1:width:2].strip(b",")
        if not has_bits or not math.isfinite(value):
            raise self._refusal(f"is damaged: line {number:,} is not {self._n} bits and a number")
        return value

    def _refusal(self, fault: str) -> InputError:
        return InputError(f"The journal {str(self._path)!r} {fault}. It was left as it is.")
