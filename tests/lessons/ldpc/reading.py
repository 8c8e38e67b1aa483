"""Reading a storyboard as a student would, and the code's arithmetic in plain Python."""

import re

from spright.engine.ldpc import regular_code
from spright.lessons.course import LESSONS
from spright.runs.links import split_address
from tests import brute


def opened(link):
    page, params = split_address(link)
    return LESSONS[page].open(params)[0]


def numbers(text):
    found = re.findall(r"(?<![\w.])−?\d+(?:,\d{3})*(?:\.\d+)?(?:e−\d+)?(?![\w-])", text)
    return [float(one.replace(",", "").replace("−", "-")) for one in found]


def right_answers(asked):
    return {answer for answer, (right, _) in asked.verdicts.items() if right}


def tiles(diagram, tick, tried=""):
    """{bit: the look of its clickable tile}."""
    looks = [x for x in diagram.shown(tick, tried) if x.get("pick", "").startswith("bit")]
    return {int(look["pick"].split()[1]): look for look in looks}


def word_shown(diagram, tick, tried=""):
    return [int(look["text"]) for _, look in sorted(tiles(diagram, tick, tried).items())]


def painted_wrong(diagram, tick):
    return {bit for bit, look in tiles(diagram, tick).items() if look.get("crossed")}


def checks(n):
    return [set(row.nonzero()[0].tolist()) for row in regular_code(n).parity]


def codeword(index, n):
    return [brute.parity(index, brute.as_int(row)) for row in regular_code(n).generator]


def failing(word):
    return [i for i, bits in enumerate(checks(len(word) // 2)) if sum(word[b] for b in bits) % 2]


def counts(word):
    every = checks(len(word) // 2)
    failed = [every[check] for check in failing(word)]
    return [sum(bit in bits for bits in failed) for bit in range(len(word))]


def differing(word, other):
    return {bit for bit, pair in enumerate(zip(word, other, strict=True)) if pair[0] != pair[1]}


def index_text(word):
    return "".join(map(str, word[: len(word) // 2][::-1]))
