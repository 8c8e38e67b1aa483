"""The contract that every detector keeps, and the traps in the paper's description of them."""

import numpy as np
import pytest

import spright
from spright.engine.detectors.base import Kind
from spright.engine.paper import PAPER_METHODS
from spright.engine.signals import SparseSignal, random_signal, random_spectrum
from tests import brute


def decode(signal, method, **options):
    options = {"sparsity": len(signal.coefficients), "seed": 0, **options}
    return spright.transform(signal, signal.n, noise_sd=signal.noise_sd, method=method, **options)


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("snr", [None, 25])
def test_verdicts_match_the_bins_true_contents(method, snr):
    signal = SparseSignal(13, random_spectrum(13, 12, 1, spread=2), snr=snr, seed=1)
    trace = decode(signal, method, trace=True).trace
    for group, verdicts in zip(trace.groups, trace.rounds[0].verdicts, strict=True):
        for j in range(16):
            members = [k for k in signal.coefficients if brute.bin_of(k, group.hash) == j]
            assert verdicts.kinds[j] == min(len(members), 2)
            if len(members) == 1:
                assert brute.as_int(verdicts.indices[j]) == members[0]
                assert verdicts.values[j] == pytest.approx(
                    signal.coefficients[members[0]], abs=0.05
                )


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("seed", range(5))
def test_tracing_does_not_change_the_result(method, seed):
    signal = random_signal(11, 12, 2 + seed, seed=seed)
    plain, traced = decode(signal, method), decode(signal, method, trace=True)
    assert plain == traced and plain.trace is None and traced.trace.rounds


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_values_snap_to_the_amplitude_on_the_scale_of_norm(method):
    signal = random_signal(12, 6, 20, seed=3)
    result = decode(signal, method, amplitude=1 / 64, norm="forward")
    assert result.coefficients == pytest.approx({k: v / 64 for k, v in signal.coefficients.items()})


def test_the_likelihood_search_scores_every_candidate():
    signal = random_signal(9, 4, 5, seed=2)
    trace = decode(signal, "near_linear", trace=True).trace
    group, verdicts = trace.groups[0], trace.rounds[0].verdicts[0]
    offsets = [brute.as_int(d) for d in group.offsets[group.independent]]
    for j in np.flatnonzero(verdicts.kinds):
        seen = verdicts.observations[j, group.independent]
        scores = {
            k: np.mean(seen * [(-1) ** brute.parity(k, d) for d in offsets])
            for k in range(512)
            if brute.bin_of(k, group.hash) == j
        }
        assert sorted(verdicts.evidence["scores"][j]) == pytest.approx(
            sorted(scores.values()), abs=1e-6
        )
        assert brute.as_int(verdicts.indices[j]) == max(scores, key=lambda k: abs(scores[k]))


@pytest.mark.parametrize(
    ("spectrum", "mimics"),
    [({4: 1, 8: 1, 0: -1}, Kind.SINGLE), ({4: 1, 8: 1, 0: -1, 12: -1}, Kind.ZERO)],
)
def test_random_offsets_unmask_equal_terms_that_fool_the_ratio_test(spectrum, mimics):
    def first_verdict(**options):
        result = spright.transform(
            brute.table_of(spectrum, 4),
            sparsity=4,
            method="noiseless",
            regime="very_sparse",
            groups=2,
            seed=0,
            trace=True,
            **options,
        )
        return result.trace.rounds[0].verdicts[0].kinds[0]

    assert first_verdict(random_offsets=0) == mimics
    assert first_verdict() == Kind.MULTI


def test_so_survives_a_wrong_sign_vote_on_stored_noise():
    survived = 0
    for seed in range(20):
        signal = random_signal(14, 20, 3, seed=seed)
        for verdicts in decode(signal, "so", trace=True).trace.rounds[0].verdicts:
            votes = verdicts.evidence["sign_votes"]
            assert (votes == votes[:, :1]).all()
            for j in np.flatnonzero(
                verdicts.evidence["overruled"] & (verdicts.kinds == Kind.SINGLE)
            ):
                value = signal.coefficients.get(brute.as_int(verdicts.indices[j]), 0)
                survived += value == (1 if votes[j, 0] else -1)
    assert survived >= 5


def test_offsets_in_one_coset_count_once():
    group = decode(random_signal(7, 40, 10, seed=1), "nso", trace=True).trace.groups[0]
    assert len(group.offsets) == 14 * 8 and len(group.independent) == 2 ** (7 - 6)


def test_belief_propagation_outlasts_bit_flipping():
    def successes(decoder):
        signals = [random_signal(14, 20, 1, seed=seed) for seed in range(20)]
        return sum(
            decode(s, "so", decoder=decoder).coefficients.keys() == s.coefficients.keys()
            for s in signals
        )

    assert successes("belief_propagation") >= successes("bit_flipping") + 8
