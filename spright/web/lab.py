"""What the lab asks for under the hand. Each is a small part of what its view's answer holds.

Beside a link's parameters, a request may hold `_moved` as in `views`, the `step` on show or
"last", the `tick` of a close-up, the `tally` of the last answer on luck, and the `screen`, "wide"
or "narrow", if the other layout is not needed.
"""

from contextlib import nullcontext

from spright.engine.checks import InputError
from spright.lessons.lab.board import Lab
from spright.lessons.lab.lesson import LESSON, cures
from spright.lessons.lab.luck import Luck, resumed
from spright.runs.links import Params, Reader
from spright.runs.run import is_large
from spright.runs.ticks import FOREVER
from spright.stage.chart import Json
from spright.stage.diagram import one_layout
from spright.stage.storyboard import dumps
from spright.web.views import action_json


def _open(params: Params) -> tuple[Lab, list[str]]:
    scene, notices = LESSON.open(params, params.get("_moved", ""))
    return Lab(scene), notices


def _luck_so_far(lab: Lab, params: Params) -> Luck | None:
    axis = lab.scene["luck"]
    return None if axis == "off" else resumed(lab.scene.settings, axis, params.get("tally", ""))


def _picture(params: Params) -> Json:
    """With only the evidence that is on show, and no cure."""
    lab, notices = _open(params)
    usual = lab.last_step if params.get("step") == "last" else 0
    step = Reader(params).whole("step", usual, (0, lab.last_step))
    board = lab.board([lab.closeup(lab.look_at(step))], _luck_so_far(lab, params))
    return {"params": lab.scene.params, "notices": notices, "board": board.to_json()}


def _evidence(params: Params) -> Json:
    lab = _open(params)[0]
    if lab.held is None:
        raise InputError("This run has no such bin.")
    tick = Reader(params).whole("tick", 0, (0, FOREVER))
    return lab.closeup(lab.run.timeline.look(lab.held, tick)).to_json()


def _closeups(params: Params) -> Json:
    """For the static site, which cannot ask for one at a time."""
    return {"ready": [closeup.to_json() for closeup in _open(params)[0].closeups_to_keep()]}


def _luck(params: Params) -> Json:
    lab = _open(params)[0]
    if not (so_far := _luck_so_far(lab, params)):
        raise InputError("Name the setting along which to try other seeds, as in luck=snr.")
    luck = so_far.advanced()
    return luck.to_json() | {"picture": lab.luck_picture(luck).to_json()}


def _cure(params: Params) -> Json:
    scene = _open(params)[0].scene
    return {"actions": [action_json(scene, action) for action in cures(scene)]}


_PARTS = {
    "picture": _picture,
    "evidence": _evidence,
    "closeups": _closeups,
    "luck": _luck,
    "cure": _cure,
}


def lab_answer(part: str, params: Params) -> str:
    if part not in _PARTS:
        raise InputError(f"The lab has nothing called “{part[:40]}”.")
    screen = params.get("screen")
    with one_layout(screen == "narrow") if screen else nullcontext():
        return dumps(_PARTS[part](params))


def is_heavy(part: str, params: Params) -> bool:
    return is_large(_open(params)[0].scene.settings)
