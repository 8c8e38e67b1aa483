"""What the course holds. See `Contents` in assets/course/types.d.ts."""

from spright.decks.tour import stop_names
from spright.lessons.course import COURSE, FURTHER, LESSONS
from spright.runs.links import Params
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import SEED_RANGE
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps
from spright.stage.view import Lesson

SERVED = ("experiments", "your_data", "record")
"""Pages that need Streamlit's own widgets: a long job, an upload, an editor."""
# A step has some 35 words and a picture to take in, and one in four has something to do.
_STEP_SECONDS = 35
_EXERCISE_SECONDS = 180


def minutes_of(lesson: Lesson) -> int:
    """An estimate for its part of the path."""
    steps = sum(view.core for view in lesson.views)
    has_exercise = bool(steps and lesson.exercises)
    return round((steps * _STEP_SECONDS + has_exercise * _EXERCISE_SECONDS) / 60)


def _entry(lesson: Lesson) -> Json:
    views = [
        {
            "name": view.name,
            "title": view.title,
            "question": view.question or lesson.question,
            "core": view.core,
            "listed": view.listed,
        }
        for view in lesson.views
    ]
    return {
        "title": lesson.title,
        "question": lesson.question,
        "minutes": minutes_of(lesson),
        "views": views,
        "exercises": [{"name": one.name, "title": one.title} for one in lesson.exercises],
    }


def contents() -> Json:
    return {
        "lessons": {page: _entry(lesson) for page, lesson in LESSONS.items()},
        "course": [lesson.path for lesson in COURSE],
        "further": [lesson.path for lesson in FURTHER],
        "served": SERVED,
        "teaching": [
            ("The lecture", f"?lecture={stop_names('lecture')[0]}"),
            ("Record", "record"),
            ("Homework", "?homework=1"),
        ],
        "scenarios": [(one.title, one.address) for one in SCENARIOS.values()],
        "instances": SEED_RANGE[1] + 1,
        "themes": THEMES,
        "glossary": glossary_json(),
    }


def contents_answer(rest: str, params: Params) -> str:
    return dumps(contents())
