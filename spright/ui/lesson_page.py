"""The page of a declared view: its toolbar, its player and its reading."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from spright.lessons import course
from spright.stage.reel import Reel, reel
from spright.ui import state
from spright.ui.player import play
from spright.ui.reading import reading
from spright.ui.view_controls import perform, view_controls, view_tabs
from spright.ui.visit import Visit


def lesson_page(
    visit: Visit,
    controls: Callable[[Visit], None] | None = None,
    below: Callable[[Visit, int], None] | None = None,
) -> None:
    """For what needs a server, `controls` adds to the toolbar and `below`, given the step on
    show, follows the player."""
    scene = visit.scene
    actions = scene.view.actions(scene)
    with visit.toolbar():
        view_tabs(visit)
        view_controls(visit, actions)
        if controls:
            controls(visit)
    for action in actions:
        # A labelled action has its button; it takes the clicker too only where that is hidden.
        takes_clicker = not action.label or (visit.projector and not visit.guided)
        if action.onward and action.changes is not None and takes_clicker:
            visit.before_leaving(partial(perform, scene, action))
    step = show_view(visit, reel(scene))
    with st.container():
        if below:
            below(visit, step)
    finish(visit)


def show_view(visit: Visit, film: Reel) -> int:
    """The player, with the view's clicks. Returns the step on show."""
    scene = visit.scene

    def on_pick(label: str) -> None:
        assert scene.view.pick
        state.update(**scene.view.pick(scene, label, state.current().step))

    if film.notice:
        visit.say(film.notice)
    return play(visit, film, on_pick=on_pick if scene.view.pick else None)


def finish(visit: Visit) -> None:
    """The reading, and the way onward: to the lesson's next view, or else the next lesson."""
    with st.container(key="reading"):
        reading(visit.scene)
    lesson, view = course.after(visit.scene.lesson, visit.scene.view, 1) or (course.HOME, None)
    title, question = (view.title, view.question) if view else ("", "")
    name = title if lesson is visit.scene.lesson else lesson.title
    visit.link_onward(lesson, view, f"**Next, {name}:** {question or lesson.question}")
