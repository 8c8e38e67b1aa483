"""What a `Result` shows and derives, against the definitions."""

import dataclasses
import itertools
import math
import pickle

import numpy as np
import pytest

import spright
from spright import Result


def result_of(coefficients, n, norm="forward", reason="Done."):
    return Result(coefficients, True, reason, 100, n, norm, "auto", 0.0, 1.0)


def subsets(players):
    return [s for size in range(len(players) + 1) for s in itertools.combinations(players, size)]


@pytest.mark.parametrize("norm", ["ortho", "forward", "backward"])
@pytest.mark.parametrize("n", [1, 2, 5, 6])
def test_game_values_follow_their_definitions(n, norm):
    table = np.random.default_rng(n).normal(size=1 << n)
    result = result_of(dict(enumerate(spright.wht(table, norm).tolist())), n, norm)
    worth = {s: table[sum(1 << i for i in s)] for s in subsets(range(n))}
    shapley, banzhaf = np.zeros(n), np.zeros(n)
    for player in range(n):
        for others in subsets([i for i in range(n) if i != player]):
            gain = worth[tuple(sorted((*others, player)))] - worth[others]
            shapley[player] += gain / n / math.comb(n - 1, len(others))
            banzhaf[player] += gain / 2 ** (n - 1)
    moebius = {t: sum((-1) ** (len(t) - len(s)) * worth[s] for s in subsets(t)) for t in worth}
    assert result.shapley() == pytest.approx(shapley)
    assert result.banzhaf() == pytest.approx(banzhaf)
    assert result.moebius() == pytest.approx(moebius)
    assert result.moebius(1) == pytest.approx({t: m for t, m in moebius.items() if len(t) <= 1})


def test_moebius_leaves_out_what_cancels():
    result = spright.transform(lambda bits: 0.3 * bits[:, [1, 5, 8]].all(axis=1), 12, seed=0)
    assert len(result.terms) == 8
    assert result.moebius() == pytest.approx({(1, 5, 8): 0.3})


def test_a_moebius_expansion_past_the_limit_is_refused():
    result = result_of({2**500 - 1: 1.0}, 500)
    with pytest.raises(spright.InputError, match="max_degree"):
        result.moebius()
    assert result.moebius(1) == {(): 1} | {(i,): -2 for i in range(500)}


def test_terms_are_on_the_forward_scale():
    result = result_of({2**99 + 1: 3 * 2.0**50, 0: -(2.0**50)}, 100, "ortho")
    assert list(result.terms.items()) == [((0, 99), 3), ((), -1)]


def test_printing_shows_the_strongest_terms_and_stays_short():
    weights = {0: 9.0, 0b1001: -4.0, 2**1000 - 1: 3.0} | {2**i: 1e-6 for i in range(1000)}
    text = repr(result_of(weights, 1000))
    lines = [line.split() for line in text.splitlines()]
    assert ["mean", "9"] in lines and ["z0", "z3", "-4", "64.0%"] in lines
    assert "(1,000 variables)" in text and "993 more" in text and "not complete" not in text
    assert len(text) < 1500
    assert "not complete" in str(dataclasses.replace(result_of({}, 3), complete=False))


def test_a_notebook_gets_a_table_in_which_text_stays_text():
    html = result_of({0b1001: -4.0}, 4, reason="<script>x</script>")._repr_html_()
    assert "<td>z0 z3</td><td>-4</td>" in html
    assert "<script>" not in html and "&lt;script&gt;" in html


def test_a_result_pickles_and_compares_with_or_without_its_readings():
    result = spright.fit([[0], [1]], [3, 1])
    released = dataclasses.fields(Result)[:10]
    bare = Result(*(getattr(result, field.name) for field in released))
    assert bare == result and bare.bits.shape == (0, 1) and bare.values.shape == (0,)
    assert pickle.loads(pickle.dumps(result)).bits.tolist() == [[0], [1]]
    for name in vars(bare).keys() - {field.name for field in released}:
        del vars(bare)[name]
    old = pickle.loads(pickle.dumps(bare))
    assert old == result and (old.outliers, old.explained_unseen) == ((), None)
    assert old.terms == pytest.approx({(): 2, (0,): 1}) and "z0" in repr(old)
