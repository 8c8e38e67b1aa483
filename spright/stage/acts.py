"""What a student does to the picture before the next step shows the answer.

Every try is judged beforehand, so a browser needs no server. `Mark.tried` makes the picture show
what a try does.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from spright.stage.chart import Json


class Try(NamedTuple):
    right: bool
    words: str
    """What it does, and why that is right or not."""


@dataclass(frozen=True)
class Act:
    prompt: str
    tries: Mapping[str, Try]
    """By the `pick` of a mark. A recording shows the first that is right."""
    _: KW_ONLY
    slider: str = ""
    """Names a slider that runs through the tries in their order, in place of clicks."""
    choose: int = 1
    """How many picks make one try, whose name is then `together(picks)`."""
    among: Sequence[str] = ()
    """The picks on offer, if not just those that the tries name."""
    otherwise: str = ""
    """Why any try that is not listed is wrong."""

    @property
    def picks(self) -> list[str]:
        named = (pick for name in self.tries for pick in name.split("|"))
        return list(dict.fromkeys([*self.among, *named]))

    def to_json(self) -> Json:
        return {
            "prompt": self.prompt,
            "picks": self.picks,
            "tries": [[name, *one] for name, one in self.tries.items()],
            "slider": self.slider,
            "choose": self.choose,
            "otherwise": self.otherwise,
        }


def together(picks: Iterable[str]) -> str:
    return "|".join(sorted(picks))


def act_if_solvable(prompt: str, tries: Mapping[str, Try]) -> Act | None:
    """In some runs no try is right, and there is then nothing to find."""
    return Act(prompt, tries) if any(one.right for one in tries.values()) else None
