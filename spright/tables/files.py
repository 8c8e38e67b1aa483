"""A file of any supported kind as a grid. The content decides the kind, not the name."""

import io
import math
import zipfile
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine.checks import InputError
from spright.tables import formats, limits
from spright.tables.grid import Grid, collect
from spright.tables.lists import with_truth_string_spread
from spright.tables.package import Package
from spright.tables.text import read_text
from spright.tables.workbook import is_workbook, read_workbook

_BYTES_PER_CELL = 16


def load(path: Path) -> bytes:
    limits.check_bytes(path.stat().st_size)
    with path.open("rb") as file:
        return file.read(limits.MAX_BYTES + 1)  # A pipe has no size to check beforehand.


def is_larger_than(data: bytes, size: int) -> bool:
    """Whether the file may take longer to read than `size` bytes of text."""
    if not is_workbook(data):
        return len(data) > size
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            if sum(part.file_size for part in package.infolist()) > size:
                return True
        return Package(data).count_spanned_cells() > size // _BYTES_PER_CELL
    except Exception:  # An xls shows its size only once it is parsed, and so does a damaged file.
        return True


def read_grid(data: bytes, sheet: str | None = None) -> Grid:
    limits.check_bytes(len(data))
    if is_workbook(data):
        return with_truth_string_spread(read_workbook(data, sheet))
    formats.refuse_foreign(data)
    if sheet is not None:
        raise InputError("The file is not a workbook, so it has no sheets to choose from.")
    if data.startswith(b"\x93NUMPY"):
        return _array_grid(_read_array(data))
    return with_truth_string_spread(read_text(data))


def _read_array(data: bytes) -> NDArray[Any]:
    file, npy = io.BytesIO(data), np.lib.format
    try:
        old = npy.read_magic(file) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
    except Exception as error:  # the header is parsed as Python, which fails in many ways
        raise InputError("The npy file's header is damaged.") from error
    if dtype.hasobject:
        raise InputError("The npy file holds pickled objects, which could run code. Save numbers.")
    if any(dtype[name].kind not in "biufUS" for name in dtype.names or ()) or (
        not dtype.names and dtype.kind not in "biufUS"
    ):
        raise InputError(f"The npy file holds values of type {dtype}; real numbers are needed.")
    sides = [side for side in shape if side != 1]
    if (set(sides) == {2} and shape != (2, 2)) or len(sides) < 2:
        sides = [math.prod(sides)]  # one axis per variable is a list in disguise
    if len(sides) > (1 if dtype.names else 2):
        raise InputError(f"The npy file has shape {shape}; a list or a table is needed.")
    limits.check_shape(*sides)
    if min(sides) < 0 or math.prod(sides) * dtype.itemsize > len(data) - file.tell():
        raise InputError("The npy file is cut short.")
    array: NDArray[Any] = np.load(io.BytesIO(data), allow_pickle=False)
    return array.reshape(sides)


def _array_grid(array: NDArray[Any]) -> Grid:
    names = array.dtype.names
    table = array[:, None] if array.ndim == 1 and not names else array
    rows = (
        [cell.decode("latin-1") if isinstance(cell, bytes) else str(cell) for cell in row]
        for start in range(0, len(table), 4096)
        for row in table[start : start + 4096].tolist()
    )
    return Grid(*collect(chain([(0, names or ())], enumerate(rows, 1))))
