"""Links that users hold replay the same run in every release. Never regenerate the pinned file."""

import json
from pathlib import Path

import pytest

from spright.runs import links
from spright.runs.run import run

PINNED = json.loads(Path(__file__).with_name("pinned_links.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("pinned", PINNED, ids=range(len(PINNED)))
def test_a_pinned_link_replays_its_run(pinned):
    settings, notices = links.from_params(links.split_address(pinned["link"])[1])
    decoded = run(settings)
    result = decoded.result
    assert not notices
    assert (result.samples, result.complete) == (pinned["samples"], pinned["complete"])
    assert [str(peel.index) for peel in decoded.trace.peels] == pinned["peeled"]
    found = {str(index): value for index, value in result.coefficients.items()}
    assert found == pytest.approx(pinned["coefficients"], abs=1e-5)
    assert result.coefficients.keys() <= decoded.truth.keys()
