"""Samples outlive the run that read them: in the result, on an exception, and in a journal."""

import csv
import http.client
import pickle

import numpy as np
import pytest

import spright
from spright.engine.signals import random_signal

METHODS = {
    "auto": {},
    "low degree": {"max_degree": 2},
    "noiseless": {"method": "noiseless", "sparsity": 8},
    "so": {"method": "so", "sparsity": 8, "noise_sd": 0.01},
}


def cut(bits):
    return (bits[:, 0] ^ bits[:, 5]) + 2.5 * (bits[:, 3] ^ bits[:, 20])


class Logged:
    """Remembers what it answered. Call number `fail_at` goes to `failure` instead."""

    def __init__(self, function=cut, fail_at=0, failure=None):
        self.function, self.fail_at, self.failure = function, fail_at, failure
        self.calls, self.points, self.values = 0, [], []

    def __call__(self, bits):
        self.calls += 1
        values = self.function(bits)
        if self.calls == self.fail_at:
            if isinstance(self.failure, BaseException):
                raise self.failure
            values[len(bits) // 2] = self.failure
        self.points += bits[np.isfinite(values)].tolist()
        self.values += values[np.isfinite(values)].tolist()
        return values


def assert_holds_all(result, f):
    assert result.bits.tolist() == f.points
    assert result.values.tolist() == f.values
    assert result.samples == len(f.values)


@pytest.mark.parametrize("n", [21, 130])
@pytest.mark.parametrize("method", METHODS)
def test_a_result_has_what_was_read_in_the_order_asked(method, n):
    f = Logged()
    result = spright.transform(f, n, seed=0, **METHODS[method])
    assert_holds_all(pickle.loads(pickle.dumps(result)), f)


@pytest.mark.parametrize("n", [4, 12])
def test_so_has_the_result_for_an_array(n):
    table = random_signal(n, 5, 10, seed=0).table()
    result = spright.transform(table, seed=0)
    rows = result.bits @ 2 ** np.arange(n)
    assert len(set(rows)) == result.samples
    assert (result.values == table[rows]).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fail_at", [1, 2])
@pytest.mark.parametrize("failure", [OSError, KeyboardInterrupt, np.nan, np.inf])
def test_a_failure_keeps_its_type_and_carries_every_answer(method, fail_at, failure):
    raises = isinstance(failure, type)
    f = Logged(cut, fail_at, failure("down") if raises else failure)
    with pytest.raises(failure if raises else spright.InputError) as caught:
        spright.transform(f, 30, seed=0, **METHODS[method])
    partial = caught.value.partial
    assert not raises or (caught.value is f.failure and str(caught.value) == "down")
    assert not partial.complete and caught.type.__name__ in partial.reason
    assert_holds_all(partial, f)


@pytest.mark.parametrize("method", METHODS)
def test_partial_has_the_terms_found_so_far(method):
    def impatient(samples, terms):
        if terms == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        spright.transform(cut, 30, norm="forward", seed=0, progress=impatient, **METHODS[method])
    assert caught.value.partial.terms == pytest.approx({(): 1.75, (0, 5): -0.5, (3, 20): -1.25})


def test_an_exception_with_a_partial_of_its_own_keeps_it():
    f = Logged(cut, 2, http.client.IncompleteRead(b"ab"))
    with pytest.raises(http.client.IncompleteRead, match="spright_partial") as caught:
        spright.transform(f, 30, seed=0)
    assert caught.value.partial == b"ab"
    assert_holds_all(caught.value.spright_partial, f)


@pytest.mark.parametrize("fail_at", [1, 2, 3])
def test_a_sketch_loses_no_cut_either(fail_at, tmp_path):
    f, journal = Logged(cut, fail_at, KeyboardInterrupt()), tmp_path / "cuts.csv"
    with pytest.raises(KeyboardInterrupt) as caught:
        spright.sketch_hypergraph(f, 30, journal=journal)
    assert_holds_all(caught.value.partial, f)
    sketch = spright.sketch_hypergraph(f, 30, journal=journal)
    assert sketch.edges == {frozenset({0, 5}): 1, frozenset({3, 20}): 2.5}
    assert sketch.samples == len(f.points)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("failure", [KeyboardInterrupt(), np.nan])
def test_a_journal_resumes_without_asking_twice(method, failure, tmp_path):
    f, journal = Logged(cut, 2, failure), tmp_path / "answers.csv"
    with pytest.raises((KeyboardInterrupt, spright.InputError)):
        spright.transform(f, 30, journal=journal, **METHODS[method])
    result = spright.transform(f, 30, journal=str(journal), **METHODS[method])
    assert result == spright.transform(cut, 30, seed=0, **METHODS[method])
    assert result.samples == len(f.points) == len(set(map(tuple, f.points)))
    header, *rows = csv.reader(journal.read_text().splitlines())
    assert header == [*(f"x{i}" for i in range(30)), "value"]
    assert np.array(rows, dtype=float).tolist() == np.column_stack([f.points, f.values]).tolist()


@pytest.mark.parametrize("kept", [0, 5, -1, -3, -25, -200])
def test_a_torn_line_is_asked_again_and_not_believed(kept, tmp_path):
    signal, journal = random_signal(21, 4, seed=0), tmp_path / "answers.csv"
    first = spright.transform(signal, 21, sparsity=4, journal=journal)
    whole = journal.read_bytes()
    journal.write_bytes(whole[:kept])
    f = Logged(signal)
    again = spright.transform(f, 21, sparsity=4, journal=journal)
    assert again.complete and again.coefficients == pytest.approx(first.coefficients)
    assert len(f.points) == first.samples - max(0, whole[:kept].count(b"\n") - 1)
    assert journal.read_bytes().count(b"\n") == first.samples + 1


def test_single_precision_is_remembered(tmp_path):
    signal, journal = random_signal(30, 6, seed=1), tmp_path / "answers.csv"
    first = spright.transform(lambda b: signal(b).astype(np.float32), 30, journal=journal)
    assert spright.transform(lambda b: pytest.fail("was queried"), 30, journal=journal) == first


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"x0,x1,value\n0,1,2.0\n1,1,3", "n = 2 bits, not n = 3"),
        (b"x0,x1,x2,x3,value\n", "n = 4 bits, not n = 3"),
        (b"name,age\nAda,36\n", "some other file"),
        (b"\x89PNG\x00\xff", "some other file"),
        (b"x0,x1,x2,value\n0,1,1,2.0\n0,2,1,2.0\n", "line 3"),
        (b"x0,x1,x2,value\n0,1,1,nan\n", "line 2"),
        (b"x0,x1,x2,value\n0,1,7\n", "line 2"),
    ],
)
def test_another_file_is_refused_untouched(text, cause, tmp_path):
    journal = tmp_path / "answers.csv"
    journal.write_bytes(text)
    with pytest.raises(spright.InputError, match=cause):
        spright.transform(lambda bits: pytest.fail("was queried"), 3, journal=journal)
    assert journal.read_bytes() == text


def test_a_journal_saved_by_a_spreadsheet_is_read(tmp_path):
    journal = tmp_path / "answers.csv"
    journal.write_bytes(b"\xef\xbb\xbfx0,value\r\n0,5\r\n1,1\r\n\r\n")
    result = spright.transform(lambda bits: pytest.fail("was queried"), 1, journal=journal)
    assert result.terms == pytest.approx({(): 3, (0,): 2})


def test_a_journal_that_cannot_work_is_refused_before_any_sample(tmp_path):
    def never(bits):
        pytest.fail("was queried")

    for journal in (tmp_path, tmp_path / "absent" / "answers.csv", 7):
        with pytest.raises(spright.InputError, match="journal"):
            spright.transform(never, 30, journal=journal)
    journal = tmp_path / "answers.csv"
    with pytest.raises(spright.InputError, match="needs a function"):
        spright.transform(np.ones(8), journal=journal)
    with pytest.raises(spright.InputError, match="fresh"):
        spright.transform(never, 30, fresh_noise=True, journal=journal, **METHODS["so"])
