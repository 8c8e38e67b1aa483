"""A student who cannot see does the lesson on peeling, and answers from what Orca says alone."""

import re

import pytest

from spright.lessons.course import LESSONS
from tests.deployment.desktop import Desktop
from tests.deployment.orca import Orca, as_written

PEELING = LESSONS["peeling"]
SUBTRACT, GRAPH = (view for view in PEELING.views if view.core)
BIN = r"bin [01]+ of group \d"
KINDS = ("zero-ton", "single-ton", "multi-ton")


@pytest.fixture(scope="module")
def orca(tmp_path_factory):
    """`pytest -s` shows the transcript."""
    with Desktop(tmp_path_factory.mktemp("home")) as desktop:
        running = Orca(desktop)
        yield running
        print("", *running.transcript, sep="\n")


def arrive(orca, view):
    """Returns the steps that are on the path."""
    board = PEELING.example(view).board()
    orca.press("Page_Down")
    said = orca.hear(board.steps[0].caption)
    orca.browser.wait_until_shown(".sp-course[data-shown]")
    parts = [view.question, *(picture.alt for picture in board.pictures), board.steps[0].caption]
    assert re.search(".*".join(map(re.escape, ["3. Peeling", *parts])), said)
    return board.steps[: view.core]


def step_on(orca, step):
    orca.press("Page_Down")
    said = orca.hear(step.caption)
    assert not step.act or f"{step.caption} Your turn: {step.act.prompt}" in said


def go_down_the_list(orca, is_wanted):
    """Returns what is said of the first bin that is wanted."""
    orca.tab_to(".sp-act select", "Enter tries a choice", "shift+Tab")
    for _ in range(12):
        orca.press("Down")
        place, kind, rest = re.findall(rf"({BIN}): (\w+-ton)(.*)", orca.hear("-ton, "))[-1]
        if is_wanted(place, kind + rest):
            return rest
    pytest.fail("No such bin was spoken.")


def take_a_share_away(orca):
    orca.tab_to(".sp-act input", "Amount taken away", "shift+Tab")
    for _ in range(6):
        orca.press("Right")
        said = orca.hear(" leaves ")
        left = re.findall(r"[\d.]+", said.rpartition(" leaves ")[2].partition(":")[0])
        assert ("Right." in said) == (len(set(left)) == 1)
        if "Right." in said:
            return
    pytest.fail("The numbers never had one size.")


def choose(orca, position, option):
    orca.tab_to(f".sp-blank button:nth-of-type({position + 1})", f"{option} toggle button")
    orca.press("space")
    orca.hear("pressed")
    orca.tab_to(".sp-practice form .sp-play", "Check")
    orca.press("Return")


def test_the_lesson_and_its_exercise_can_be_done_by_ear(orca, server):
    before = LESSONS["bin_detection"].exercises[0].name
    orca.open(f"{server.url}/bin_detection?exercise={before}")

    subtraction = arrive(orca, SUBTRACT)
    assert "has 6, 6, −6, −2, 6" in orca.transcript[orca.heard - 1]
    orca.tab_to(".sp-side .sp-plot", "arrows go through its parts", "shift+Tab")
    orca.press("Down")
    # The paper's example: X[0100] is alone in this bin, and shares its other.
    assert (
        "bin 00 of group 1: single-ton, 1 edge, to X[0100], which is also in bin 01 of group 2"
        in orca.hear("1 of 12")
    )
    orca.tab_to(".sp-next", "Next")
    step_on(orca, subtraction[1])
    take_a_share_away(orca)
    step_on(orca, subtraction[2])

    rounds = arrive(orca, GRAPH)
    go_down_the_list(orca, lambda _, words: "multi-ton" in words)
    orca.press("Return")
    orca.hear("Not so. It mixes")
    go_down_the_list(orca, lambda _, words: "single-ton" in words)
    orca.press("Return")
    orca.hear("Right.")
    step_on(orca, rounds[1])
    touched = re.findall(BIN, go_down_the_list(orca, lambda _, words: "single-ton" in words))
    orca.press("Home")
    go_down_the_list(orca, lambda place, words: place in touched and "2 edges" in words)
    orca.press("Return")
    orca.hear("Right.")
    for step in rounds[2:]:
        step_on(orca, step)
    spoken = as_written(" ".join(orca.transcript))
    assert {spoken.count(step.caption) for step in (*subtraction, *rounds)} == {1}

    first, second = PEELING.exercises[0].make(0).asks
    orca.press("Page_Down")
    said = orca.hear(first.prompt)
    homes = {
        name: re.findall(r"bin ([01]+)", bins)
        for name, bins in re.findall(r"\b(\w) is in (bin [^;.]+)", said)
    }
    peeled, bin_, group = re.findall(r"Coefficient (\w) is .* bin (\d+) of group (\d)", said)[-1]
    rest = {name: bins for name, bins in homes.items() if name != peeled}
    load = min(2, sum(bins[int(group) - 1] == bin_ for bins in rest.values()))
    choose(orca, load, KINDS[load])
    orca.hear(f"Right. {first.solution}")
    orca.press("Return")
    orca.hear(second.prompt)
    [freed] = alone_in_a_bin(rest) - alone_in_a_bin(homes)
    choose(orca, second.blanks[0].options.index(freed), freed)
    orca.hear(f"Right. {second.solution}")
    assert orca.browser.faults() == []


def alone_in_a_bin(homes):
    places = [place for bins in homes.values() for place in enumerate(bins)]
    return {name for name, bins in homes.items() if 1 in map(places.count, enumerate(bins))}


def test_a_question_is_spoken_with_its_options_and_its_verdict(orca, server):
    step = PEELING.example(SUBTRACT).board().steps[2]
    wrong = next(one for one in step.question.options if not step.question.verdicts[one][0])
    orca.open(f"{server.url}/peeling?view=subtract&example=1&predict=1&step=1")
    orca.press("Page_Down")
    said = orca.hear(f"Predict: {step.question.prompt}")
    assert all(option in said for option in step.question.options)
    orca.tab_to(f".sp-quiz button:nth-of-type({step.question.options.index(wrong) + 1})", wrong)
    orca.press("Return")
    orca.hear(step.question.verdicts[wrong][1])
    step_on(orca, step)
