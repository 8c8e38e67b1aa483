"""The trace is a faithful record: replaying it on the signal gives the bins that it shows."""

from collections import defaultdict

import numpy as np
import pytest

import spright
from spright.engine import gf2
from spright.engine.detectors.base import Kind
from spright.engine.sampler import Sampler
from spright.engine.signals import random_signal

RUNS = {
    "table": (5, 3, 20, {"sparsity": 3}),
    "scanned": (14, 20, 10, {"sparsity": 20}),
    "scanned, grown": (14, 20, 0, {}),
    "scanned, out of budget": (14, 20, 0, {"budget": 600}),
    "snapped": (14, 20, 5, {"amplitude": 1}),
    "decoded": (32, 30, None, {"sparsity": 30, "noise_sd": 0}),
    "decoded, grown": (32, 30, 5, {}),
    "decoded, out of budget": (40, 60, 10, {"budget": 2500}),
    "one sample": (14, 3, None, {"budget": 1}),
}


@pytest.fixture(scope="module", params=RUNS)
def run(request):
    n, sparsity, snr, options = RUNS[request.param]
    signal = random_signal(n, sparsity, snr, seed=1)
    return signal, options, spright.transform(signal, n, seed=2, trace=True, **options)


def test_a_seed_reproduces_the_result_with_or_without_a_trace(run):
    signal, options, result = run
    assert spright.transform(signal, signal.n, seed=2, **options) == result


def test_first_and_last_rounds_show_the_real_bins(run):
    signal, _, result = run
    trace, sampler = result.trace, Sampler(signal, signal.n)
    support = gf2.to_bits(result.coefficients, signal.n)
    values = np.array(list(result.coefficients.values()))
    assert not trace.rounds[-1].peels
    for c, group in enumerate(trace.groups):
        expected = group.observe(sampler) * 2 ** (signal.n / 2)
        first = trace.rounds[0].verdicts[c]
        assert first.bins.tolist() == list(range(group.bins))
        np.testing.assert_allclose(first.observations, expected, atol=1e-9)
        shown = first.observations.copy()
        for round_ in trace.rounds:
            verdicts = round_.verdicts[c]
            shown[verdicts.bins] = verdicts.observations
            np.testing.assert_allclose(verdicts.energies, (verdicts.observations**2).mean(axis=1))
        np.subtract.at(
            expected, group.bins_of(support), values[:, None] * group.signatures(support)
        )
        np.testing.assert_allclose(shown, expected, atol=1e-9)


def test_peels_sum_to_the_result(run):
    _, _, result = run
    totals = defaultdict(float)
    for peel in result.trace.peels:
        totals[peel.index] += peel.value
    kept = {index: total for index, total in totals.items() if abs(total) > 1e-12}
    assert kept == pytest.approx(result.coefficients)


def test_a_found_term_comes_from_a_single_ton_that_names_it(run):
    signal, _, result = run
    for round_ in result.trace.rounds:
        for peel in round_.peels:
            bits = gf2.to_bits([peel.index], signal.n)
            assert peel.bins == tuple(int(g.bins_of(bits)[0]) for g in result.trace.groups)
            c, j = peel.source
            assert peel.bins[c] == j
            if peel.cause != "found":
                assert peel.cause in round_.note
                continue
            verdicts = round_.verdicts[c]
            row = verdicts.bins.tolist().index(j)
            assert verdicts.kinds[row] == Kind.SINGLE
            assert (verdicts.indices[row] == bits).all()
            if verdicts.evidence:
                assert verdicts.evidence["evidence"][row] > verdicts.evidence["needed"][row]


def test_stages_end_with_the_design_shown(run):
    _, _, result = run
    stages, design = result.trace.stages, result.trace.design
    assert [stage.samples for stage in stages] == sorted(stage.samples for stage in stages)
    last = stages[-1]
    assert (last.b, last.groups) == (design.b, design.groups)
    assert result.samples - 2 <= last.samples <= result.samples  # the corners come after
