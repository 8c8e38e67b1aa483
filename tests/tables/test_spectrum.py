"""Terms, R^2 and verdicts against direct sums and planted polynomials."""

import csv
import io
import json

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.engine.streams import Stream
from spright.tables import examples, report
from spright.tables.account import Account
from spright.tables.aliases import Aliasing
from spright.tables.layout import read_table
from spright.tables.spectrum import judge_sparsity, sampled_spectrum, whole_spectrum
from spright.tables.table import Table

N = 10
SIGNS = hadamard(1 << N).astype(float)


def table_of(values, names=None):
    n = len(values).bit_length() - 1
    names = names or [f"x{i}" for i in range(n)]
    levels, values = [("0", "1")] * n, np.array(values, dtype=float)
    return Table(
        names, levels, Aliasing(tuple(1 << place for place in range(n))), "y", values, 0, Account()
    )


def planted(seed, missing=0, noise=0.0):
    stream = Stream(seed, "planted")
    weights = np.zeros(1 << N)
    weights[stream.distinct_indices(8, N)] = 1 + stream.uniform(8)
    weights[0] = 50  # large, so that a gap taken as zero would show
    values = SIGNS @ weights + noise * stream.normal(1 << N)
    values[stream.permutation(1 << N)[:missing]] = np.nan
    return table_of(values), weights


def dense(spectrum):
    weights = np.zeros(1 << N)
    weights[spectrum.terms] = spectrum.weights
    return weights


def test_the_whole_table_gives_the_dense_transform_strongest_first():
    values = Stream(0, "dense").normal(1 << N)
    spectrum = whole_spectrum(table_of(values))
    np.testing.assert_allclose(dense(spectrum), SIGNS @ values / len(values), atol=1e-14)
    assert (np.diff(np.abs(spectrum.weights)) <= 0).all()
    assert (spectrum.samples, spectrum.r2) == (1 << N, 1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("missing", [0, 1, 300, 850])
@pytest.mark.parametrize("budget", [None, 500])
def test_a_sparse_table_comes_back_exactly_whatever_is_missing(seed, missing, budget):
    table, weights = planted(seed, missing)
    spectrum = sampled_spectrum(table, budget, seed) if budget else whole_spectrum(table)
    assert set(spectrum.terms) == set(np.flatnonzero(weights))
    np.testing.assert_allclose(dense(spectrum), weights, atol=1e-9)
    assert spectrum.samples <= min(budget or 1 << N, (1 << N) - missing)


@pytest.mark.parametrize("missing", [0, 200, 700])
@pytest.mark.parametrize("budget", [1, 2, 30, 250, 5000])
def test_r2_is_that_of_the_terms_on_the_rows_present(missing, budget):
    table, weights = planted(0, missing, noise=1.0)
    spectrum = sampled_spectrum(table, budget, 3)
    errors = table.values - SIGNS @ dense(spectrum)
    assert spectrum.r2 == pytest.approx(1 - np.nanmean(errors**2) / np.nanvar(table.values))
    assert spectrum.samples <= budget
    if budget >= 250:
        np.testing.assert_allclose(dense(spectrum), weights, atol=0.35)


@pytest.mark.parametrize("missing", [0, 100, 800])
def test_verdicts(missing):
    noise = Stream(0, "noise").normal(1 << N)
    noise[Stream(0, "gaps").permutation(1 << N)[:missing]] = np.nan
    for table, is_sparse in ((planted(0, missing, 0.3)[0], True), (table_of(noise), False)):
        verdict = judge_sparsity(table, whole_spectrum(table))
        assert (verdict.is_sparse, "not sparse" not in verdict.headline) == (is_sparse, is_sparse)


@pytest.mark.parametrize("level", [0.0, 0.1])
@pytest.mark.parametrize("gap", [False, True])
def test_a_constant_table_has_only_its_mean(level, gap):
    table = table_of([level] * 63 + [np.nan if gap else level])
    for spectrum in (whole_spectrum(table), sampled_spectrum(table, 20, 0)):
        assert spectrum.weights.tolist() == pytest.approx([level] if level else [], abs=1e-15)
        assert "constant" in report.as_text(table, spectrum, judge_sparsity(table, spectrum))
        assert json.loads("".join(report.json_pieces(table, spectrum)))["r2"] == 1


def test_energy_by_order_leaves_out_the_mean():
    values = 9 + SIGNS[0b1] + 3 * SIGNS[0b1011]
    assert whole_spectrum(table_of(values)).energy_by_order(N)[:4] == pytest.approx(
        [0.1, 0, 0.9, 0]
    )


def test_a_name_never_becomes_a_formula():
    names = ["=1+1", "+a", "-b", "@SUM(A1)", 'c",=2;=3']
    table = table_of(Stream(0, "names").normal(32), names)
    spectrum = whole_spectrum(table)
    _, *rows = csv.reader(io.StringIO(report.as_csv(table, spectrum).decode("utf-8-sig")))
    assert [float(row[2]) for row in rows] == spectrum.weights.tolist()
    assert {row[0] for row in rows if row[1] == "1"} == {*(f"'{n}" for n in names[:4]), names[4]}
    assert not any(row[0].startswith(tuple("=+-@")) for row in rows)


def test_the_sbox_is_the_standard_one():
    sbox = examples.aes_sbox()
    assert (sbox[0x00], sbox[0x01], sbox[0x53], sbox[0xFF]) == (0x63, 0x7C, 0xED, 0x16)  # FIPS 197
    assert sorted(sbox) == list(range(256))


def test_the_examples_are_what_they_claim():
    ring, aes = read_table(examples.magnet_ring()), read_table(examples.aes_bit())
    pairs = {1 << i | 1 << (i + 1) % 12 for i in range(12)}
    assert set(whole_spectrum(ring).terms[:15]) == pairs | {1, 1 << 4, 1 << 8}
    assert judge_sparsity(ring, whole_spectrum(ring)).is_sparse
    # Nonlinearity 112: no parity agrees with the bit on more than 128 + 16 inputs.
    assert np.abs(whole_spectrum(aes).weights[1:]).max() == 16 / 256
    assert not judge_sparsity(aes, whole_spectrum(aes)).is_sparse
