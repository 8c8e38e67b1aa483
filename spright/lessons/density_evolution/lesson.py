"""The lesson and its views."""

from pathlib import Path

from spright.lessons.density_evolution import tunnel
from spright.lessons.density_evolution.choice import ETA_RANGE, Chosen
from spright.lessons.density_evolution.degrees import degrees_board
from spright.lessons.density_evolution.derivation import derivation_board
from spright.lessons.density_evolution.evolution import evolution_board
from spright.lessons.density_evolution.exercises import EXERCISES
from spright.lessons.density_evolution.neighbourhood import neighbourhood_board, notable_edges
from spright.lessons.density_evolution.simulation import simulation_board
from spright.lessons.density_evolution.thresholds import threshold_board
from spright.runs.picture import home_picture
from spright.runs.settings import GROUPS_RANGE
from spright.runs.stand_in import DESIGN_SETTINGS, SIGNAL_SETTINGS
from spright.stage.parameters import Number
from spright.stage.view import Action, Lesson, Scene, View

_MENU = "η and C"

_RUN = "n=24&K=256&snr=20&seed=1&b=7"


def _opening() -> str:
    picture = home_picture()
    return (
        f"The picture's {picture.waves} waves had {picture.groups * picture.bins} bins, and "
        "bins cost samples. How few would do for very many waves?"
    )


def _chosen(scene: Scene) -> Chosen:
    return Chosen.of(scene.run, scene["eta"], scene["groups"])


def _back_to_the_run(scene: Scene) -> list[Action]:
    moved = scene["eta"] or scene["groups"]
    changes = {"eta": "auto", "groups": "auto"} if moved else None
    return [Action("Use the run's own", changes, menu=_MENU)]


def _edges(scene: Scene) -> list[Action]:
    tree, cycle = notable_edges(scene.settings)
    return [
        Action(label, None if edge is None else {"edge": edge + 1}, menu="Edge")
        for label, edge in (("Deepest tree", tree), ("Nearest cycle", cycle))
    ]


VALUES = (
    Number(
        "eta",
        "η, or auto for the run's",
        ETA_RANGE,
        None,
        whole=False,
        label="η: bins in a group per coefficient",
        menu=_MENU,
    ),
    Number("groups", "C, or auto for the run's", GROUPS_RANGE, None, label="C: groups", menu=_MENU),
)
RECURSION = View(
    "recursion",
    "Recursion",
    lambda scene: derivation_board(scene.settings),
    question="How much does one round of peeling clear?",
    core=4,
    example=_RUN,
    presets={
        "Too few bins": "K=400",
        "Too small for the formula": "n=12&K=8&b=2",
        "Four groups": "C=4&n=28",
    },
    uses=SIGNAL_SETTINGS,
    heavy=lambda scene: False,
)
TUNNEL = View(
    "tunnel",
    "Tunnel",
    lambda scene: tunnel.tunnel_board(scene["eta"], scene["groups"]),
    question="Why do about 1.22 K bins do?",
    core=7,
    presets={"Just open": "eta=0.41", "Just closed": "eta=0.4", "Four groups": "groups=4"},
    parameters=[
        Number(
            "eta",
            "the η at which the path starts",
            tunnel.ETA_RANGE,
            None,
            whole=False,
            label="First η",
        ),
        Number("groups", "C", tunnel.GROUPS_RANGE, 3, label="Groups C", resets=["eta"]),
    ],
    uses=(),
    heavy=lambda scene: False,
)
EVOLUTION = View(
    "evolution",
    "Evolution",
    lambda scene: evolution_board(_chosen(scene), scene.predict),
    question="Does a real run follow the recursion?",
    example=_RUN,
    presets={
        "Too few bins": "K=400",
        "Through the tunnel": "K=290",
        "Noise spoils it": "snr=0",
    },
    parameters=VALUES,
    actions=_back_to_the_run,
    predicts=True,
    listed=False,
)
THRESHOLD = View(
    "threshold",
    "Threshold",
    lambda scene: threshold_board(_chosen(scene)),
    question="Which number of groups needs the fewest bins?",
    example=_RUN,
    presets={"Too few bins": "K=400", "Two groups": "C=2"},
    parameters=VALUES,
    actions=_back_to_the_run,
    uses=DESIGN_SETTINGS,
)
SIMULATION = View(
    "simulation",
    "Simulation",
    lambda scene: simulation_board(_chosen(scene), scene.settings.seed),
    question="How large must K be for the prediction to hold?",
    example=_RUN,
    presets={"Near the threshold": "eta=0.41", "Too few bins": "K=400"},
    parameters=VALUES,
    actions=_back_to_the_run,
)
DEGREES = View(
    "degrees",
    "Loads",
    lambda scene: degrees_board(scene.run),
    question="Where does the exponential come from?",
    example="n=16&K=32&snr=20&seed=1&b=4",
    presets={"Crowded bins": "K=80", "Roomy bins": "b=6"},
    uses=DESIGN_SETTINGS,
)
NEIGHBOURHOOD = View(
    "neighbourhood",
    "Tree",
    lambda scene: neighbourhood_board(scene.settings, scene["edge"] - 1),
    question="Why may the chances be multiplied?",
    example="n=16&K=40&snr=20&seed=1&b=5&edge=76",
    presets={"Small: full of cycles": "K=8&b=2&edge=1", "Large: mostly trees": "n=24&K=400&b=9"},
    parameters=[
        Number(
            "edge",
            "the edge, from 1",
            lambda scene: (1, len(scene.run.truth) * scene.run.trace.design.groups),
            lambda scene: notable_edges(scene.settings)[0] + 1,
            label="Edge number",
            menu="Edge",
            of_run=True,
        )
    ],
    actions=_edges,
    uses=DESIGN_SETTINGS,
)
LESSON = Lesson(
    "density_evolution",
    "Density evolution",
    "How many bins does peeling need?",
    [RECURSION, TUNNEL, EVOLUTION, THRESHOLD, SIMULATION, DEGREES, NEIGHBOURHOOD],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="evolution",
)
