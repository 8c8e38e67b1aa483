"""What is fetched only when it is wanted: prose, an exercise, and a spectrum to edit."""

from spright.engine.checks import InputError
from spright.lessons.course import EXERCISES
from spright.runs import links, spectrum_text
from spright.runs.links import Params, Reader
from spright.runs.run import truth_of
from spright.runs.settings import SEED_RANGE
from spright.stage.prose import reading_of
from spright.stage.storyboard import dumps
from spright.web.views import lesson_at

MAX_TYPED_BYTES = 200_000


def reading_answer(page: str, params: Params) -> str:
    lesson = lesson_at(page)
    names = [view.name for view in lesson.views]
    return dumps(reading_of(lesson, lesson.view(Reader(params).choice("view", names[0], names))))


def task_answer(name: str, params: Params) -> str:
    if name not in EXERCISES:
        raise InputError(f"The course has no exercise “{name[:40]}”.")
    return dumps(EXERCISES[name].make(Reader(params).whole("instance", 0, SEED_RANGE)).to_json())


def spectrum_as_typed(rest: str, params: Params) -> str:
    settings = links.from_params(params)[0]
    terms = spectrum_text.as_spectrum(truth_of(settings))[: spectrum_text.MAX_TERMS]
    return dumps(spectrum_text.to_typed(terms, settings.n))


def spectrum_as_link(typed: bytes, query: str) -> str:
    return dumps(spectrum_text.to_link(spectrum_text.from_typed(typed.decode(errors="replace"))))
