"""A signal as a sum of a few Walsh waves, beside its spectrum."""

from collections.abc import Sequence

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.signals import SparseSignal, evaluate
from spright.engine.wht import norm_scale, wht
from spright.runs.labels import index_label, number, power_of_two
from spright.runs.run import signal_of
from spright.runs.settings import Settings
from spright.runs.ticks import only, since
from spright.stage.chart import Chart, axis
from spright.stage.palette import ACCENT, FAINT, INK
from spright.stage.storyboard import Step, Storyboard

_SAMPLES_SHOWN = 64
_ADDED_SINGLY = 8
_NAMED_BITS = 12
"""The longest index that fits beside its stem."""
_DENSE_BITS = 12
"""Up to here the noise in the spectrum is computed and drawn."""
_SPARSE_SHARE = 0.25
"""The paper's own example has 4 of 16."""

Terms = Sequence[tuple[int, float]]


def signal_board(settings: Settings) -> Storyboard:
    signal, n = signal_of(settings), settings.n
    terms = sorted(signal.coefficients.items())
    counts = sorted({*range(1, min(len(terms), _ADDED_SINGLY) + 1), len(terms)})
    samples = _samples_chart(signal, terms, counts)
    noise = None
    if signal.noise_sd and n <= _DENSE_BITS:
        noise = wht(signal.table())
        noise[list(signal.coefficients)] -= list(signal.coefficients.values())
    captions = [_term_sentence(terms, count, n) for count in counts]
    if settings.snr is not None:
        captions.append(
            f"Noise at {number(settings.snr)} dB ({number(10 ** (-settings.snr / 10), 2)} times "
            "the signal's power) spreads over all N indices. "
            f"{_visibility(terms, noise, signal.noise_sd)} To compute this spectrum takes all "
            f"{power_of_two(n)} values; we want to read few."
        )
    pictures = [samples, _spectrum_chart(terms, n, noise, len(counts))]
    steps = [Step(caption, side_first=i == len(counts)) for i, caption in enumerate(captions)]
    return Storyboard("A signal and its spectrum", pictures, steps, side=0.42)


def _term_sentence(terms: Terms, count: int, n: int) -> str:
    index, value = terms[count - 1]
    term = f"{number(value)} times Walsh wave {index_label(index, n)}"
    if count == 1:
        return (
            f"Start with {term}. That weight is the coefficient X[k], and the list of all N "
            "weights is the spectrum."
        )
    added = f"Add {term if count <= _ADDED_SINGLY else f'the other {count - _ADDED_SINGLY:,}'}."
    if count < len(terms):
        return f"{added} The signal is now a sum of {count} waves, each one stem of the spectrum."
    kind = "is sparse" if count <= _SPARSE_SHARE * (1 << n) else "is too full to be called sparse"
    return (
        f"{added} The signal's {power_of_two(n)} values come from K = {count:,} coefficients: "
        f"its spectrum {kind}."
    )


def _visibility(terms: Terms, noise: Floats | None, noise_sd: float) -> str:
    sizes = np.abs([value for _, value in terms])
    if noise is None:
        return (
            f"Each gets about {number(noise_sd, 2)} (not drawn); the smallest coefficient's size "
            f"is {number(sizes.min())}."
        )
    if buried := int((sizes <= np.abs(noise).max()).sum()):
        return f"Its peaks reach the height of {buried:,} of the {len(terms):,} stems."
    return "Every coefficient stands out above it."


def _samples_chart(signal: SparseSignal, terms: Terms, counts: Sequence[int]) -> Chart:
    n = signal.n
    support, values = gf2.to_bits(dict(terms), n), np.array([value for _, value in terms])
    positions = np.arange(min(_SAMPLES_SHOWN, 1 << n))
    bits = gf2.to_bits(positions.tolist(), n)
    sums = [evaluate(support[:count], values[:count], bits) for count in counts]
    noisy = signal(bits) * norm_scale(n, "ortho")
    reach = 1.1 * max(np.abs([*sums, noisy]).max(), np.abs(values).max())
    part = "all" if len(positions) == 1 << n else f"the first {len(positions)}"
    chart = Chart(
        f"The signal: {part} of its {power_of_two(n)} values",
        "The signal's first values, built up as a sum of Walsh waves and then made noisy.",
        axis("position m", (-1, len(positions)), grid=False, zeroline=False),
        axis("signal, scaled by √N", (-reach, reach)),
    )
    clean = chart.lines(ACCENT, 2.5, "without noise")
    corners = np.add.outer(positions, (-0.5, 0.5)).ravel()
    for tick, partial in enumerate(sums):
        clean.path(corners, np.repeat(partial, 2), (since if tick == len(sums) - 1 else only)(tick))
    if signal.noise_sd:
        chart.marks(INK, "x", 7, "as read", width=0).extend(positions, noisy, since(len(sums)))
    return chart


def _spectrum_chart(terms: Terms, n: int, noise: Floats | None, noise_tick: int) -> Chart:
    peak = 0 if noise is None else np.abs(noise).max()
    height = 1.15 * max(peak, *(abs(value) for _, value in terms))
    ends = {"tickvals": [0, 0.5, 1], "ticktext": ["0", "N/2", "N"]}
    chart = Chart(
        f"Its spectrum: K = {len(terms):,}",
        "The non-zero Walsh coefficients, at their places among all N indices.",
        axis("index k", (-0.03, 1.03), grid=False, zeroline=False, **ends),
        axis("X[k]", (-height, height)),
    )
    if noise is not None:
        places = np.arange(1 << n) / (1 << n)
        chart.lines(FAINT, 1, "noise").path(places, noise, since(noise_tick))
    few = len(terms) <= _SAMPLES_SHOWN
    stems = chart.lines(INK, 1.5 if few else 0.2)
    tips = chart.marks(INK, "hexagon", 9 if few else 3, "coefficient")
    newest = chart.marks(ACCENT, "hexagon", 15)
    names = [chart.texts(ACCENT, 15, f"middle {side}") for side in ("right", "left")]
    for rank, (index, value) in enumerate(terms):
        x, tick = index / (1 << n), min(rank, noise_tick - 1)
        stems.path((x, x), (0, value), since(tick))
        tips.add(x, value, since(tick), hover=f"X[{index_label(index, n)}] = {number(value)}")
        if rank < _ADDED_SINGLY:
            newest.add(x, value, only(tick))
        if rank < _ADDED_SINGLY and n <= _NAMED_BITS:
            names[x > 0.5].add(x, value / 2, only(tick), text=f" k = {index_label(index, n)} ")
    return chart
