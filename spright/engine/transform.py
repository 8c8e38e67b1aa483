"""`spright.transform`: checks the arguments and hands them to a method."""

from collections.abc import Callable

from spright.engine import checks, designs
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.checks import InputError
from spright.engine.journal import FilePath
from spright.engine.paper import MAX_OBSERVATIONS, PAPER_METHODS, Plan, make_detector
from spright.engine.rescue import doubting_wraps
from spright.engine.result import Result
from spright.engine.sampler import Sampler, Signal
from spright.engine.signals import SparseSignal, check_sparsity
from spright.engine.wht import norm_scale

METHODS = ("auto", *PAPER_METHODS)


def transform(
    signal: Signal,
    n: int | None = None,
    *,
    sparsity: int | None = None,
    noise_sd: float | None = None,
    method: str = "auto",
    regime: str = "random",
    amplitude: float | None = None,
    budget: int | None = None,
    norm: str = "ortho",
    seed: int | None = None,
    b: int | None = None,
    groups: int | None = None,
    random_offsets: int | None = None,
    zero_offsets: int | None = None,
    decoder: str = "bit_flipping",
    gamma: float | None = None,
    fresh_noise: bool = False,
    trace: bool = False,
    progress: Callable[[int, int], None] | None = None,
    max_degree: int | None = None,
    target_r2: float | None = None,
    journal: FilePath | None = None,
) -> Result:
    """Find the non-zero Walsh coefficients of a signal from few of its samples.

    Args:
        signal: 2**n real values, or a function from a (count, n) uint8 array of bits (column i
            is bit i of the index) to `count` values.
        n: The number of bits; needed with a function.
        sparsity: An upper estimate of K. The paper's methods need it; to "auto" it is a hint.
        noise_sd: The noise of one sample. "near_linear", "nso" and "so" need it; to "auto" it
            is a hint, and 0 says that the signal is exact.
        method: "auto", or the paper's "noiseless", "near_linear", "nso" or "so".
        regime: The subsampling design; see `docs/library.md`.
        amplitude: Snap values to plus or minus this, on the scale of `norm`.
        budget: The most distinct samples that may be read. Without it, "auto" stops at 2**22,
            or at 8 * sparsity * n if that is more.
        norm: "ortho" for the paper's X[k], "forward" for a_k in f(m) = sum a_k (-1)^<k, m>.
        seed: Fixes hashes and offsets.
        b, groups: 2**b bins in each of C groups. "auto" keeps to them and grows the rest.
        random_offsets, zero_offsets: Offsets per group, in place of section 7's numbers.
        decoder: For "so": "bit_flipping" or "belief_propagation".
        gamma: The detector's threshold is (1 + gamma) times the noise variance of a bin.
        fresh_noise: The function's noise is new at each query, so repeated points are asked again.
            "auto" asks for each point once, so it serves both kinds of noise alike.
        trace: Keep every verdict and subtraction in `result.trace`.
        progress: Called now and then with the samples read and the coefficients found so far.
        max_degree: No term has more variables than this, so an index costs about
            max_degree * log2(n) samples in place of n. One that has makes `complete` false.
        target_r2: Stop as soon as fresh points show this R^2, though terms are still missing.
        journal: A CSV file that gets every answer as it arrives. Points on file are not asked
            again, and `seed` defaults to 0 so that the same call wants the same points.

    "auto" refuses `random_offsets`, `zero_offsets`, `decoder` and `gamma`, and the paper's
    methods refuse `max_degree` and `target_r2`; see `docs/auto.md`.

    Raises:
        InputError: A `ValueError` that names the argument at fault.

    Any exception during the run, Ctrl-C included, carries a `Result` in its attribute `partial`.
    """
    checks.one_of("method", method, METHODS)
    checks.one_of("regime", regime, designs.REGIMES)
    if budget is not None:
        budget = checks.whole_number("budget", budget, 1)
    if seed is not None:
        seed = checks.whole_number("seed", seed, 0)
    if noise_sd is not None:
        noise_sd = checks.real_number("noise_sd", noise_sd)
    if amplitude is not None:
        amplitude = checks.real_number("amplitude", amplitude, positive=True)
    if gamma is not None:
        gamma = checks.real_number("gamma", gamma)
    if max_degree is not None:
        max_degree = checks.whole_number("max_degree", max_degree, 1)
    if target_r2 is not None:
        target_r2 = _checked_target(target_r2)
    if journal is not None and seed is None:
        seed = 0
    if fresh_noise and not callable(signal):
        raise InputError("fresh_noise needs a function: an array gives the same value each time.")
    repeat = fresh_noise or (isinstance(signal, SparseSignal) and signal.fresh)
    repeat = repeat and method != "auto"
    if repeat and journal is not None:
        raise InputError(
            f"journal keeps one answer for each point, but with fresh noise method={method!r} "
            "asks again. Leave out fresh_noise, or use method='auto'."
        )
    sampler = Sampler(signal, n, budget=budget, repeat=repeat, journal=journal)
    n = sampler.n
    norm_scale(n, norm)
    if sparsity is not None:
        sparsity = check_sparsity(sparsity, n)

    if method == "auto":
        _refuse_for_auto(
            gamma=gamma is not None,
            random_offsets=random_offsets is not None,
            zero_offsets=zero_offsets is not None,
            decoder=decoder != "bit_flipping",
        )
        request = Request(
            n,
            sparsity,
            noise_sd,
            amplitude,
            budget,
            regime,
            b,
            groups,
            norm,
            seed,
            max_degree,
            target_r2,
        )
        return doubting_wraps(decode(request, sampler, trace, progress), sampler)
    for name, value in (("max_degree", max_degree), ("target_r2", target_r2)):
        if value is not None:
            raise InputError(f"{name} needs method='auto'; method={method!r} has a fixed design.")
    if sparsity is None:
        raise InputError(f"method={method!r} needs sparsity, an upper estimate of K.")
    if noise_sd is None and method != "noiseless":
        raise InputError(f"method={method!r} needs noise_sd, the noise of one sample.")
    detector = make_detector(method, n, random_offsets, zero_offsets, decoder)
    regime, b = designs.resolve(regime, n, sparsity, b, groups)
    if 1 << b > MAX_OBSERVATIONS:
        raise InputError(f"2**{b} bins are too many to finish. Lower sparsity or b.")
    design = designs.make_design(regime, n, b, groups, seed)
    plan = Plan(method, design, detector, sparsity, noise_sd or 0.0, amplitude, gamma, norm, seed)
    return doubting_wraps(plan.decode(sampler, trace, progress), sampler)


def _checked_target(target_r2: float) -> float:
    target = checks.real_number("target_r2", target_r2, positive=True)
    if target >= 1:
        raise InputError(f"target_r2 must be above 0 and below 1, such as 0.99, not {target_r2!r}.")
    return target


def _refuse_for_auto(**given: bool) -> None:
    for name, is_given in given.items():
        if is_given:
            raise InputError(
                f"{name} belongs to the paper's methods; method='auto' chooses its own offsets, "
                f"decoder and thresholds. Leave {name} out, or choose another method."
            )
