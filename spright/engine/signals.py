"""Signals given by a sparse spectrum, with noise, never stored as 2^n values."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats, Words
from spright.engine.streams import Stream, fingerprints, normal_from_words
from spright.engine.wht import butterflies, norm_scale

NOISE_MODELS = ("stored", "fresh")
_SIGNS_PER_BATCH = 1 << 20


def evaluate(support: Bits, weights: Floats, bits: Bits) -> Floats:
    """sum_k weights[k] (-1)^<support[k], m> at each row m of `bits`."""
    values = np.empty(len(bits))
    rows = max(1, _SIGNS_PER_BATCH // max(len(weights), bits.shape[1]))
    for start in range(0, len(bits), rows):
        values[start : start + rows] = gf2.signs(bits[start : start + rows], support) @ weights
    return values


class SparseSignal:
    """A function f(bits) with the given Walsh coefficients, plus Gaussian noise.

    Stored noise is a fixed function of the point, as in a table; fresh noise is drawn per query.
    """

    def __init__(
        self,
        n: int,
        coefficients: Mapping[int, float],
        *,
        snr: float | None = None,
        noise: str = "stored",
        norm: str = "ortho",
        seed: int | None = None,
    ) -> None:
        self.n = checks.whole_number("n", n, 1, checks.MAX_BITS)
        self.coefficients = dict(coefficients)
        for index in self.coefficients:
            checks.whole_number("An index", index, 0, (1 << self.n) - 1)
        self.fresh = checks.one_of("noise", noise, NOISE_MODELS) == "fresh"
        self._support = gf2.to_bits(self.coefficients, self.n)
        values = checks.real_array("coefficients", list(self.coefficients.values()))
        self._weights = values / norm_scale(self.n, norm)
        if snr is not None and not snr > -math.inf:
            raise checks.InputError(f"snr must be a number of decibels or None, not {snr!r}.")
        self.noise_sd = 0.0 if snr is None else math.hypot(*self._weights) * 10 ** (-snr / 20)
        self._noise = Stream(seed, "noise")
        self._salt = int(self._noise.words(1)[0])

    def __call__(self, bits: Bits) -> Floats:
        return self.clean(bits) + self.noise_at(gf2.pack(bits))

    def clean(self, bits: Bits) -> Floats:
        return evaluate(self._support, self._weights, bits)

    def noise_at(self, points: Words) -> Floats:
        if not self.noise_sd:
            return np.zeros(len(points))
        if self.fresh:
            return self.noise_sd * self._noise.normal(len(points))
        return self.noise_sd * normal_from_words(fingerprints(points, self._salt))

    def clean_on_cosets(self, basis: Bits, offsets: Bits) -> Floats:
        """`clean` at offsets[p] + span(basis)[l], at the cost of small inverse transforms."""
        folded = np.zeros((1 << len(basis), len(offsets)))
        bins = gf2.to_numbers(gf2.inner(self._support, basis))
        np.add.at(folded, bins, self._weights[:, None] * gf2.signs(self._support, offsets))
        return butterflies(folded.T)

    def table(self) -> Floats:
        """All 2^n noisy values, for small n."""
        checks.whole_number("n, for a whole table,", self.n, 1, 26)
        spectrum = np.zeros(1 << self.n)
        spectrum[list(self.coefficients)] = self._weights
        points = np.arange(1 << self.n, dtype=np.uint64)[:, None]
        return butterflies(spectrum) + self.noise_at(points)


def random_spectrum(
    n: int, sparsity: int, seed: int | None = None, *, spread: float = 1.0
) -> dict[int, float]:
    """A uniform support with random signs; magnitudes are log-uniform from 1 to `spread`."""
    n = checks.whole_number("n", n, 1, checks.MAX_BITS)
    sparsity = check_sparsity(sparsity, n, low=0)
    indices = Stream(seed, "support").distinct_indices(sparsity, n)
    signs = 1.0 - 2.0 * Stream(seed, "signs").below(2, sparsity)
    values = signs * spread ** Stream(seed, "magnitudes").uniform(sparsity)
    return dict(zip(indices, values.tolist(), strict=True))


def low_degree_spectrum(
    n: int, sparsity: int, degrees: Sequence[int], seed: int | None = None
) -> dict[int, float]:
    """Each term draws one of `degrees`, its variables, a sign, and a magnitude from 1 to 2."""
    if sparsity > sum(math.comb(n, degree) for degree in set(degrees)):
        raise checks.InputError(f"n = {n} has fewer than {sparsity:,} indices of these degrees.")
    stream, spectrum = Stream(seed, "low degree"), dict[int, float]()
    while len(spectrum) < sparsity:
        variables = stream.permutation(n)[: degrees[stream.below(len(degrees), 1)[0]]].tolist()
        sign, size = stream.uniform(2).tolist()
        spectrum[sum(1 << i for i in variables)] = math.copysign(1 + size, sign - 0.5)
    return spectrum


def random_signal(
    n: int,
    sparsity: int,
    snr: float | None = None,
    *,
    noise: str = "stored",
    norm: str = "ortho",
    seed: int | None = None,
) -> SparseSignal:
    """The paper's test signal: K coefficients of +-1 at random indices, at `snr` decibels."""
    spectrum = random_spectrum(n, sparsity, seed)
    return SparseSignal(n, spectrum, snr=snr, noise=noise, norm=norm, seed=seed)


def check_sparsity(sparsity: object, n: int, low: int = 1) -> int:
    count = checks.whole_number("sparsity", sparsity, low)
    if count > 1 << n:
        raise checks.InputError(
            f"sparsity K = {count:,} exceeds the N = {1 << n:,} coefficients that n = {n} has."
        )
    return count
