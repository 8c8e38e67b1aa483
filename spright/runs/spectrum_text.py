"""A learner's own spectrum, as typed ("0100: 2") and as it travels in a link ("4:2")."""

import re
from collections.abc import Mapping

from spright.engine.checks import InputError
from spright.runs.labels import binary
from spright.runs.settings import N_RANGE, Spectrum

MAX_TERMS = 512
VALUE_RANGE = (1e-6, 1e6)
_TERM = re.compile(r"(?:[Xx]\s*\[\s*)?([0-9]{1,200})\s*\]?\s*[:=\s]\s*(\S{1,40})")


def as_spectrum(coefficients: Mapping[int, float]) -> Spectrum:
    return tuple(sorted(coefficients.items()))


def _exact(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def to_link(spectrum: Spectrum) -> str:
    return ",".join(f"{index}:{_exact(value)}" for index, value in spectrum)


def to_typed(spectrum: Spectrum, n: int) -> str:
    return "\n".join(f"{binary(index, n)}: {_exact(value)}" for index, value in spectrum)


def from_link(text: str) -> Spectrum:
    return _parse(text.split(","), 10, "Term", "4:2")


def from_typed(text: str) -> Spectrum:
    return _parse(re.split(r"\r?\n|;|,\s+", text), 2, "Line", "0100: 2")


def _parse(entries: list[str], base: int, unit: str, example: str) -> Spectrum:
    if sum(1 for entry in entries if entry.strip()) > MAX_TERMS:
        raise InputError(f"A spectrum can have at most {MAX_TERMS} coefficients.")
    terms: dict[int, float] = {}
    for position, entry in enumerate(entries, 1):
        if not entry.strip():
            continue
        where = f"{unit} {position}, “{entry.strip()[:40]}”"
        match = _TERM.fullmatch(entry.strip())
        if not match:
            raise InputError(f"{where}: write an index and a value, like {example}.")
        try:
            index = int(match[1], base)
        except ValueError:
            raise InputError(f"{where}: the index must be binary, like {example}.") from None
        try:
            value = float(match[2].replace("−", "-"))
        except ValueError:
            raise InputError(f"{where}: the value must be a number, like -1.5.") from None
        if index.bit_length() > N_RANGE[1]:
            raise InputError(f"{where}: an index can have at most {N_RANGE[1]} bits.")
        if index in terms:
            raise InputError(f"{where}: this index is given twice.")
        if value and not VALUE_RANGE[0] <= abs(value) <= VALUE_RANGE[1]:
            raise InputError(f"{where}: a value's size must lie between 0.000001 and 1,000,000.")
        terms[index] = value
    spectrum = as_spectrum({index: value for index, value in terms.items() if value})
    if not spectrum:
        raise InputError("A spectrum needs at least one coefficient that is not zero.")
    return spectrum
