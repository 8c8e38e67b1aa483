"""A small table with a known spectrum, ways to write it down, and the published tables."""

import io
from itertools import product
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from spright.tables.layout import read_table
from spright.tables.spectrum import whole_spectrum

# Rows count up as binary numbers abcd, so `a` changes slowest.
POINTS = list(product((0, 1), repeat=4))
TERMS = {(): 1.5, (0,): -2.25, (1, 3): 0.625, (0, 1, 2): 0.0625, (2,): 4.0, (3,): 0.001953125}
VALUES = [sum(a * (-1) ** sum(point[i] for i in k) for k, a in TERMS.items()) for point in POINTS]
HEADER = ["a", "b", "c", "d", "y"]
ROWS = [[*point, value] for point, value in zip(POINTS, VALUES, strict=True)]
STRINGS = ["".join(map(str, point)) for point in POINTS]

# A designed experiment in Yates's order, with each factor at -1 or +1.
CORNERS = [(a, b, c) for c, b, a in product((-1, 1), repeat=3)]
RUNS = [[a, b, c, 50 + 5 * a - 3 * b + 2 * c + a * b] for a, b, c in CORNERS]
FORMULA = {"": 50, "A": 5, "B": -3, "C": 2, "A B": 1}

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
needs_data = pytest.mark.skipif(
    not DATA.is_dir(), reason="the published tables are not in ../shared/data"
)
# Variables, missing rows and the share of the strongest 20 terms, from the data's own README.
PUBLISHED = {
    "Poelwijk2019.xlsx": (13, 0, 0.91),
    "Poelwijk2019.csv": (13, 0, 0.91),
    "Diaz-Colunga_colorants.csv": (8, 0, 0.99),
    "Hall2020_NfsA_ec50_2039.csv": (7, 0, 0.97),
    "Phillips2021_CR6261_h1.csv": (11, 161, 0.89),
    "Bendixsen2019_hdv.csv": (14, 0, 0.11),
}


def text(rows, separator=",", end="\n"):
    return "".join(separator.join(map(str, row)) + end for row in rows)


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def read(content, value=None, **choices):
    if isinstance(content, list):
        content = text(content)
    return read_table(content.encode() if isinstance(content, str) else content, value, **choices)


def terms_of(table):
    """Each term's weight, by its variables' names joined with spaces."""
    spectrum = whole_spectrum(table)
    names = (" ".join(table.names_in(term)) for term in spectrum.terms.tolist())
    return {name: round(float(a), 9) for name, a in zip(names, spectrum.weights, strict=True)}


def rows_left_out(table):
    return {reason: rows.tolist() for reason, rows in table.account.rows.items()}


def in_row_order(table):
    """The table's values at POINTS, taking its first four variables as a, b, c and d."""
    return [table.values[sum(bit << i for i, bit in enumerate(point))] for point in POINTS]
