"""An exercise as an entry. Each of its questions is two steps: the prompt, then the solution."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from spright.lessons.course import LESSONS
from spright.runs import links
from spright.runs.links import Reader
from spright.stage.exercise import Ask, Exercise, Task
from spright.stage.reel import Reel
from spright.stage.storyboard import Step

_INSTANCES = (0, 2**32 - 1)


@dataclass(frozen=True)
class Problem:
    """One instance of an exercise."""

    page: str
    exercise: Exercise
    instance: int

    @property
    def address(self) -> str:
        params = {"exercise": self.exercise.name, "instance": str(self.instance)}
        return links.join_address(self.page, params)

    @cached_property
    def task(self) -> Task:
        return self.exercise.make(self.instance)

    @cached_property
    def reel(self) -> Reel:
        board, steps = self.task.board, []

        def step(caption: str, shown: int) -> Step:
            return Step(caption, tick=board.ticks[shown], facts=board.steps[shown].facts)

        for ask in self.task.asks:
            solved = ask.step if ask.solved_step is None else ask.solved_step
            steps += [step(_question(ask), ask.step), step(f"Solution: {ask.solution}", solved)]
        return Reel.of(replace(board, steps=steps, dial=None, start=0))


def _question(ask: Ask) -> str:
    """With the choices that buttons would offer."""
    choices = [f"{one.label}: {' · '.join(one.options)}" for one in ask.blanks if one.options]
    return "\n".join([ask.prompt, *choices])


def names_exercise(page: str, reader: Reader) -> bool:
    return "exercise" in reader.params and page in LESSONS and bool(LESSONS[page].exercises)


def read_problem(page: str, reader: Reader) -> Problem:
    exercises = {one.name: one for one in LESSONS[page].exercises}
    name = reader.choice("exercise", next(iter(exercises)), list(exercises))
    return Problem(page, exercises[name], reader.whole("instance", 0, _INSTANCES))


@lru_cache(maxsize=128)
def problem_at(address: str) -> Problem | None:
    """None for the address of a view."""
    page, params = links.split_address(address)
    reader = Reader(params)
    return read_problem(page, reader) if names_exercise(page, reader) else None
