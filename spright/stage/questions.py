"""Questions that several lessons ask, and the draws that make their instances."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from spright.engine.streams import Stream
from spright.runs.labels import binary, index_label
from spright.stage.storyboard import Question, Verdict

T = TypeVar("T")


def dealt(cases: Sequence[T], seed: int, purpose: str) -> T:
    """Seeds in a row get every case equally often, in an order that is shuffled for each deal."""
    deal, place = divmod(seed, len(cases))
    return shuffled(Stream(deal, purpose), cases)[place]


def between(stream: Stream, low: int, high: int) -> int:
    """Either end may come up."""
    return low + int(stream.below(high - low + 1, 1)[0])


def one_of(stream: Stream, items: Sequence[T]) -> T:
    return items[between(stream, 0, len(items) - 1)]


def shuffled(stream: Stream, items: Iterable[T]) -> list[T]:
    ordered = list(items)
    return [ordered[place] for place in stream.permutation(len(ordered))]


def multiple_choice(prompt: str, answers: dict[str, bool], why: str) -> Question:
    return Question(prompt, list(answers), {answer: (ok, why) for answer, ok in answers.items()})


def which_index(index: int, n: int, prompt: str, why: str) -> Question:
    """The decoys are the usual slips: every bit inverted, the order reversed, one end wrong."""
    reversed_ = int(f"{index:0{n}b}"[::-1], 2)
    choices = sorted({index, index ^ (1 << n) - 1, reversed_, index ^ 1, index ^ 1 << n - 1})
    right = index_label(index, n)
    labels = [index_label(choice, n) for choice in choices]
    return multiple_choice(prompt, {label: label == right for label in labels}, why)


def index_verdict(guess: int, index: int, n: int, inverted: str) -> Verdict:
    """`inverted` explains a guess in which every bit is wrong."""
    if guess == index:
        return True, ""
    if guess == index ^ (1 << n) - 1:
        return False, f"Every bit is inverted. {inverted}"
    if binary(guess, n) == binary(index, n)[::-1]:
        return False, "That is back to front. The bits stand in the order of their columns."
    return False, f"Look again at bit {(guess ^ index).bit_length() - 1}; bit 0 is on the right."
