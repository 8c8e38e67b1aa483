"""The parameters that choose a bin and a step of the peeling, for views that look inside one."""

from collections.abc import Callable

from spright.runs.bin_choice import default_look, examples
from spright.runs.run import Run
from spright.runs.timeline import Look
from spright.stage.parameters import Number
from spright.stage.view import Action, Changes, Scene

RunOf = Callable[[Scene], Run]
_MENU = "Choose a bin"
_SHORTCUTS = {"single": "A single-ton", "multi": "A multi-ton", "wrong": "A wrong verdict"}


def bin_parameters(run_of: RunOf) -> tuple[Number, Number, Number]:
    def pointer(
        name: str,
        meaning: str,
        label: str,
        span: Callable[[Run], tuple[int, int]],
    ) -> Number:
        return Number(
            name,
            meaning,
            lambda scene: span(run_of(scene)),
            lambda scene: where(default_look(run_of(scene)))[name],
            label=label,
            menu=_MENU,
            of_run=True,
            resets=("errors",),
        )

    return (
        pointer(
            "group", "the bin's group, from 1", "Group", lambda run: (1, run.trace.design.groups)
        ),
        pointer(
            "bin",
            "the bin, as a decimal number",
            "Bin, as a decimal number",
            lambda run: (0, run.trace.design.bins - 1),
        ),
        pointer(
            "at",
            "a step of /peeling, counted by peel",
            "At peeling step",
            lambda run: (0, run.timeline.last),
        ),
    )


def where(look: Look) -> dict[str, int]:
    return {"group": look.place[0] + 1, "bin": look.place[1], "at": look.tick}


def chosen_look(scene: Scene, run: Run) -> Look:
    return run.timeline.look((scene["group"] - 1, scene["bin"]), scene["at"])


def bin_shortcuts(run: Run) -> list[Action]:
    found = examples(run)

    def changes(name: str) -> Changes | None:
        return {**where(found[name]), "errors": None} if name in found else None

    return [Action(label, changes(name), menu=_MENU) for name, label in _SHORTCUTS.items()]
