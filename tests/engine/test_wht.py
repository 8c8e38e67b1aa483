import numpy as np
import pytest
from scipy.linalg import hadamard

import spright
from spright.engine import gf2
from spright.engine.streams import Stream
from tests import brute


@pytest.mark.parametrize("n", range(12))
@pytest.mark.parametrize(("norm", "power"), [("ortho", 0.5), ("forward", 1), ("backward", 0)])
def test_the_transform_is_the_hadamard_matrix(n, norm, power):
    x = np.random.default_rng(n).normal(size=1 << n)
    spectrum = spright.wht(x, norm=norm)
    assert spectrum == pytest.approx(hadamard(1 << n) @ x / 2 ** (n * power))
    assert spright.iwht(spectrum, norm=norm) == pytest.approx(x)


def walsh_functions(n, order):
    """Row k is function k, from the definition of each order."""
    if order == "sequency":
        return np.array(sorted(hadamard(1 << n), key=lambda row: np.count_nonzero(np.diff(row))))
    times = (np.arange(1 << n) + 0.5) / 2**n
    waves = np.sign(np.sin(2 * np.pi * np.outer(2 ** np.arange(n), times)))
    return np.array([waves[k >> np.arange(n) & 1 == 1].prod(axis=0) for k in range(1 << n)])


@pytest.mark.parametrize("n", range(8))
@pytest.mark.parametrize("order", ["sequency", "dyadic"])
def test_other_orders_follow_their_definitions(n, order):
    x = np.random.default_rng(n).normal(size=(1 << n, 3))
    spectrum = spright.wht(x, "forward", axis=0, order=order)
    assert spectrum == pytest.approx(walsh_functions(n, order) @ x / 2**n)
    assert spright.iwht(spectrum, "forward", axis=0, order=order) == pytest.approx(x)


def test_any_axis_is_transformed_and_the_input_is_left_alone():
    x = np.random.default_rng(0).normal(size=(3, 64, 2))
    before = x.copy()
    assert spright.wht(x, axis=1) == pytest.approx(np.einsum("km,amb->akb", hadamard(64), x) / 8)
    assert (x == before).all()


@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        ([1, 2, 3], {}, "power of two"),
        ([], {}, "power of two"),
        ([1, np.nan], {}, "NaN at position 1"),
        ([np.inf, 1], {}, "infinite"),
        ([1j, 1], {}, "complex"),
        (["a", "b"], {}, "real numbers"),
        ([[1, 2], [3]], {}, "real numbers"),
        (3.0, {}, "single number"),
        ([1, 2], {"norm": "unit"}, "norm must be one of"),
        ([1, 2], {"order": "gray"}, "order must be one of"),
        ([1, 2], {"axis": 2}, "axis"),
    ],
)
def test_bad_input_names_its_cause(x, options, cause):
    with pytest.raises(ValueError, match=cause):
        spright.wht(x, **options)


@pytest.mark.parametrize("seed", range(20))
def test_linear_algebra_over_gf2(seed):
    rng = np.random.default_rng(seed)
    matrix = rng.integers(0, 2, (rng.integers(1, 9), rng.integers(1, 140)), dtype=np.uint8)
    rows, n = matrix.shape
    assert gf2.to_indices(matrix) == [brute.as_int(row) for row in matrix]
    assert (gf2.unpack(gf2.pack(matrix), n) == matrix).all()
    assert gf2.rank(matrix) == brute.rank(matrix)
    kernel = gf2.null_space(matrix)[0]
    assert brute.rank(kernel) == len(kernel) == n - brute.rank(matrix)
    assert not (matrix.astype(int) @ kernel.T % 2).any()
    if brute.rank(matrix) == rows:
        assert (matrix.astype(int) @ gf2.right_inverse(matrix) % 2 == np.eye(rows)).all()


def test_streams_have_the_right_distributions():
    normal = Stream(1, "test").normal(100_000)
    assert (normal.mean(), normal.std()) == pytest.approx((0, 1), abs=0.01)
    assert Stream(1, "test").bits(1000, 100).mean() == pytest.approx(0.5, abs=0.01)
    assert sorted(Stream(1, "test").distinct_indices(16, 4)) == list(range(16))
