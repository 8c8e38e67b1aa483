"""The lesson and its views."""

from spright.lessons.density_evolution import assumptions, recursion
from spright.runs.settings import GROUPS_RANGE
from spright.stage.parameters import Number
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Lesson, Scene, View


def _threshold(scene: Scene) -> Storyboard:
    own = recursion.own_values(scene.run)
    chosen = scene["eta"] or own[0], scene["groups"] or own[1]
    return recursion.threshold_board(*chosen, chosen == own)


def _edges(scene: Scene) -> list[Action]:
    found = zip(
        ("Deepest tree", "Nearest cycle"), assumptions.notable_edges(scene.settings), strict=True
    )
    return [Action(label, None if edge is None else {"edge": edge + 1}) for label, edge in found]


VALUES = (
    Number("eta", "η, or auto for the run's", recursion.ETA_RANGE, None, whole=False, label="η"),
    Number("groups", "C, or auto for the run's", GROUPS_RANGE, None, label="C"),
)
EDGE = Number(
    "edge",
    "the edge, from 1",
    lambda scene: (1, len(scene.run.truth) * scene.run.trace.design.groups),
    lambda scene: assumptions.notable_edges(scene.settings)[0] + 1,
    label="Edge",
    of_run=True,
)
LESSON = Lesson(
    "density_evolution",
    "Density evolution",
    "How many bins does peeling need?",
    [
        View(
            "evolution",
            "Evolution",
            lambda scene: recursion.density_board(
                scene.settings, scene["eta"], scene["groups"], scene.predict
            ),
            parameters=VALUES,
            predicts=True,
        ),
        View("threshold", "Threshold", _threshold, parameters=VALUES),
        View(
            "simulation",
            "Simulation",
            lambda scene: recursion.simulation_board(scene.settings, scene["eta"], scene["groups"]),
            parameters=VALUES,
        ),
        View("degrees", "Degrees", lambda scene: assumptions.degrees_board(scene.settings)),
        View(
            "neighbourhood",
            "Neighbourhood",
            lambda scene: assumptions.neighbourhood_board(scene.settings, scene["edge"] - 1),
            parameters=[EDGE],
            actions=_edges,
        ),
    ],
    released_view="evolution",
)
