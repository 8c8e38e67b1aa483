"""A view as the browser shows it. See `ViewAnswer` in assets/course/types.d.ts.

Beside a link's parameters, a request may hold `_moved`, the name of the control that a person has
just changed, and `_pick` and `_step`, a click on the picture and the step at which it was made.
"""

from dataclasses import replace

from spright.decks.tour import TOURS, find_stop
from spright.engine.checks import InputError
from spright.lessons.course import LESSONS, PATH
from spright.runs import links
from spright.runs.links import SHARED_NAMES, Params, Reader, written
from spright.stage.chart import Json
from spright.stage.parameters import Text
from spright.stage.storyboard import dumps
from spright.stage.view import Action, Changes, Lesson, Scene
from spright.web.controls import own_controls, shared_controls

LAB = "lab"
_STEP_SPAN = (0, 10**6)


def lesson_at(page: str) -> Lesson:
    if page not in LESSONS or not LESSONS[page].views:
        raise InputError(f"The course has no page “{page[:40]}”.")
    return LESSONS[page]


def _open(page: str, params: Params) -> tuple[Scene, list[str]]:
    moved = params.get("_moved", "")
    scene, notices = lesson_at(page).open(params, moved)
    for one in scene.view.parameters:
        # A link is repaired, but what a person has just typed is refused, so that they can mend it.
        if isinstance(one, Text) and one.name == moved and moved in params:
            one.parse(params[moved], scene)
    return scene, notices


def is_heavy(page: str, params: Params) -> bool:
    scene = _open(page, params)[0]
    return scene.view.heavy(scene)


def view_answer(page: str, params: Params) -> str:
    scene, notices = _open(page, params)
    start = None
    # The lab does not peel by hand, so such a link keeps its moment here.
    if page == "peeling" and "bin" in params and scene.values.get("by") != "hand":
        return dumps({"elsewhere": _bin_in_lab(scene, params)})
    if "_pick" in params and scene.view.pick:
        step = Reader(params).whole("_step", 0, _STEP_SPAN)
        changes = dict(scene.view.pick(scene, params["_pick"], step))
        if "page" in changes:
            other = str(changes.pop("page"))
            return dumps({"elsewhere": links.address(other, scene.settings, **changes)})
        changed = _changed(scene, {"step": step} | changes)
        scene, notices = scene.lesson.open(changed | {"predict": written(scene.predict)})
        start = int(changed["step"]) if "step" in changed else None
    return dumps(_shown(scene, notices, start) | _in_tour(scene, params))


def _shown(scene: Scene, notices: list[str], start: int | None) -> Json:
    lesson, view = scene.lesson, scene.view
    board = (view.widget_board or view.board)(scene)
    last = len(board.steps) - 1
    opens_lesson = next((one for owner, one in PATH if owner is lesson), None) is view
    return {
        "page": lesson.path,
        "view": view.name,
        "params": scene.params,
        "question": scene.question,
        "opening": lesson.opening() if opens_lesson else "",
        "notices": [*notices, board.notice],
        "onExample": is_example(scene),
        "board": board.to_json(),
        "start": board.start % (last + 1) if start is None else min(start, last),
        "controls": [vars(control) for control in own_controls(scene)],
        "settings": [vars(control) for control in shared_controls(scene)],
        "actions": [action_json(scene, action) for action in view.actions(scene)],
        "presets": [(title, preset_address(scene, title)) for title in view.presets],
        "widget": view.widget,
        "picks": view.pick is not None,
        "predicts": view.predicts,
        "lab": lab_address(scene),
        "tour": "",
    }


def is_example(scene: Scene) -> bool:
    """Whatever its cosmetic parameters, and the settings that it does not use."""
    example = scene.lesson.example(scene.view)
    cosmetic = {one.name: example[one.name] for one in scene.view.parameters if one.cosmetic}
    return example == replace(scene, values={**scene.values, **cosmetic}, predict=False)


def preset_address(scene: Scene, title: str) -> str:
    """Not spelled out, since that may take the preset's run."""
    return f"{scene.lesson.path}?view={scene.view.name}&example=1&{scene.view.presets[title]}"


def lab_address(scene: Scene) -> str:
    shows_a_run = {"K", "spectrum"}.intersection(scene.view.uses)
    if LAB not in LESSONS or scene.lesson.path == LAB or not shows_a_run:
        return ""
    return links.address(LAB, scene.view.shown_run(scene))


def _bin_in_lab(scene: Scene, params: Params) -> str:
    """A released link to /peeling may name a bin to open. The lab numbers its steps alike, so the
    browser takes the step along."""
    place = {"group": params.get("group", "1"), "bin": params["bin"]}
    pace = "round" if scene.values.get("by") == "round" else "peel"
    truth = scene.values.get("truth", False)
    return links.address(LAB, scene.settings, by=pace, truth=truth, **place)


def _changed(scene: Scene, changes: Changes) -> Params:
    """A new run drops whatever pointed into the old one."""
    new = {name: written(value) for name, value in changes.items() if value is not None}
    is_new_run = any(new[name] != scene.params[name] for name in SHARED_NAMES & new.keys())
    dropped = {*changes, *(one.name for one in scene.view.parameters if one.of_run and is_new_run)}
    return {name: value for name, value in scene.params.items() if name not in dropped} | new


def action_json(scene: Scene, action: Action) -> Json:
    address = None
    if action.changes is not None and action.page is None:
        address = links.join_address(scene.lesson.path, _changed(scene, action.changes))
    elif action.changes is not None and action.page is not None:
        address = links.address(action.page, scene.settings, **action.changes)
    words = {name: getattr(action, name) for name in ("label", "help", "menu", "onward", "notice")}
    return words | {"address": address}


def _in_tour(scene: Scene, params: Params) -> Json:
    """A released link into the tour keeps its run and its words, at the path's most alike view."""
    name = params.get("tour", "").strip().lower()
    stop = name and find_stop("tour", name, scene.lesson.path, scene.view.name)
    if not stop:
        return {}
    nearest = TOURS["tour"].entries[stop.number - 1]
    heading = stop.entry.heading
    words = f"{heading}{'.' * heading[-1:].isalnum()} {stop.entry.note}".strip()
    place = "" if nearest.is_card else nearest.scene.address
    return {"tour": place, "opening": words, "params": scene.params | {"tour": name}}
