"""What a tree and a typed polynomial share: each is a black box whose terms are learned."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from spright.applications.polynomial_text import MAX_VARIABLES
from spright.applications.polynomials import Polynomial, influences, learn, members
from spright.engine.arrays import Bits, Floats
from spright.lessons.applications.common import (
    FIRST_PEEL,
    MENU,
    SCALE,
    BlackBox,
    Peeled,
    abandonable,
    asking,
    in_peeling_order,
    one_query,
)
from spright.runs.labels import number
from spright.runs.links import Reader
from spright.stage.parameters import Number
from spright.stage.storyboard import Step
from spright.stage.view import Scene
from spright.words import counted

BUDGET = 100_000
_MOST_FACTORS = 5
_LIGHT_WORK = 4000  # terms times variables: about a quarter of a second
_NOISE_COST = 4
_ROUNDING = 1e-8


@dataclass(frozen=True)
class _Variables(Number):
    needed: Callable[[Scene], int] = lambda scene: 0

    def read(self, reader: Reader, scene: Scene) -> int:
        return max(int(super().read(reader, scene) or 0), self.needed(scene))


def variables(needed: Callable[[Scene], int]) -> Number:
    meaning = "the black box's inputs; raised to cover those in use"
    span = 4, MAX_VARIABLES
    return _Variables("variables", meaning, span, 40, needed=needed, label="Variables", menu=MENU)


def is_heavy(terms: int, n: int, noisy: bool = False) -> bool:
    return (_NOISE_COST if noisy else 1) * terms * n > _LIGHT_WORK


def variable(bit: int) -> str:
    """As it is typed: subscripts are too small for a projector."""
    return f"z{bit + 1}"


def monomial(index: int) -> str:
    names = [variable(bit) for bit in members(index)]
    if len(names) > _MOST_FACTORS:
        names[_MOST_FACTORS - 2 : -1] = ["…"]
    return " ".join(names) or "constant"


def written_out(polynomial: Polynomial) -> str:
    """In the form that the polynomial box reads."""
    terms = [
        f"{'+' if value > 0 else '-'} {abs(value):.6g}"
        + "".join(f" {variable(bit)}" for bit in members(index))
        for index, value in polynomial.items()
    ]
    return " ".join(terms).removeprefix("+ ") or "0"


@dataclass(frozen=True)
class Learning:
    """What the pictures and captions need of a run, which is far less than all its samples."""

    n: int
    hidden: Polynomial
    noise_sd: float
    found: Polynomial
    peeled: Peeled
    samples: int
    complete: bool
    query: Bits
    """One of the inputs that were asked for."""
    fresh: Bits
    """Inputs that were not."""
    answers: Floats
    predicted: Floats

    @property
    def check_tick(self) -> int:
        return FIRST_PEEL + len(self.peeled)


def learning(box: BlackBox, hidden: Polynomial, n: int, seed: int, noise_sd: float = 0) -> Learning:
    learned = learn(abandonable(box), n, seed, BUDGET)
    result = learned.result
    return Learning(
        n,
        hidden,
        noise_sd,
        result.coefficients,
        in_peeling_order(result),
        result.samples,
        result.complete,
        one_query(result),
        learned.fresh,
        learned.answers,
        result.predict(learned.fresh),
    )


def steps(run: Learning, opening: str, meaning: Callable[[int], str]) -> list[Step]:
    """`meaning` says what the coefficient at an index is."""
    captions = [
        opening,
        f"{asking(run.n, run.samples, 'input')} A product of variables is a Walsh wave, so the "
        f"terms are the coefficients that peeling finds. {SCALE}",
        *(_peel_caption(run, index, value, meaning(index)) for index, value, _ in run.peeled),
        f"{_verdict(run)} {_fresh_check(run)}",
        _influence_caption(run),
    ]
    return [
        Step(
            caption,
            facts={
                "Variables": str(run.n),
                "Inputs asked": f"{run.samples if tick else 0:,}",
                "Terms found": str(sum(at <= tick for _, _, at in run.peeled)),
            },
        )
        for tick, caption in enumerate(captions)
    ]


def _peel_caption(run: Learning, index: int, value: float, meaning: str) -> str:
    term = f"{number(value, 4)} {monomial(index)}" if index else f"the constant, {number(value, 4)}"
    if index not in run.hidden:
        return f"Peeled {term}. It is false: the box has no such term."
    true = run.hidden[index]
    if math.isclose(value, true, rel_tol=1e-6):
        return f"Peeled {term}: {meaning}."
    return f"Peeled {term}: an estimate of {meaning}. The true value is {number(true, 4)}."


def _verdict(run: Learning) -> str:
    missed = sorted(run.hidden.keys() - run.found.keys(), key=lambda k: -abs(run.hidden[k]))
    false = len(run.found.keys() - run.hidden.keys())
    if not missed and not false:
        return "Every term is found, and nothing else."
    faults = [f"{counted(false, 'term')} found in error"] if false else []
    if missed:
        largest = f"{number(run.hidden[missed[0]])} {monomial(missed[0])}"
        faults.insert(0, f"{counted(len(missed), 'term')} missed (the largest: {largest})")
    why = ": too faint for the decoder to notice" if not false else ""
    if not run.complete:
        why = f": the decoder did not finish in its {BUDGET:,} inputs"
    return f"{' and '.join(faults)}{why}."


def _fresh_check(run: Learning) -> str:
    if not len(run.fresh):
        return "No unread input turned up to check it on."
    errors = run.predicted - run.answers
    where = f"On {counted(len(errors), 'fresh input')}"
    if abs(errors).max() <= _ROUNDING * abs(run.answers).max(initial=1e-3):
        return f"{where}, the terms found give the box's answer every time."
    floor = f"; noise alone gives about {number(run.noise_sd)}" if run.noise_sd else ""
    return f"{where}, the typical error is {number(math.sqrt((errors**2).mean()))}{floor}."


def _influence_caption(run: Learning) -> str:
    influence = influences(run.found)
    if not influence:
        return "No variable has any influence on the polynomial found: it is a constant."
    most = max(influence.values())
    leaders = [variable(bit) for bit, value in influence.items() if value > most * (1 - 1e-6)]
    who = f"{leaders[0]} leads" if len(leaders) == 1 else f"{len(leaders)} variables tie"
    junta = ""
    if 2 * len(influence) <= run.n and influence.keys() == influences(run.hidden).keys():
        junta = f" With only {len(influence)} of its {run.n} variables in use, this is a junta."
    return (
        "A variable's influence is the sum of its terms' squared coefficients. In the terms found, "
        f"{who}, at {number(most)}.{junta}"
    )
