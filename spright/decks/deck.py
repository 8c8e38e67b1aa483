"""A deck is a teacher's lesson: views, exercises and title cards, with their words and voice."""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import lru_cache

from spright.decks.exercises import Problem, problem_at
from spright.decks.formulas import readable
from spright.decks.voice import Voice
from spright.engine.checks import InputError, one_of
from spright.lessons.course import LESSONS
from spright.runs import links
from spright.runs.settings import METHOD_NAMES
from spright.stage.reel import reel
from spright.stage.view import Scene

SECONDS_RANGE = (0.5, 30)
MAX_CAPTION, MAX_HEADING, MAX_NOTE, MAX_SPEAKER_NOTES = 600, 80, 300, 2000
MAX_ENTRIES = 100
MAX_VOICE_MINUTES = 60
# XML, and so SVG, has no way to write these.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def plain_text(text: str, most: int = MAX_CAPTION, what: str = "A caption") -> str:
    """The text with plain line ends, and a space for each control character."""
    plain = _UNWRITABLE.sub(" ", re.sub("\r\n?", "\n", text))
    # An escaped dollar counts once, so that an older lesson's text still fits.
    if (length := len(plain) - plain.count("\\$")) > most:
        raise InputError(f"{what} can have at most {most:,} characters, not {length:,}.")
    return plain


@lru_cache(maxsize=512)
def scene_at(address: str) -> Scene:
    page, params = links.split_address(address)
    return LESSONS[page].open(params)[0]


@lru_cache(maxsize=512)
def _step_count(address: str) -> int:
    problem = problem_at(address)
    return len((problem.reel if problem else reel(scene_at(address))).ticks)


@dataclass(frozen=True)
class Entry:
    """A view under its own settings, an exercise or, without an address, a title card.

    All its words may hold formulas, as `spright.decks.formulas` reads them.
    """

    address: str = ""
    _: KW_ONLY
    trim: range | None = None
    """The steps to show, if not all."""
    heading: str = ""
    note: str = ""
    captions: Mapping[int, str] = field(default_factory=dict)
    """Edited ones, by the step's number in the whole view. Trimming leaves them in place."""
    voices: Mapping[int, Voice] = field(default_factory=dict)
    speaker_notes: Mapping[int, str] = field(default_factory=dict)

    @property
    def is_card(self) -> bool:
        return not self.address

    @property
    def problem(self) -> Problem | None:
        return problem_at(self.address)

    @property
    def is_view(self) -> bool:
        """Only then has it a scene."""
        return not self.is_card and not self.problem

    @property
    def page(self) -> str:
        """A card has Home's."""
        return links.split_address(self.address)[0]

    @property
    def scene(self) -> Scene:
        return scene_at(self.address)

    @property
    def all_steps(self) -> range:
        return range(1 if self.is_card else _step_count(self.address))

    @property
    def steps(self) -> range:
        every = self.all_steps
        return (self.trim and every[self.trim.start : self.trim.stop]) or every

    @property
    def extent(self) -> str:
        """The steps as a link writes them."""
        return f"{self.trim[0]}-{self.trim[-1]}" if self.trim else "all"

    @property
    def title(self) -> str:
        if self.heading or self.is_card:
            return readable(self.heading) or "Title card"
        if self.problem:
            return f"Exercise: {self.problem.exercise.title}"
        lesson, view = self.scene.lesson, self.scene.view
        return f"{lesson.title}: {view.title}" if len(lesson.views) > 1 else lesson.title

    @property
    def about(self) -> str:
        """Its run in a few words: of the main settings, those that act on its view."""
        if not self.is_view:
            return f"instance {self.problem.instance}" if self.problem else ""
        settings = self.scene.settings
        words = {
            "n": f"n = {settings.n}",
            "K": f"K = {settings.sparsity:,}",
            "b": f"{2**settings.bin_bits:,} bins a group" if settings.b else "",
            "snr": "no noise" if settings.snr is None else f"{settings.snr:g} dB".replace("-", "−"),
            "method": METHOD_NAMES[settings.method].partition(" (")[0],
            "seed": f"seed {settings.seed}",
        }
        used = self.scene.view.uses
        return ", ".join(text for name, text in words.items() if text and name in used)

    @property
    def has_own_words(self) -> bool:
        return bool(self.captions or self.voices or self.speaker_notes or self.heading or self.note)

    def trimmed(self, steps: range) -> "Entry":
        return replace(self, trim=None if steps == self.all_steps else steps)


@dataclass(frozen=True)
class Deck:
    entries: tuple[Entry, ...] = ()
    _: KW_ONLY
    title: str = ""
    theme: str = "light"
    seconds: float | None = None
    """For each step without a voice, in tenths; None for as long as its caption takes to read."""
    set_aside: tuple[Entry, ...] = ()
    """Entries that are not shown, and are kept for their words."""

    def __post_init__(self) -> None:
        if len(self.entries) > MAX_ENTRIES:
            raise InputError(f"A lesson holds at most {MAX_ENTRIES} views and title cards.")
        if sum(voice.seconds for voice in self.voices.values()) > 60 * MAX_VOICE_MINUTES:
            raise InputError(f"A lesson holds at most {MAX_VOICE_MINUTES} minutes of voice.")

    @property
    def name(self) -> str:
        """The title, or else one made from the entries."""
        first = self.entries[0].title if self.entries else "A lesson"
        return self.title or f"SPRIGHT: {first}"

    @property
    def step_count(self) -> int:
        return sum(len(entry.steps) for entry in self.entries)

    @property
    def voices(self) -> dict[str, Voice]:
        entries = (*self.entries, *self.set_aside)
        return {voice.name: voice for entry in entries for voice in entry.voices.values()}

    @property
    def unused_captions(self) -> int:
        """How many edited captions belong to steps that are not shown."""
        trimmed = sum(step not in one.steps for one in self.entries for step in one.captions)
        return trimmed + sum(len(entry.captions) for entry in self.set_aside)

    def only(self, part: str) -> "Deck":
        """With the entries of one page, or the one entry with this number, counted from 1."""
        names = [
            (entry.page or ("card" if entry.is_card else "home"), str(number))
            for number, entry in enumerate(self.entries, 1)
        ]
        one_of("--part", part, dict.fromkeys(pair[i] for i in (0, 1) for pair in names))
        chosen = [(entry, part in pair) for entry, pair in zip(self.entries, names, strict=True)]
        aside = [entry for entry, kept in chosen if not kept and entry.has_own_words]
        entries = tuple(entry for entry, kept in chosen if kept)
        return replace(self, entries=entries, set_aside=(*self.set_aside, *aside))
