"""Journals that releases wrote, each of one whole run. They resume without paying again.

All but the lifted one are from aa5e191.
"""

import lzma
from pathlib import Path

import numpy as np
import pytest

import spright
from spright.applications.hypergraphs import cut_function
from spright.engine.signals import SparseSignal, low_degree_spectrum, random_signal

EDGES = {frozenset({0, 5, 9, 33}): 1.0, frozenset({5, 20}): 2.0, frozenset({2, 7, 38}): 1.0}
LOW_DEGREE = SparseSignal(60, low_degree_spectrum(60, 12, (1, 2, 3), 4), seed=4)
RUNS = {
    "pinned_journal.csv": (random_signal(21, 4, seed=0), {"sparsity": 4}),
    "pinned_journal_float32.csv.xz": (random_signal(14, 6, 15, seed=1), {"sparsity": 6}),
    "pinned_journal_wide.csv.xz": (random_signal(64, 20, seed=2), {"sparsity": 20, "noise_sd": 0}),
    "pinned_journal_wide_noisy.csv.xz": (random_signal(64, 10, 20, seed=3), {}),
    "pinned_journal_low_degree.csv.xz": (LOW_DEGREE, {"max_degree": 3, "sparsity": 12}),
    "pinned_journal_lifted.csv.xz": (random_signal(48, 24, 10, seed=5), {"sparsity": 24}),
}
LUCKY = "pinned_journal.csv"
"""Rounding broke a tie in its favour, which only the end of the file shows."""
SKETCH = "pinned_journal_sketch.csv.xz"


def lines_of(name):
    raw = Path(__file__).with_name(name).read_bytes()
    return (lzma.decompress(raw) if name.endswith(".xz") else raw).splitlines(keepends=True)


def resume(name, share, journal, function, call):
    """Runs `call` on a share of the journal. Returns the outcome, the points asked beside the
    two corners, and the points of the lines that were lost."""
    lines, asked = lines_of(name), []
    kept = int(share * len(lines))
    journal.write_bytes(b"".join(lines[:kept]))

    def watched(bits):
        asked.extend(bits.tolist())
        return function(bits).astype(np.float32 if "float32" in name else float)

    outcome = call(watched)
    lost = [[int(bit) for bit in line.split(b",")[:-1]] for line in lines[kept:]]
    assert journal.read_bytes().startswith(b"".join(lines[:kept]))
    return outcome, {tuple(point) for point in asked if len(set(point)) > 1}, set(map(tuple, lost))


@pytest.mark.parametrize("share", [1, 0.6, 0.02])
@pytest.mark.parametrize("name", RUNS)
def test_a_released_journal_resumes(name, share, tmp_path):
    (signal, options), journal = RUNS[name], tmp_path / "answers.csv"

    def call(f):
        return spright.transform(f, signal.n, journal=journal, **options)

    result, asked, lost = resume(name, share, journal, signal, call)
    if name == LUCKY and share < 1:
        assert len(asked) <= result.samples - (int(share * len(lines_of(name))) - 1)  # all are used
    else:
        assert asked <= lost
    assert result.complete
    assert result.coefficients == pytest.approx(signal.coefficients, abs=0.15)


@pytest.mark.parametrize("share", [1, 0.6])
def test_a_released_journal_of_cuts_resumes(share, tmp_path):
    journal = tmp_path / "cuts.csv"

    def call(cut):
        return spright.sketch_hypergraph(cut, 40, max_edge_size=4, journal=journal)

    sketch, asked, lost = resume(SKETCH, share, journal, cut_function(EDGES), call)
    assert sketch.edges == EDGES and asked <= lost
