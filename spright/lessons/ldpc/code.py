"""The LDPC code itself: its two matrices, and its error rates."""

import math

from spright.engine.ldpc import regular_code
from spright.runs.labels import number
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.runs.ticks import only
from spright.stage.chart import Chart, axis, rate_axis
from spright.stage.matrices import draw_tiles, frame
from spright.stage.palette import INK, SERIES, SYMBOLS
from spright.stage.storyboard import Step, Storyboard
from spright.theory.code_errors import SNRS, word_error_rates, words_per_point
from spright.words import counted, listed


def code_board(n: int) -> Storyboard:
    code = regular_code(n)

    def matrix(title: str, across: str, columns: int, down: str, rows: int) -> Chart:
        plain = {"grid": False, "zeroline": False}
        return Chart(
            title, f"A {rows} by {columns} matrix of zeros and ones; filled is 1.",
            axis(across, (columns - 0.4, -0.6), **plain), axis(down, (rows - 0.4, -0.6), **plain),
        )  # fmt: skip

    parity = matrix("H: one row per check (filled is 1)", "bit of the word", 2 * n, "check", n)
    generator = matrix(
        "G: one row per coded offset", "bit of the index", n, "bit of the word", 2 * n
    )
    draw_tiles(parity, code.parity)
    draw_tiles(generator, code.generator)
    frame(parity, (0, 2 * n - 1), (0, 0), only(0))
    frame(parity, (0, 0), (0, n - 1), only(1))
    frame(generator, (0, n - 1), (0, n - 1), only(2))
    frame(generator, (0, n - 1), (n, 2 * n - 1), only(3))

    captions = (
        f"A word has {2 * n} bits, and it is a codeword if it passes the {n} checks in H. Check 0 "
        f"asks that bits {listed(code.bits_of_check[0].tolist())} hold an even number of 1s.",
        f"Every check has 6 bits, and every bit is in 3 checks: bit 0 in "
        f"{listed(code.checks_of_bit[0].tolist())}. So few ones make this a low-density "
        "parity-check (LDPC) code.",
        f"G turns an index k into its codeword Gk. SO uses each row of G as an offset, and the "
        f"sign seen there is that bit of the codeword. The first {n} rows read the index itself.",
        f"The other {n} rows read parities of the index, chosen so that HG = 0. Subsampling does "
        "the encoding for free; only the decoding is left to do.",
    )
    facts = {
        "Rate": f"{n}/{2 * n}",
        "Pairs of bits that share two checks (4-cycles)": str(code.four_cycles),
    }
    steps = [Step(caption, facts=facts) for caption in captions]
    return Storyboard("The code", [parity, generator], steps, side=0.34)


def rates_board(settings: Settings) -> Storyboard:
    n, decoded = settings.n, run(settings)
    picture = Chart(
        f"How often is a {n}-bit index lost, given {2 * n} noisy signs?",
        "Error rates fall with the SNR, fastest for belief propagation.",
        axis(
            "SNR of one observation in a single-ton bin (dB)",
            (SNRS[0] - 0.5, SNRS[-1] + 0.5),
            zeroline=False,
        ),
        rate_axis("indices decoded wrongly", -3),
    )
    for (name, rates), color, symbol in zip(
        word_error_rates(n).items(), SERIES[1:], SYMBOLS, strict=False
    ):
        marker = {"color": color, "symbol": symbol, "size": 11}
        curve = picture.lines(color, 2.5, name, mode="lines+markers", marker=marker)
        for snr, rate in zip(SNRS, rates, strict=True):
            curve.add(snr, rate or None, hover=f"{name}, {snr} dB: {number(100 * rate)}%")
    facts = {"Simulated": f"{counted(words_per_point(n), 'word')} per point"}
    if settings.snr is not None:
        here = settings.snr + 10 * math.log10(decoded.trace.design.bins / len(decoded.truth))
        facts["This run's bins"] = f"{number(here)} dB"
        if SNRS[0] <= here <= SNRS[-1]:
            picture.lines(INK, 1.5, "this run", dash="dot").path((here, here), (1e-3, 1))
    totals = {name: sum(rates[len(SNRS) // 2 :]) for name, rates in word_error_rates(n).items()}
    match = "loses to" if totals["bit flipping"] > totals["repetition"] else "beats"
    caption = (
        f"Repetition reads each bit twice and adds the two values. At n = {n}, bit flipping, which "
        f"keeps only signs, {match} that. Belief propagation also uses how sure each sign is. A "
        "curve ends where no error was seen."
    )
    return Storyboard("Error rates", [picture], [Step(caption, facts=facts)])
