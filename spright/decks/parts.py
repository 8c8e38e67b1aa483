"""The parts that can be recorded. Each is named after its page, and takes its parameters."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from spright.engine.checks import InputError
from spright.lessons.aliasing.fold import folding_board
from spright.lessons.bin_detection.verdict import detection_board
from spright.lessons.density_evolution.recursion import ETA_RANGE, density_board
from spright.lessons.ldpc.decoding import format_errors, ldpc_board, parse_errors
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.narration import peeling_board
from spright.runs import links
from spright.runs.bin_choice import chosen_look
from spright.runs.fitting import with_code
from spright.runs.links import Params, Reader, written
from spright.runs.run import is_large, run
from spright.runs.settings import GROUPS_RANGE, METHOD_NAMES, Settings
from spright.stage.storyboard import Storyboard, dumps

_ORDERS = {"peel": "By peel", "round": "By round", "hand": "In my own order"}
_INVITATION = re.compile(r" Click [^.]*\.")


@dataclass(frozen=True)
class Option:
    """A parameter of a part, with what a control for it needs to know."""

    name: str
    value: Any
    label: str = ""
    """Empty if only the part's own page can set it."""
    span: tuple[float, float] | None = None
    choices: dict[str, str] = field(default_factory=dict, compare=False)
    of_run: bool = False
    """It points into one run, and means nothing under other settings."""
    cosmetic: bool = False
    """It changes the pictures, but not the steps."""
    optional: bool = False
    """Its value may be None, for the run's own."""

    @property
    def text(self) -> str:
        return "auto" if self.value is None else written(self.value)


@dataclass(frozen=True)
class Scene:
    """One part of one run, with every option decided."""

    part: str
    settings: Settings
    options: tuple[Option, ...]

    def __getitem__(self, name: str) -> Any:
        return next(option.value for option in self.options if option.name == name)

    @property
    def params(self) -> Params:
        return {option.name: option.text for option in self.options}

    @property
    def address(self) -> str:
        """A link to its page. Scenes with one address have the same steps."""
        own = {option.name: option.text for option in self.options if not option.cosmetic}
        return links.address(self.part, self.settings, **own)

    @property
    def about(self) -> str:
        return summary(with_code(self.settings) if self.part == "ldpc" else self.settings)


def summary(settings: Settings) -> str:
    noise = "no noise" if settings.snr is None else f"{settings.snr:g} dB".replace("-", "−")
    method = METHOD_NAMES[settings.method].partition(" (")[0]
    return f"n = {settings.n}, K = {settings.sparsity:,}, {noise}, {method}, seed {settings.seed}"


def _aliasing_options(settings: Settings, reader: Reader) -> list[Option]:
    span = (1, run(settings).trace.design.groups)
    return [Option("group", reader.whole("group", 1, span), "Group", span, of_run=True)]


def _peeling_options(settings: Settings, reader: Reader) -> list[Option]:
    order = reader.choice("by", "peel", _ORDERS)
    moves = reader.params.get("moves", "") if order == "hand" else ""
    try:
        by_hand.parse_moves(moves)
    except InputError as error:
        reader.notices.append(f"{error} Using the decoder's own order.")
        order, moves = "peel", ""
    if order == "hand" and (not moves or is_large(by_hand.playable(settings))):
        reader.notices.append("No bin of this run was peeled by hand. Using the decoder's order.")
        order, moves = "peel", ""
    orders = {name: title for name, title in _ORDERS.items() if name != "hand" or moves}
    return [
        Option("by", order, "Order", choices=orders),
        Option("moves", moves, of_run=True),
        Option("truth", reader.flag("truth"), "Show each bin's true count", cosmetic=True),
    ]


def _peeling_board(scene: Scene) -> Storyboard:
    if scene["by"] != "hand":
        return peeling_board(scene.settings, scene["by"] == "round", scene["truth"], False)
    game = by_hand.replay(by_hand.playable(scene.settings), by_hand.parse_moves(scene["moves"]))
    return by_hand.game_board(game, scene["truth"], False)


def _bin_options(settings: Settings, reader: Reader) -> list[Option]:
    decoded = run(settings)
    look, design = chosen_look(decoded, reader), decoded.trace.design
    ticks = (0, decoded.timeline.last)
    # The look's own tick is that of its round, and would snap the control back.
    at = Reader(reader.params).whole("at", look.tick, ticks)
    return [
        Option("group", look.place[0] + 1, "Group", (1, design.groups), of_run=True),
        Option("bin", look.place[1], "Bin (decimal)", (0, design.bins - 1), of_run=True),
        Option("at", at, "At peeling step", ticks, of_run=True),
    ]


def _detection_board(scene: Scene) -> Storyboard:
    return detection_board(scene.settings, (scene["group"] - 1, scene["bin"]), scene["at"])


def _ldpc_options(settings: Settings, reader: Reader) -> list[Option]:
    coded = with_code(settings)
    try:
        errors = parse_errors(reader.params.get("errors", ""), coded.n)
    except InputError as error:
        reader.notices.append(f"{error} Using none.")
        errors = ()
    flips = Option("errors", format_errors(errors), "Bits to flip, like 3,7", of_run=True)
    return [*_bin_options(coded, reader), flips]


def _ldpc_board(scene: Scene) -> Storyboard:
    coded, place = with_code(scene.settings), (scene["group"] - 1, scene["bin"])
    return ldpc_board(coded, place, scene["at"], parse_errors(scene["errors"], coded.n))


def _density_options(settings: Settings, reader: Reader) -> list[Option]:
    eta, groups = reader.optional("eta", ETA_RANGE), reader.optional_whole("groups", GROUPS_RANGE)
    return [
        Option("eta", eta and float(eta), "η: bins per coefficient", ETA_RANGE, optional=True),
        Option("groups", groups, "C: groups", GROUPS_RANGE, optional=True),
    ]


@dataclass(frozen=True)
class Part:
    title: str
    options: tuple[str, ...]
    read: Callable[[Settings, Reader], list[Option]]
    board: Callable[[Scene], Storyboard]
    view: str = ""
    """The view of its page that it records."""


PARTS = {
    "aliasing": Part(
        "Aliasing", ("group",), _aliasing_options,
        lambda scene: folding_board(scene.settings, scene["group"] - 1), "fold",
    ),
    "peeling": Part("Peeling", ("by", "moves", "truth"), _peeling_options, _peeling_board),
    "bin_detection": Part(
        "A bin's votes", ("group", "bin", "at"), _bin_options, _detection_board, "bin"
    ),
    "ldpc": Part(
        "LDPC decoding", ("group", "bin", "at", "errors"), _ldpc_options, _ldpc_board, "decode"
    ),
    "density_evolution": Part(
        "Density evolution", ("eta", "groups"), _density_options,
        lambda scene: density_board(scene.settings, scene["eta"], scene["groups"]), "evolution",
    ),
}  # fmt: skip


def read_scene(part: str, settings: Settings, reader: Reader) -> Scene:
    return Scene(part, settings, tuple(PARTS[part].read(settings, reader)))


@dataclass(frozen=True)
class Script:
    board: str
    """The storyboard as JSON."""
    captions: tuple[str, ...]


@lru_cache(maxsize=32)
def script(scene: Scene) -> Script:
    """The scene with its own captions. It is shared between visitors, so it holds no edits."""
    board = PARTS[scene.part].board(scene)
    # Nothing in a recording can be clicked or answered.
    steps = [
        replace(step, caption=_INVITATION.sub("", step.caption), question=None)
        for step in board.steps
    ]
    board = replace(board, steps=steps, pick_label="")
    return Script(dumps(board.to_json()), tuple(step.caption for step in steps))
