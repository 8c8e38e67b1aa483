"""/aliasing, /bin_detection and /ldpc: each page's main interaction, against brute force."""

import numpy as np
import pytest
from playwright.sync_api import expect

from spright.engine.ldpc import regular_code
from spright.runs.links import address
from spright.runs.run import run, signal_of
from spright.runs.settings import Settings
from tests import brute


def test_a_typed_spectrum_folds_and_travels(app):
    app.open("aliasing?view=fold&n=6&regime=very_sparse&K=4")
    app.page.get_by_role("button", name="Edit spectrum").click()
    editor, apply = app.page.get_by_role("textbox"), app.page.get_by_role("button", name="Use on")
    editor.fill("000110: 3\n12: 1")
    apply.click()
    expect(app.page.get_by_role("alert")).to_contain_text("Line 2")
    expect(editor).to_have_value("000110: 3\n12: 1")
    editor.fill("000110: 3\n110010: -1.5\n101001: 2")
    apply.click()
    expect(app.page.get_by_text("K = 3 coefficients")).to_be_visible()
    app.page.keyboard.press("Escape")
    app.settle().player.get_by_label("Step", exact=True).fill("3")
    expect(app.caption).to_contain_text("Index 110010: its marked bits spell bin 10")
    sums = brute.dense_wht(brute.table_of({6: 3, 50: -1.5, 41: 2}, 6)[:4]) * 8 / 2
    assert [float(text) for text in app.traces()[-1]["text"]] == pytest.approx(sums)
    app.page.get_by_role("link", name="Peeling", exact=True).click()
    expect(app.fact("Recovered")).to_have_text("0 of 3")
    assert app.params["spectrum"] == "6:3,41:2,50:-1.5"


def test_votes_are_tallied_as_the_samples_say(app):
    settings = Settings(n=10, sparsity=4, snr=0, method="nso", seed=2)
    app.open(address("bin_detection", settings))
    group, j = run(settings).trace.groups[int(app.params["group"]) - 1], int(app.params["bin"])
    table, columns = signal_of(settings).table(), [brute.as_int(row) for row in group.hash]
    points = [0, columns[0], columns[1], columns[0] ^ columns[1]]
    seen = [brute.dense_wht(table[[m ^ brute.as_int(d) for m in points]])[j] for d in group.offsets]
    negative = np.reshape(seen, (20, 11)) < 0
    app.press("Next")
    app.press("Next")
    ones = (negative[:, 10] != negative[:, 0]).sum()
    expect(app.caption).to_contain_text(f"{ones} of 20 votes say 1")

    app.page.get_by_role("button", name="Choose a bin").click()
    app.page.get_by_role("button", name="A multi-ton").click()
    expect(app.counter).to_contain_text("Step 0")
    app.page.keyboard.press("Escape")
    app.settle().press("Last")
    expect(app.fact("Verdict")).to_have_text("multi-ton")


def test_moving_gamma_moves_the_threshold(app):
    app.open("bin_detection?view=energies&gamma=0")
    loud, empty = map(int, app.fact("Empty bins").inner_text().split(" of "))
    assert loud / empty == pytest.approx(0.47, abs=0.1)  # P(chi-squared > its mean)
    app.page.get_by_role("slider", name="Margin").press("ArrowRight")
    expect(app.caption).to_contain_text("1 + γ = 1.1")


def test_an_injected_error_is_found_and_flipped_back(app):
    app.open("bin_detection?snr=none&n=14").page.get_by_role("link", name="This bin's LDPC").click()
    app.expect_param("view", "decode")
    app.settle().click_mark("bit 5")
    app.expect_param("errors", 5)
    parity = regular_code(14).parity
    apart = next(bit for bit in range(28) if not parity[:, bit] @ parity[:, 5])
    app.settle().click_mark(f"bit {apart}")
    expect(app.caption).to_contain_text("2 are wrong")
    app.settle().press("Next")
    failing = (parity[:, [5, apart]].sum(axis=1) % 2).sum()
    expect(app.fact("Failing checks")).to_have_text(f"{failing} of 14")
    app.press("Last")
    expect(app.fact("Bit flipping")).to_have_text("succeeds")
    decoded = run(Settings(n=14, snr=None))
    hash_ = decoded.trace.design.hashes[int(app.params["group"]) - 1]
    (index,) = [k for k in decoded.truth if brute.bin_of(k, hash_) == int(app.params["bin"])]
    expect(app.caption).to_contain_text(f"spell the index {index:014b}")
