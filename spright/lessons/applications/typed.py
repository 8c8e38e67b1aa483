"""A parameter that a person types, and that remembers a mistyped text for the page to point at."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from spright.engine.checks import InputError
from spright.runs.links import Reader
from spright.stage.parameters import Parameter
from spright.stage.view import Scene

T = TypeVar("T")


@dataclass(frozen=True)
class Mistake:
    text: str
    error: InputError

    @property
    def notice(self) -> str:
        return f"{self.error} An example is shown in its place."


@dataclass(frozen=True, eq=False)
class Typed(Generic[T]):
    text: str
    meaning: T
    mistake: Mistake | None = None
    """What was typed in place of `text`, which is then the default."""


@dataclass(frozen=True)
class TypedText(Parameter):
    """Its value is a `Typed`."""

    parse: Callable[[str, Scene], object]
    """Raises InputError for a text that makes no sense."""
    default: str
    samples: Sequence[str]

    def read(self, reader: Reader, scene: Scene) -> Typed[object]:
        text = reader.params.get(self.name, self.default)
        try:
            return Typed(text, self.parse(text, scene))
        except InputError as error:
            mistake = Mistake(text, error)
        reader.notices.append(mistake.notice)
        return replace(self.read(Reader({}), scene), mistake=mistake)

    def text(self, value: Typed[object]) -> str:
        return value.text

    def ends(self, scene: Scene) -> Sequence[str]:
        return self.samples

    @property
    def allowed(self) -> str:
        return f"like `{self.samples[0]}`; default `{self.default}`"
