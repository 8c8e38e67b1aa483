"""Phrases that this lesson's views share."""

from spright.runs.labels import number
from spright.words import raised


def chance(value: float) -> str:
    """Three decimals, so that a reader can redo the arithmetic."""
    return f"{value:.3f}".rstrip("0").rstrip(".")


def power(base: str, exponent: int) -> str:
    return base + raised(exponent)


def round_formula(groups: int) -> str:
    return power("(1 − exp(−p/η))", groups - 1)


def other_bins_are(groups: int) -> str:
    few = {2: "its one other bin is", 3: "both its other bins are"}
    return few.get(groups, f"all {groups - 1} of its other bins are")


def size_facts(eta: float, groups: int) -> dict[str, str]:
    return {"η = B/K": number(eta, 4), "Groups C": str(groups)}
