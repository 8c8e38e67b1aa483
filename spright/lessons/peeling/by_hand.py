"""Be the decoder: the real peeler, moved by a learner's clicks instead of its own loop."""

import re
from dataclasses import dataclass, replace

from spright.engine.checks import InputError
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.peeling.bins import View
from spright.lessons.peeling.narration import board_of, peel_sentence
from spright.runs.fitting import fit
from spright.runs.labels import bin_label
from spright.runs.run import Run, prepare, truth_of
from spright.runs.settings import Settings
from spright.stage.storyboard import Storyboard
from spright.words import counted, sentence

MAX_MOVES = 200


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
            refusal = f"{name} is a zero-ton: there is nothing in it to peel."
        elif kind == Kind.MULTI:
            refusal = f"{name} is a multi-ton: no single coefficient explains it. Try another."
        else:
            refusal = f"{name} keeps giving the same index, so the decoder no longer trusts it."
    run = Run(settings, truth_of(settings), plan.finish(peeler, sampler))
    return Game(run, tuple(peeled), refusal, tuple(peeler.single_tons()))


def game_board(game: Game, truth: bool, hide_kinds: bool) -> Storyboard:
    """One step per move, so the player can look back over the learner's own order."""
    run, timeline = game.run, game.run.timeline
    board = board_of(run, View(True, truth, hide_kinds), finished=not game.single_tons)
    captions = ["You are the decoder. Click a bin that holds exactly one coefficient."]
    captions += [
        peel_sentence(run, moment.peel, tick)
        for tick, moment in enumerate(timeline.moments)
        if moment.peel
    ]
    if not game.single_tons:
        captions[len(board.steps) - 1 :] = [board.steps[-1].caption]
    elif game.refusal:
        captions[-1] = game.refusal
    elif game.peeled:
        captions[-1] += f" Your turn: {counted(len(game.single_tons), 'bin')} can be peeled."
    steps = [
        replace(
            step, caption=caption, question=None,
            facts={name: fact for name, fact in step.facts.items() if name != "Round"},
        )
        for step, caption in zip(board.steps, captions, strict=True)
    ]  # fmt: skip
    return replace(board, steps=steps, pick_label="Peel a bin")
