"""Pieces of sentences that every layer needs."""

from collections.abc import Sequence


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    shown = [*map(str, items[:most]), *([f"{len(items) - most:,} more"] * (len(items) > most))]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def percent(share: float) -> str:
    """Two figures, but never a perfect 0% or 100% for a share that is not."""
    if 1e-12 < share < 1e-6:
        return "under 0.0001%"
    if 0.995 <= share < 1 - 1e-9:
        return "over 99%"
    value = round(100 * share, 9)
    rounded = round(value) if abs(value) >= 10 else float(f"{value:.2g}")
    return f"{rounded + 0:,g}%".replace("-", "−")


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def raised(power: int) -> str:
    return str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
