"""The guided tour: a row of links into the live pages, each with a few words."""

from dataclasses import dataclass, field

from spright.story.links import address
from spright.story.scenarios import SCENARIOS
from spright.story.settings import PAPER_EXAMPLE, Settings


@dataclass(frozen=True)
class Stop:
    title: str
    text: str
    page: str
    settings: Settings
    extra: dict[str, object] = field(default_factory=dict)


def _at(scenario: str, title: str, text: str, **extra: object) -> Stop:
    found = SCENARIOS[scenario]
    return Stop(title, text, found.page, found.settings, found.extra | extra)


_SMALL = Settings(n=10, sparsity=4, seed=1)
STOPS = (
    Stop(
        "Walsh functions",
        "These ±1 patterns play the part that sines play for Fourier. Press → a few times.",
        "aliasing", _SMALL, {"view": "walsh"},
    ),
    Stop(
        "A Walsh spectrum",
        "Any signal is a weighted sum of them. We want the weights, when only a few are not zero.",
        "aliasing", _SMALL, {"view": "signal"},
    ),
    Stop(
        "Aliasing",
        "Reading few samples folds the spectrum into few bins. Step on to see what an offset does.",
        "aliasing", PAPER_EXAMPLE, {"view": "fold"},
    ),
    Stop(
        "Reading a bin",
        "If a bin holds one coefficient, its signs spell the index. Read it before you step.",
        "bin_detection", PAPER_EXAMPLE, {"group": 1, "bin": 0, "predict": True},
    ),
    _at(
        "paper", "Peeling",
        "Two groups fold in different ways. What is alone in one can be subtracted from the other.",
    ),
    Stop(
        "Your turn",
        "Click any yellow diamond, and go on until all eight are found. Any order works.",
        "peeling", Settings(), {"by": "hand"},
    ),
    _at(
        "cascade", "A cascade",
        "With bins this scarce, each peel frees only one or two more. Press play and watch.",
        by="round",
    ),
    _at(
        "stopping_set", "Getting stuck",
        "Step to the end: the last few guard each other. Then press the cure.", by="round",
    ),
    _at(
        "votes", "Noise, and votes",
        "Now the noise is as strong as the signal and flips signs. NSO asks each bit many times.",
    ),
    _at(
        "ldpc", "A code instead",
        "SO needs far fewer samples, because its signs form a word of an error-correcting code.",
    ),
    _at(
        "false_single", "A wrong verdict",
        "With too lax a threshold a mixed bin passes as a single-ton. Follow the ghost it leaves.",
    ),
    _at(
        "huge", "The pay-off",
        "Compare the samples read with N: at a billion a second, all would take 585 years.",
        by="round",
    ),
    Stop(
        "Density evolution",
        "One recursion predicts whether a cascade finishes. Move η below the threshold and see.",
        "density_evolution", Settings(n=24, sparsity=256, b=7, seed=1, snr=20),
    ),
)  # fmt: skip


def stop_address(number: int) -> str:
    """Stops count from 1."""
    stop = STOPS[number - 1]
    return address(stop.page, stop.settings, **{"predict": False, **stop.extra}, tour=number)
