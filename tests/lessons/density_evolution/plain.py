"""The recursion and a run's graph, worked out without the code under test."""

import math
import random
import re
from functools import cache

import numpy as np
from scipy.optimize import brentq

from spright.lessons.course import LESSONS
from spright.runs.links import split_address
from tests import brute

# The paper's Table 1 and Theorem 2; C = 7 stands in its source.
THRESHOLDS = {1: math.inf, 2: 1, 3: 0.4073, 4: 0.3237, 5: 0.285, 6: 0.2616, 7: 0.2456, 8: 0.2336}


def opened(query, page="density_evolution"):
    return LESSONS[page].open(split_address(f"?{query}")[1])[0]


def small_runs(count):
    """Queries of quick runs, with failures, odd designs and odd detectors among them."""
    draw = random.Random(count)
    for seed in range(count):
        size = f"n={draw.randint(6, 12)}&K={draw.randint(1, 24)}&b={draw.randint(1, 4)}"
        kind = draw.choice(["method=oracle"] * 5 + ["snr=-3", "snr=none&method=noiseless"])
        design = draw.choice(["C=1", "C=2", "C=3", "C=3", "C=4", "regime=very_sparse&n=12"])
        yield f"{size}&{kind}&{design}&seed={seed}"


def homes(run):
    hashes = run.trace.design.hashes
    return [[brute.bin_of(index, hash_) for hash_ in hashes] for index in sorted(run.truth)]


def after(eta, groups, rounds):
    p = 1
    for _ in range(rounds):
        p = (1 - math.exp(-p / eta)) ** (groups - 1)
    return p


def left_after(eta, groups, rounds):
    return (1 - math.exp(-after(eta, groups, rounds - 1) / eta)) ** groups if rounds else 1


@cache
def end_of(eta, groups):
    """The largest root of curve minus diagonal, or 0."""

    def excess(p):
        return (1 - math.exp(-p / eta)) ** (groups - 1) - p

    grid = [1 - part / 2000 for part in range(2000)]
    met = next((p for p in grid if excess(p) >= 0), 0)
    return brentq(excess, met, met + 1 / 2000) if 0 < met < 1 else met


def figures(pattern, text):
    """The numbers that stand at each # of the pattern."""
    found = re.search(re.escape(pattern).replace(r"\#", r"(\d[\d,]*(?:\.\d+)?(?:e−\d+)?)"), text)
    assert found, (pattern, text)
    return [float(one.replace(",", "").replace("−", "-")) for one in found.groups()]


def share(text):
    """Percentages have two figures."""
    return {"under": 0, "over": 0.9975}.get(text.split()[0]) or float(text.split()[-1][:-1]) / 100


def on_cobweb(diagram, points):
    """Points of the picture as pairs of p, by the ends of its diagonal."""
    line = next(look for look in diagram.shown(0) if look["shape"] == "line" and look.get("dash"))
    origin = np.array([line["x"], line["y"]])
    return (np.array(points) - origin) / ([line["x2"], line["y2"]] - origin)
