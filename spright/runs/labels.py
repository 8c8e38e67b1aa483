"""How numbers, indices and bins are written, in pictures and sentences alike."""

from spright.engine.trace import Bin
from spright.words import raised

_LONGEST_INDEX = 24


def number(value: float, digits: int = 3) -> str:
    rounded = float(f"{value:.{digits}g}") + 0.0  # adding zero turns -0 into 0
    text = f"{rounded:,.0f}" if 1000 <= abs(rounded) < 1e7 else f"{rounded:g}"
    return text.replace("-", "−")


def signed(value: float) -> str:
    return ("+" if value > 0 else "") + number(value)


def binary(index: int, width: int) -> str:
    return f"{index:0{width}b}"


def index_label(index: int, n: int) -> str:
    """An index in binary; a long one keeps its two ends."""
    text = binary(index, n)
    return text if n <= _LONGEST_INDEX else f"{text[:10]}…{text[-10:]}"


def bin_label(place: Bin, b: int) -> str:
    return f"bin {binary(place[1], b)} of group {place[0] + 1}"


def bin_from_label(label: str) -> Bin:
    _, bits, _, _, group = label.split()
    return int(group) - 1, int(bits, 2)


def power_of_two(n: int) -> str:
    """N in full while it can be read at a glance."""
    if n <= 24:
        return f"{1 << n:,}"
    return "2" + raised(n)
