"""One trial of the paper's section 7: draw a signal, decode it, and compare with the truth."""

import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from spright.engine import designs
from spright.engine.arrays import Bits, Floats, Words
from spright.engine.paper import make_detector
from spright.engine.signals import SparseSignal, random_spectrum
from spright.engine.transform import transform
from spright.engine.wht import wht

GROUPS = 3
# A thread's processor time ignores all other work, but Windows counts it in steps of 16 ms.
clock = time.perf_counter if sys.platform == "win32" else time.thread_time


class Case(NamedTuple):
    """One point of one curve."""

    method: str
    """A method of `transform`, or "dense"."""
    n: int
    sparsity: int
    snr: float | None
    noise: str = "stored"
    decoder: str = "bit_flipping"

    @property
    def reads(self) -> int | None:
        """C B P, the paper's count of samples, in which a point read twice counts twice."""
        if self.method in ("auto", "dense"):
            return None
        offsets = make_detector(self.method, self.n).offset_count(self.n)
        return GROUPS * offsets << designs.section7_bits(self.sparsity)


class Trial(NamedTuple):
    case: Case
    seed: int


class Outcome(NamedTuple):
    succeeded: bool
    """Exactly the true indices were found, each with the right sign."""
    samples: int
    seconds: float
    """Without the time taken to compute the signal, which the dense transform is not charged."""


class _TimedSignal(SparseSignal):
    seconds = 0.0

    def _timed(self, compute: Callable[..., Floats], *arguments: Any) -> Floats:
        started = clock()
        values = compute(*arguments)
        self.seconds += clock() - started
        return values

    def clean(self, bits: Bits) -> Floats:
        return self._timed(super().clean, bits)

    def clean_on_cosets(self, basis: Bits, offsets: Bits) -> Floats:
        return self._timed(super().clean_on_cosets, basis, offsets)

    def noise_at(self, points: Words) -> Floats:
        return self._timed(super().noise_at, points)


def run_trial(trial: Trial) -> Outcome:
    """Every method is told K, the noise and the size of the coefficients, as in the paper."""
    case, seed = trial
    truth = random_spectrum(case.n, case.sparsity, seed)
    signal = _TimedSignal(case.n, truth, snr=case.snr, noise=case.noise, seed=seed)
    table = signal.table() if case.method == "dense" else None
    signal.seconds, started = 0.0, clock()
    if table is not None:
        spectrum = wht(table)
        found = {int(k): float(spectrum[k]) for k in np.flatnonzero(np.abs(spectrum) > 0.5)}
        samples = len(table)
    else:
        result = transform(
            signal,
            case.n,
            sparsity=case.sparsity,
            noise_sd=signal.noise_sd,
            method=case.method,
            amplitude=1.0,
            seed=seed,
            decoder=case.decoder if case.method == "so" else "bit_flipping",
        )
        found, samples = result.coefficients, result.samples
    seconds = clock() - started - signal.seconds
    right = found.keys() == truth.keys() and all(found[k] * truth[k] > 0 for k in truth)
    return Outcome(right, samples, max(seconds, 1e-7))
