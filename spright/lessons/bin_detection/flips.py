"""How often noise flips a single-ton's sign: exactly, as measured, and as the paper bounds it."""

import numpy as np
from scipy.special import ndtr

from spright.drawings.axes import draw_axes, linear, logarithmic
from spright.drawings.bin_numbers import tidy
from spright.drawings.curves import GUIDE, PENS, Curve, Pen, plot, upright_at
from spright.engine.arrays import Floats
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.runs.labels import number
from spright.runs.run import truth_of
from spright.runs.settings import Settings
from spright.runs.single_tons import bin_noise, lone_coefficients
from spright.stage.box import Box
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, WRONG, tint
from spright.stage.storyboard import Step, Storyboard
from spright.words import percent

_SIGNS_WANTED = 3000
_SAMPLES_ALLOWED = 32_000
_MEASURED_SNRS = (-10, -7.5, -5, -2.5, 0, 2.5, 5, 7.5)
_CURVE_SNRS = np.linspace(-10, 15, 51)
_RAREST = 1e-4


def flip_chances(values: Floats, deviation: float) -> tuple[float, float]:
    """The exact chance Q(|X| / nu) that noise flips a sign, and the paper's bound on it."""
    ratios = np.abs(values) / deviation
    return float(ndtr(-ratios).mean()), float(np.exp(-(ratios**2) / 2).mean())


def measured_flips(settings: Settings, snr: float) -> tuple[int, int]:
    """Flipped and total signs in one group's single-tons, read again and again at this SNR."""
    (hash_, lone), truth, n = lone_coefficients(settings), truth_of(settings), settings.n
    if not lone:
        return 0, 0
    signal = SparseSignal(n, truth, snr=snr, noise="fresh", seed=settings.seed)
    reads = min(_SIGNS_WANTED // len(lone), _SAMPLES_ALLOWED >> len(hash_)) + 1
    repeated = Group(hash_, np.zeros((reads, n), dtype=np.uint8), fresh_noise=True)
    seen = repeated.observe(Sampler(signal, n, repeat=True))[list(lone)]
    flipped = seen * np.array([truth[k] for k in lone.values()])[:, None] < 0
    return int(flipped.sum()), flipped.size


def _rates_picture(settings: Settings, values: Floats, measured: dict[float, float]) -> Diagram:
    snrs, at_one = _CURVE_SNRS.tolist(), bin_noise(settings, 0)
    exact, bound = zip(
        *(flip_chances(values, at_one * 10 ** (-snr / 20)) for snr in snrs), strict=True
    )
    up = logarithmic(_RAREST, 1, "signs flipped", write=percent)
    curves = [
        Curve(
            name, pen, [point for point in zip(snrs, chances, strict=True) if point[1] >= _RAREST]
        )
        for name, pen, chances in (
            ("the paper's bound", GUIDE, bound),
            ("the bell's tail", Pen(ACCENT), exact),
        )
    ]
    curves.append(Curve("measured", PENS[1], list(measured.items()), joined=False))
    if settings.snr is not None and settings.snr <= snrs[-1]:
        curves.append(upright_at("this SNR", settings.snr, up))
    title = "How often does noise flip a single-ton's sign?"
    alt = "The flip rate falls with the SNR. Measurements follow the exact curve, below the bound."
    return plot(title, alt, linear(snrs[0], snrs[-1], "SNR in dB"), up, curves, MAIN_WIDTH)


def _bell(size: float, deviation: float) -> Diagram:
    alt = f"A bell curve of width {tidy(deviation)} around {tidy(size)}, shaded beyond zero."
    picture = Diagram("Where noise puts one observation", alt, SIDE_WIDTH, 220)
    low, high = min(size - 3.5 * deviation, -size / 4), size + 3.5 * deviation
    across = linear(low, high, "past 0, the sign is flipped", (0, size))
    axes = draw_axes(picture, Box(0, 0, SIDE_WIDTH, 220), across)
    values = np.sort([low, 0, *(size + deviation * np.linspace(-3.5, 3.5, 57))])
    bell = axes.trace(values, np.exp(-(((values - size) / deviation) ** 2) / 2))
    tail = [axes.point(low, 0), *bell[: int((values <= 0).sum())], axes.point(0, 0)]
    picture.path(tail, fill=tint(WRONG, 60), stroke="none")
    picture.path(bell, stroke=ACCENT, width=2.5)
    return picture


def flips_board(settings: Settings) -> Storyboard:
    truth, snr = truth_of(settings), settings.snr
    lone = lone_coefficients(settings)[1].values()
    values = np.array([truth[k] for k in lone or truth])
    snrs = sorted({*_MEASURED_SNRS, *([] if snr is None else [snr])})
    counts = {level: measured_flips(settings, level) for level in snrs}
    rates = {level: flips / total for level, (flips, total) in counts.items() if flips}
    chart = _rates_picture(settings, values, rates)
    notice = "No bin holds just one coefficient, so there is nothing to measure." * (not lone)
    if snr is None:
        caption = "Without noise no sign is ever flipped, so this run has no place on the curve."
        return Storyboard("Sign flips", [chart], [Step(caption)], notice=notice)
    deviation, (flips, total) = bin_noise(settings, snr), counts[snr]
    exact, bound = map(percent, flip_chances(values, deviation))
    facts = {"Measured": f"{flips:,} of {total:,}", "Exact": exact, "Bound": bound}
    caption = (
        "A sign flips when the noise is larger than the coefficient and points the other way. At "
        f"{number(snr)} dB, ν = {tidy(deviation)}, and that happens to {exact} of a single-ton's "
        "signs. One flip is enough for the ratio test to misread an index."
    )
    bell = _bell(float(np.abs(values).min()), deviation)
    return Storyboard("Sign flips", [chart, bell], [Step(caption, facts=facts)], notice=notice)
