"""Which problem goes on which sheet. A sheet depends on its number, and not on the class's size."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import count

from spright.engine.checks import InputError, whole_number
from spright.lessons.course import COURSE, EXERCISES
from spright.runs.work import checkpoint
from spright.stage.exercise import Exercise
from spright.stage.questions import dealt
from spright.web.homework.paper import Problem
from spright.words import counted

MAX_STUDENTS = 300
MAX_PROBLEMS = 1800
"""Students times exercises. A browser takes some 2 MB to print each."""
MAX_SEED = 9999
_FIRST_INSTANCE = 1000
"""Past those that students meet in the course, with their solutions."""
_STARTS = 9_000_000
_LEAST_PATIENCE = 60
"""So many repeats in a row, or three for each problem found, end the search for another."""


def path_exercises() -> list[Exercise]:
    return [lesson.exercises[0] for lesson in COURSE if lesson.exercises]


@dataclass(frozen=True)
class Order:
    """Make it with `checked`."""

    students: int
    exercises: Sequence[Exercise]
    seed: int

    @classmethod
    def checked(cls, students: object, names: Sequence[str] = (), seed: object = 0) -> "Order":
        """With no names, the exercises of the path."""
        order = cls(
            whole_number("The number of students", students, 1, MAX_STUDENTS),
            [_named(name) for name in names] or path_exercises(),
            whole_number("The seed", seed, 0, MAX_SEED),
        )
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"The exercise “{twice}” is named twice. A sheet has one of each.")
        if (problems := order.students * len(order.exercises)) > MAX_PROBLEMS:
            raise InputError(
                f"{len(order.exercises)} exercises for {order.students} students are "
                f"{problems:,} problems, and the limit is {MAX_PROBLEMS:,}. "
                "Share the exercises, or the class, between two sets of sheets."
            )
        return order


def _named(name: str) -> Exercise:
    if name in EXERCISES:
        return EXERCISES[name]
    guess = "".join(f" Is it “{near}”?" for near in get_close_matches(name[:40], EXERCISES, 1))
    raise InputError(
        f"The course has no exercise “{name[:40]}”.{guess} “spright homework --list” names them."
    )


@dataclass(frozen=True)
class Homework:
    order: Order
    sheets: Sequence[Sequence[Problem]]
    """For each student, a problem of each exercise."""

    @property
    def notes(self) -> list[str]:
        """Where students share a problem."""
        notes, students = [], self.order.students
        for exercise, problems in zip(
            self.order.exercises, zip(*self.sheets, strict=True), strict=True
        ):
            if (different := len(set(problems))) < students:
                notes.append(
                    f"“{exercise.title}” gave only {counted(different, 'different problem')}, "
                    f"so up to {-(-students // different)} students share one."
                )
        if repeats := students - len(set(map(tuple, self.sheets))):
            notes.append(
                f"{counted(repeats, 'sheet has', 'sheets have')} just the same problems as an "
                "earlier one. Add an exercise to tell them apart."
            )
        return notes


def deal(order: Order, progress: Callable[[str], None] = lambda title: None) -> Homework:
    columns = []
    for exercise in order.exercises:
        progress(exercise.title)
        # Not one start for all: two exercises may make the same run of one instance, and then
        # one problem would state another's answer.
        first = _FIRST_INSTANCE + zlib.crc32(f"{order.seed} {exercise.name}".encode()) % _STARTS
        found = _different_problems(exercise, first, order.students)
        # Each further round is shuffled, so that two sheets seldom share more than one problem.
        again = (dealt(found, sheet, exercise.name) for sheet in range(len(found), order.students))
        columns.append([*found, *again])
    return Homework(order, list(zip(*columns, strict=True)))


def _different_problems(exercise: Exercise, first: int, wanted: int) -> list[Problem]:
    found: dict[object, Problem] = {}
    repeats, instances = 0, count(first)
    while len(found) < wanted and repeats < max(_LEAST_PATIENCE, 3 * len(found)):
        checkpoint()
        instance = next(instances)
        problem = Problem(exercise.make(instance), instance)
        repeats = 0 if found.setdefault(problem.substance, problem) is problem else repeats + 1
    return list(found.values())
