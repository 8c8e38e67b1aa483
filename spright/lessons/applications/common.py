"""What the applications share: the order of peeling, and the way into the peeling lesson."""

from collections.abc import Callable, Mapping, Sequence

from spright.engine import designs
from spright.engine.arrays import Bits, Floats
from spright.engine.result import Result
from spright.runs import links
from spright.runs.fitting import fit
from spright.runs.labels import power_of_two
from spright.runs.settings import N_RANGE, Settings
from spright.runs.spectrum_text import as_spectrum
from spright.runs.work import checkpoint
from spright.stage.view import Action

Peeled = Sequence[tuple[int, float, int]]
"""(index, value, tick) of each term, in the order of peeling."""
BlackBox = Callable[[Bits], Floats]

FIRST_PEEL = 2
"""Step 0 sets the problem and step 1 asks the questions."""
SCALE = "On this page a coefficient is X[k]/√N."
MENU = "More"


def in_peeling_order(result: Result) -> Peeled:
    assert result.trace is not None
    order = dict.fromkeys([*(peel.index for peel in result.trace.peels), *result.coefficients])
    kept = [index for index in order if index in result.coefficients]
    return [(k, result.coefficients[k], tick) for tick, k in enumerate(kept, FIRST_PEEL)]


def term_key(index: int) -> str:
    return f"term {index}"


def asking(n: int, samples: int, noun: str) -> str:
    """How much of the black box the decoder read."""
    if samples == 1 << n:
        return f"The decoder simply asks for all {samples:,} {noun}s."
    return f"The decoder asks for {samples:,} of the {power_of_two(n)} {noun}s."


def one_query(result: Result) -> Bits:
    """A point that the decoder read, as one row. Its first ones are too plain to show."""
    points = result.bits
    row = len(points) * 2 // 3
    return points[row : row + 1].copy()


def abandonable(box: BlackBox) -> BlackBox:
    """Decoding then stops once nobody waits for it."""

    def answer(bits: Bits) -> Floats:
        checkpoint()
        return box(bits)

    return answer


def peeling_settings(terms: Mapping[int, float], n: int, seed: int, snr: float | None) -> Settings:
    """The peeling lesson on these terms. The signal is scaled so that X[k] shows them as is."""
    settings = Settings(
        n=max(n, N_RANGE[0]),
        sparsity=len(terms),
        snr=snr,
        # Terms of unequal size under noise are beyond the paper's fixed thresholds.
        method="noiseless" if snr is None else "auto",
        seed=seed,
        # These indices are sums of one another and collide in families: give them room.
        b=designs.section7_bits(len(terms)) + 1 if snr is None else None,
        spectrum=as_spectrum({k: float(f"{value:.10g}") for k, value in terms.items()}),
    )
    return fit(settings)[0]


def peeling_action(
    terms: Mapping[int, float], n: int, seed: int, snr: float | None = None
) -> Action:
    changes = links.to_params(peeling_settings(terms, n, seed, snr)) if terms else None
    return Action("Open in the peeling lesson", changes, menu=MENU, page="peeling")
