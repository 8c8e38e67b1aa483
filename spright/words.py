"""Pieces of sentences that every layer needs."""

from collections.abc import Iterable, Sequence


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    shown = [*map(str, items[:most]), *([f"{len(items) - most:,} more"] * (len(items) > most))]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def listed_as(noun: str, items: Sequence[object], most: int = 8) -> str:
    """Such as "bit 3", or "bits 3 and 5"."""
    return f"{noun}{'s' * (len(items) > 1)} {listed(items, most)}"


def odd_or_even(count: int) -> str:
    return "odd" if count % 2 else "even"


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


def lowered(place: int) -> str:
    return str(place).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def markdown_table(heads: Sequence[str], rows: Iterable[Sequence[str]], align: str = "---") -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, [align] * len(heads), *rows))
