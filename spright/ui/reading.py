"""A view's prose and exercises as a component; assets/stage/mount_reading.js is the other half."""

import streamlit as st

from spright.runs.settings import SEED_RANGE
from spright.stage.exercise import Exercise
from spright.stage.prose import reading_of
from spright.stage.storyboard import dumps
from spright.stage.view import Scene
from spright.ui.component import mount

_KEY = "reading_component"


@st.fragment
def reading(scene: Scene) -> None:
    """A fragment, so that asking for an exercise leaves the rest of the page alone."""

    def on_request() -> None:
        request = str(st.session_state.get(_KEY, {}).get("request"))
        name, _, number = request.partition(" ")
        for exercise in scene.lesson.exercises:
            if exercise.name == name and number.isdecimal():
                task = _task(exercise, scene.settings.seed + int(number))
                st.session_state["task"] = {"request": request, "json": task}

    # It is sent once: the browser keeps the task while the learner works on it.
    task = st.session_state.pop("task", None)
    data = {"reading": reading_of(scene.lesson, scene.view), "task": task}
    mount("spright_reading", "stage/mount_reading.js", _KEY, data, request=on_request)


def _task(exercise: Exercise, seed: int) -> str:
    return dumps(exercise.make(seed % (SEED_RANGE[1] + 1)).to_json())
