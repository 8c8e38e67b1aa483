"""The two opening views of /aliasing: Walsh functions, and a signal as a sum of a few."""

import numpy as np

from spright.engine import gf2
from spright.engine.signals import evaluate
from spright.engine.wht import hadamard, norm_scale, wht
from spright.runs.labels import binary, index_label, number, power_of_two
from spright.runs.run import signal_of
from spright.runs.settings import Settings
from spright.runs.ticks import only, since
from spright.stage.chart import MONO, Chart, Json, axis
from spright.stage.matrices import draw_tiles, frame
from spright.stage.palette import ACCENT, FAINT, INK, MUTED
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted

_BITS = 4
_SAMPLES_SHOWN = 64
_ADDED_SINGLY = 8
_DENSE_BITS = 12
_ROWS = (0, 1, 2, 3, 10)


def _binary_axis(title: str, span: tuple[float, float], **more: object) -> Json:
    labels = [binary(index, _BITS) for index in range(1 << _BITS)]
    return axis(
        title, span, grid=False, zeroline=False, tickvals=list(range(len(labels))), ticktext=labels,
        tickfont={"family": MONO, "size": 12, "color": MUTED}, **more,
    )  # fmt: skip


def _edges(count: int) -> list[float]:
    """The x of each corner of a square wave over `count` positions."""
    return [position + side for position in range(count) for side in (-0.5, 0.5)]


def walsh_board() -> Storyboard:
    matrix, last = hadamard(_BITS), (1 << _BITS) - 1
    span = (-0.6, last + 0.6)
    table = Chart(
        "The Hadamard matrix for n = 4: filled is +1, empty is −1",
        "A 16 by 16 pattern of signs. Row k is the Walsh function with index k.",
        _binary_axis("position m", span, tickangle=-90),
        _binary_axis("index k", span[::-1]),
    )
    draw_tiles(table, (matrix > 0).view(np.uint8))
    wave = Chart(
        "As a square wave",
        "The chosen Walsh function, which is +1 or −1 at each of the 16 positions.",
        _binary_axis("position m", span, tickangle=-90),
        axis("", (-1.5, 1.5), tickvals=[-1, 1], ticktext=["−1", "+1"]),
    )
    line = wave.lines(ACCENT, 3)
    example = wave.marks(INK, "star", 16)
    steps = []
    for tick, k in enumerate(_ROWS):
        row = matrix[k]
        frame(table, (0, last), (k, k), only(tick))
        if k:
            example.add(_example_position(k), row[_example_position(k)], only(tick))
        line.path(_edges(last + 1), np.repeat(row, 2), only(tick))
        steps.append(Step(_walsh_sentence(k), question=_sign_question(k) if k else None))
    one, other = _ROWS[-2:]
    for k in (one, other):
        frame(table, (0, last), (k, k), only(len(steps)))
    product = matrix[one] * matrix[other]
    line.path(_edges(last + 1), np.repeat(product, 2), only(len(steps)))
    steps.append(Step(
        f"Multiply rows {binary(one, _BITS)} and {binary(other, _BITS)}: the product is +1 at "
        f"{(product > 0).sum()} positions and −1 at "
        f"{(product < 0).sum()}, so the inner product is 0. "
        "That holds for any two rows: they form an orthogonal basis."
    ))  # fmt: skip
    return Storyboard("Walsh functions", [table, wave], steps, side=0.48)


def _example_position(k: int) -> int:
    return (5 * k + 2) % 16 or 7


def _walsh_sentence(k: int) -> str:
    if not k:
        return (
            "A Walsh function is a pattern of +1 and −1, named by an index k. Its sign at position "
            "m is −1 if k and m both have a 1 in an odd number of places. So index 0000 is flat."
        )
    m = _example_position(k)
    shared = (k & m).bit_count()
    return (
        f"Row k = {binary(k, _BITS)}. With position m = {binary(m, _BITS)} (the star) it has "
        f"{('no 1', 'one 1', 'two 1s')[shared]} in common. That is "
        f"{'odd, so the sign is −1' if shared % 2 else 'even, so the sign is +1'}."
    )


def _sign_question(k: int) -> Question:
    m = _example_position(k)
    shared = (k & m).bit_count()
    why = (
        f"Both have a 1 in {counted(shared, 'place')}, an {'odd' if shared % 2 else 'even'} number."
    )
    return multiple_choice(
        f"what is the sign of Walsh function {binary(k, _BITS)} at position {binary(m, _BITS)}?",
        {"+1": shared % 2 == 0, "−1": shared % 2 == 1},
        why,
    )


def signal_board(settings: Settings) -> Storyboard:
    signal, n = signal_of(settings), settings.n
    terms = sorted(signal.coefficients.items())
    support, values = gf2.to_bits(dict(terms), n), np.array([value for _, value in terms])
    positions = np.arange(min(_SAMPLES_SHOWN, 1 << n))
    bits = gf2.to_bits(positions.tolist(), n)
    counts = sorted({*range(1, min(len(terms), _ADDED_SINGLY) + 1), len(terms)})
    sums = [evaluate(support[:count], values[:count], bits) for count in counts]
    noisy = signal(bits) * norm_scale(n, "ortho")
    noise_tick, reach = len(counts), 1.1 * max(np.abs([*sums, noisy]).max(), np.abs(values).max())

    samples = Chart(
        f"The signal: {len(positions)} of its {power_of_two(n)} values",
        "The signal's first values, built up as a sum of Walsh functions and then made noisy.",
        axis("position m", (-1, len(positions)), grid=False, zeroline=False),
        axis("signal, scaled by √N", (-reach, reach)),
    )
    clean = samples.lines(ACCENT, 2.5, "without noise")
    for tick, partial in enumerate(sums):
        life = since(tick) if tick == noise_tick - 1 else only(tick)
        clean.path(_edges(len(positions)), np.repeat(partial, 2), life)
    if signal.noise_sd:
        samples.marks(INK, "x", 7, "as read", width=0).extend(positions, noisy, since(noise_tick))

    floor = wht(signal.table()) if signal.noise_sd and n <= _DENSE_BITS else np.zeros(0)
    height = 1.15 * np.abs([*values, *floor]).max()
    spectrum = Chart(
        f"Its spectrum: K = {len(terms):,} coefficients",
        "The non-zero Walsh coefficients, at their places among all N indices.",
        axis("index k", (-0.03, 1.03), grid=False, zeroline=False, tickvals=[0, 0.5, 1],
             ticktext=["0", "N/2", "N"]),
        axis("X[k]", (-height, height)),
    )  # fmt: skip
    if len(floor):
        haze = spectrum.lines(FAINT, 1, "noise")
        floor[list(signal.coefficients)] -= list(signal.coefficients.values())
        haze.path(np.arange(1 << n) / (1 << n), floor.round(3), since(noise_tick))
    stems = spectrum.lines(INK, 1.5 if len(terms) <= 64 else 0.2)
    tips = spectrum.marks(INK, "triangle-up", 9 if len(terms) <= 64 else 3, "coefficient")
    newest = spectrum.marks(ACCENT, "triangle-up", 15)
    for rank, (index, value) in enumerate(terms):
        x, tick = index / (1 << n), min(rank, noise_tick - 1)
        stems.path((x, x), (0, value), since(tick))
        tips.add(x, value, since(tick), hover=f"X[{index_label(index, n)}] = {number(value)}")
        if rank < _ADDED_SINGLY:
            newest.add(x, value, only(tick))

    captions = [_term_sentence(terms, count, n) for count in counts]
    if settings.snr is not None:
        captions.append(
            f"Noise at {number(settings.snr)} dB hits every value. In the spectrum it is spread "
            "thinly over all N indices, so the coefficients stand out. But computing that spectrum "
            "means reading all N values."
        )
    return Storyboard("A sparse signal", [samples, spectrum], list(map(Step, captions)), side=0.42)


def _term_sentence(terms: list[tuple[int, float]], count: int, n: int) -> str:
    index, value = terms[count - 1]
    term = f"{number(value)} times Walsh function {index_label(index, n)}"
    if count == 1:
        return (
            f"Start with {term}. That weight is the coefficient X[k], and the list of all N "
            "weights is the spectrum."
        )
    added = (
        f"Add {term}." if count <= _ADDED_SINGLY else f"Add the other {count - _ADDED_SINGLY:,}."
    )
    if count < len(terms):
        return f"{added} The signal is now a sum of {count} square waves."
    return (
        f"{added} The signal looks irregular, yet {count:,} coefficients describe it: it is sparse."
    )
