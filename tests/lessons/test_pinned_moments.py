"""A released link opens the view, the bin and the steps that it did. Never regenerate the files."""

import json
from pathlib import Path

import pytest

from spright.lessons.course import LESSONS
from spright.runs.links import split_address

PINNED = [
    pinned
    for file in sorted(Path(__file__).parent.glob("pinned_moments*.json"))
    for pinned in json.loads(file.read_text(encoding="utf-8"))
]


def _name(pinned):
    return f"{split_address(pinned['link'])[0] or 'home'}-{pinned['opens'].get('view', '')}"


@pytest.mark.parametrize("pinned", PINNED, ids=_name)
def test_a_released_link_keeps_its_view_and_its_steps(pinned):
    page, params = split_address(pinned["link"])
    scene = LESSONS[page].open(params)[0]
    own = {"view": scene.view.name, **scene.own_params}
    kept = {name: value for name, value in pinned["opens"].items() if name in own}
    assert {name: own[name] for name in kept} == kept
    assert len(scene.board().steps) - 1 == pinned["last_step"]
