"""The shipped lessons in the live pages. Never regenerate pinned_stops.json."""

import html
import json

import pytest

from spright.decks import tour
from spright.decks.chapters import chapters
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import read_lesson
from spright.decks.tour import TOURS, find_stop, stop_address, stop_names
from spright.lessons.course import LESSONS
from spright.locations import read_assets
from spright.runs import links
from tests import brute
from tests.decks.samples import AWKWARD, STUCK
from tests.driving import notices_of, run_page
from tests.serving import ROOT

RELEASED = json.loads((ROOT / "tests/decks/pinned_stops.json").read_text(encoding="utf-8"))


def banner(page):
    return next((one.proto.body for one in page.get("html") if '"sp-banner"' in one.proto.body), "")


def played(page):
    parts = (json.loads(one.proto.json or "{}") for one in page.get("bidi_component"))
    return json.loads(next(data for data in parts if data.get("main"))["board"])


@pytest.fixture
def rewritten(monkeypatch):
    """A tour that has little in common with the released one."""
    entries = (
        Entry(heading="Welcome", note="to all"),
        Entry(STUCK, heading="Stalled", note=AWKWARD, trim=range(2, 5), captions={3: "Mine"}),
        Entry("ldpc?view=decode&seed=1", heading="Stalled"),
    )
    monkeypatch.setitem(TOURS, "tour", Deck(entries, title="Another tour"))
    tour.stop_names.cache_clear()
    yield
    tour.stop_names.cache_clear()


@pytest.mark.parametrize("name", TOURS)
def test_a_shipped_lesson_is_a_sound_file_and_each_stop_has_its_own_link(name):
    deck = read_lesson(read_assets(f"{name}.json").encode())
    assert len(set(stop_names(name))) == len(deck.entries)
    for number, entry in enumerate(deck.entries, 1):
        page, params = links.split_address(stop_address(name, number))
        scene, notices = LESSONS[page].open(params)
        assert not notices and (entry.is_card or scene == entry.scene)
        assert find_stop(name, params[name], page, scene.view.name).number == number


def test_every_released_link_finds_its_stop():
    for stop in RELEASED:
        page, params = links.split_address(stop["link"])
        (name,) = params.keys() & TOURS.keys()
        assert not LESSONS[page].views or not LESSONS[page].open(params)[1]
        assert find_stop(name, params[name], page, "").entry.heading == stop["heading"]


ONE_A_PAGE = {stop["link"].partition("?")[0]: stop for stop in RELEASED}


@pytest.mark.parametrize("stop", ONE_A_PAGE.values(), ids=list(ONE_A_PAGE))
def test_a_released_link_opens_its_own_run_inside_its_tour(stop):
    page, asked = run_page(stop["link"]), links.split_address(stop["link"])[1]
    shown = {name: "".join(value) for name, value in page.query_params.items()}
    assert not notices_of(page) and asked.items() <= shown.items()
    assert html.escape(stop["heading"]) in banner(page)
    assert "Leave" in [button.label for button in page.button]


def test_the_released_runs_end_as_their_stops_say():
    links_by_heading = {stop["heading"]: stop["link"] for stop in RELEASED}
    headings = ("Getting stuck", "The cure", "Density evolution", "Too few bins")
    runs = [Entry(links_by_heading[heading]).scene.run for heading in headings]
    assert [run.succeeded for run in runs] == [False, True, True, False]


def test_a_released_link_leads_on_from_the_most_alike_stop(rewritten):
    page = run_page(next(stop["link"] for stop in RELEASED if stop["heading"] == "The cure"))
    assert "2/3. The cure." in banner(page) and page.query_params["b"] == "4"
    next(button for button in page.button if button.label == "Next stop").click().run()
    assert page.query_params["tour"] == "stalled-2"
    assert "3/3" in banner(run_page("ldpc?seed=1&tour=renamed-since"))
    assert not banner(run_page("ldpc?seed=1&tour=1")) + banner(run_page("ldpc?seed=1&tour=99"))


def test_a_stop_has_its_own_steps_and_words_while_its_run_is_on_show(rewritten):
    link, own = stop_address("tour", 2), Entry(STUCK).scene.board().steps
    for page in (run_page(link), run_page(f"{link}&truth=1")):
        captions = [step["caption"] for step in played(page)["steps"]]
        assert captions == [own[2].caption, "Mine", own[4].caption]
        assert page.query_params["step"] == "2" and html.escape(AWKWARD) in banner(page)
    outside = run_page(f"{link}&step=0")
    assert len(played(outside)["steps"]) == len(own) and not notices_of(outside)
    assert "Mine" not in json.dumps(played(run_page(f"{link}&seed=57")))


def test_a_tour_can_hold_a_title_card(rewritten):
    page = run_page(stop_address("tour", 1))
    assert page.title[0].value == "Another tour" and "1/3" in banner(page)
    assert played(page)["pictures"][0]["wide"]["text"][::2] == ["Welcome", "to all"]


def test_the_lecture_takes_about_a_hundred_presses_and_no_stop_over_fifteen():
    boards = [chapter.board["steps"] for chapter in chapters(TOURS["lecture"], asks=True)]
    presses = [len(steps) + sum(bool(step["question"]) for step in steps[1:]) for steps in boards]
    assert max(presses) <= 15 and 90 <= sum(presses) <= 110


@pytest.mark.parametrize("name", TOURS)
def test_a_shipped_lesson_sticks_is_cured_and_cascades_where_it_says(name):
    runs = {one.heading: one.scene.run for one in TOURS[name].entries if one.page == "peeling"}
    stuck, cured, cascade = (runs[key] for key in ("Getting stuck", "The cure", "A cascade"))
    assert len(stuck.truth) == 12 and stuck.truth == cured.truth
    assert (stuck.trace.design.bins, cured.trace.design.bins) == (8, 16)
    assert brute.unpeelable(stuck.truth, stuck.trace.design.hashes)
    assert not brute.unpeelable(cured.truth, cured.trace.design.hashes)
    assert len(cascade.trace.rounds[0].peels) == 1 and cascade.succeeded
