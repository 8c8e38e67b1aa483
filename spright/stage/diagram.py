"""A diagram: keyed marks, each with its looks over time. assets/stage/diagram.js draws it.

Coordinates are the diagram's own, with y downwards, and the whole is scaled to fit its panel. Of
two steps in a row, whatever differs moves, fades or changes colour by itself.
"""

import base64
import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal, Self, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image

from spright.runs.ticks import ALWAYS, Life, since
from spright.stage.chart import Json
from spright.stage.meanings import Meaning, look_of
from spright.stage.palette import INK, MUTED

Point = tuple[float, float]
Shape = Literal["circle", "diamond", "square", "hexagon", "triangle", "star", "cross"]

FULL_WIDTH, MAIN_WIDTH, SIDE_WIDTH, HEIGHT = 980, 680, 290, 400
"""Pixels at 1280 x 720: of a lone picture, and of a main one and the column beside it."""
PHONE_WIDTH = 350

CAUSE, PASSAGE, EFFECT = (0.0, 0.25), (0.2, 0.75), (0.7, 1.0)
"""Parts of a step's motion, for `when`."""


class Look(TypedDict, total=False):
    """What can change from tick to tick. Colours are the palette's, or "none"."""

    shape: Shape | Literal["box"]
    x: float
    y: float
    x2: float
    y2: float
    dx: float
    """With `dy`, shifts the whole mark, so that many can be moved alike."""
    dy: float
    w: float
    h: float
    size: float
    round: float
    fill: str
    stroke: str
    width: float
    dash: bool
    arrow: bool
    crossed: bool
    """A small cross in its corner."""
    means: Meaning
    """Sets its colours and outline, but for those that are given beside it."""
    opacity: float
    hidden: bool
    text: str
    """Plain text. A symbol or a box has it in its middle."""
    color: str
    font: float
    bold: bool
    mono: bool
    halo: bool
    """Keeps text readable over lines."""
    anchor: Literal["start", "middle", "end"]
    angle: float
    tip: str
    """Shown, and read out, while the mark is pointed at."""
    pick: str
    """Makes the mark clickable. It is shown to people, and sent back when chosen."""
    when: tuple[float, float]
    """The part of a step's motion in which this look comes or goes."""


class Traits(Look, total=False):
    """A new mark's look, and what never changes."""

    life: Life
    key: str
    """Names the thing shown. Marks with one key light up together, in all panels."""
    link: tuple[str, str]
    """Ties two keys while this mark is shown, and lights up with either."""
    peek: bool
    """Shown only while its key is the one pointed at."""
    drag: Point
    """Lets a host have it dragged, by its key. An arrow key moves it so far across, or down."""
    tried: str
    """Shown only while this try of an act is."""


@dataclass(slots=True)
class Mark:
    base: dict[str, Any]
    changes: list[tuple[Life, Look]] = field(default_factory=list)
    tries: tuple[tuple[str, Look], ...] = ()

    def during(self, life: Life, **look: Unpack[Look]) -> Self:
        """Where lives overlap, the look given later wins."""
        self.changes.append((life, _meant(look, self.base["shape"])))
        return self

    def at(self, tick: int, **look: Unpack[Look]) -> Self:
        """From this tick on."""
        return self.during(since(tick), **look)

    def tried(self, name: str, **look: Unpack[Look]) -> Self:
        """While this try of an act is on show, or this pick is a part of it."""
        self.tries += ((name, _meant(look, self.base["shape"])),)
        return self

    def look(self, tick: int, tried: str = "") -> dict[str, Any]:
        """As the player draws it at rest."""
        look = dict(self.base)
        for (start, end), change in self.changes:
            if start <= tick < end:
                look |= change
        for name, change in self.tries:
            if name in (tried, *tried.split("|")):
                look |= change
        return look


def _meant(look: Any, shape: str) -> Any:
    return look_of(look["means"], shape) | look if "means" in look else look


class Diagram:
    """One panel. Marks are drawn in the order in which they are made."""

    def __init__(self, title: str, alt: str, width: float, height: float = HEIGHT) -> None:
        self.title = title
        self.alt = alt
        """What the picture shows, for someone who cannot see it."""
        self.width, self.height = width, height
        self.marks: list[Mark] = []
        self.ties: list[tuple[str, str, int, int]] = []
        self.narrow: Diagram | None = None
        self._only_moved = False

    def symbol(self, kind: Shape, at: Point, across: float, /, **traits: Unpack[Traits]) -> Mark:
        return self._add({"shape": kind, "x": at[0], "y": at[1], "size": across}, traits)

    def box(self, corner: Point, extent: Point, /, **traits: Unpack[Traits]) -> Mark:
        """From its top left corner. A negative height grows upwards, as a bar does."""
        (x, y), (w, h) = corner, extent
        return self._add({"shape": "box", "x": x, "y": y, "w": w, "h": h}, traits)

    def line(self, start: Point, end: Point, /, **traits: Unpack[Traits]) -> Mark:
        ends = {"x": start[0], "y": start[1], "x2": end[0], "y2": end[1]}
        return self._add({"shape": "line", "stroke": MUTED, **ends}, traits)

    def path(self, points: Iterable[Point], /, **traits: Unpack[Traits]) -> Mark:
        """A polyline, or with a `fill`, a polygon."""
        outline = "M" + "L".join(f"{x:.5g} {y:.5g}" for x, y in points) + "Z" * ("fill" in traits)
        return self._add({"shape": "path", "d": outline, "stroke": INK}, traits)

    def text(self, at: Point, words: str, /, **traits: Unpack[Traits]) -> Mark:
        """Centred on the point, unless `anchor` says otherwise."""
        return self._add({"shape": "text", "x": at[0], "y": at[1], "text": words}, traits)

    def cells(
        self, corner: Point, cell: Point, mask: ArrayLike, /, **traits: Unpack[Traits]
    ) -> Mark:
        """The true cells of a matrix, as one mark."""
        w, h = cell
        edges = np.diff(np.pad(np.atleast_2d(mask).astype(np.int8), ((0, 0), (1, 1))))
        runs = zip(np.argwhere(edges > 0).tolist(), np.nonzero(edges < 0)[1].tolist(), strict=True)
        outline = "".join(
            f"M{start * w:.5g} {row * h:.5g}H{end * w:.5g}v{h:.4g}H{start * w:.5g}Z"
            for (row, start), end in runs
        )
        place = {"x": corner[0], "y": corner[1]}
        return self._add({"shape": "path", "d": outline, "fill": INK, **place}, traits)

    def image(
        self,
        corner: Point,
        extent: Point,
        pixels: ArrayLike,
        colors: ArrayLike | None = None,
        /,
        **traits: Unpack[Traits],
    ) -> Mark:
        """Grey, RGB or RGBA pixels from 0 to 1. To change a picture, give each image a life.

        With `colors`, up to 256 RGB rows from 0 to 255, a pixel is a row's number: that is smaller
        and quicker.
        """
        if colors is None:
            pixels = np.round(255 * np.clip(np.asarray(pixels, dtype=float), 0, 1))
        levels = np.asarray(pixels).astype(np.uint8)
        palette = b"" if colors is None else np.asarray(colors).astype(np.uint8).tobytes()
        source = _png(levels.tobytes(), levels.shape, palette)
        (x, y), (w, h) = corner, extent
        return self._add({"shape": "image", "href": source, "x": x, "y": y, "w": w, "h": h}, traits)

    def travel(self, tick: int, route: Sequence[Point], /, **traits: Unpack[Traits]) -> Mark:
        """A token that runs along the route while the player moves to this tick, and is gone."""
        token = {"shape": "circle", "size": 12, "when": PASSAGE, "hidden": True}
        stops = tuple((round(x, 1), round(y, 1)) for x, y in route)
        return self._add({**token, "route": stops, "arrives": tick}, traits)

    def tie(self, key: str, *others: str, life: Life = ALWAYS) -> None:
        """Pointing at either end lights the other, in whichever panel it is."""
        self.ties += [(key, other, *life) for other in others]

    def move_for_phone(self, width: float, height: float, places: Mapping[Point, Point]) -> None:
        """A phone's layout in which marks only stand elsewhere. For thousands of marks it costs
        far less than `responsive`; call it last."""
        self.narrow, self._only_moved = Diagram(self.title, self.alt, width, height), True
        for mark in self.marks:
            x, y = places[mark.base["x"], mark.base["y"]]
            self.narrow.marks.append(Mark({**mark.base, "x": x, "y": y}, mark.changes, mark.tries))

    def shown(self, tick: int, tried: str = "") -> list[dict[str, Any]]:
        """The looks of the marks that are on screen."""
        looks = (mark.look(tick, tried) for mark in self.marks)
        return [look for look in looks if not look.get("hidden") and not look.get("peek")]

    def _add(self, base: dict[str, Any], traits: Traits) -> Mark:
        mark = Mark(base | _meant(traits, base["shape"]))
        life = mark.base.pop("life", ALWAYS)
        if "tried" in traits:
            mark.base["hidden"] = True
            mark.tried(mark.base.pop("tried"), hidden=False)
        elif life != ALWAYS:
            mark.base["hidden"] = True
            mark.during(life, hidden=False, when=mark.base.pop("when", (0, 1)))
        self.marks.append(mark)
        return mark

    def to_json(self) -> Json:
        wide = _layout(self)
        # A phone's layout is sent as what differs: often no more than the positions.
        describe = _placement if self._only_moved else _layout
        other = describe(self.narrow) if self.narrow else {}
        narrow = {name: part for name, part in other.items() if part != wide[name]}
        return {"kind": "diagram", "title": self.title, "alt": self.alt} | {
            "wide": wide,
            "narrow": narrow,
        }


@lru_cache(maxsize=64)
def _png(levels: bytes, shape: tuple[int, ...], palette: bytes) -> str:
    """As a data address. Kept, since a phone's layout asks for the same images again."""
    bitmap, file = Image.fromarray(np.frombuffer(levels, np.uint8).reshape(shape)), io.BytesIO()
    if palette:
        bitmap.putpalette(palette)
    bitmap.save(file, "png")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


def responsive(draw: Callable[[bool], Diagram]) -> Diagram:
    """`draw(False)` for a wide screen, and `draw(True)`, PHONE_WIDTH wide, for a narrow one."""
    if (narrow := _ONLY_NARROW.get()) is not None:
        return draw(narrow)
    diagram = draw(False)
    diagram.narrow = draw(True)
    return diagram


_ONLY_NARROW: ContextVar[bool | None] = ContextVar("only_narrow", default=None)


@contextmanager
def one_layout(narrow: bool) -> Iterator[None]:
    """Within, `responsive` does half the work: for pictures that go to one known screen, and that
    nothing keeps for another."""
    token = _ONLY_NARROW.set(narrow)
    try:
        yield
    finally:
        _ONLY_NARROW.reset(token)


# These differ from mark to mark. All else is shared by many, and is sent once.
_COLUMNS = ("x", "y", "x2", "y2", "text", "tip", "pick", "key", "link", "href")
_POSITIONS = _COLUMNS[:4]


def _placement(diagram: Diagram) -> Json:
    placement: Json = {"width": diagram.width, "height": diagram.height}
    for name in _POSITIONS:
        column = [mark.base.get(name) for mark in diagram.marks]
        rounded = {place: place and round(place, 1) for place in set(column)}
        placement[name] = [rounded[place] for place in column] if any(column) else []
    return placement


def _layout(diagram: Diagram) -> Json:
    looks: dict[tuple[tuple[str, object], ...], int] = {}

    def shared(look: Iterable[tuple[str, object]]) -> int:
        return looks.setdefault(tuple(look), len(looks))

    marks, own = diagram.marks, frozenset(_COLUMNS)
    layout = _placement(diagram) | {"ties": diagram.ties}
    for name in _COLUMNS[len(_POSITIONS) :]:
        column = [mark.base.get(name) for mark in marks]
        layout[name] = column if any(column) else []
    layout["look"] = [
        shared([item for item in mark.base.items() if item[0] not in own]) for mark in marks
    ]
    # Thousands of marks may hold one and the same change, which is then looked up once.
    changes = {id(look): look for mark in marks for _, look in mark.changes}
    numbers = {identity: shared(look.items()) for identity, look in changes.items()}
    layout["changes"] = [
        [(start, end, numbers[id(look)]) for (start, end), look in mark.changes] for mark in marks
    ]
    layout["tries"] = [
        (name, i, shared(look.items())) for i, mark in enumerate(marks) for name, look in mark.tries
    ]
    return layout | {"looks": [dict(look) for look in looks]}
