"""A view as the browser shows it."""

from spright.engine.checks import InputError
from spright.lessons.course import LESSONS
from spright.runs.links import Params
from spright.stage.storyboard import dumps
from spright.stage.view import Scene


def _scene(page: str, params: Params) -> Scene:
    if page not in LESSONS or not LESSONS[page].views:
        raise InputError(f"The course has no page “{page[:40]}”.")
    return LESSONS[page].open(params)[0]


def is_heavy(page: str, params: Params) -> bool:
    scene = _scene(page, params)
    return scene.view.heavy(scene)


def view_answer(page: str, params: Params) -> str:
    scene = _scene(page, params)
    return dumps({"params": scene.params, "board": scene.board().to_json()})
