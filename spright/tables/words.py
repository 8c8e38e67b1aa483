"""Pieces of the sentences that describe a table."""

from collections.abc import Sequence

from spright.words import listed


def quoted(text: str) -> str:
    return f"'{text if len(text) <= 48 else text[:45] + '...'}'"


def quoted_list(texts: Sequence[str], most: int = 8) -> str:
    return listed([quoted(text) for text in texts], most)


def percent(share: float) -> str:
    """Rounded, but never to a perfect 0% or 100%."""
    if 1e-9 < share <= 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 - 1e-9 else f"{round(100 * share)}%"


def distinct_names(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for name in names:
        unique, copy = name, 1
        while unique in taken:
            copy += 1
            unique = f"{name} ({copy})"
        taken[unique] = None
    return list(taken)
