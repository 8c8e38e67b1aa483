"""A bin's numbers from the whole table, and the numbers in a caption."""

import re

import numpy as np
import pytest

from tests import brute

_NUMBER = r"([−+]?\d[\d,]*(?:\.\d+)?(?:e[−+]\d+)?)"


def span_of(hash_):
    points = [0]
    for row in hash_:
        points += [point ^ brute.as_int(row) for point in points]
    return points


def observed(table, hash_, offsets, j):
    """sqrt(N) / B times the signed sum of the samples, for each offset."""
    points = np.array(span_of(hash_))
    signs = np.array([(-1) ** brute.parity(j, place) for place in range(len(points))])
    sums = [table[points ^ brute.as_int(d)] @ signs for d in offsets]
    return np.array(sums) * np.sqrt(len(table)) / len(points)


def signature(index, offsets):
    return np.array([(-1.0) ** brute.parity(index, brute.as_int(d)) for d in offsets])


def first_of_each_coset(hash_, offsets):
    points = span_of(hash_)
    names = [min(point ^ brute.as_int(d) for point in points) for d in offsets]
    return [p for p, name in enumerate(names) if names.index(name) == p]


def said(pattern, text):
    """The numbers that stand at each # of the pattern."""
    match = re.search(pattern.replace("#", _NUMBER), text)
    assert match, (pattern, text)
    found = [float(part.replace("−", "-").replace(",", "")) for part in match.groups()]
    return found if len(found) > 1 else found[0]


def about(value):
    """Equal, to the three digits of a caption."""
    return pytest.approx(value, rel=6e-3, abs=1e-8)


def roughly(value):
    """Equal, to the two digits of a percentage."""
    return pytest.approx(value, rel=0.05, abs=1e-8)


def wrong_marks(looks):
    """Those that mean "wrong", after checking that they do not say so by colour alone."""
    marks = [look for look in looks if look.get("means") == "wrong" and look["shape"] != "text"]
    for mark in marks:
        assert mark["stroke"] == "@wrong"
        assert mark["crossed"] or mark["shape"] == "cross" or mark["text"] == "✗"
    return marks


def key_of(question):
    (right,) = [option for option in question.options if question.verdicts[option][0]]
    return right
