"""A parameter that keeps its text as it was typed, beside what it means."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from spright.stage.parameters import Text
from spright.stage.view import Scene


@dataclass(frozen=True)
class Typed:
    text: str
    meaning: Any = field(compare=False)


def typed(
    name: str,
    meaning: str,
    parse: Callable[[str, Scene], object],
    default: str,
    samples: Sequence[str],
    label: str,
    resets: Sequence[str] = (),
) -> Text:
    """Its value is a `Typed`. `parse` raises InputError for a text that makes no sense."""
    return Text(
        name,
        meaning,
        lambda text, scene: Typed(text, parse(text, scene)),
        lambda value: value.text,
        samples,
        default,
        label=label,
        resets=resets,
    )
