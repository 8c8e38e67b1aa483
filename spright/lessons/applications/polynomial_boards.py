"""A tree or a typed polynomial, learned as a black box, as storyboards."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

from spright.applications import polynomial_text, trees
from spright.applications.polynomials import Learned, Polynomial, influences, learn, members
from spright.engine.signals import SparseSignal
from spright.lessons.applications.common import FIRST_PEEL, asking, in_peeling_order
from spright.lessons.applications.polynomial_charts import (
    Peeled,
    fresh_picture,
    influence_picture,
    monomial,
    terms_picture,
    variable,
)
from spright.lessons.applications.tree_drawing import tree_picture
from spright.runs.labels import number
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted

BUDGET = 100_000
TREES = {
    "z3,z7,8,4,z12,z7,0,2,-2": "A small tree",
    "z2,z9,1,z17,1,-1,z9,z17,1,-1,-1": "Majority of three",
    "z4,z11,z20,1,-1,z20,-1,1,z11,z20,-1,1,z20,1,-1": "Parity of three",
    "z1,1,z2,-1,z3,1,z4,-1,1": "A list of rules",
}
POLYNOMIALS = {
    "3 z1 z4 - 2 z7 + 0.5": "Three terms",
    "5 m1 + 3 m2 + 2 m3 + 4 m1 m2 - 2 m2 m3": "A set function",
    "4 z1 z2 z3 - z9 + 0.25 z5 z20 - 0.05 z12": "Strong and faint",
    "(1 + z1)(1 + z2)(1 + z3)(1 + z4) / 16": "All four are +1",
}


@lru_cache(maxsize=32)
def learned_tree(tree: trees.Tree, n: int, seed: int) -> Learned:
    return learn(partial(trees.answers, tree), n, seed, BUDGET)


@lru_cache(maxsize=32)
def learned_polynomial(text: str, n: int, snr: float | None, seed: int) -> Learned:
    return learn(_black_box(text, n, snr, seed), n, seed, BUDGET)


def _black_box(text: str, n: int, snr: float | None, seed: int) -> SparseSignal:
    return SparseSignal(n, polynomial_text.parse(text), snr=snr, norm="forward", seed=seed)


def written_out(polynomial: Polynomial) -> str:
    """In the form that the polynomial box reads."""
    terms = [
        f"{'+' if value > 0 else '-'} {abs(value):.6g}"
        + "".join(f" z{bit + 1}" for bit in members(index))
        for index, value in polynomial.items()
    ]
    return " ".join(terms).removeprefix("+ ") or "0"


def tree_board(tree: trees.Tree, selected: str, n: int, seed: int) -> Storyboard:
    learned, hidden = learned_tree(tree, n, seed), trees.polynomial_of(tree)
    peeled = in_peeling_order(learned.result)
    opening = (
        f"Each of {n} variables is +1 or −1. The tree asks about {len(trees.bits_asked(tree))} of "
        "them, and answers with the number in a leaf. The decoder cannot see it: it may only "
        "choose inputs and read the answers."
    )
    pictures = [
        tree_picture(tree, selected, peeled),
        terms_picture(hidden, peeled, rows=8),
        influence_picture(peeled),
    ]
    steps = _steps(opening, learned, hidden, peeled, 0)
    return Storyboard("Learning a tree", pictures, steps, side=0.44, pick_label="Choose a node")


def polynomial_board(text: str, n: int, snr: float | None, seed: int) -> Storyboard:
    learned, box = learned_polynomial(text, n, snr, seed), _black_box(text, n, snr, seed)
    hidden, sigma = box.coefficients, box.noise_sd
    peeled = in_peeling_order(learned.result)
    noise = f", plus noise of size {number(sigma)} (the sidebar's SNR)" if sigma else ""
    opening = (
        f"Each of {n} variables z is +1 or −1. A black box answers with your polynomial of "
        f"{counted(len(hidden), 'term')}{noise}. The decoder is told only the number of variables."
    )
    if "m" in text.lower():
        opening += " Here m = (1 − z)/2 is 1 when an item is in the set."
    pictures = [
        terms_picture(hidden, peeled, rows=16),
        fresh_picture(learned, FIRST_PEEL + len(peeled)),
        influence_picture(peeled),
    ]
    steps = _steps(opening, learned, hidden, peeled, sigma)
    return Storyboard("Learning a polynomial", pictures, steps, side=0.38)


def _steps(
    opening: str, learned: Learned, hidden: Polynomial, peeled: Peeled, sigma: float
) -> Sequence[Step]:
    result = learned.result
    captions = [
        opening,
        f"{asking(result, result.samples, 'input')} A product of variables is a Walsh function, so "
        "the terms of the polynomial are the coefficients that peeling finds.",
        *(_peel_caption(index, value, hidden, sigma) for index, value, _ in peeled),
        f"{_verdict(learned, hidden)} {_fresh_check(learned, sigma)}",
        _influence_caption(learned),
    ]
    return [
        Step(
            caption,
            facts={
                "Variables": str(result.n),
                "Inputs asked": f"{result.samples if tick else 0:,}",
                "Terms found": str(sum(at <= tick for _, _, at in peeled)),
            },
        )
        for tick, caption in enumerate(captions)
    ]


def _peel_caption(index: int, value: float, hidden: Polynomial, sigma: float) -> str:
    if not index:
        found = f"Peeled the constant, {number(value, 4)}: the average answer."
    else:
        order = index.bit_count()
        meaning = "what this variable does on average"
        meaning = meaning if order == 1 else f"what these {order} variables do only together"
        found = f"Peeled {number(value, 4)} {monomial(index)}: {meaning}."
    if index not in hidden:
        return f"{found} It is false: noise made it up."
    return f"{found} The true value is {number(hidden[index], 4)}." if sigma else found


def _verdict(learned: Learned, hidden: Polynomial) -> str:
    found = learned.result.coefficients
    missed = sorted(hidden.keys() - found.keys(), key=lambda k: -abs(hidden[k]))
    false = len(found.keys() - hidden.keys())
    if not missed and not false:
        return "Every term is found, and nothing else."
    faults = [f"{counted(false, 'term')} found in error"] if false else []
    if missed:
        largest = f"{number(hidden[missed[0]])} {monomial(missed[0])}"
        faults.insert(0, f"{counted(len(missed), 'term')} missed (the largest: {largest})")
    if learned.result.complete:
        return f"{' and '.join(faults)}: what is left looks like noise, so the decoder stopped."
    return f"{' and '.join(faults)}: this page allows the decoder only {BUDGET:,} inputs."


def _fresh_check(learned: Learned, sigma: float) -> str:
    if not len(learned.fresh):
        return "The decoder read every input, so none is left to check it on."
    errors = learned.result.predict(learned.fresh) - learned.answers
    error = math.sqrt(float((errors**2).mean()))
    where = f"On {counted(len(errors), 'fresh input')} that it never asked about,"
    if error <= 1e-8 * float(abs(learned.answers).max(initial=1e-3)):
        return f"{where} the polynomial gives the box's answer every time."
    floor = f"; noise alone would give about {number(sigma)}" if sigma else ""
    return f"{where} the typical error is {number(error)}{floor}."


def _influence_caption(learned: Learned) -> str:
    influence, n = influences(learned.result.coefficients), learned.result.n
    if not influence:
        return "No variable has any influence on the polynomial found: it is a constant."
    most = max(influence.values())
    leaders = [variable(bit) for bit, value in influence.items() if value > most * (1 - 1e-6)]
    who = f"{leaders[0]} matters most" if len(leaders) == 1 else f"{len(leaders)} variables tie"
    junta = ""
    if 2 * len(influence) <= n:
        junta = (
            f" Only {len(influence)} of the {n} matter at all: such a function is called a junta."
        )
    return (
        "A variable's influence is the sum of the squared coefficients of its terms: how much "
        f"flipping it moves the answer. Here {who}, at {number(most)}.{junta}"
    )
