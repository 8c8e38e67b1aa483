"""A view's own parameters. Links, controls, tests and the manual are all derived from these."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from spright.engine.checks import InputError
from spright.runs.links import Reader, written

if TYPE_CHECKING:
    from spright.stage.view import Scene

T = TypeVar("T")
PerScene: TypeAlias = T | Callable[["Scene"], T]
"""Fixed, or worked out from the settings and the parameters declared before this one."""


def resolved(value: PerScene[T], scene: "Scene") -> T:
    return value(scene) if callable(value) else value


@dataclass(frozen=True)
class Parameter(ABC):
    name: str
    meaning: str
    """A phrase for the manual and the control's help."""
    _: KW_ONLY
    label: str = ""
    """Its control's. Without one, only a link, a click or an action sets the parameter."""
    menu: str = ""
    """Controls and actions with the same menu share one drop-down."""
    of_run: bool = False
    """It points into one run, and is dropped when the settings change."""
    cosmetic: bool = False
    """It changes the pictures, but not the steps."""
    keeps_moment: bool = False
    """A change leads to the step with the same tick, in place of the first."""
    resets: Sequence[str] = ()
    """Other parameters that a change of this one makes meaningless."""

    @abstractmethod
    def read(self, reader: Reader, scene: "Scene") -> Any:
        """Its value, which must be hashable. Reading never fails: it repairs, and says so."""

    @abstractmethod
    def ends(self, scene: "Scene") -> Sequence[str]:
        """Its extreme values, as a link writes them."""

    @property
    @abstractmethod
    def allowed(self) -> str:
        """Its range and default, for the manual."""

    def text(self, value: Any) -> str:
        return "auto" if value is None else written(value)


@dataclass(frozen=True)
class Number(Parameter):
    span: PerScene[tuple[float, float]]
    default: PerScene[float] | None
    """None stands for "auto", which a link may then ask for too."""
    whole: bool = True

    def read(self, reader: Reader, scene: "Scene") -> float | None:
        span = resolved(self.span, scene)
        if self.default is None:
            value = reader.optional(self.name, span, self.whole)
        else:
            value = reader.real(self.name, resolved(self.default, scene), span, self.whole)
        return value if value is None else int(value) if self.whole else float(value)

    def ends(self, scene: "Scene") -> Sequence[str]:
        return [written(end) for end in resolved(self.span, scene)]

    @property
    def allowed(self) -> str:
        span = "within the run" if callable(self.span) else "{:,g} to {:,g}".format(*self.span)
        return span if callable(self.default) else f"{span}; default `{self.text(self.default)}`"


@dataclass(frozen=True)
class Choice(Parameter):
    options: PerScene[Mapping[str, str]]
    """{value: title}. The first is the default."""
    tabs: bool = False
    """All options stand side by side, in place of a list."""

    def read(self, reader: Reader, scene: "Scene") -> str:
        options = resolved(self.options, scene)
        return reader.choice(self.name, next(iter(options)), options)

    def ends(self, scene: "Scene") -> Sequence[str]:
        return list(resolved(self.options, scene))

    @property
    def allowed(self) -> str:
        if callable(self.options):
            return "depends on the others"
        first, *others = (f"`{value}`" for value in self.options)
        return ", ".join([f"{first} (default)", *others])


@dataclass(frozen=True)
class Flag(Parameter):
    def read(self, reader: Reader, scene: "Scene") -> bool:
        return reader.flag(self.name)

    def ends(self, scene: "Scene") -> Sequence[str]:
        return ("0", "1")

    @property
    def allowed(self) -> str:
        return "`0` (default), `1`"


@dataclass(frozen=True)
class Text(Parameter):
    parse: Callable[[str, "Scene"], Any]
    """Raises InputError for a text that makes no sense."""
    write: Callable[[Any], str]
    samples: Sequence[str]
    """Texts that make sense in the view's example. The manual quotes the first."""
    default: str = ""

    def read(self, reader: Reader, scene: "Scene") -> Any:
        try:
            return self.parse(reader.params.get(self.name, self.default), scene)
        except InputError as error:
            reader.notices.append(f"{error} The link's {self.name} is left out.")
            return self.parse(self.default, scene)

    def ends(self, scene: "Scene") -> Sequence[str]:
        return self.samples

    @property
    def allowed(self) -> str:
        return f"like `{self.samples[0]}`"

    def text(self, value: Any) -> str:
        return self.write(value)
