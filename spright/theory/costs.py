"""What the full search and a low degree cost, measured with the real detectors.

SNRs here are those of one observation, X^2 / nu^2, in decibels.
"""

import math

from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.detectors.near_linear import LikelihoodSearch
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.engine.streams import Stream
from spright.theory.code_errors import Attempt


def search_losses(n: int, offsets: int, snr: float, trials: int) -> int:
    """Indices lost by the full search, when there are sqrt(N) bins of sqrt(N) indices each."""
    attempt = Attempt(LikelihoodSearch(offsets), n, n, n // 2)
    return sum(lost for lost, _ in attempt.batches(snr, trials))


def survival(snr: float) -> float:
    """The factor by which one more random offset shrinks the bound on one rival's chance to win.

    Half of the time their signs agree; otherwise Chernoff's bound gives exp(-SNR / 2).
    """
    return (1 + math.exp(-(10 ** (snr / 10)) / 2)) / 2


def loss_bound(n: int, offsets: float, snr: float) -> float:
    """The union bound on `search_losses`, as a chance."""
    return float(2 ** (n // 2) * survival(snr) ** offsets)


def enough_offsets(n: int, snr: float) -> float:
    """Where `loss_bound` comes down to 1 / K^3, for K = sqrt(N)."""
    return 4 * (n // 2) * math.log(2) / -math.log(survival(snr))


def low_degree_spectrum(n: int, sparsity: int, degree: int, seed: int) -> dict[int, float]:
    """Coefficients of +-1, at indices with 1 to `degree` ones."""
    stream, spectrum = Stream(seed, "low degree"), dict[int, float]()
    while len(spectrum) < sparsity:
        ones = stream.permutation(n)[: 1 + len(spectrum) % degree]
        spectrum[sum(1 << int(bit) for bit in ones)] = 1.0 - 2 * int(stream.below(2, 1)[0])
    return spectrum


def degree_run(
    n: int, spectrum: dict[int, float], snr: float, max_degree: int | None
) -> tuple[int, bool]:
    """The samples that one design reads, and whether it finds exactly the true indices."""
    signal = SparseSignal(n, spectrum, snr=snr, norm="forward", seed=n)
    request = Request(
        n,
        sparsity=len(spectrum),
        noise_sd=signal.noise_sd,
        norm="forward",
        max_degree=max_degree,
        seed=n,
        drawn=True,
    )
    result = decode(request, Sampler(signal, n))
    return result.samples, result.coefficients.keys() == spectrum.keys()
