"""Formulas in a teacher's words, and the older words that must not become any."""

import json
import random

import pytest

from spright.decks.chapters import chapters
from spright.decks.deck import MAX_CAPTION
from spright.decks.formulas import Node, literal, readable, written
from spright.decks.lesson_file import read_lesson, write_lesson
from tests.decks.samples import STUCK, VERSION_1

DOLLARS = ["$x$", r"\$5", r"$a\$b$ \\$c$", "$$x$$", "$5 or $6", "$x$" * (MAX_CAPTION // 3), "\\"]


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("$N = 2^n$ samples", "N = 2ⁿ samples"),
        (r"$O(K \log N)$", "O(K log N)"),
        (r"$\frac{a+b}{2}$", "(a+b)/2"),
        (r"$p_{i+1}$ and $\sqrt{N}$", "pᵢ₊₁ and √N"),
        (r"$e^{-p/\eta}$", "e^(−p/η)"),
        (r"$O(N^\delta)$", "O(N^δ)"),
        (r"\$x\$", "$x$"),
    ],
)
def test_a_formula_is_written_out_where_there_is_no_mathml(text, plain):
    assert readable(text) == plain


def test_a_formula_is_a_tree_between_runs_of_text():
    before, formula, after = written("Read $2^n$ samples.")
    (power,) = formula.children[0].children
    assert (before, formula.tag, after) == ("Read ", "math", " samples.")
    assert power == Node("msup", {}, "", (Node("mn", {}, "2", ()), Node("mi", {}, "n", ())))


@pytest.mark.parametrize(
    "text",
    ["$5 or $6", "a $ b $ c", "$x", r"$\frac{1}$", r"$\nosuch$", "${x$", "$5%$", r"$\def\a{\a}\a$"],
)
def test_money_and_broken_formulas_stay_as_typed(text):
    assert written(text) == [text]


def test_any_text_can_be_written_so_that_it_shows_as_it_is():
    draw = random.Random(3)
    for _ in range(3000):
        text = "".join(draw.choices("$$$\\\\x2 ^\n", k=draw.randint(1, 9)))
        assert written(literal(text)) == [text]


@pytest.mark.parametrize("text", DOLLARS, ids=range(len(DOLLARS)))
def test_the_words_of_version_2_show_exactly_as_typed_even_when_saved_again(text):
    short = text[:78]
    view = {"view": STUCK, "heading": short, "note": short, "captions": {"0": text}}
    entries = {"entries": [{"card": short, "note": short}, view], "set_aside": [view]}
    lesson = {"format": "spright-lesson", "version": 2, "title": short, **entries}
    deck = read_lesson(write_lesson(read_lesson(json.dumps(lesson).encode())))
    card, shown = (chapter.to_json() for chapter in chapters(deck))
    step = shown["board"]["steps"][0]
    assert card["board"]["steps"][0]["card"] == [[short], [short]] and deck.title == short
    assert (shown["heading"], shown["note"], step["caption"]) == ([short], [short], text)
    assert "words" not in step and deck.set_aside[0].captions == deck.entries[1].captions


def test_the_words_of_version_1_show_exactly_as_typed():
    lesson = json.loads(VERSION_1.read_bytes())
    lesson["parts"][1]["captions"]["1"] = DOLLARS[2]
    assert chapters(read_lesson(json.dumps(lesson).encode()))[1].beats[1].text == DOLLARS[2]


def test_an_address_of_version_2_never_becomes_an_exercise():
    entries = [{"view": "peeling?exercise=1&view=graph"}]
    lesson = {"format": "spright-lesson", "version": 2, "entries": entries}
    assert read_lesson(json.dumps(lesson).encode()).entries[0].is_view
