"""A deck as players and exports take it: trimmed, in the teacher's words, and timed."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from spright.decks.cards import card_board, text_width
from spright.decks.deck import Deck, Entry
from spright.decks.voice import Voice
from spright.stage.chart import Json
from spright.stage.reel import Reel, reel
from spright.stage.view import Scene
from spright.words import counted

_LETTERS_A_SECOND = 17  # a usual ceiling for subtitles
_GLANCE_SECONDS = 1  # for the motion, before the eye goes to the caption
_LEAST_SECONDS = 2


@dataclass(frozen=True)
class Beat:
    """One step."""

    text: str
    """For subtitles and notes: its caption, or a card's words."""
    seconds: float
    """In whole tenths, and so in whole frames. The voice starts with the step, and fits in it."""
    voice: Voice | None


@dataclass(frozen=True)
class Chapter:
    """One entry."""

    title: str
    """For a menu or a chapter mark: the entry's heading, or else its view's name."""
    question: str
    """Empty for a card, whose picture holds all its words."""
    about: str
    note: str
    """For the banner, as plain text: the teacher's words, and any notice of the view's."""
    address: str
    """Of its live page. Empty for a card."""
    predict: bool
    board: Json
    """Each step also has its `seconds`."""
    beats: tuple[Beat, ...]

    def to_json(self, audio: bool = True) -> Json:
        """With `audio`, each step that has a voice holds it as a data: address."""
        steps = [
            step | ({"audio": beat.voice.data_url} if audio and beat.voice else {})
            for step, beat in zip(self.board["steps"], self.beats, strict=True)
        ]
        return {
            "title": self.title,
            "question": self.question,
            "about": self.about,
            "note": self.note,
            "address": self.address,
            "predict": self.predict,
            "board": self.board | {"steps": steps},
        }


def chapters(deck: Deck, asks: bool = False) -> list[Chapter]:
    """With `asks`, sliders stay, and an entry taken in predict mode keeps its questions."""
    return [chapter(entry, deck.seconds, asks) for entry in deck.entries]


def chapter(entry: Entry, seconds: float | None = None, asks: bool = False) -> Chapter:
    predict = asks and not entry.is_card and entry.scene.predict
    if entry.is_card:
        film = Reel.of(card_board(entry.heading, entry.note))
    else:
        film = reel(replace(entry.scene, predict=predict))
    board, timed = retold(film, entry), beats(entry, seconds)
    # Nothing here can ask the server for another run.
    board |= {"pickLabel": "", "dial": board["dial"] if asks else None}
    for step, beat in zip(board["steps"], timed, strict=True):
        asked = step["question"] if predict else None
        step |= {"seconds": beat.seconds, "invitation": "", "question": asked}
    # A notice says that the picture shows something other than the settings ask for.
    note = " ".join(filter(None, (entry.note, film.notice)))
    question, note = ("", "") if entry.is_card else (entry.scene.question, note)
    return Chapter(entry.title, question, entry.about, note, entry.address, predict, board, timed)


def retold(film: Reel, entry: Entry) -> Json:
    """The board with the entry's steps and captions. Reels are shared, so this is a copy."""
    board: Json = json.loads(film.text)
    steps = board["steps"]
    board["steps"] = [
        steps[step] | {"caption": entry.captions.get(step, steps[step]["caption"])}
        for step in entry.steps
    ]
    return board


def own_captions(entry: Entry) -> tuple[str, ...]:
    """What each step of the whole view says before any edit."""
    if entry.is_card:
        return ("\n".join(filter(None, (entry.heading, entry.note))),)
    return _captions(replace(entry.scene, predict=False))


@lru_cache(maxsize=256)
def _captions(scene: Scene) -> tuple[str, ...]:
    return tuple(step["caption"] for step in json.loads(reel(scene).text)["steps"])


def beats(entry: Entry, seconds: float | None) -> tuple[Beat, ...]:
    own = own_captions(entry)

    def beat(step: int) -> Beat:
        text, voice = entry.captions.get(step, own[step]), entry.voices.get(step)
        lasts = voice.seconds if voice else seconds or reading_seconds(text)
        return Beat(text, math.ceil(round(10 * lasts, 6)) / 10, voice)

    return tuple(beat(step) for step in entry.steps)


def reading_seconds(text: str) -> float:
    return max(_LEAST_SECONDS, _GLANCE_SECONDS + text_width(text) / _LETTERS_A_SECOND)


def all_beats(deck: Deck) -> list[Beat]:
    return [beat for entry in deck.entries for beat in beats(entry, deck.seconds)]


def length(timed: Sequence[Beat]) -> str:
    """Such as "12 steps, 1 min 40 s"."""
    minutes, seconds = divmod(round(sum(beat.seconds for beat in timed)), 60)
    time = f"{minutes:,} min {seconds} s" if minutes else f"{seconds} s"
    return f"{counted(len(timed), 'step')}, {time}"
