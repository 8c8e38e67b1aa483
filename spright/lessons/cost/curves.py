"""What this lesson's charts share: a look for each method, and curves that name themselves."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life
from spright.stage.chart import Chart, Json, axis
from spright.stage.palette import ACCENT, FOUND, INK, SERIES, WRONG

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Pen(NamedTuple):
    color: str
    symbol: str
    dash: str = "solid"


VOTES = Pen(ACCENT, "triangle-up")
CODE = Pen(WRONG, "cross")
BETTER_CODE = Pen(FOUND, "star", "dot")
SEARCH = Pen(SERIES[3], "triangle-down")
WHOLE = Pen(INK, "x", "dash")


def raised(power: int) -> str:
    return str(power).translate(_RAISED)


def log_axis(title: str, low: float, high: float, every: int = 1) -> Json:
    span = math.log10(low), math.log10(high)
    powers = [p for p in range(math.ceil(span[0]), math.floor(span[1]) + 1) if p % every == 0]
    plain = powers[0] >= -3 and powers[-1] <= 5
    names = [number(10.0**p) if plain or not p else f"10{raised(p)}" for p in powers]
    return axis(title, span, type="log", tickvals=[10.0**p for p in powers], ticktext=names)


def curve(
    picture: Chart,
    pen: Pen,
    name: str,
    points: Sequence[tuple[float, float]],
    life: Life = ALWAYS,
    *,
    legend: bool = True,
) -> None:
    marker = {"symbol": pen.symbol, "size": 11, "color": pen.color}
    line = picture.lines(
        pen.color, 2.5, name * legend, dash=pen.dash, mode="lines+markers", marker=marker
    )
    for x, y in points:
        line.add(x, y, life, hover=f"{name}, n = {x}: {number(y, 4)}")
