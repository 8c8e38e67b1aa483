"""What the Record page asks for. Its lesson stays in the browser, so no answer needs a session."""

from collections.abc import Callable
from functools import wraps

from spright.decks import deck as decks
from spright.decks import lesson_file, version2, voice
from spright.decks.addresses import read_entry, read_link, shown_at
from spright.decks.chapters import beats, own_captions
from spright.decks.deck import Deck
from spright.decks.exercises import Problem, names_exercise
from spright.decks.fields import parse, quoted, typed
from spright.decks.formulas import literal
from spright.decks.lesson_file import from_outline, outline, read_lesson, tried
from spright.decks.tour import TOURS
from spright.engine.checks import InputError
from spright.lessons.course import LESSONS
from spright.lessons.your_data.lesson import UPLOAD
from spright.runs import links
from spright.runs.links import Params, Reader
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps
from spright.stage.view import Lesson

MAX_ADDRESS_BYTES = 200_000
UPLOAD_STAYS = "An upload never travels in a lesson. Choose one of the examples."


def offers_answer(rest: str, params: Params) -> str:
    """All that is the same for every teacher."""
    limits = {
        "entries": decks.MAX_ENTRIES,
        "heading": decks.MAX_HEADING,
        "note": decks.MAX_NOTE,
        "caption": decks.MAX_CAPTION,
        "speakerNotes": decks.MAX_SPEAKER_NOTES,
        "pace": decks.SECONDS_RANGE,
        "voiceMinutes": decks.MAX_VOICE_MINUTES,
        "voiceSeconds": voice.MAX_SECONDS,
        "soundBytes": voice.MAX_UPLOAD_BYTES,
        "fileBytes": lesson_file.MAX_BYTES,
    }
    offers = {
        "limits": limits,
        "soundKinds": voice.KINDS,
        "pages": [_offer(lesson) for lesson in LESSONS.values() if lesson.views],
        "blank": outline(Deck()),
        "shipped": {name: outline(deck) for name, deck in TOURS.items()},
        "themes": THEMES,
        "glossary": glossary_json(),
    }
    return dumps(offers)


def _offer(lesson: Lesson) -> Json:
    views = [
        (view.title, links.join_address(lesson.path, {"view": view.name, "example": "1"}))
        for view in lesson.views
        if view.listed
    ]
    exercises = [(one.title, Problem(lesson.path, one, 0).address) for one in lesson.exercises]
    return {"title": lesson.title, "views": views, "exercises": exercises}


def _verdict(make: Callable[[bytes], Json]) -> Callable[[bytes, str], str]:
    """The page keeps what it sent until it has a verdict, so a refusal must be an answer."""

    @wraps(make)
    def answer(body: bytes, query: str) -> str:
        try:
            return dumps(make(body))
        except InputError as error:
            return dumps({"refused": str(error)})

    return answer


@_verdict
def entry_answer(body: bytes) -> Json:
    """The entry for the address of a view or an exercise."""
    page, params = links.split_address(body.decode(errors="replace"))
    reader = Reader(params)
    if page not in LESSONS or not (LESSONS[page].views or names_exercise(page, reader)):
        raise InputError(f"The app has no view on a page {quoted(page)}.")
    if params.get("table") == UPLOAD:
        raise InputError(UPLOAD_STAYS)
    entry = read_entry(page, reader)
    return {"entry": outline(Deck((entry,)))["entries"][0], "notices": reader.notices}


@_verdict
def link_answer(body: bytes) -> Json:
    """The lesson that a link to /record stands for, and the place that it names."""
    link = body.decode(errors="replace")
    (deck, notices), params = read_link(link), links.split_address(link)[1]
    position, reader = shown_at(deck, params), Reader(params)
    steps = deck.entries[position].steps
    step = steps[reader.whole("step", 0, (0, len(steps) - 1))]
    place = {"position": position, "step": step}
    return {"outline": outline(deck), "notices": [*notices, *reader.notices]} | place


@_verdict
def file_answer(body: bytes) -> Json:
    deck = read_lesson(body)
    audio = {name: one.base64 for name, one in deck.voices.items()}
    return {"outline": outline(deck), "audio": audio}


@_verdict
def upgrade_answer(body: bytes) -> Json:
    """An outline that a release kept in the browser, in today's version. It makes no run."""
    kept = typed(parse(body), dict, "the kept lesson")
    return {"outline": version2.migrated(kept) if kept.get("version") == 2 else kept}


@_verdict
def summary_answer(body: bytes) -> Json:
    """What the list of entries and the boxes show of the one entry of a silent outline."""
    deck = from_outline(parse(body), {})
    if len(deck.entries) != 1:
        raise InputError(f"A summary is of one entry, not of {len(deck.entries)}.")
    entry = tried(deck.entries[0], 1)
    return {
        "title": entry.title,
        "about": entry.about,
        "first": entry.steps[0],
        "seconds": [beat.seconds for beat in beats(entry, deck.seconds)],
        "captions": [literal(caption) for caption in own_captions(entry)],
    }


@_verdict
def voice_answer(body: bytes) -> Json:
    spoken = voice.read_voice(body)
    return {"name": spoken.name, "audio": spoken.base64}
