"""Who gets which problem."""

from collections import Counter

from spright.lessons.course import COURSE
from spright.stage.exercise import Ask, Exercise, Task, choice_blank
from spright.stage.storyboard import Storyboard
from spright.web.homework.dealing import Order, deal


def exercise_of(kinds, name="Few"):
    """So many different problems, each with endless wrong options."""

    def make(instance):
        blank = choice_blank("x", {"right": (True, ""), str(instance): (False, "")})
        prompt = f"Problem {instance // 3 % kinds}"
        return Task(Storyboard("", []), [Ask(prompt, [blank], "", "")])

    return Exercise(name, name, make)


def prompts(students, *exercises, seed=0):
    sheets = deal(Order(students, exercises, seed)).sheets
    return [tuple(problem.asks[0].prompt for problem in sheet) for sheet in sheets]


def test_problems_differ_where_there_are_enough():
    assert len(set(prompts(40, exercise_of(40)))) == 40
    assert not deal(Order(40, [exercise_of(40)], 0)).notes


def test_too_few_are_shared_evenly_and_that_is_said():
    few, many = exercise_of(7), exercise_of(1000, "Many")
    assert sorted(Counter(prompts(30, few)).values()) == [4, 4, 4, 4, 4, 5, 5]
    shared, alike = deal(Order(30, [few], 0)).notes
    assert shared == "“Few” gave only 7 different problems, so up to 5 students share one."
    assert alike.startswith("23 sheets have just the same problems")
    assert deal(Order(30, [few, many], 0)).notes == [shared]


def test_a_late_student_changes_no_other_sheet_and_a_seed_changes_all():
    both = exercise_of(7), exercise_of(10**9, "Many")
    assert prompts(31, *both)[:20] == prompts(20, *both)
    assert not set(prompts(20, *both)) & set(prompts(20, *both, seed=1))


def test_no_two_problems_of_a_sheet_come_from_one_instance_or_from_those_of_the_site():
    (sheet,) = deal(Order.checked(1)).sheets
    instances = {problem.instance for problem in sheet}
    assert len(instances) == sum(bool(lesson.exercises) for lesson in COURSE)
    assert min(instances) >= 1000
