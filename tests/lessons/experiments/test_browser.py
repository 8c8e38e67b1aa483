import csv
import re

from playwright.sync_api import expect

import spright
from spright.engine.signals import random_signal

PATIENCE = 120_000  # the worker gives way to everything else on a busy machine


def button(app, name):
    return app.page.get_by_role("button", name=name)


def test_running_stopping_starting_by_itself_and_downloading(app):
    app.open("experiments?size=10&trials=200&seed=0")
    expect(app.fact("Trials at each point")).to_have_text("0 of 200")
    button(app, "Run").click()
    expect(app.fact("Trials at each")).to_have_text(re.compile("^[1-9]"), timeout=PATIENCE)
    button(app, "Stop").click()
    expect(button(app, "Go on")).to_be_enabled()
    expect(app.settle().player.get_by_text("No trials yet")).to_have_count(0)

    trials = app.page.get_by_role("spinbutton", name="Trials")
    trials.fill("2")
    trials.press("Enter")
    expect(app.fact("Trials at each")).to_have_text("2 of 2", timeout=PATIENCE)
    expect(app.caption).to_contain_text("At least 90% succeed", timeout=PATIENCE)
    with app.settle().page.expect_download() as download:
        button(app, "CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8").splitlines()))
    table = app.page.get_by_role("row").filter(has_text=re.compile(r"^\s*0 dB"))
    shown = table.get_by_role("cell").all_inner_texts()

    assert len(rows) == 5 * 6
    for column, method in enumerate(("near_linear", "nso", "so"), 1):
        successes = 0
        for seed in range(2):
            signal = random_signal(14, 10, 0, seed=seed)
            result = spright.transform(
                signal.table(),
                sparsity=10,
                noise_sd=signal.noise_sd,
                method=method,
                amplitude=1,
                seed=seed,
            )
            successes += result.coefficients == signal.coefficients
        row = next(row for row in rows if (row["method"], row["snr"]) == (method, "0"))
        assert shown[column] == f"{successes} of 2" == f"{row['successes']} of {row['trials']}"
