"""A recording: which parts of a run, which of their steps, how fast, and in whose words."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from spright.decks.parts import PARTS, Scene, read_scene, script
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.links import Params, Reader, written
from spright.runs.settings import Settings
from spright.stage.chart import Json
from spright.stage.palette import THEMES
from spright.words import counted

SECONDS_RANGE = (0.5, 30)
MAX_CAPTION = 600
_DEFAULT_SECONDS = 3
_DEFAULT_PART = "peeling"
# XML, and so SVG, has no way to write these.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Spot(NamedTuple):
    """Where an edited caption belongs. It shows nowhere else, whatever is changed later."""

    scene: str
    """`Scene.address`."""
    step: int
    """Counted in the whole part, not in the recorded range."""


def as_caption(text: str) -> str:
    """The text with plain line ends, and a space for each control character."""
    caption = _UNWRITABLE.sub(" ", re.sub("\r\n?", "\n", text))
    if len(caption) > MAX_CAPTION:
        raise InputError(
            f"A caption can have at most {MAX_CAPTION} characters, not {len(caption):,}."
        )
    return caption


@dataclass(frozen=True)
class Clip:
    """The recorded steps of one part."""

    scene: Scene
    steps: range

    @property
    def extent(self) -> str:
        whole = len(self.steps) == len(script(self.scene).captions)
        return "all" if whole else f"{self.steps[0]}-{self.steps[-1]}"

    def to_params(self) -> Params:
        options = self.scene.params | {"steps": self.extent}
        return {f"{self.scene.part}.{name}": value for name, value in options.items()}

    def spots(self) -> list[Spot]:
        address = self.scene.address
        return [Spot(address, step) for step in self.steps]


@dataclass(frozen=True)
class Recording:
    settings: Settings
    clips: tuple[Clip, ...]
    seconds: float = _DEFAULT_SECONDS
    """How long each step is shown."""
    theme: str = "light"
    captions: Mapping[Spot, str] = field(default_factory=dict)
    """Every edited caption, including those whose step is not being recorded just now."""

    @property
    def step_count(self) -> int:
        return sum(len(clip.steps) for clip in self.clips)

    def to_params(self) -> Params:
        """The parameters of its /record link. Captions are private, and never in a link."""
        params = links.to_params(self.settings)
        params["parts"] = ",".join(clip.scene.part for clip in self.clips)
        params |= {"seconds": written(self.seconds), "theme": self.theme}
        for clip in self.clips:
            params |= clip.to_params()
        return params

    def board(self, clip: Clip) -> Json:
        """The clip as the player takes it."""
        board: Json = json.loads(script(clip.scene).board)
        board["steps"] = [
            step | {"caption": self.captions.get(spot, step["caption"])}
            for spot, step in zip(clip.spots(), board["steps"][clip.steps.start :], strict=False)
        ]
        return board | {"seconds": self.seconds}

    def set_aside(self) -> dict[Spot, str]:
        """Edited captions of steps that are not in the recording."""
        shown = {spot for clip in self.clips for spot in clip.spots()} if self.captions else ()
        return {spot: text for spot, text in sorted(self.captions.items()) if spot not in shown}

    def length(self) -> str:
        minutes, seconds = divmod(round(self.step_count * self.seconds), 60)
        time = f"{minutes:,} min {seconds} s" if minutes else f"{seconds} s"
        return f"{counted(self.step_count, 'step')}, {time}"


def read_recording(settings: Settings, reader: Reader) -> Recording:
    """What a /record link asks for. Like all reading of links, it repairs and says so."""
    clips = []
    for part in _read_parts(reader):
        own = Reader(own_params(part, reader.params))
        clips.append(read_clip(part, settings, own))
        reader.notices += [f"{PARTS[part].title}: {notice}" for notice in own.notices]
    return Recording(settings, tuple(clips), *read_manner(reader))


def own_params(part: str, params: Mapping[str, str]) -> Params:
    """`peeling.by=round` in a /record link is `by=round` on the part's own page."""
    named = {name: params.get(f"{part}.{name}") for name in (*PARTS[part].options, "steps")}
    return {name: value for name, value in named.items() if value is not None}


def read_manner(reader: Reader) -> tuple[float, str]:
    """The seconds per step, in tenths so that a step is a whole number of frames; the theme."""
    seconds = round(float(reader.real("seconds", _DEFAULT_SECONDS, SECONDS_RANGE)), 1)
    return seconds, reader.choice("theme", "light", THEMES)


def read_clip(part: str, settings: Settings, reader: Reader) -> Clip:
    scene = read_scene(part, settings, reader)
    count, wanted = len(script(scene).captions), reader.params.get("steps", "all")
    if wanted == "all":
        return Clip(scene, range(count))
    ends = re.fullmatch(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", wanted)
    asked = range(int(ends[1]), int(ends[2] or ends[1]) + 1) if ends else range(0)
    steps = range(count)[asked.start : asked.stop] or range(count)
    if steps != asked:
        reader.notices.append(
            f"The link has steps = “{wanted[:24]}”, but it must be all, or a range within "
            f"0-{count - 1}. Using {steps[0]}-{steps[-1]}."
        )
    return Clip(scene, steps)


def _read_parts(reader: Reader) -> list[str]:
    wanted = [name.strip().lower() for name in reader.params.get("parts", _DEFAULT_PART).split(",")]
    parts = [name for name in dict.fromkeys(wanted) if name in PARTS] or [_DEFAULT_PART]
    if parts != wanted:
        reader.notices.append(
            f"The link has parts = “{reader.params['parts'][:80]}”, but it must list some of "
            f"{', '.join(PARTS)}, each once. Using {', '.join(parts)}."
        )
    return parts


def read_link(link: str) -> tuple[Recording, list[str]]:
    """The recording of what a page's address shows, and a notice for each repair."""
    page, params = links.split_address(link)
    settings, notices = links.from_params(params)
    reader = Reader(params)
    if page == "record":
        return read_recording(settings, reader), [*notices, *reader.notices]
    if page not in PARTS:
        notices.append(
            f"The page “{page or 'Home'}” has no steps to record, so this is its run's peeling."
        )
        page = _DEFAULT_PART
    elif PARTS[page].view and params.get("view", PARTS[page].view) != PARTS[page].view:
        notices.append(f"Of this page's views, only view={PARTS[page].view} can be recorded.")
    clip = read_clip(page, settings, reader)
    return Recording(settings, (clip,), *read_manner(reader)), [*notices, *reader.notices]
