"""What the browser is sent for an address."""

import json

import pytest

from spright.engine.checks import InputError
from spright.lessons.course import LESSONS, PATH, VIEWS
from spright.runs.links import SHARED_NAMES, split_address, to_params
from spright.web import answers
from tests.driving import view_at
from tests.serving import ROOT

WITH_VIEWS = [lesson for lesson in LESSONS.values() if lesson.views]
RELEASED = {"n": "12", "K": "8", "snr": "10", "regime": "random", "method": "so", "seed": "7"}


@pytest.mark.parametrize("lesson", WITH_VIEWS, ids=lambda lesson: lesson.path or "home")
def test_a_bare_address_opens_the_example_and_any_other_the_released_defaults(lesson):
    bare, seeded = view_at(lesson.path), view_at(f"{lesson.path}?seed=7")
    assert to_params(lesson.example(lesson.views[0]).settings).items() <= bare["params"].items()
    assert bare["onExample"] and RELEASED.items() <= seeded["params"].items()


def test_a_view_offers_the_settings_that_act_on_it_and_no_others():
    for lesson, view in VIEWS:
        if lesson.path in ("aliasing", "peeling"):
            shown = view_at(f"{lesson.path}?view={view.name}&example=1")
            assert {control["name"] for control in shown["settings"]} == set(view.uses)
    assert {one["name"] for one in view_at("peeling?view=graph")["settings"]} == SHARED_NAMES


def test_only_a_change_that_shows_leaves_the_example():
    example = "peeling?view=graph&example=1"
    assert view_at(example, truth=1)["onExample"] and view_at(example, predict=1)["onExample"]
    assert not view_at(example, K=2)["onExample"]
    assert view_at("aliasing?view=walsh&example=1", seed=99)["onExample"]


def test_a_view_of_a_run_opens_that_run_in_the_lab():
    shown = view_at("peeling?view=graph&n=14&K=10&seed=3&method=nso")
    page, params = split_address(shown["lab"])
    assert page == "lab" and all(params[name] == shown["params"][name] for name in SHARED_NAMES)
    assert not view_at("aliasing?view=walsh")["lab"]


def test_a_new_run_drops_what_pointed_into_the_old_one_but_another_decoder_keeps_the_bin():
    resets = {one["name"]: one["resets"] for one in view_at("ldpc?view=decode")["settings"]}
    assert {"group", "bin"} <= set(resets["seed"]) and "bin" not in resets["decoder"]
    assert "spectrum" in resets["K"] and "spectrum" not in resets["snr"]


def test_the_control_that_was_moved_is_held_while_the_others_give_way():
    crowded = "peeling?view=graph&n=4&K=40"
    assert view_at(crowded, _moved="K")["params"]["K"] == "40"
    assert view_at(crowded, _moved="n")["params"]["n"] == "4"


def test_a_typed_mistake_is_refused_where_a_link_would_be_repaired():
    assert "left out" in view_at("ldpc?view=decode&errors=x")["notices"][0]
    lesson = LESSONS["ldpc"]
    assert "errors" in {one.name for one in lesson.view("decode").parameters}
    with pytest.raises(InputError):
        view_at("ldpc?view=decode&errors=x", _moved="errors")


def test_each_lesson_opens_once_with_what_it_means_for_the_picture():
    for lesson in (LESSONS["aliasing"], LESSONS["ldpc"]):
        own = [view for owner, view in PATH if owner is lesson]
        said = [view_at(f"{lesson.path}?view={view.name}&example=1")["opening"] for view in own]
        assert "picture" in said[0] and not any(said[1:])


@pytest.mark.parametrize("pins", ["pinned_stops.json", "pinned_stops_2.json"])
def test_a_released_link_into_the_tour_opens_its_run_and_words_on_the_path(pins):
    stops = json.loads((ROOT / "tests/decks" / pins).read_text(encoding="utf-8"))
    path = {(lesson.path, view.name) for lesson, view in PATH}
    for stop in (one for one in stops if "tour=" in one["link"]):
        shown, asked = view_at(stop["link"]), split_address(stop["link"])[1]
        assert all(shown["params"][name] == asked[name] for name in SHARED_NAMES & asked.keys())
        assert shown["opening"].startswith(stop["heading"])
        page, params = split_address(shown["tour"])
        assert (page, params.get("view", LESSONS[page].views[0].name)) in path


def test_a_typed_spectrum_becomes_a_link_and_back():
    _, as_link = answers.PRIVATE["spectrum"]
    assert json.loads(as_link(b"0110: -1.5\n0100: 2", "")) == "4:2,6:-1.5"
    assert (
        json.loads(answers.answer("spectrum", "n=4&spectrum=4:2,6:-1.5")) == "0100: 2\n0110: -1.5"
    )
    with pytest.raises(InputError, match="Line 2"):
        as_link(b"0100: 2\n\xff", "")


@pytest.mark.parametrize("path", ["view/record", "reading/nowhere", "task/none", "other"])
def test_what_the_course_lacks_is_refused_by_name(path):
    with pytest.raises(InputError, match=path.rpartition("/")[2]):
        answers.answer(path, "")


def test_a_link_to_a_bin_opens_the_lab_unless_that_would_lose_its_moment():
    assert "bin=2" in view_at("peeling?seed=3&group=1&bin=2")["elsewhere"]
    assert view_at("peeling?seed=3&group=1&bin=2&by=hand")["params"]["by"] == "hand"
