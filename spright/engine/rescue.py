"""Whatever ends a run, the samples that it paid for leave with the exception."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from spright.engine.blackbox import WRAPPED, BlackBox
from spright.engine.result import Result
from spright.engine.sampler import Sampler
from spright.words import counted

_NOTE = "The exception's attribute"


@contextmanager
def keeping_partial(so_far: Callable[[], Result]) -> Iterator[None]:
    """Any exception, Ctrl-C included, goes on as it is, with `so_far()` as its `partial`."""
    try:
        yield
    except BaseException as error:
        result = so_far()
        samples, terms = (
            counted(result.samples, "sample"),
            counted(len(result.coefficients), "term"),
        )
        reason = f"Interrupted by {type(error).__name__} after {samples}, with {terms} so far."
        # http.client.IncompleteRead and its like have a `partial` of their own, and print it.
        is_free = isinstance(getattr(error, "partial", result), Result)
        name = "partial" if is_free else "spright_partial"
        attributes = vars(error)
        attributes[name] = replace(result, complete=False, reason=reason)
        if result.samples:
            notes = [n for n in attributes.get("__notes__", []) if not str(n).startswith(_NOTE)]
            kept = f"{_NOTE} `{name}` is a Result with the {samples} read."
            attributes["__notes__"] = [*notes, kept]
        raise


def partial_of(error: BaseException | None) -> Result | None:
    """What a run further in has left on the exception."""
    left = (getattr(error, name, None) for name in ("partial", "spright_partial"))
    return next((result for result in left if isinstance(result, Result)), None)


def nothing_found(sampler: Sampler, norm: str, method: str) -> Result:
    """The samples alone, for a run that ended before it had any term."""
    return Result(
        {}, False, "", sampler.count, sampler.n, norm, method, 0.0, 0.0, readings=sampler.ledger
    )


def doubting_wraps(result: Result, sampler: Sampler) -> Result:
    """The spectrum of values that wrapped round is not that of the function meant."""
    if not isinstance(sampler.source, BlackBox):
        return result
    sampler.source.wraps.warn()
    if not sampler.source.wraps.certain:
        return result
    return replace(result, complete=False, reason=f"{result.reason} {WRAPPED}")
