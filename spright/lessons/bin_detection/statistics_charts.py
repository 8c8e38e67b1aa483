"""Histograms of bin energies, and the sign-flip rate against the SNR."""

import math

import numpy as np

from spright.engine.arrays import Floats, Ints
from spright.engine.detectors.base import Kind
from spright.runs.labels import number
from spright.stage.chart import Chart, axis, rate_axis
from spright.stage.palette import ACCENT, FOUND, INK, KIND_COLORS, KIND_NAMES, MUTED

_FLOOR = 0.1
_BARS = 36
_PATTERNS = {Kind.ZERO: "", Kind.SINGLE: ".", Kind.MULTI: "/"}


def energy_histogram(
    title: str, unit: str, energies: Floats, kinds: Ints, threshold: float
) -> Chart:
    logs = np.log10(np.maximum(energies, _FLOOR))
    edges = np.linspace(math.log10(_FLOOR), logs.max(initial=1.4) + 0.05, _BARS + 1)
    scale = (1, 3) if edges[-1] < 3 else (1,)
    ticks = [step * 10.0**power for power in range(-1, math.ceil(edges[-1])) for step in scale]
    labels = [f"≤{_FLOOR}", *(number(tick) for tick in ticks[1:])]
    picture = Chart(
        title,
        "Counts of true zero-tons, single-tons and multi-tons by energy, with the threshold.",
        axis(unit, (edges[0] - 0.05, edges[-1]), grid=False, zeroline=False,
             tickvals=np.log10(ticks).tolist(), ticktext=labels),
        axis("bins"),
        barmode="stack",
    )  # fmt: skip
    picture.layout["legend"]["traceorder"] = "normal"
    for kind in Kind:
        pattern = {"shape": _PATTERNS[kind], "solidity": 0.15, "fillmode": "overlay"}
        marker = {
            "color": KIND_COLORS[kind],
            "pattern": pattern,
            "line": {"color": MUTED, "width": 0.5},
        }
        bars = picture.bars(name=KIND_NAMES[kind], marker=marker, width=edges[1] - edges[0])
        bars.extend(
            (edges[1:] + edges[:-1]) / 2, np.histogram(logs[kinds == kind], edges)[0].tolist()
        )
    at = math.log10(max(threshold, 1.3 * _FLOOR))
    line = {"color": INK, "width": 2.5, "dash": "dot"}
    picture.shape(type="line", x0=at, x1=at, y0=0, y1=1, yref="paper", layer="above", line=line)
    picture.label(at, 1, "<b> threshold</b>", yref="paper", xanchor="left", yanchor="top")
    return picture


def flip_picture(
    grid: Floats, exact: Floats, bound: Floats, measured: dict[float, float], snr: float | None
) -> Chart:
    picture = Chart(
        "How often does noise flip a single-ton's sign?",
        "The flip rate falls with the SNR. Measurements follow the exact curve, below the bound.",
        axis("SNR (dB)", (grid[0] - 0.5, grid[-1] + 0.5), zeroline=False),
        rate_axis("signs flipped", -4),
    )
    picture.lines(MUTED, 2.5, "the paper's bound, exp(−η SNR / 2)", dash="dash").path(grid, bound)
    picture.lines(ACCENT, 2.5, "exact, from the Gaussian tail").path(grid, exact)
    picture.marks(FOUND, "star", 13, "measured in this run's bins").extend(
        measured, measured.values()
    )
    if snr is not None and snr <= grid[-1]:
        picture.lines(INK, 1.5, "this run's SNR", dash="dot").path((snr, snr), (1e-4, 1))
    return picture
