"""The path, the lab, the site and a voiced export, in Firefox and in WebKit."""

import re
from dataclasses import replace

import pytest

from spright.decks.deck import Deck, Entry
from spright.lessons.course import PATH
from tests.deployment.browsers import PAGE_DOWN, Firefox, WebKit
from tests.deployment.desktop import Desktop
from tests.export.samples import recorded, saved, tone

SHOWN = ".sp-course[data-shown]"
PICTURES_ARE_DRAWN = """[...document.querySelectorAll(".sp-screen .sp-plot > svg")]
    .map((svg) => svg.getBBox().width > 20 && svg.getBoundingClientRect().height > 40)"""


@pytest.fixture(scope="module", params=[Firefox, WebKit], ids=["firefox", "webkit"])
def running(request, tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("home")) as desktop:
        if request.param is WebKit:
            desktop.open_screen()
        desktop.open_loudspeaker()
        yield request.param(desktop)


@pytest.fixture
def visitor(running):
    yield running
    assert running.faults() == []


def try_the_act(visitor, act):
    name, right = next((name, one) for name, one in act.tries.items() if one.right)
    if act.slider:
        share = act.picks.index(name) / (len(act.picks) - 1)
        visitor.slide(".sp-act input", 0, share)
    else:
        for pick in name.split("|"):
            visitor.click(f'.sp-screen g[data-pick="{pick}"]:not([display])')
    visitor.expect(".sp-act .sp-prompt", f"✓ {right.words}")


def solve(visitor, task):
    for position, ask in enumerate(task.asks):
        if position:
            visitor.click(".sp-practice form .sp-play")
        visitor.expect(".sp-ask", ask.prompt)
        visitor.wait_until_shown(f"{SHOWN} .sp-practice [data-drawn='{ask.step}']")
        for i, blank in enumerate(ask.blanks, 1):
            box, answer = f".sp-blank:nth-child({i})", blank.right_answers[0]
            if blank.options:
                for option in answer.split("|"):
                    visitor.click(f"{box} button:nth-of-type({blank.options.index(option) + 1})")
            else:
                visitor.click(f"{box} input")
                visitor.press(*answer)
        visitor.click(".sp-practice form .sp-play")
        visitor.expect(".sp-feedback", f"Right. {ask.solution}")


def test_the_whole_path_with_its_acts_and_exercises(visitor, server):
    visitor.open(server.url, SHOWN)
    for lesson, view in PATH:
        board = lesson.example(view).board()
        for position, step in enumerate(board.steps[: view.core]):
            visitor.expect(".sp-screen .sp-caption", step.caption)
            if step.act:
                visitor.wait_until_shown(f"{SHOWN} .sp-screen [data-drawn='{position}']")
                assert visitor.value(PICTURES_ARE_DRAWN) == [True] * len(board.pictures), view.name
                try_the_act(visitor, step.act)
            visitor.press(PAGE_DOWN)
        if lesson.exercises and view is [one for one in lesson.views if one.core][-1]:
            solve(visitor, lesson.exercises[0].make(0))
            visitor.click(".sp-turns .sp-play")
    visitor.wait_for("location.pathname === '/lab'")


def test_the_lab_breaks_under_the_hand_and_a_drag_selects_no_text(visitor, server):
    visitor.open(f"{server.url}/lab", ".sp-widget[data-outcome=right]")
    visitor.slide(".sp-lab-dock input[name=snr]", 0.7, 0.4, 0)
    visitor.wait_until_shown(".sp-widget[data-outcome=wrong]")
    visitor.wait_for("location.search.includes('snr=-')")
    assert visitor.value(PICTURES_ARE_DRAWN) == [True] * 4
    visitor.drag(*(visitor.place(".sp-plot", share, share) for share in (0.01, 0.5, 0.99)))
    assert visitor.value("String(getSelection())") == ""


def test_a_link_into_the_site_opens_its_step_from_disk(visitor, site):
    lesson, view = PATH[-1]
    steps = lesson.example(view).board().steps
    address = f"{lesson.path}?view={view.name}&example=1&step=1"
    visitor.open(f"{site.as_uri()}/index.html#/{address}", SHOWN)
    visitor.expect(".sp-screen .sp-caption", steps[1].caption)
    visitor.press(PAGE_DOWN)
    visitor.expect(".sp-screen .sp-caption", steps[2].caption)
    assert re.search(rf"[?&]view={view.name}&.*step=2$", visitor.value("location.hash"))


def test_an_export_plays_every_voice_to_its_end_after_one_click(visitor, tmp_path):
    """After a second of silence, WebKit refuses sound from an element that no click started."""
    voices = [tone(0.3 + 0.01 * i) for i in range(3)]
    view = replace(recorded("peeling?steps=0-3").entries[0], voices={1: voices[1], 3: voices[2]})
    deck = Deck((Entry(heading="Hello", voices={0: voices[0]}), view), seconds=2)
    visitor.open(saved(deck, tmp_path), "[data-stop='1']")
    # The lesson's clock waits here for each voice, so that a busy machine cuts none short.
    visitor.script("""window.heard = [];
        const { play } = HTMLMediaElement.prototype, later = setTimeout;
        let ended = null;
        window.setTimeout = (action, delay) => {
            const voice = ended;
            ended = null;
            return later(() => (voice ? voice.then(action) : action()), delay);
        };
        HTMLMediaElement.prototype.play = function () {
            ended = new Promise((resolve) => (this.onended = () => resolve(heard.push(this.src))));
            this.onerror = () => faults.push(this.error.message);
            const playing = play.call(this);
            playing.catch((error) => faults.push(error.name));
            return playing;
        };""")
    visitor.click(".sp-transport .sp-play")
    visitor.wait_quietly_for(f"heard.length === {len(voices)} || faults.length")
    assert visitor.value("heard") == [voice.data_url for voice in voices]
