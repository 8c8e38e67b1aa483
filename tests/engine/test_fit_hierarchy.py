"""`spright.fit` prefers plain terms: against least squares, on the designs that people use."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import spright
from spright.engine.regression.doubts import scope
from spright.engine.threads import one_thread
from tests.engine.designs import cube, mutants, plackett_burman, two_pools


def random_rows(count, n, chance=0.5):
    return lambda rng: np.unique(rng.random((count, n)) < chance, axis=0).astype(int)


DESIGNS = {
    "PB12, 7 factors": lambda rng: plackett_burman(12)[:, :7],
    "PB12, saturated": lambda rng: plackett_burman(12),
    "PB20, 14 factors": lambda rng: plackett_burman(20)[:, :14],
    "PB24, 10 factors": lambda rng: plackett_burman(24)[:, :10],
    "singles": lambda rng: mutants(9, 1),
    "doubles": lambda rng: mutants(7, 2),
    "two pools": lambda rng: two_pools(3),
    "half fraction": lambda rng: np.c_[cube(4), cube(4).sum(axis=1) % 2],
    "whole table": lambda rng: cube(6),
    "few random rows": random_rows(14, 8),
    "rare ones": random_rows(150, 22, 2 / 22),
}


@pytest.mark.parametrize("noise", [0, 0.1])
@pytest.mark.parametrize("design", DESIGNS)
def test_additive_data_get_the_main_effects_of_least_squares_and_no_interaction(design, noise):
    for seed in range(3):
        rng = np.random.default_rng(seed)
        bits = DESIGNS[design](rng).astype(int)
        bits = rng.permutation(bits ^ rng.integers(0, 2, bits.shape[1]))
        signs = np.c_[np.ones(len(bits)), 1 - 2 * bits]
        assert np.linalg.matrix_rank(signs) == signs.shape[1]
        values = signs @ rng.normal(0, 3, signs.shape[1]) + rng.normal(0, noise, len(bits))
        names = [(), *((i,) for i in range(bits.shape[1]))]
        expected = dict(zip(names, np.linalg.lstsq(signs, values)[0], strict=True))
        assert spright.fit(bits, values).terms == pytest.approx(expected)


@pytest.mark.parametrize("noise", [0, 0.2])
@pytest.mark.parametrize(("n", "count"), [(4, 16), (8, 256), (10, 40), (12, 100)])
def test_a_pure_parity_is_found_on_whole_and_random_designs(n, count, noise):
    rng = np.random.default_rng(n)
    for degree in (2, n // 2 + 1, n):
        bits, term = rng.permutation(cube(n))[:count], np.sort(rng.permutation(n)[:degree])
        values = 2 * (-1.0) ** bits[:, term].sum(axis=1) + rng.normal(0, noise, count)
        found = {k: a for k, a in spright.fit(bits, values).terms.items() if abs(a) > noise}
        assert found == pytest.approx({tuple(term.tolist()): 2}, abs=0.2)


def test_an_interaction_that_the_points_need_enters_beside_the_main_effects():
    rng = np.random.default_rng(0)
    signs = 1 - 2 * (bits := plackett_burman(24)[:, :8])
    values = signs @ np.arange(1, 9) + 3 * signs[:, 1] * signs[:, 4] + rng.normal(0, 0.1, 24)
    expected = {(): 0, (1, 4): 3} | {(i,): i + 1 for i in range(8)}
    assert spright.fit(bits, values).terms == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(
    ("bits", "doubt"),
    [
        (mutants(6, 1), "cannot be told from interactions"),
        (two_pools(3), "never occurs in 9 pairs of variables, such as z0 and z3"),
        (np.c_[cube(4), cube(4)[:, 1]], "cannot tell z4 from other main effects"),
        (np.c_[cube(4), cube(4)[:, :3].sum(axis=1) % 2], "z4 equals z0 * z1 * z2"),
    ],
)
def test_the_reason_says_what_the_points_cannot_tell_apart(bits, doubt):
    assert doubt in spright.fit(bits, bits @ np.arange(1.0, bits.shape[1] + 1)).reason


def test_the_unseen_r2_says_which_points_it_speaks_for():
    rng = np.random.default_rng(1)

    def reason(bits):
        return spright.fit(bits, bits @ np.arange(1.0, 11) + rng.random(len(bits))).reason

    spread = rng.permutation(cube(10))[:60]
    assert "in at most 2 of 10 variables" in reason(mutants(10, 2))
    assert reason(spread).endswith("It speaks for points like those given.")
    assert "3 points hold " in scope(spread, 3.0 ** -np.arange(60), "point")


def test_a_screening_design_is_tested_without_starving_the_folds():
    rng, bits = np.random.default_rng(2), plackett_burman(12)[:, :7]
    result = spright.fit(bits, bits @ np.arange(2.0, 9) + rng.normal(0, 0.1, 12))
    assert result.explained_unseen > 0.99


def test_blas_keeps_to_one_thread_until_the_last_fit_is_done():
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    with threadpool_limits(2, user_api="blas"):
        before = threads()
        with one_thread(), ThreadPoolExecutor() as pool:
            pool.submit(spright.fit, cube(3), np.arange(8)).result()
            assert threads() <= {1}
        assert threads() == before
