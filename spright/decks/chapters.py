"""A deck as players and exports take it: trimmed, in the teacher's words, and timed."""

import json
import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from spright.decks.deck import Deck, Entry
from spright.decks.formulas import literal, readable, written
from spright.decks.voice import Voice
from spright.stage.chart import Json
from spright.stage.reel import Reel, reel
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted

_LETTERS_A_SECOND = 17  # a usual ceiling for subtitles
_GLANCE_SECONDS = 1  # for the motion, before the eye goes to the caption
_LEAST_SECONDS = 2


@dataclass(frozen=True)
class Beat:
    """One step. Its words are plain text, with any formula written out."""

    text: str
    """Its caption, or a card's words."""
    seconds: float
    """In whole tenths, and so in whole frames. The voice starts with the step, and fits in it."""
    voice: Voice | None
    notes: str = ""
    """The speaker's."""
    act: tuple[str, ...] = ()
    """What its act asks, and what the right try says."""


@dataclass(frozen=True)
class Chapter:
    """One entry."""

    entry: Entry
    question: str
    """The view's. Empty for a card or an exercise."""
    note: str
    """Shown above all its steps: the teacher's words, and any notice of the view's."""
    predict: bool
    board: Json
    """Each step also has its `seconds`."""
    beats: tuple[Beat, ...]

    @property
    def title(self) -> str:
        """For a menu or a chapter mark."""
        return self.entry.title

    def to_json(self, live: bool = True) -> Json:
        """A stop, as assets/lectern takes it. For a camera it needs no voices, notes or marking."""
        entry, steps = self.entry, []
        for number, step in zip(entry.steps, self.board["steps"], strict=True):
            if live and number in entry.voices:
                step = step | {"audio": entry.voices[number].data_url}
            if live and number in entry.speaker_notes:
                step = step | {"notes": written(entry.speaker_notes[number])}
            steps.append(step)
        heading = written(entry.heading) or [self.question or self.title]
        return {
            "title": self.title,
            "heading": heading,
            "note": written(self.note) or [self.question] * bool(entry.heading and self.question),
            "about": entry.about,
            "address": entry.scene.address if entry.is_view else entry.address,
            "first": entry.steps[0],
            "predict": self.predict,
            "board": self.board | {"steps": steps},
            "asks": entry.problem.task.to_json()["asks"] if live and entry.problem else None,
        }


def contents(deck: Deck) -> Json:
    """What a lectern must know of all stops before it has any. This makes no run."""
    stops = [{"title": entry.title, "card": entry.is_card} for entry in deck.entries]
    return {"title": deck.title, "stops": stops}


def chapters(deck: Deck, asks: bool = False) -> list[Chapter]:
    """With `asks`, sliders stay, and an entry taken in predict mode keeps its questions."""
    return [chapter(entry, deck.seconds, asks) for entry in deck.entries]


def chapter(entry: Entry, seconds: float | None = None, asks: bool = False) -> Chapter:
    predict = asks and entry.is_view and entry.scene.predict
    film = _film(entry, predict)
    board, timed = retold(film, entry), beats(entry, seconds)
    # Nothing here can ask the server for another run.
    board |= {"pickLabel": "", "dial": board["dial"] if asks else None}
    for step, beat in zip(board["steps"], timed, strict=True):
        asked = step["question"] if predict else None
        step |= {"seconds": beat.seconds, "invitation": "", "question": asked}
    if entry.is_card:
        board["steps"][0]["card"] = [written(entry.heading), written(entry.note)]
        return Chapter(entry, "", "", False, board, timed)
    # A notice says that the picture shows something other than the settings ask for.
    note = " ".join(filter(None, (entry.note, literal(film.notice))))
    question = entry.scene.question if entry.is_view else ""
    return Chapter(entry, question, note, predict, board, timed)


def _film(entry: Entry, predict: bool = False) -> Reel:
    if entry.is_card:
        words = "\n".join(readable(text) for text in (entry.heading, entry.note) if text)
        return Reel.of(Storyboard(entry.title, [], [Step(words)], terms=False))
    return entry.problem.reel if entry.problem else reel(replace(entry.scene, predict=predict))


def retold(film: Reel, entry: Entry) -> Json:
    """The board with the entry's steps and captions. Reels are shared, so this is a copy."""
    board: Json = json.loads(film.text)
    for number in entry.captions.keys() & entry.steps:
        step, words = board["steps"][number], written(entry.captions[number])
        step["caption"] = readable(entry.captions[number])
        if not all(isinstance(piece, str) for piece in words):
            step["words"] = words
    return board | {"steps": board["steps"][entry.steps.start : entry.steps.stop]}


def own_captions(entry: Entry) -> tuple[str, ...]:
    """What each step of the whole view says before any edit."""
    return tuple(caption for caption, _ in _own_words(entry))


def _own_words(entry: Entry) -> tuple[tuple[str, tuple[str, ...]], ...]:
    return _words_of(_film(entry)) if entry.is_card else _words_at(entry.address)


@lru_cache(maxsize=256)
def _words_at(address: str) -> tuple[tuple[str, tuple[str, ...]], ...]:
    return _words_of(_film(Entry(address)))


def _words_of(film: Reel) -> tuple[tuple[str, tuple[str, ...]], ...]:
    steps = json.loads(film.text)["steps"]
    return tuple((step["caption"], _act_words(step["act"])) for step in steps)


def _act_words(act: Json | None) -> tuple[str, ...]:
    if not act:
        return ()
    return act["prompt"], next((words for _, right, words in act["tries"] if right), "")


def beats(entry: Entry, seconds: float | None) -> tuple[Beat, ...]:
    own = _own_words(entry)

    def beat(step: int) -> Beat:
        (text, act), voice = own[step], entry.voices.get(step)
        text = readable(entry.captions[step]) if step in entry.captions else text
        lasts = voice.seconds if voice else seconds or sum(map(reading_seconds, (text, *act)))
        notes = readable(entry.speaker_notes.get(step, ""))
        return Beat(text, whole_tenths(lasts), voice, notes, act)

    return tuple(beat(step) for step in entry.steps)


def whole_tenths(seconds: float) -> float:
    return math.ceil(round(10 * seconds, 6)) / 10


def reading_seconds(text: str) -> float:
    """A Chinese character takes as long to read as two letters."""
    letters = sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
    return max(_LEAST_SECONDS, _GLANCE_SECONDS + letters / _LETTERS_A_SECOND)


def all_beats(deck: Deck) -> list[Beat]:
    return [beat for entry in deck.entries for beat in beats(entry, deck.seconds)]


def length(timed: Sequence[Beat]) -> str:
    """Such as "12 steps, 1 min 40 s"."""
    minutes, seconds = divmod(round(sum(beat.seconds for beat in timed)), 60)
    time = f"{minutes:,} min {seconds} s" if minutes else f"{seconds} s"
    return f"{counted(len(timed), 'step')}, {time}"
