"""Be the decoder: the real peeler, moved by a learner's clicks instead of its own loop."""

import re
from dataclasses import dataclass, replace

from spright.drawings.bin_cards import fits_cards
from spright.drawings.bin_graph import fits_graph
from spright.drawings.peeling_story import board_of, ended, final_count, run_facts
from spright.drawings.peeling_words import peel_sentence
from spright.drawings.showing import Showing, by_round
from spright.engine.checks import InputError
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.runs.fitting import fit
from spright.runs.labels import bin_label
from spright.runs.run import Run, prepare, truth_of
from spright.runs.settings import Settings
from spright.stage.storyboard import Step, Storyboard
from spright.words import sentence

MAX_MOVES = 200
MOST_WORKED = 16
"""How many peels are worked through number by number."""
_BY_NUMBERS = (
    "You have only each bin's numbers, drawn as bars. In a single-ton they all have one size, "
    "give or take any noise."
)


def parse_moves(text: str) -> tuple[Bin, ...]:
    """ "1.5,3.0" is bin 5 of group 1, then bin 0 of group 3."""
    moves = text.split(",") if text else []
    if len(moves) > MAX_MOVES or not all(
        re.fullmatch(r"[1-8]\.[0-9]{1,4}", move) for move in moves
    ):
        raise InputError(f"The link's moves must be up to {MAX_MOVES} bins, like 1.5,3.0.")
    return tuple((int(move[0]) - 1, int(move[2:])) for move in moves)


def format_moves(moves: tuple[Bin, ...]) -> str:
    return ",".join(f"{group + 1}.{bin_}" for group, bin_ in moves)


@dataclass(frozen=True)
class Game:
    run: Run
    peeled: tuple[Bin, ...]
    """The moves that peeled something."""
    refusal: str
    """Why the last move did not, if so."""
    single_tons: tuple[Bin, ...]


def playable(settings: Settings) -> Settings:
    """Auto redesigns its bins as it goes, so its signal is peeled by hand in SO's."""
    return fit(replace(settings, method="so"))[0] if settings.method == "auto" else settings


def stand_in_notice(settings: Settings) -> str:
    same = playable(settings) == settings
    return "" if same else "Auto redesigns its bins as it goes, so these are SO's."


def replay(settings: Settings, moves: tuple[Bin, ...]) -> Game:
    plan, sampler = prepare(settings)
    peeler = plan.start(sampler, record=True)
    peeler.examine()
    peeled, refusal = [], ""
    for move in moves:
        if move[0] >= plan.design.groups or move[1] >= plan.design.bins:
            refusal = "This run has no such bin."
            continue
        kind, name = peeler.kinds[move], sentence(bin_label(move, plan.design.b))
        if kind == Kind.SINGLE and peeler.peel([move]):
            peeler.examine()
            peeled.append(move)
            refusal = ""
        elif kind == Kind.ZERO:
            refusal = f"{name} is judged a zero-ton: there is nothing in it to peel."
        elif kind == Kind.MULTI:
            refusal = f"{name} is judged a multi-ton: no one coefficient explains its numbers."
        else:
            refusal = f"{name} keeps giving the same index, so the decoder no longer trusts it."
    run = Run(settings, truth_of(settings), plan.finish(peeler, sampler))
    return Game(run, tuple(peeled), refusal, tuple(peeler.single_tons()))


def one_by_one(settings: Settings, last_first: bool = False) -> Game:
    """The first peels of a run, each followed by a new look, and by a bin that it freed if any."""
    plan, sampler = prepare(settings)
    peeler = plan.start(sampler, record=True)
    peeler.examine()
    peeled: list[Bin] = []
    before: set[Bin] = set()
    while len(peeled) < MOST_WORKED:
        now = peeler.single_tons()
        freed_first = sorted(now[::-1] if last_first else now, key=lambda place: place in before)
        source = next((place for place in freed_first if peeler.peel([place])), None)
        if source is None:
            break
        peeler.examine()
        peeled.append(source)
        before = set(now)
    run = Run(settings, truth_of(settings), plan.finish(peeler, sampler))
    return Game(run, tuple(peeled), "", tuple(peeler.single_tons()) * (len(peeled) == MOST_WORKED))


def closing(game: Game, showing: Showing, tick: int) -> tuple[Showing, Step]:
    """The last step of `one_by_one`: how the run ends, or that it goes on."""
    if game.single_tons:
        words = (
            f"Those were the first {len(game.peeled)} peels. Single-tons remain, and the decoder "
            "goes on in the same way."
        )
        return replace(showing, end=tick), Step(words)
    showing, words = ended(game.run, showing, tick)
    return showing, Step(words, facts=final_count(game.run))


def game_board(game: Game, truth: bool, hide_kinds: bool) -> Storyboard:
    """One step per move, so the player can look back over the learner's own order."""
    run, timeline = game.run, game.run.timeline
    # The oracle's one number a bin cannot be judged by eye.
    by_numbers = fits_graph(timeline) and fits_cards(timeline) and run.settings.method != "oracle"
    unknown = by_numbers and not truth
    hidden = hide_kinds and fits_graph(timeline)
    showing = Showing(timeline, by_round(timeline), truth, hide_kinds=hidden, unknown=unknown)
    ticks, facts = timeline.round_ticks, list(run_facts(run, truth, rounds=False))
    opening = _BY_NUMBERS if unknown else "A bin that holds exactly one coefficient can be peeled."
    captions = [f"You are the decoder. {opening}"]
    captions += [peel_sentence(run, tick - 1, done=True) for tick in ticks[1:]]
    if game.refusal:
        captions[-1] = game.refusal
    steps = [
        Step(caption, tick, 2 if tick else 0, facts[tick], invitation="Click a bin to peel it.")
        for caption, tick in zip(captions, ticks, strict=True)
    ]
    if not game.single_tons:
        end = timeline.last + (timeline.last > 0)
        showing, ending = ended(run, showing, end)
        steps = [
            *steps[: len(steps) * (end > 0)],
            Step(ending, end, 4, facts[-1] | final_count(run)),
        ]
    return board_of(showing, steps, "Peel a bin")
