"""A lesson and its views, each declared once; and a scene, which is a view with all decided."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from spright.runs import links
from spright.runs.links import SHARED_NAMES, Params, Reader
from spright.runs.run import Run, is_large, run
from spright.runs.settings import Settings
from spright.stage.exercise import Exercise
from spright.stage.parameters import Parameter
from spright.stage.storyboard import Storyboard

Changes = Mapping[str, object]
"""New values of a link's parameters, shared or the view's own. None removes one."""


@dataclass(frozen=True)
class Action:
    """A button beside a view's controls."""

    label: str
    changes: Changes | None
    """None greys the button out."""
    _: KW_ONLY
    help: str = ""
    menu: str = ""
    page: str | None = None
    """Opens this page, with the same settings and these changes."""
    onward: bool = False
    """A clicker's press past the last step does it too. Without a label, only that does."""
    notice: str = ""
    """Said once it is done."""


@dataclass(frozen=True, eq=False)
class View:
    name: str
    """The value of `view` in its address."""
    title: str
    board: Callable[["Scene"], Storyboard]
    _: KW_ONLY
    question: str = ""
    """Its heading, if not the lesson's."""
    core: int = 0
    """How many of its example's first steps are on the path. With none, it is for going deeper."""
    example: str = ""
    """The query of the smallest real run that makes its point."""
    presets: Mapping[str, str] = field(default_factory=dict)
    """{title: changes to the example, as a query}: other runs worth seeing."""
    parameters: Sequence[Parameter] = ()
    uses: Collection[str] = SHARED_NAMES
    """The shared settings that can change it, by their names in a link."""
    predicts: bool = False
    """Whether it has questions for predict mode."""
    heavy: Callable[["Scene"], bool] = lambda scene: is_large(scene.settings)
    """Whether its storyboard takes more than about a second, and so must wait its turn."""
    actions: Callable[["Scene"], Sequence[Action]] = lambda scene: ()
    pick: Callable[["Scene", str, int], Changes] | None = None
    """What a click does, given the mark's `pick` and the step on show. With a `page` among the
    changes, it opens that page with the same settings."""
    shown_run: Callable[["Scene"], Settings] = lambda scene: scene.settings
    """What "Open in the lab" opens."""
    listed: bool = True
    """False if only a link leads to it."""
    widget: str = ""
    """Names the script that shows it in the course, where the plain player is not enough."""
    widget_board: Callable[["Scene"], Storyboard] | None = None
    """A quicker storyboard for that script to start from, if it fetches the rest itself."""
    published: Callable[[], Iterable[Params]] = tuple
    """Further addresses that the static site computes beforehand, as its widget asks for them."""

    @property
    def example_params(self) -> Params:
        return dict(parse_qsl(self.example))


@dataclass(frozen=True, eq=False)
class Lesson:
    path: str
    """Its address, and its file under pages/. Home has the empty address."""
    title: str
    question: str
    views: Sequence[View]
    """In the order of teaching. A bare address opens the first, on its example."""
    _: KW_ONLY
    opening: Callable[[], str] = str
    """What it means for Home's picture, said above its first view."""
    prose: Path | None = None
    inserts: Mapping[str, str] = field(default_factory=dict)
    """The Markdown that takes the place of each `{{name}}` in the prose."""
    exercises: Sequence[Exercise] = ()
    """The first is on the path."""
    released_view: str = ""
    """What an address with parameters but no `view` shows, if not the first."""

    def view(self, name: str) -> View:
        return next(view for view in self.views if view.name == name)

    def open(self, params: Mapping[str, str], changed: str = "") -> tuple["Scene", list[str]]:
        """What an address shows, and a notice for each repair. `changed` is as in `fitting.fit`."""
        reader, names = Reader(params), [view.name for view in self.views]
        from_example = not params or reader.flag("example")
        default = names[0] if from_example else self.released_view or names[0]
        view = self.view(reader.choice("view", default, names) if len(names) > 1 else default)
        if from_example:
            reader.params = view.example_params | dict(params)
        settings, repairs = links.from_params(reader.params, changed)
        scene = Scene(self, view, settings, predict=reader.flag("predict") and view.predicts)
        for parameter in view.parameters:
            value = parameter.read(reader, scene)
            scene = replace(scene, values={**scene.values, parameter.name: value})
        return scene, [*repairs, *reader.notices]

    def example(self, view: View, preset: str = "") -> "Scene":
        changes = dict(parse_qsl(view.presets[preset])) if preset else {}
        return self.open({"view": view.name, "example": "1"} | changes)[0]


@dataclass(frozen=True, eq=False)
class Scene:
    """Two scenes are equal if they show the same, whatever the settings that they do not use."""

    lesson: Lesson
    view: View
    settings: Settings
    values: Mapping[str, Any] = field(default_factory=dict)
    predict: bool = False

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        unused = SHARED_NAMES.difference(self.view.uses)
        return self.view, self.predict, *(i for i in self.params.items() if i[0] not in unused)

    @property
    def run(self) -> Run:
        return run(self.settings)

    @property
    def question(self) -> str:
        return self.view.question or self.lesson.question

    @property
    def own_params(self) -> Params:
        texts = {
            p.name: p.text(self[p.name]) for p in self.view.parameters if p.name in self.values
        }
        return {name: text for name, text in texts.items() if text}

    @property
    def params(self) -> Params:
        """All spelled out, so that neither a new default nor a new example can alter the link."""
        view = {"view": self.view.name} if len(self.lesson.views) > 1 else {}
        return links.to_params(self.settings) | view | self.own_params

    @property
    def address(self) -> str:
        predict = {"predict": "1"} if self.predict else {}
        return links.join_address(self.lesson.path, self.params | predict)

    def board(self) -> Storyboard:
        return self.view.board(self)
