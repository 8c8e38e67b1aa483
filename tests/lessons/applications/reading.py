"""Reading numbers off a storyboard, and working them out by brute force."""

import re

import numpy as np
import pytest

from spright.lessons.applications.lesson import LESSON


def scene_of(view, **params):
    scene, notices = LESSON.open({"view": view} | {k: str(v) for k, v in params.items()})
    assert not notices
    return scene


def board_of(view, **params):
    return scene_of(view, **params).board()


def figure(text):
    return float(text.replace("−", "-").replace(",", ""))


def said(pattern, caption):
    """The numbers that stand where the pattern has a #."""
    found = re.search(pattern.replace("#", r"([−+]?\d[\d,]*(?:\.\d+)?(?:e[−+]\d+)?)"), caption)
    assert found, (pattern, caption)
    numbers = [figure(text) for text in found.groups()]
    return numbers[0] if len(numbers) == 1 else numbers


def about(value, digits=4):
    return pytest.approx(value, rel=0.6 * 10.0 ** (1 - digits), abs=1e-9)


def all_points(n):
    return np.arange(1 << n)[:, None] >> np.arange(n) & 1


def coefficients(values):
    """The mean of the values times each product of variables."""
    table = np.asarray(values, dtype=float)
    for bit in range(len(table).bit_length() - 1):
        plus, minus = table.reshape(-1, 2, 1 << bit).swapaxes(0, 1)
        table = np.stack([plus + minus, plus - minus], axis=1).ravel() / 2
    return np.where(abs(table) > 1e-12, table, 0)


def layouts(diagram):
    return [diagram, *filter(None, [diagram.narrow])]


def tied(board, key):
    pairs = [tie[:2] for picture in board.pictures for tie in picture.ties]
    return {b for a, b in pairs if a == key} | {a for a, b in pairs if b == key}
