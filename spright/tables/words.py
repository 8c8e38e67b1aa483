"""Pieces of the sentences that describe a table."""

from collections.abc import Sequence

from spright.words import listed


def quoted(text: str) -> str:
    return f"'{text if len(text) <= 48 else text[:45] + '...'}'"


def quoted_list(texts: Sequence[str], most: int = 8) -> str:
    return listed([quoted(text) for text in texts], most)


def distinct_names(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for name in names:
        unique, copy = name, 1
        while unique in taken:
            copy += 1
            unique = f"{name} ({copy})"
        taken[unique] = None
    return list(taken)
