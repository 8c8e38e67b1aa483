"""A typed polynomial, learned as a black box."""

from urllib.parse import urlencode

from spright.applications import polynomial_text
from spright.engine.signals import SparseSignal
from spright.lessons.applications.common import peeling_action
from spright.lessons.applications.learning import (
    Learning,
    is_heavy,
    learning,
    monomial,
    steps,
    variables,
    written_out,
)
from spright.lessons.applications.panels import fresh_panel, influence_panel, terms_panel
from spright.lessons.applications.typed import typed
from spright.runs.labels import number
from spright.runs.work import Shared
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH
from spright.stage.storyboard import Storyboard
from spright.stage.view import Scene, View
from spright.words import counted

POLYNOMIALS = {
    "3 z1 z4 - 2 z7 + 0.5": "Three terms",
    "5 m1 + 3 m2 + 2 m3 + 4 m1 m2 - 2 m2 m3": "A set function",
    "4 z1 z2 z3 - z9 + 0.25 z5 z20 - 0.05 z12": "Strong and faint",
    "(1 + z1)(1 + z2)(1 + z3)(1 + z4) / 16": "All four are +1",
}


def _learn(scene: Scene) -> Learning:
    n, snr, seed = scene["variables"], scene.settings.snr, scene.settings.seed
    box = SparseSignal(n, scene["f"].meaning, snr=snr, norm="forward", seed=seed)
    return learning(box, box.coefficients, n, seed, box.noise_sd)


def _is_heavy(scene: Scene) -> bool:
    return is_heavy(len(scene["f"].meaning), scene["variables"], scene.settings.snr is not None)


learned_polynomial = Shared(_learn, 16, heavy=_is_heavy)


def _meaning(index: int) -> str:
    """Every other term averages to 0 against this one, which is why the average picks it out."""
    return f"the average of the answer times {monomial(index)}" if index else "the average answer"


def _board(scene: Scene) -> Storyboard:
    run, text = learned_polynomial(scene), scene["f"].text
    noise = f", plus noise of size {number(run.noise_sd)}" if run.noise_sd else ""
    opening = (
        f"Each of {run.n} variables z is +1 or −1. A black box answers with a polynomial of "
        f"{counted(len(run.hidden), 'term')}{noise}. "
    )
    if "m" in text.lower():
        opening += "Each m is (1 − z)/2, multiplied out."
    else:
        opening += "The decoder is told only the number of variables."
    pictures = [
        terms_panel(run, MAIN_WIDTH, 380, rows=16),
        influence_panel(run, SIDE_WIDTH, 135),
        fresh_panel(run, SIDE_WIDTH, 185),
    ]
    start = 0 if text in POLYNOMIALS else -1
    told, data = steps(run, opening, _meaning), {"found": written_out(run.found)}
    return Storyboard("Learning a polynomial", pictures, told, start=start, data=data)


POLYNOMIAL = View(
    "polynomial",
    "Polynomial",
    _board,
    question="Can you learn a polynomial from its values?",
    presets={title: urlencode({"f": text}) for text, title in POLYNOMIALS.items()},
    parameters=[
        typed(
            "f",
            "the polynomial: numbers, z1 to z128, m1 to m128, + − * / ^ and brackets",
            lambda text, scene: polynomial_text.parse(text),
            next(iter(POLYNOMIALS)),
            ["2 m1 m2 - z5", "7", "z128"],
            label="f =",
        ),
        variables(lambda scene: max(scene["f"].meaning).bit_length()),
    ],
    uses={"snr", "seed"},
    heavy=_is_heavy,
    widget="learning",
    actions=lambda scene: [
        peeling_action(
            scene["f"].meaning, scene["variables"], scene.settings.seed, scene.settings.snr
        )
    ],
)
