"""One small table with a known spectrum, and ways to write it down."""

import io
from itertools import product

import openpyxl

# Rows count up as binary numbers abcd, so `a` changes slowest.
POINTS = list(product((0, 1), repeat=4))
TERMS = {(): 1.5, (0,): -2.25, (1, 3): 0.625, (0, 1, 2): 0.0625, (2,): 4.0, (3,): 0.001953125}
VALUES = [sum(a * (-1) ** sum(point[i] for i in k) for k, a in TERMS.items()) for point in POINTS]
HEADER = ["a", "b", "c", "d", "y"]
ROWS = [[*point, value] for point, value in zip(POINTS, VALUES, strict=True)]
STRINGS = ["".join(map(str, point)) for point in POINTS]


def text(rows, separator=",", end="\n"):
    return "".join(separator.join(map(str, row)) + end for row in rows)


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


def in_row_order(table):
    """The table's values at POINTS, taking its first four variables as a, b, c and d."""
    return [table.values[sum(bit << i for i, bit in enumerate(point))] for point in POINTS]
