"""A link to the lab shows the same in every release. Never regenerate the pinned file."""

import json
from pathlib import Path

import pytest

from spright.runs.links import split_address
from tests.lessons.lab.asking import lab_at

PINNED = json.loads(Path(__file__).with_name("pinned_links.json").read_text(encoding="utf-8"))


def shown_by(link):
    lab, step = lab_at(link.partition("?")[2]), int(split_address(link)[1]["step"])
    look = lab.look_at(step)
    board = lab.board([lab.closeup(look)])
    return {
        "samples": lab.run.result.samples,
        "peeled": [str(peel.index) for peel in lab.run.trace.peels],
        "tick": board.ticks[step],
        "evidence": [board.closeups.ready[0].of, look.tick, look.kind.name, str(look.index)],
        "within": board.closeups.start,
        "large": board.large,
        "luck": lab.scene["luck"],
    }


@pytest.mark.parametrize("pinned", PINNED, ids=range(len(PINNED)))
def test_a_pinned_link_shows_its_run_moment_and_bin(pinned):
    assert shown_by(pinned["link"]) == pinned["shows"]
