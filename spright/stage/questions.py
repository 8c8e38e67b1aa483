"""Questions that several lessons ask."""

from spright.runs.labels import index_label
from spright.stage.storyboard import Question


def multiple_choice(prompt: str, answers: dict[str, bool], why: str) -> Question:
    return Question(prompt, list(answers), {answer: (ok, why) for answer, ok in answers.items()})


def which_index(index: int, n: int, prompt: str, why: str) -> Question:
    """The decoys are the usual slips: every bit inverted, the order reversed, one end wrong."""
    reversed_ = int(f"{index:0{n}b}"[::-1], 2)
    choices = sorted({index, index ^ (1 << n) - 1, reversed_, index ^ 1, index ^ 1 << n - 1})
    right = index_label(index, n)
    labels = [index_label(choice, n) for choice in choices]
    return multiple_choice(prompt, {label: label == right for label in labels}, why)
