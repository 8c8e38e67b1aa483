"""The lesson that a teacher is working on. No change here loses their words or their voice."""

import json
import uuid
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from spright.decks.deck import Deck, Entry
from spright.decks.fields import fields_of, parse, typed
from spright.decks.lesson_file import from_outline, outline, read_audio, tried
from spright.decks.tour import TOURS
from spright.decks.voice import Voice
from spright.stage.chart import Json

_UNDO_DEPTH = 30
_PLAIN_LESSONS_KEPT = 5
_REVISIONS_KEPT = 200


def _has_own_words(deck: Deck) -> bool:
    return bool(deck.title or deck.set_aside or any(one.has_own_words for one in deck.entries))


@dataclass
class Draft:
    deck: Deck = field(default_factory=Deck)
    earlier: tuple[Deck, ...] = ()
    """Lessons that another one displaced, the latest first."""
    lineage: tuple[str, ...] = ()
    """A random name for each change so far. It tells a copy that is ahead from one that differs."""
    displaced: bool = False
    """A lesson has just joined `earlier`, and the teacher has yet to be told."""
    past: deque[tuple[Deck, tuple[Deck, ...]]] = field(
        default_factory=lambda: deque(maxlen=_UNDO_DEPTH)
    )

    def change(self, deck: Deck, earlier: tuple[Deck, ...] | None = None) -> None:
        new = deck, self.earlier if earlier is None else earlier
        if new != (self.deck, self.earlier):
            self.past.append((self.deck, self.earlier))
            self._become(*new)

    def undo(self) -> None:
        if self.past:
            self._become(*self.past.pop())

    def _become(self, deck: Deck, earlier: tuple[Deck, ...]) -> None:
        self.deck, self.earlier = deck, earlier
        self.lineage = (*self.lineage, uuid.uuid4().hex[:12])[-_REVISIONS_KEPT:]

    def splice(self, start: int, stop: int, *entries: Entry) -> None:
        """Put these entries in place of those from `start` to before `stop`."""
        old = self.deck.entries
        self.change(replace(self.deck, entries=(*old[:start], *entries, *old[stop:])))

    def move(self, position: int, target: int) -> None:
        entries = list(self.deck.entries)
        entries.insert(target, entries.pop(position))
        self.change(replace(self.deck, entries=tuple(entries)))

    def remove(self, position: int) -> None:
        entries = list(self.deck.entries)
        entry = entries.pop(position)
        aside = (*self.deck.set_aside, *[entry] * entry.has_own_words)
        self.change(replace(self.deck, entries=tuple(entries), set_aside=aside))

    def take_from_aside(self, position: int, back: bool) -> None:
        """Back to the end of the lesson, or else away."""
        aside = list(self.deck.set_aside)
        entry = aside.pop(position)
        entries = (
            *self.deck.entries,
            *([tried(entry, len(self.deck.entries) + 1)] if back else []),
        )
        self.change(replace(self.deck, entries=entries, set_aside=tuple(aside)))

    def open(self, deck: Deck) -> None:
        old = self.deck
        self.change(deck, _worth_keeping((old, *self.earlier), deck))
        self.displaced |= old in self.earlier

    def forget(self, deck: Deck) -> None:
        self.change(self.deck, tuple(one for one in self.earlier if one != deck))

    @property
    def voices(self) -> dict[str, Voice]:
        return {k: v for deck in (self.deck, *self.earlier) for k, v in deck.voices.items()}

    def copy(self) -> Json:
        """What the browser keeps, beside the audio of `voices`."""
        lessons = json.dumps([outline(deck) for deck in (self.deck, *self.earlier)])
        return {"lineage": list(self.lineage), "lessons": lessons}

    def take_back(self, kept: Mapping[str, object]) -> None:
        """Meet the browser's copy, which a reload, a restart or another tab left behind."""
        fields = fields_of(kept, ("lineage", "lessons", "audio"), "the kept lesson")
        lineage = tuple(typed(one, str, "a change") for one in typed(fields["lineage"], list, "it"))
        if not lineage or lineage[-1] in self.lineage:
            return
        voices = read_audio(fields["audio"])
        lessons = typed(parse(typed(fields["lessons"], str, "it").encode()), list, "it")
        deck, *earlier = [from_outline(lesson, voices) for lesson in lessons] or [Deck()]
        self.past.clear()
        if not self.lineage or self.lineage[-1] in lineage:
            self.deck, self.earlier, self.lineage = deck, tuple(earlier), lineage
        else:
            self.lineage += lineage
            self._become(self.deck, _worth_keeping((deck, *self.earlier, *earlier), self.deck))
            self.displaced = deck in self.earlier


def _worth_keeping(decks: tuple[Deck, ...], opened: Deck) -> tuple[Deck, ...]:
    """Each once. Of those that are only a row of views, as a link makes, the latest few."""
    kept: list[Deck] = []
    for deck in decks:
        room = sum(not _has_own_words(one) for one in kept) < _PLAIN_LESSONS_KEPT
        is_new = deck not in (opened, *kept, *TOURS.values())
        if is_new and (_has_own_words(deck) or (deck.entries and room)):
            kept.append(deck)
    return tuple(kept)
