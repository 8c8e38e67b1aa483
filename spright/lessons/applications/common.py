"""What the three applications share: the order of peeling, and the way into the peeling lesson."""

from collections.abc import Mapping

from spright.engine import designs
from spright.engine.result import Result
from spright.lessons.applications.polynomial_charts import Peeled
from spright.runs.fitting import fit
from spright.runs.labels import number, power_of_two
from spright.runs.settings import N_RANGE, Settings
from spright.runs.spectrum_text import as_spectrum
from spright.words import counted

FIRST_PEEL = 2
"""Step 0 sets the problem and step 1 asks the questions."""


def in_peeling_order(result: Result) -> Peeled:
    assert result.trace is not None
    order = dict.fromkeys([*(peel.index for peel in result.trace.peels), *result.coefficients])
    kept = [index for index in order if index in result.coefficients]
    return [(k, result.coefficients[k], tick) for tick, k in enumerate(kept, FIRST_PEEL)]


def asking(result: Result, samples: int, noun: str) -> str:
    """How much of the black box the decoder read."""
    if samples == 1 << result.n:
        return f"With only {counted(samples, noun)} in all, the decoder simply asks for every one."
    share = samples / (1 << result.n)
    rarity = f" (about {number(100 * share, 2)}%)" if share > 1e-4 else ""
    return f"The decoder asks for {samples:,} of the {power_of_two(result.n)} {noun}s{rarity}."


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
