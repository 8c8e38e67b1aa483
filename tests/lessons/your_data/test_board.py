"""What /your_data says of a table, against direct sums; and an upload under two runs at once."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.engine.streams import Stream
from spright.lessons.your_data.board import table_board
from spright.lessons.your_data.lesson import DRAWS, LESSON, example_study
from spright.stage.prose import reading_of
from spright.tables import limits
from spright.tables.layout import Sheet
from spright.tables.study import study
from spright.ui.table_upload import Choices, File
from tests.tables.samples import HEADER, ROWS, read, text

SIGNS = hadamard(128)


def board(query):
    return LESSON.open(query)[0].board()


def test_the_ring_is_found_from_few_rows_and_the_cipher_is_not():
    ring, aes = board({"table": "ring"}), board({"table": "aes"})
    assert (len(ring.steps), len(aes.steps)) == (9, 5)  # as released links count them
    assert "is sparse" in ring.steps[0].caption
    assert "15 of the 15 strongest" in ring.steps[6].caption
    assert "is not sparse" in aes.steps[0].caption
    assert all(float(step.facts["R²"].replace("−", "-")) < 0.2 for step in aes.steps[1:])


def test_a_class_shares_a_few_studies_and_the_next_seed_reads_other_rows():
    assert len({id(example_study("aes", seed)) for seed in range(100)}) == DRAWS
    assert board({"table": "ring", "seed": "55"}).steps != board({"table": "ring"}).steps


def test_a_link_to_an_upload_shows_an_example_and_says_so():
    shown = board({"table": "upload"})
    assert "never carries an upload" in shown.notice
    assert shown.steps == board({"table": "ring"}).steps


def test_the_prose_states_the_limits():
    prose = " ".join(reading_of(LESSON, LESSON.views[0])["body"].split())
    assert f"{limits.MAX_VARIABLES} variables and {limits.MAX_ROWS:,} rows" in prose


@pytest.mark.parametrize("seed", range(12))
def test_captions_are_true_of_the_rows(seed):
    stream = Stream(seed, "captions")
    planted = np.zeros(128)
    planted[stream.distinct_indices(3, 7)] = 1 + stream.uniform(3)
    values = SIGNS @ planted + (0.1, 0.5, 9)[seed % 3] * stream.normal(128)
    present = np.sort(stream.permutation(128)[: 128 - 20 * (seed % 2)])
    found = study(read([[f"{m:07b}"[::-1], values[m]] for m in present]), seed)
    strongest = [k for k in found.whole.terms.tolist() if k][:15]
    for step, part in zip(table_board(found, "").steps[1:], found.sampled, strict=True):
        errors = (values - SIGNS[:, part.terms] @ part.weights)[present]
        r2 = 1 - np.mean(errors**2) / values[present].var()
        terms = set(part.terms.tolist()) - {0}
        assert ("R² on unseen rows" in step.facts) == (len(present) < 128)
        assert ("With gaps" in step.caption) == (len(present) < 128)
        share = float(re.search(r"\(([\d.]+)%", step.caption)[1])
        assert share == pytest.approx(100 * part.samples / len(present), abs=0.51)
        assert ("No term stands out" in step.caption) == (not terms)
        if terms:
            assert f"with {len(terms.intersection(strongest))} of the 15" in step.caption
            said = re.search(r"explains (?:over )?([\d.]+)%", step.caption)
            assert float(said[1]) == pytest.approx(100 * r2, abs=1) if said else r2 < 0.005


def test_two_runs_at_once_share_one_reading(monkeypatch):
    both_asked, readings, real = threading.Barrier(2), [], Sheet.read

    def slow_read(data, sheet):
        readings.append(threading.Event().wait(0.1))
        return real(data, sheet)

    def page_run(_):
        both_asked.wait()
        return file.table(file.sheet(None), Choices())

    monkeypatch.setattr(Sheet, "read", slow_read)
    file = File("mine.csv", text([HEADER, *ROWS]).encode())
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(page_run, range(2))
    assert (first is second, first.variables, len(readings)) == (True, HEADER[:4], 1)


def test_a_column_has_one_role():
    choices = Choices(variables=("a", "b"), ignore=("c",)).giving("value", ["b", "c"])
    assert choices == Choices(value=("b", "c"), variables=("a",))
