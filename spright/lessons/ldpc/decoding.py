"""LDPC decoding of one bin's signs, as a storyboard."""

from collections.abc import Iterable
from dataclasses import replace

from spright.engine import gf2
from spright.engine.checks import InputError
from spright.engine.ldpc_decoding import complaints
from spright.engine.trace import Bin
from spright.lessons.ldpc.received_word import ReceivedWord, receive
from spright.lessons.ldpc.tanner import COUNTS_TICK, beliefs_picture, bit_label, tanner_picture
from spright.runs.labels import bin_label, index_label, power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted

_OPTIONS = 5


def parse_errors(text: str, n: int) -> tuple[int, ...]:
    parts = text.split(",") if text else []
    if not all(p.isascii() and p.isdigit() and len(p) < 4 and int(p) < 2 * n for p in parts):
        raise InputError(f"The link's errors must be bit numbers from 0 to {2 * n - 1}, like 3,7.")
    return tuple(sorted({int(part) for part in parts}))


def format_errors(errors: Iterable[int]) -> str:
    return ",".join(map(str, sorted(errors)))


def ldpc_board(
    settings: Settings, place: Bin, tick: int, errors: tuple[int, ...] = (), predict: bool = False
) -> Storyboard:
    decoded = run(settings)
    look = decoded.timeline.look(place, tick)
    word, n = receive(decoded, look, errors), settings.n
    failing = word.flipping.unsatisfied[0].tolist()
    counts = complaints(word.code, word.code.syndromes(word.words))
    if word.sent is None:
        damage = (
            f"The bin holds {counted(len(look.members), 'coefficient')}, so they spell no index."
        )
    else:
        wrong = int((word.words[0] != word.sent).sum())
        blame = f" ({len(errors)} flipped by you)" if errors else ""
        damage = (
            f"{counted(wrong, 'is wrong', 'are wrong')}{blame}." if wrong else "Noise spoilt none."
        )
    steps = [
        Step(
            f"The signs at the {2 * n} coded offsets, as bits: {n} spell the index and {n} guard "
            f"them. {damage} Click any bit to flip it yourself."
        ),
        Step(
            f"In this low-density parity-check (LDPC) code, each of {n} checks adds just six bits "
            f"and wants an even sum: {failing[0]} fail. That is all that the decoder sees."
        ),
        Step(
            "Each bit counts how many of its three checks fail. "
            + ("A wrong bit tends to have the most." if failing[0] else "Here, none.")
        ),
    ]
    for state, bit in enumerate(word.flips):
        caption = (
            f"Bit {bit} is in {counts[state, bit]} failing checks, and no bit is in more: flip it. "
            f"Failing checks go from {failing[state]} to {failing[state + 1]}."
        )
        steps.append(Step(caption, question=_which_flip(counts[state].tolist())))
    steps.append(Step(_ending(word, failing[-1])))

    for position, step in enumerate(steps):
        facts = {"Showing": bin_label(place, decoded.trace.design.b)}
        if position < len(steps) - 1:
            facts["Samples read"] = f"{decoded.result.samples:,} of N = {power_of_two(n)}"
        if position:
            state = min(max(position - COUNTS_TICK, 0), len(word.flips))
            facts["Failing checks"] = f"{failing[state]} of {n}"
        if position == len(steps) - 1:
            facts["Bit flipping"] = word.outcome(word.flipping)
            facts["Belief propagation"] = word.outcome(word.propagation)
        steps[position] = replace(step, facts=facts)
    pictures = [tanner_picture(word, predict), beliefs_picture(word, len(steps) - 1)]
    return Storyboard("LDPC decoding", pictures, steps, side=0.29, pick_label="Flip a bit")


def _ending(word: ReceivedWord, failing: int) -> str:
    n = word.code.n
    index = index_label(gf2.to_indices(word.flipping.words[:, :n])[0], n)
    if failing:
        return (
            f"Stalled: {counted(failing, 'check')} still fail, but no bit is in two of them, so no "
            f"flip helps. The index bits read {index}; verification will judge that guess."
        )
    if word.outcome(word.flipping) == "reaches a wrong codeword":
        return (
            f"Every check passes, but this is the wrong codeword: it spells {index}. With that "
            "many errors, another codeword was in reach. Only verification can catch this."
        )
    return f"Every check passes: this is a codeword, and its last {n} bits spell the index {index}."


def _which_flip(counts: list[int]) -> Question:
    """Any bit that ties for the most failing checks is right."""
    most = max(counts)
    ranked = sorted(range(len(counts)), key=lambda bit: (-counts[bit], bit))
    losers = [bit for bit in ranked if counts[bit] < most]
    options = sorted([ranked[0], *losers[: _OPTIONS - 1]], reverse=True)

    def verdict(count: int) -> tuple[bool, str]:
        if count == most:
            return True, f"{count} of its 3 checks fail, and no bit has more."
        return False, f"Only {count} of its 3 checks fail; bit {ranked[0]} has {most}."

    return Question(
        "which bit flips next? Click the one in the most failing checks, or choose one here.",
        [bit_label(bit) for bit in options],
        {bit_label(bit): verdict(count) for bit, count in enumerate(counts)},
    )
