import random
import re

from playwright.sync_api import expect

from tests.theory.brute_force import left_by_round


def test_choosing_a_design_and_hashing_an_index(app):
    app.open("regimes?n=12&K=8&seed=1")
    app.press("Next")
    app.page.get_by_role("button", name="Run with “Cyclic”").click()
    app.expect_param("regime", "cyclic")
    app.settle().page.get_by_role("radio", name="Matrix").click()
    expect(app.caption).to_contain_text("group 1 sends")
    index, bin_ = re.search(r"k = (\d+) to bin (\d+)", app.caption.inner_text()).groups()
    segment = len(index) // int(app.fact("Groups C").inner_text())
    assert bin_ == index[:-segment]  # group 1 drops the lowest segment


def test_measured_success_matches_a_simulation_of_its_own(app):
    app.open("regimes?view=success&design=very_sparse&n=12&K=8")
    expect(app.fact("Threshold")).to_have_text("0.4073")
    curve = next(trace for trace in app.traces() if trace["name"] == "very sparse")
    draw = random.Random(1)
    for sparsity in (8, 16):
        supports = (draw.sample(range(4096), sparsity) for _ in range(1000))
        graphs = ([(k & 7, k >> 3 & 7, k >> 6 & 7) for k in support] for support in supports)
        rate = sum(left_by_round(homes)[-1] == 0 for homes in graphs) / 1000
        assert abs(curve["y"][curve["x"].index(8 / sparsity)] - rate) < 0.1
