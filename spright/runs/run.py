"""One decoding with its trace, beside the truth that the decoder never sees."""

from dataclasses import dataclass
from functools import cached_property

from spright.engine.auto import run as auto
from spright.engine.auto.request import Request
from spright.engine.designs import make_design
from spright.engine.detectors.base import Detector
from spright.engine.detectors.oracle import Oracle
from spright.engine.paper import Plan, make_detector
from spright.engine.result import Result
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal, random_spectrum
from spright.engine.trace import Trace
from spright.runs.flips import Misreading
from spright.runs.settings import Settings
from spright.runs.timeline import Timeline
from spright.runs.work import Shared, checkpoint

AUTO_BUDGET = 500_000
_WHOLE_TABLE_BITS = 13
_LARGE = 100_000  # observations; a run above this may hold tens of megabytes
_OBSERVATIONS_PER_TERM = 200  # a coefficient's timeline and marks cost about as much as these
_KEPT_OBSERVATIONS = 6_000_000  # one of the largest runs, with room to spare
_MOST_KEPT = 48  # a usual run is quick to make again, and its storyboard is kept apart


@dataclass(frozen=True, eq=False)
class Run:
    settings: Settings
    truth: dict[int, float]
    result: Result

    @property
    def trace(self) -> Trace:
        assert self.result.trace is not None
        return self.result.trace

    @property
    def succeeded(self) -> bool:
        return self.result.coefficients.keys() == self.truth.keys()

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.trace, self.truth)


def truth_of(settings: Settings) -> dict[int, float]:
    return dict(settings.spectrum) or random_spectrum(settings.n, settings.sparsity, settings.seed)


def signal_of(settings: Settings) -> SparseSignal:
    """A new signal each time, since fresh noise is used up as it is read."""
    return SparseSignal(
        settings.n, truth_of(settings), snr=settings.snr, noise=settings.noise, seed=settings.seed
    )


def _paper_detector(settings: Settings) -> Detector:
    return make_detector(
        settings.method, settings.n, settings.random_offsets, decoder=settings.decoder
    )


def offset_count(settings: Settings) -> int:
    """P. For "auto" it is an estimate."""
    offsets = {"oracle": 1, "auto": 2 * settings.n}.get(settings.method)
    return offsets or _paper_detector(settings).offset_count(settings.n)


def observation_count(settings: Settings) -> int:
    """C B P, which decides the time and memory of a run."""
    return settings.group_count * offset_count(settings) << settings.bin_bits


def prepare(settings: Settings) -> tuple[Plan, Sampler]:
    """For the paper's detectors and the oracle."""
    signal, n = signal_of(settings), settings.n
    sizes = {abs(value) for value in signal.coefficients.values()}
    oracle = settings.method == "oracle"
    detector = Oracle(n, signal.coefficients) if oracle else _paper_detector(settings)
    plan = Plan(
        settings.method,
        make_design(settings.design_name, n, settings.bin_bits, settings.groups, settings.seed),
        Misreading(detector, settings.flips) if settings.flips else detector,
        settings.sparsity,
        signal.noise_sd,
        amplitude=sizes.pop() if settings.snap and len(sizes) == 1 else None,
        gamma=settings.gamma,
        seed=settings.seed,
    )
    return plan, Sampler(signal, n, repeat=signal.fresh)


def decode(settings: Settings) -> Run:
    """As `run`, but not kept: for sweeps that would push visitors' runs out of the cache."""
    checkpoint()
    if settings.method != "auto":
        plan, sampler = prepare(settings)
        return Run(settings, truth_of(settings), plan.decode(sampler, True, checkpoint))
    signal, laid_out = signal_of(settings), settings.regime != "random"
    request = Request(
        settings.n,
        sparsity=settings.sparsity,
        noise_sd=signal.noise_sd,
        regime=settings.design_name,
        b=settings.bin_bits if laid_out else None,
        groups=settings.groups if laid_out else None,
        # A whole table is drawn as one bin per index, which only a small one allows.
        budget=min(AUTO_BUDGET, (1 << settings.n) - (settings.n > _WHOLE_TABLE_BITS)),
        seed=settings.seed,
        drawn=True,
    )
    result = auto.decode(request, Sampler(signal, settings.n), True, checkpoint)
    return Run(settings, signal.coefficients, result)


def is_large(settings: Settings) -> bool:
    searched = 1 << settings.n if settings.method == "near_linear" else 0
    return (
        max(observation_count(settings), searched, _OBSERVATIONS_PER_TERM * settings.sparsity)
        > _LARGE
    )


def _weight(decoded: Run) -> float:
    """Its memory, in observations."""
    marks = len(decoded.truth) + decoded.trace.design.groups * decoded.trace.design.bins // 4
    size = observation_count(decoded.settings) + _OBSERVATIONS_PER_TERM * marks
    return max(size, _KEPT_OBSERVATIONS / _MOST_KEPT)


run = Shared(decode, _KEPT_OBSERVATIONS, heavy=is_large, weight=_weight)
"""The run of some settings. It is shared between visitors, so nothing may change it."""
