"""Rounding decides nothing: in another unit, a run reads the same points and peels the same terms.

Terms of equal size make the ties. A factor such as 0.7 changes the last bits of every value, as
another processor would.
"""

import numpy as np
import pytest

import spright
from spright.applications.hypergraphs import cut_function, random_hypergraph
from spright.engine.signals import SparseSignal, low_degree_spectrum, random_signal
from spright.engine.streams import Stream

UNITS = (0.7, 1 + 2**-30)


def equal_terms(n, sparsity, degree):
    def signal(seed):
        spectrum = low_degree_spectrum(n, sparsity, range(1, degree + 1), seed)
        return SparseSignal(n, {k: np.sign(v) for k, v in spectrum.items()}, norm="forward")

    return signal


def planted(n, sparsity, snr=None):
    return lambda seed: random_signal(n, sparsity, snr, norm="forward", seed=seed)


def rules(seed):
    stream = Stream(seed, "r")
    chosen = [stream.permutation(30)[: 2 + i % 3] for i in range(12)]
    return lambda bits: sum(1.0 * bits[:, rule].all(axis=1) for rule in chosen)


def vote(seed):
    weights = 1 + Stream(seed, "w").below(3, 30)
    return lambda bits: 1.0 * (bits @ weights > weights.sum() / 2)


RUNS = {
    "degree six": (equal_terms(400, 60, 6), 400, {"max_degree": 6}, [2]),
    "degree three": (equal_terms(100, 50, 3), 100, {"max_degree": 3, "sparsity": 50}, [0, 4]),
    "scanned": (planted(14, 30), 14, {"sparsity": 20}, [1, 2]),
    "decoded": (planted(30, 60), 30, {}, [5, 7]),
    "lifted": (planted(60, 60), 60, {}, [0, 1]),
    "lifted in noise": (planted(60, 40, 10), 60, {}, [0]),
    "rules": (rules, 30, {}, [1, 3]),
    "out of budget": (vote, 30, {"budget": 2500, "sparsity": 10}, [0, 1]),
}


def course_of(result):
    peels = [(peel.index, peel.source) for peel in result.trace.peels]
    return result.bits.tobytes(), list(result.coefficients), peels


@pytest.mark.parametrize("name", RUNS)
def test_a_change_of_unit_changes_only_the_values(name):
    signal_of, n, options, seeds = RUNS[name]

    def run(seed, unit):
        f = signal_of(seed)
        return spright.transform(lambda bits: unit * f(bits), n, seed=seed, trace=True, **options)

    for seed in seeds:
        plain = run(seed, 1)
        for unit in UNITS:
            scaled = run(seed, unit)
            assert course_of(scaled) == course_of(plain)
            assert scaled.terms == pytest.approx({k: unit * v for k, v in plain.terms.items()})


@pytest.mark.parametrize(
    ("n", "largest", "hidden_by", "seed"), [(400, 6, 6, 0), (50, None, 4, 4), (9, None, 1, 1)]
)
def test_nor_does_it_change_a_sketch(n, largest, hidden_by, seed):
    cut = cut_function(random_hypergraph(n, 9, 6, seed=hidden_by))

    def sketch(unit):
        return spright.sketch_hypergraph(lambda b: unit * cut(b), n, seed, max_edge_size=largest)

    plain, scaled, both = sketch(1), sketch(0.7), sketch(np.prod(UNITS))
    assert plain.samples == scaled.samples == both.samples == sketch(UNITS[1]).samples
    # Whole weights are preferred, so only the other units must choose alike among twins.
    assert both.edges == pytest.approx(scaled.edges)
    assert (both.twin or {}) == pytest.approx(scaled.twin or {})
