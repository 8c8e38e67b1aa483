"""Every exercise on paper: what a sheet may show, and what the key must."""

import json
import re
from functools import cache

import pytest

from spright.lessons.course import EXERCISES
from spright.runs.ticks import only, since
from spright.stage.diagram import Diagram
from spright.stage.exercise import Ask, Task, bits_blank, judged, number_blank, selection_blank
from spright.stage.storyboard import Step, Storyboard, dumps
from spright.web.homework.paper import Problem

SEVERAL_PICTURES = {"judge-a-bin": 3, "change-the-noise": 2}
"""Each asks about separate things. Look at another's sheet before it is added here."""
NOT_ON_PAPER = (
    r"\b(click|tap|drag|hover|point at|purple|violet|green|pink|magenta|blue|yellow|red)\b"
)


@cache
def problems(name):
    return [Problem(EXERCISES[name].make(instance), instance) for instance in range(6)]


def texts(part):
    return [text for picture in part["pictures"] for text in picture["wide"]["text"] if text]


def states(ask, answer):
    words = " ".join([ask.prompt, *(blank.label for blank in ask.blanks)])
    spelled = re.sub(r"(?<=\d),(?=\d{3})", "", f"{words}\n{answer}").replace("−", "-")
    words, answer = spelled.split("\n")
    return bool(re.search(rf"(?<![\w.-]){re.escape(answer)}(?!\w|\.\d)", words))


@pytest.mark.parametrize("name", EXERCISES)
def test_no_later_ask_states_an_earlier_answer(name):
    """A number may turn up by chance, but not in every instance."""

    def told(asks):
        return {
            (asks.index(early), asks.index(late))
            for i, early in enumerate(asks)
            for late in asks[i + 1 :]
            for blank in early.blanks
            if any(
                states(late, right) and not states(early, right) for right in blank.right_answers
            )
        }

    always = set.intersection(*(told(list(problem.asks)) for problem in problems(name)))
    assert not always, "Give the task asks of its own for paper: Task(on_paper=...)"


@pytest.mark.parametrize("name", EXERCISES)
def test_a_sheet_needs_no_screen_and_its_file_holds_no_answer(name):
    for problem in problems(name):
        sheet = problem.on_sheet()
        assert len(sheet) == SEVERAL_PICTURES.get(name, 1)
        assert not re.search(NOT_ON_PAPER, " ".join(ask.prompt for ask in problem.asks), re.I)
        written = json.dumps(json.loads(dumps(sheet)), ensure_ascii=False)
        assert not any(ask.solution in written or ask.hint in written for ask in problem.asks)
        for picture in (picture["wide"] for part in sheet for picture in part["pictures"]):
            assert not any(
                [*picture["changes"], *picture["tip"], *picture["key"], *picture["pick"]]
            )
            assert not any(look.get("hidden") for look in picture["looks"])


def test_a_later_picture_is_printed_unless_it_shows_an_earlier_solution():
    picture = Diagram("", "", 100, 100)
    picture.text((0, 0), "?").at(1, text="first answer").at(3, hidden=True)
    picture.text((0, 20), "second answer", life=only(2))
    picture.text((0, 40), "another matter", life=since(3))
    asks = [Ask(str(i), [number_blank("x", i, "", {})], "", "", i, i + 1) for i in (0, 1, 3)]
    problem = Problem(Task(Storyboard("", [picture], [Step("")] * 5), asks), 0)
    assert [(texts(part), len(part["asks"])) for part in problem.on_sheet()] == [
        (["?"], 2),
        (["another matter"], 1),
    ]
    assert texts(problem.in_key()[0]) == ["first answer", "second answer"]


def test_the_key_gives_every_right_answer_and_no_other():
    blanks = [
        number_blank("Reads", -1_022_976, "", {5: "A slip."}),
        bits_blank("Even", 2, lambda word: judged(word % 2 == 0, "Odd.")),
        selection_blank("Pair", "pqr", lambda chosen: judged(chosen == ("p", "r"), "No.")),
    ]
    (part,) = Problem(Task(Storyboard("", []), [Ask("?", blanks, "", "Because.")]), 0).in_key()
    assert part["asks"][0]["answers"] == [
        ("Reads", "−1,022,976"),
        ("Even", "any of 00; 10"),
        ("Pair", "p and r"),
    ]


def test_the_key_to_peeling_on_paper_adds_up_to_the_bins_by_the_stated_hashes():
    for problem in problems("peeling-decode"):
        answers = [blank.right_answers[0] for blank in problem.asks[0].blanks]
        indices, values = answers[::2], answers[1::2]
        assert indices == sorted(indices)
        alt = problem.task.board.pictures[0].alt.replace("−", "-")
        bins = re.findall(r"bin (\d\d) of group (\d): ([-\d, ]+)", alt)
        assert len(bins) == 8
        for label, group, numbers in bins:
            held = [
                (int(index, 2), float(value))
                for index, value in zip(indices, values, strict=True)
                if label == (index[2:] if group == "1" else index[:2])
            ]
            sums = [sum(-x if k & d else x for k, x in held) for d in (0, 8, 4, 2, 1)]
            assert sums == [float(number) for number in numbers.split(",")]
