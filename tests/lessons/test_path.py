"""What the one path promises a student."""

import re
import runpy
from collections import Counter

import pytest

from spright.lessons.course import COURSE, EXERCISES, PATH
from spright.stage.diagram import Diagram, one_layout
from spright.stage.glossary import terms
from spright.stage.prose import reading_of
from tests.serving import ROOT

TOOL = runpy.run_path(str(ROOT / ".tools/path_table.py"))
PLACES = [(lesson.path or "home", view.name) for lesson, view in PATH]
SEEDS = 60
TYPED_CHANCE = 1 / 3
"""An answer that is typed must be no easier to guess than one of three options."""
every_stop = pytest.mark.parametrize(("lesson", "view"), PATH, ids=["-".join(p) for p in PLACES])


def test_it_is_short_and_the_manual_and_the_tour_follow_it():
    views, steps, words, _ = map(sum, zip(*map(TOOL["size_of"], TOOL["LESSONS"]), strict=True))
    assert views <= 20 and steps <= 100 and words <= 4000
    assert (ROOT / "assets/tour.json").read_text(encoding="utf-8") == TOOL["tour"]()
    assert (ROOT / "docs/teaching.md").read_text(encoding="utf-8") == TOOL["teaching_with_table"]()


@pytest.mark.parametrize("lesson", COURSE, ids=lambda lesson: lesson.path)
def test_a_lesson_opens_on_the_path_with_the_picture_and_ends_with_a_summary(lesson):
    assert lesson.views[0].core and "picture" in lesson.opening()
    assert reading_of(lesson, lesson.views[0])["ending"]
    assert lesson.exercises or lesson is COURSE[-1]
    assert sum(view.listed and not view.core for view in lesson.views) <= 4


@every_stop
def test_the_student_acts_on_the_picture_before_the_answer(lesson, view):
    board = lesson.example(view).board()
    assert view.core <= len(board.steps) and board.start == 0
    assert all(isinstance(picture, Diagram) for picture in board.pictures)
    acts = [(i, step.act) for i, step in enumerate(board.steps[: view.core - 1]) if step.act]
    assert acts
    for position, act in acts:
        assert act.prompt[0].isupper() and any(one.right for one in act.tries.values())
        looks = [look for one in board.pictures for look in one.shown(board.ticks[position])]
        assert act.slider or set(act.picks) <= {look.get("pick") for look in looks}


def taught_after(place):
    """A term whose view is not named is taught off the path, or somewhere in its lesson."""
    later = PLACES[PLACES.index(place) + 1 :]
    lessons = {lesson for lesson, _ in later} - {place[0]}
    return [
        term
        for term in terms()
        if (term.lesson, term.view) in later or (not term.view and term.lesson in lessons)
    ]


@every_stop
def test_no_term_is_used_before_it_is_taught(lesson, view):
    board = lesson.example(view).board()
    said = [*TOOL["said_in"](lesson, view), reading_of(lesson, view)["body"]]
    for step, tick in zip(board.steps[: view.core], board.ticks, strict=False):
        said += [*step.facts, *(one.words for one in (step.act.tries.values() if step.act else ()))]
        said += [look.get("text", "") for one in board.pictures for look in one.shown(tick)]
    if lesson.exercises and view is TOOL["views_of"](lesson)[-1]:
        for ask in lesson.exercises[0].make(0).asks:
            said += [ask.prompt, ask.hint, ask.solution]
    text = re.sub(r"<[^>]+>", " ", "\n".join(said))
    late = taught_after((lesson.path or "home", view.name))
    assert not [term.spellings[0] for term in late if re.search(term.pattern, text)]


@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=list(EXERCISES))
def test_no_place_among_the_options_and_no_number_is_a_good_guess(exercise):
    """A fair key among m options is in one place 60/m times; the margin is three deviations."""
    with one_layout(narrow=False):
        tasks = [exercise.make(seed) for seed in range(SEEDS)]
    keys, sizes = {}, {}
    for task in tasks:
        for i, ask in enumerate(task.asks):
            for j, blank in enumerate(ask.blanks):
                is_choice = blank.form == "choice"
                right = [blank.options.index(a) if is_choice else a for a in blank.right_answers]
                keys.setdefault((i, j), []).append(right)
                chance = len(right) / len(blank.options) if is_choice else TYPED_CHANCE
                sizes.setdefault((i, j), []).append(chance)
    for place, rights in keys.items():
        fair = sum(sizes[place]) / len(rights)
        most = Counter(one for right in rights for one in right).most_common(1)[0]
        limit = len(rights) * fair + 3 * (len(rights) * fair * (1 - fair)) ** 0.5
        assert most[1] <= limit, (place, most)
