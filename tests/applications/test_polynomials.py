from contextlib import suppress
from functools import partial

import numpy as np
import pytest

import spright
from spright.applications import trees
from spright.applications.polynomial_text import TextError, parse
from spright.applications.polynomials import influences, learn
from spright.engine.streams import Stream

N = 6
BITS = (np.arange(1 << N)[:, None] >> np.arange(N) & 1).astype(np.uint8)
m = dict(enumerate(BITS.T.astype(float), 1))
z = {i: 1 - 2 * bit for i, bit in m.items()}


def spectrum(table):
    dense = spright.wht(table, norm="forward")
    return {k: value for k, value in enumerate(dense) if abs(value) > 1e-12}


def random_tree(stream, depth):
    if not depth or stream.uniform(1)[0] < 0.15:
        return float(stream.below(9, 1)[0] - 4)
    bit = int(stream.below(N, 1)[0])
    return trees.Split(bit, random_tree(stream, depth - 1), random_tree(stream, depth - 1))


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("3 z1 z4 - 2 z6 + 0.5", 3 * z[1] * z[4] - 2 * z[6] + 0.5),
        ("f(z) = −3·z₁×Z_2 + .5e1z3z4", -3 * z[1] * z[2] + 5 * z[3] * z[4]),
        ("z1 z1 z2 + z2 - -z[3] + z_{4}", 2 * z[2] + z[3] + z[4]),
        ("(1 + z1)(1 - z2)/4 - z3^2", (1 + z[1]) * (1 - z[2]) / 4 - 1),
        ("(z1 + z2 + 2)**3", (z[1] + z[2] + 2) ** 3),
        ("5 m1 + 4 m1 m2 * 2 - 1/2 z3", 5 * m[1] + 8 * m[1] * m[2] - z[3] / 2),
        ("0.1 z1 + 0.2 z1 - 0.3 z1 + 0 z2 + z3", z[3]),
    ],
)
def test_parsed_terms_match_the_dense_transform(text, table):
    assert parse(text) == pytest.approx(spectrum(table))


@pytest.mark.parametrize(
    ("text", "start", "marked"),
    [
        ("3 z1 + 2 y7", 9, "y7"),
        ("z1 +", 4, ""),
        ("z1 * * z2", 5, "*"),
        ("z0", 0, "z0"),
        ("z129", 0, "z129"),
        ("z1 2", 3, "2"),
        ("0,5 z1", 1, ","),
        ("2 (z1 + 1", 2, "("),
        ("z1 + 1)", 6, ")"),
        ("1 / z1", 2, "/"),
        ("z1 / (1 - 1)", 3, "/"),
        ("z1^-1", 3, "-"),
        ("1e999 z1", 0, "1e999"),
        ("__import__('os')", 0, "__import__"),
        ("(" * 500 + "z1", 20, "("),
        ("m1 m2 m3 m4 m5 m6 m7 m8 m9", 24, "m9"),
    ],
)
def test_a_mistake_is_pointed_at(text, start, marked):
    with pytest.raises(TextError) as caught:
        parse(text)
    assert (caught.value.start, text[caught.value.start : caught.value.end]) == (start, marked)


@pytest.mark.parametrize(
    ("text", "cause"),
    [(" ", "Type a"), ("z1 - z1", "zero"), ("1e7 z1", "1,000,000"), ("z1+" * 700, "2,000 char")],
)
def test_unusable_polynomials_are_refused(text, cause):
    with pytest.raises(spright.InputError, match=cause):
        parse(text)


def test_any_text_is_a_finite_polynomial_or_an_input_error():
    pieces = [*"+-*/^()., 0=²٣", "z1", "m2", "z", "9", "1e90", "1e-90", "z1", "(z3+2)"]
    stream, parsed = Stream(0, "fuzz"), 0
    for length in stream.below(8, 3000):
        with suppress(spright.InputError):
            terms = parse("".join(pieces[i] for i in stream.below(len(pieces), length)))
            assert terms and np.isfinite(list(terms.values())).all()
            parsed += 1
    assert parsed > 100


def test_a_tree_answers_left_for_plus_one():
    tree = trees.from_text("z1,5,z2,3,-0.5")
    assert trees.answers(tree, BITS[:4]).tolist() == [5, 3, 5, -0.5]
    assert (
        trees.to_text(trees.grafted(tree, "RL", trees.Split(8, 1.0, 2.0))) == "z1,5,z2,z9,1,2,-0.5"
    )


@pytest.mark.parametrize("seed", range(15))
def test_random_trees_are_learned_among_forty_variables(seed):
    tree = random_tree(Stream(seed, "tree"), trees.MAX_DEPTH)
    table, asked = trees.answers(tree, BITS), []

    def box(bits):
        asked.append(set(map(bytes, bits)))
        return trees.answers(tree, bits)

    learned = learn(box, 40, seed)
    assert trees.from_text(trees.to_text(tree)) == tree
    assert trees.polynomial_of(tree) == pytest.approx(spectrum(table))
    assert learned.result.coefficients == pytest.approx(spectrum(table))
    assert len(learned.fresh) == 200
    assert not set(map(bytes, learned.fresh)) & set().union(*asked[:-1])
    assert learned.result.predict(learned.fresh) == pytest.approx(learned.answers, abs=1e-8)
    found = influences(learned.result.coefficients)
    for bit in range(N):
        half_change = (table - table[np.arange(1 << N) ^ 1 << bit]) / 2
        assert found.get(bit, 0) == pytest.approx(np.mean(half_change**2))


def test_no_input_is_fresh_once_all_were_read():
    learned = learn(partial(trees.answers, trees.from_text("z1,1,z2,2,3")), 2, 0)
    assert learned.result.samples == 4 and len(learned.fresh) == len(learned.answers) == 0


@pytest.mark.parametrize(
    "text", ["", "z1,1", "1,2", "z0,1,2", "z1,1,nan", "z1,1,100", "z1,0,z2,0,z3,0,z4,0,z5,0,1"]
)
def test_a_broken_tree_is_refused(text):
    with pytest.raises(spright.InputError):
        trees.from_text(text)
