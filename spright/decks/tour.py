"""The guided tour and the lecture: rows of links into the live pages, each with a few words."""

from dataclasses import dataclass, field, replace

from spright.runs.links import address
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import PAPER_EXAMPLE, Settings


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


def _predicted(stop: Stop) -> Stop:
    return replace(stop, extra=stop.extra | {"predict": True})


_SMALL = Settings(n=10, sparsity=4, spectrum=((8, 3.0), (273, -1.0), (590, 2.0), (803, 1.0)))
_LARGE = Settings(n=24, sparsity=256, b=7, seed=1, snr=20)

_WALSH = Stop(
    "Walsh functions",
    "These ±1 patterns play the part that sines play for Fourier. Step with › or the arrow keys.",
    "aliasing", _SMALL, {"view": "walsh"},
)  # fmt: skip
_SPECTRUM = Stop(
    "A Walsh spectrum",
    "Any signal is a weighted sum of them. We want the weights, when only a few are not zero.",
    "aliasing", _SMALL, {"view": "signal"},
)  # fmt: skip
_FOLDING = Stop(
    "Aliasing",
    "Reading few samples sorts the coefficients into few bins. One such sorting is a *group*.",
    "aliasing", PAPER_EXAMPLE, {"view": "fold"},
)  # fmt: skip
_READING = Stop(
    "Reading a bin",
    "If a bin holds one coefficient, its signs spell the index. Read it before you step.",
    "bin_detection", PAPER_EXAMPLE, {"group": 1, "bin": 0, "predict": True},
)  # fmt: skip
_PEELING = _at(
    "paper", "Peeling",
    "Two groups sort in different ways. What is alone in one can be subtracted from the other.",
)  # fmt: skip
_BY_HAND = Stop(
    "Your turn",
    "Click any yellow diamond, and go on until all eight are found. Any order works.",
    "peeling", Settings(), {"by": "hand"},
)  # fmt: skip
_CASCADE = _at(
    "cascade", "A cascade",
    "With bins this scarce, each peel frees only one or two more. Press play and watch.",
    by="round",
)  # fmt: skip
_STUCK = _at(
    "stopping_set", "Getting stuck",
    "Another signal, with as few bins. Step to the end: is every coefficient freed?", by="round",
)  # fmt: skip
_CURED = replace(
    _STUCK, title="The cure", text="The same signal, with twice the bins.",
    settings=replace(_STUCK.settings, b=4),
)  # fmt: skip
_VOTES = _at(
    "votes", "Noise, and votes",
    "Noise flips signs. The near-sample-optimal detector (NSO) asks for each bit many times.",
)  # fmt: skip
_CODE = _at(
    "ldpc", "A code instead",
    "The sample-optimal detector (SO) reads far less, and repairs signs with an error-correcting "
    "code.",
)  # fmt: skip
_GHOST = _at(
    "false_single", "A wrong verdict",
    "With too few offsets, three equal coefficients can pass for one. Follow the ghost.",
)  # fmt: skip
_PAY_OFF = _at(
    "huge", "The pay-off",
    "Compare the samples read with N: at a billion a second, all would take 585 years.", by="round",
)  # fmt: skip
_EVOLUTION = Stop(
    "Density evolution",
    "Will a cascade finish? For large K, one recursion tells, from the number of bins alone.",
    "density_evolution", _LARGE,
)  # fmt: skip
_BELOW = Stop(
    "Too few bins",
    "With 400 coefficients in the same bins, the recursion stalls, and so does the run.",
    "density_evolution", replace(_LARGE, sparsity=400),
)  # fmt: skip
_SIMULATION = Stop(
    "Theory against runs", "The larger K, the closer real peeling keeps to the recursion.",
    "density_evolution", _LARGE, {"view": "simulation"},
)  # fmt: skip
_NETWORK = Stop(
    "A real network", "The friendships of a karate club, recovered from cut values alone.",
    "applications", Settings(), {"view": "sketch", "edges": "karate"},
)  # fmt: skip
_END = Stop(
    "That is SPRIGHT",
    "Fold the spectrum into bins, read the lone coefficients, subtract, repeat. The lessons go "
    "deeper.",
    "", Settings(),
)  # fmt: skip

TOURS = {
    "tour": (
        _WALSH, _SPECTRUM, _FOLDING, _READING, _PEELING, _BY_HAND, _CASCADE, _STUCK, _CURED,
        _VOTES, _CODE, _GHOST, _PAY_OFF, _EVOLUTION, _BELOW, _END,
    ),
    "lecture": (
        _WALSH, _SPECTRUM, _predicted(_FOLDING), _READING, _predicted(_PEELING), _CASCADE, _STUCK,
        _predicted(_EVOLUTION), _SIMULATION, _VOTES, _CODE, _PAY_OFF, _NETWORK, _END,
    ),
}  # fmt: skip
"""Each key is also the link parameter that holds the number of the stop."""


def stop_address(tour: str, number: int) -> str:
    """Stops count from 1."""
    stop = TOURS[tour][number - 1]
    return address(stop.page, stop.settings, **{"predict": False, **stop.extra, tour: number})
