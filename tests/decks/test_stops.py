"""Links into the tour and the lecture. Never regenerate a pinned file."""

import json
from pathlib import Path
from urllib.parse import urlencode

import pytest

from spright.decks.deck import Deck, Entry, scene_at
from spright.decks.lesson_file import outline
from spright.decks.tour import TOURS, find_stop, stop_names
from spright.engine.checks import InputError
from spright.runs import links
from spright.web.answers import answer
from spright.web.decks import own_stop_answer, published
from tests.decks.samples import STUCK


def pinned(name):
    return json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


NUMBERED, NAMED = pinned("pinned_stops.json"), pinned("pinned_stops_2.json")
LECTURE_LINKS = [stop for stop in NUMBERED + NAMED if "lecture=" in stop["link"]]


def opened(link):
    page, params = links.split_address(link)
    return json.loads(answer(f"lecture/{page}", urlencode(params)))


def test_every_released_link_finds_its_stop():
    for stop in NUMBERED + NAMED:
        page, params = links.split_address(stop["link"])
        (tour,) = params.keys() & TOURS.keys()
        found = find_stop(tour, params[tour], page, params.get("view", ""))
        assert found.entry.heading == stop["heading"]


@pytest.mark.parametrize("stop", LECTURE_LINKS, ids=lambda stop: stop["link"].rpartition("=")[2])
def test_a_released_link_opens_its_own_run_inside_the_lecture(stop):
    shown = opened(stop["link"])
    assert (shown["title"], shown["notices"]) == (stop["heading"], [])
    assert shown["index"] in range(len(TOURS["lecture"].entries))
    if stop.get("card"):
        assert not shown["address"]
        return
    assert scene_at(shown["address"]) == scene_at(stop["link"])
    for step in stop.get("steps", ()):
        at_step = opened(f"{stop['link']}&step={step}")
        tick = at_step["board"]["steps"][step - at_step["first"]]["tick"]
        assert at_step["first"] <= step and tick == scene_at(stop["link"]).board().ticks[step]


def test_a_sites_numbered_stop_keeps_its_run_and_its_steps():
    for tour in TOURS:
        stops = [stop for stop in NAMED if f"&{tour}=" in stop["link"]]
        for number, stop in enumerate(stops, 1):
            shown = json.loads(answer(f"stop/{tour}", f"stop={number}"))
            steps = [shown["first"], shown["first"] + len(shown["board"]["steps"]) - 1]
            assert (shown["title"], steps) == (stop["heading"], stop["steps"])
            assert stop["card"] or scene_at(shown["address"]) == scene_at(stop["link"])


def test_each_stop_of_the_lecture_has_a_link_that_comes_back_to_it():
    for index, name in enumerate(stop_names("lecture")):
        shown = json.loads(answer("stop/lecture", f"stop={name}"))
        page, params = links.split_address(shown["address"])
        assert shown["index"] == index
        assert opened(links.join_address(page, params | {"lecture": name})) == shown
        assert opened(f"?lecture={name}") == shown


def test_another_run_keeps_a_stops_heading_and_none_of_its_words():
    own = opened("?lecture=getting-stuck")
    other = opened(f"{own['address'].replace('seed=56', 'seed=57')}&lecture=getting-stuck")
    captions = [step.caption for step in scene_at(other["address"]).board().steps]
    assert "seed=57" in other["address"] and other["note"] != own["note"]
    assert (other["index"], other["heading"]) == (own["index"], own["heading"])
    assert [step["caption"] for step in other["board"]["steps"]] == captions


def test_a_stop_that_is_gone_stands_where_its_view_is_and_a_wrong_number_names_none():
    shown = opened(f"{STUCK}&lecture=renamed-since")
    assert TOURS["lecture"].entries[shown["index"]].scene.view.name == "graph"
    assert opened("ldpc?seed=1&lecture=1") == opened("ldpc?lecture=99") == {"index": None}
    with pytest.raises(InputError, match="has no stop “soup”"):
        answer("stop/lecture", "stop=soup")


def test_a_teachers_stop_is_the_same_from_the_server_and_on_a_site():
    entry = Entry(scene_at(STUCK).address, trim=range(1, 3), speaker_notes={2: "Mine"})
    live = json.loads(own_stop_answer(json.dumps(outline(Deck((entry,)))).encode(), ""))
    _, (path, params, text) = published("mine", Deck((entry,)))
    assert (path, params) == ("stop/mine", {"stop": "1"})
    assert live.items() <= json.loads(text).items()
    assert [step.get("notes") for step in live["board"]["steps"]] == [None, ["Mine"]]
    with pytest.raises(InputError, match="one entry"):
        own_stop_answer(json.dumps(outline(Deck())).encode(), "")
