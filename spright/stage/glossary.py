"""The one glossary. glossary.toml lists its terms under the view that teaches them."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Term:
    spellings: tuple[str, ...]
    definition: str
    lesson: str
    """The folder of the lesson that introduces it."""
    view: str = ""
    """The view there, if the path teaches it."""

    @property
    def pattern(self) -> str:
        """For Python and JavaScript alike. A word may start a sentence or be plural."""

        def spelled(word: str) -> str:
            text = re.sub(r"[.*+?^${}()|[\]\\]", r"\\\g<0>", word)
            plain = len(word) > 2 and word[0].isascii() and word[0].islower()
            return f"[{word[0]}{word[0].upper()}]{text[1:]}(?:e?s)?" if plain else text

        either = "|".join(map(spelled, sorted(self.spellings, key=len, reverse=True)))
        return rf"(?<![A-Za-z_'’-])(?<![Aa]ppendix )(?:{either})(?![A-Za-z0-9_-])"


@cache
def terms() -> tuple[Term, ...]:
    lessons = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return tuple(term for lesson, entries in lessons.items() for term in _listed(entries, lesson))


def _listed(entries: dict[str, Any], lesson: str, view: str = "") -> Iterator[Term]:
    for names, entry in entries.items():
        if isinstance(entry, dict):
            yield from _listed(entry, lesson, names)
        else:
            yield Term(tuple(names.split(", ")), entry, lesson, view)


@cache
def glossary_json() -> list[tuple[str, str]]:
    """Longest first, so that "bit flipping" is found before "bit"."""
    ordered = sorted(terms(), key=lambda term: -max(map(len, term.spellings)))
    return [(term.pattern, term.definition) for term in ordered]
