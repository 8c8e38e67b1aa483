"""The paper's methods, put together: design, offsets, observations, thresholds, peeling."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spright.engine import checks
from spright.engine.arrays import Floats
from spright.engine.checks import InputError
from spright.engine.designs import Design
from spright.engine.detectors.base import Detector, Limits, energy
from spright.engine.detectors.near_linear import LikelihoodSearch, check_search_size
from spright.engine.detectors.noiseless import VERIFYING_OFFSETS, RatioTest
from spright.engine.detectors.nso import MajorityVote
from spright.engine.detectors.oracle import Oracle
from spright.engine.detectors.so import CodedOffsets
from spright.engine.groups import Group
from spright.engine.ldpc_decoding import DECODERS
from spright.engine.peeling import Peeler, noise_ceiling
from spright.engine.rescue import keeping_partial, nothing_found
from spright.engine.result import Result, strongest_first
from spright.engine.sampler import Sampler, coset_points
from spright.engine.streams import Stream
from spright.engine.trace import Trace
from spright.engine.wht import norm_scale

PAPER_METHODS = ("noiseless", "near_linear", "nso", "so")
MAX_OBSERVATIONS = 1 << 26
_MAX_OFFSET_BITS = 1 << 28


def make_detector(
    method: str,
    n: int,
    random_offsets: int | None = None,
    zero_offsets: int | None = None,
    decoder: str = "bit_flipping",
) -> Detector:
    """A detector with section 7's numbers of offsets, unless others are given."""
    checks.one_of("method", method, PAPER_METHODS)
    checks.one_of("decoder", decoder, DECODERS)

    def random(default: int, least: int) -> int:
        given = default if random_offsets is None else random_offsets
        return checks.whole_number("random_offsets", given, least)

    if method == "noiseless":
        return RatioTest(random(VERIFYING_OFFSETS, 0))
    if method == "near_linear":
        check_search_size(n)
        return LikelihoodSearch(random(3 * n, 1))
    if method == "nso":
        return MajorityVote(random(2 * n, 1))
    zeros = checks.whole_number("zero_offsets", n if zero_offsets is None else zero_offsets, 1)
    return CodedOffsets(zeros, random(n, 0), decoder)


@dataclass(frozen=True)
class Plan:
    """Everything that a decoding by one of the paper's methods is told."""

    method: str
    design: Design
    detector: Detector
    sparsity: int
    noise_sd: float = 0.0
    amplitude: float | None = None
    gamma: float | None = None
    norm: str = "ortho"
    seed: int | None = None

    def start(self, sampler: Sampler, record: bool) -> Peeler:
        """Read the samples and fill the bins."""
        groups = self._groups(sampler)
        observations = [group.observe(sampler) for group in groups]
        peak = max(float(np.abs(values).max()) for values in observations)
        scale = wanted = norm_scale(sampler.n, self.norm)
        if peak and not 1e-30 < peak * wanted < 1e30:
            scale = 2.0 ** -max(math.frexp(peak)[1], -1000)
        for values in observations:
            values *= scale
        unit = wanted / scale
        noise_variance = (self.noise_sd * scale) ** 2 / self.design.bins
        amplitude = None if self.amplitude is None else self.amplitude / unit
        tolerance = max(1e-10, 4 * sampler.precision) * peak * scale
        gamma = self.gamma
        if gamma is None:
            gamma = self._default_gamma(groups, observations, noise_variance, amplitude)
        limits = Limits(noise_variance, gamma, tolerance**2 + 1e-200, amplitude)
        trace = Trace(self.design, groups, limits, unit=unit)
        return Peeler(trace, observations, self.detector, record)

    def finish(self, peeler: Peeler, sampler: Sampler) -> Result:
        told = isinstance(self.detector, Oracle)
        if not told:
            peeler.refit()
        complete, reason = peeler.outcome(by_verdicts_alone=told)
        return self._result(peeler, sampler, complete, reason)

    def _result(self, peeler: Peeler, sampler: Sampler, complete: bool, reason: str) -> Result:
        trace = peeler.trace
        values = {index: value * trace.unit for index, value in peeler.coefficients().items()}
        explained = peeler.explained()
        # Akaike's correction: each value fitted hides some error here, and adds as much elsewhere.
        spent = len(values) / sampler.count
        unseen = max(0.0, 1 - (1 - explained) * (1 + spent) / (1 - spent)) if spent < 1 else None
        return Result(
            strongest_first(values),
            complete,
            reason,
            sampler.count,
            sampler.n,
            self.norm,
            self.method,
            self.noise_sd,
            explained,
            trace if trace.rounds else None,
            explained_unseen=unseen if sampler.count < 1 << sampler.n else None,
            readings=sampler.ledger,
        )

    def decode(
        self,
        sampler: Sampler,
        record: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> Result:
        peeler: Peeler | None = None

        def so_far() -> Result:
            if peeler is None:
                return nothing_found(sampler, self.norm, self.method)
            return self._result(peeler, sampler, False, "")

        with keeping_partial(so_far):
            peeler = self.start(sampler, record)
            peeler.run(None if progress is None else lambda found: progress(sampler.count, found))
            return self.finish(peeler, sampler)

    def _groups(self, sampler: Sampler) -> tuple[Group, ...]:
        design, count = self.design, self.detector.offset_count(self.design.n)
        total = design.groups * design.bins * count
        words = (design.n + 63) // 64
        if total * words > MAX_OBSERVATIONS or count * design.n > _MAX_OFFSET_BITS:
            raise InputError(
                f"method={self.method!r} with {design.groups} groups of 2**{design.b} bins and "
                f"{count:,} offsets is too large to finish at n = {design.n}. "
                "Lower sparsity, b or the offsets, or use method='auto'."
            )
        stream = Stream(self.seed, "offsets")
        groups = tuple(
            Group(hash_, self.detector.offsets(design.n, stream), sampler.repeat)
            for hash_ in design.hashes
        )
        if sampler.budget is not None and total > sampler.budget:
            needed = sampler.unread(np.vstack([coset_points(g.hash, g.offsets) for g in groups]))
            if needed > sampler.budget:
                raise InputError(
                    f"method={self.method!r} would read {needed:,} samples, over the budget of "
                    f"{sampler.budget:,}. Raise it, or use method='auto', which adapts to it."
                )
        return groups

    def _default_gamma(
        self,
        groups: tuple[Group, ...],
        observations: list[Floats],
        noise_variance: float,
        amplitude: float | None,
    ) -> float:
        """Just above what noise reaches in any bin, but at most halfway to a single-ton."""
        count = min(len(group.independent) for group in groups)
        above_noise = noise_ceiling(count, 1e-3 / (self.design.groups * self.design.bins)) - 1
        if not noise_variance:
            return above_noise
        if amplitude is None:
            total = float(energy(groups[0], observations[0]).sum())
            power = (total - self.design.bins * noise_variance) / self.sparsity
        else:
            power = amplitude**2
        one_deviation = math.sqrt(2 / count)
        return min(above_noise, max(power / noise_variance / 2, 2 * one_deviation))
