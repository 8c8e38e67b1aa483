"""Sentences and questions about a word under repair, each true of the word that it is given."""

from spright.drawings.evidence_words import checks_fail
from spright.drawings.tanner import bit_label, bits_of
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import SHORTEST_MESSAGE, Code
from spright.runs.labels import index_label
from spright.runs.received_word import ReceivedWord, differing, failing, tallies
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Verdict
from spright.words import counted, listed, odd_or_even

_OPTIONS = 5
NONE_BETTER = (
    "At n = 4 no code with three checks a bit does better: eight bits share four triples of checks."
)


def damage(word: ReceivedWord) -> str:
    """Of a true single-ton."""
    wrong = set((word.words[0] != word.sent).nonzero()[0].tolist())
    by_noise = len(wrong ^ set(word.errors))
    noise = f"Noise flipped {counted(by_noise, 'sign') if by_noise else 'no sign'}"
    if not word.errors:
        return noise + "."
    return f"{noise} and you flipped {len(word.errors)}: {counted(len(wrong), 'is', 'are')} wrong."


def counting(code: Code, word: Bits) -> str:
    start = "To repair by bit flipping, each bit counts how many of its three checks fail."
    if not failing(code, word):
        return f"{start} Here every count is 0, so there is nothing to flip."
    return f"{start} A lone wrong bit spoils all three."


def flip_caption(word: ReceivedWord, state: int) -> str:
    """The flip that leads to `word.words[state]`."""
    bit, counts = word.flips[state - 1], tallies(word.code, word.words[state - 1])
    before, after = (failing(word.code, word.words[at]) for at in (state - 1, state))
    tied = counts.count(counts[bit]) - 1
    choice = (
        f"tied for the most with {counted(tied, 'other')}; we flip the lowest-numbered"
        if tied
        else "more than any other, so we flip it"
    )
    return (
        f"Bit {bit} was in {counts[bit]} failing checks, {choice}. Failing checks go from "
        f"{before} to {after}."
    )


def iteration_caption(code: Code, words: Bits, state: int) -> str:
    """The iteration of belief propagation that leads to `words[state]`."""
    turned = differing(words[state], words[state - 1])
    if len(turned) == 1:
        effect = f"Bit {turned[0]} changes its mind"
    else:
        effect = (
            f"Bits {listed(turned, 4)} change their minds" if turned else "No bit changes sides"
        )
    return (
        f"Iteration {state}: each check tells each bit what its other five suggest, and each bit "
        f"adds that to its own reading. {effect}, and {checks_fail(failing(code, words[state]))}."
    )


def ending(word: ReceivedWord, decoder: str) -> str:
    n, reached = word.code.n, word.states(decoder)[-1]
    index = index_label(gf2.to_indices(reached[None, :n])[0], n)
    if left := failing(word.code, reached):
        stalled = f"Stalled: {checks_fail(left)}"
        if decoder == "bit_flipping":
            stalled += ", but no bit is in two failing checks, so no single flip helps"
        return f"{stalled}. The index bits read {index}{_judged(word, reached)}."
    if word.sent is None:
        return (
            f"Every check passes, and the index bits read {index}. But the bin is no single-ton, "
            "which the checks cannot see: that is left to the test of the residual."
        )
    if wrong := (reached != word.sent).nonzero()[0].tolist():
        start = f"Every check passes, but this is the wrong codeword: it spells {index}."
        if n == SHORTEST_MESSAGE and len(wrong) == 2:
            return f"{start} Bits {listed(wrong)} are in the same checks. {NONE_BETTER}"
        return (
            f"{start} It is {len(wrong)} bits from the right one, and every check covers an even "
            "number of those, so none can notice."
        )
    if word.upside_down:
        return (
            f"Every check passes, but the coefficient's sign was missed: {index} is the index with "
            "every bit inverted. Checks on six bits cannot notice that."
        )
    return f"Every check passes, and the index bits spell the index {index}."


def _judged(word: ReceivedWord, reached: Bits) -> str:
    if word.sent is None:
        return ", but the bin is no single-ton"
    right = ((reached ^ word.sent)[: word.code.n] == word.upside_down).all()
    return ", which is right all the same" if right else ", which is wrong"


def flip_verdicts(counts: list[int]) -> dict[str, Verdict]:
    """Any bit that ties for the most failing checks is right."""
    most = max(counts)

    def verdict(count: int) -> Verdict:
        if count == most:
            return True, f"It is in {counted(count, 'failing check')}, and no bit is in more."
        return False, f"It is in {counted(count, 'failing check')}; another bit is in {most}."

    return {bit_label(bit): verdict(counts[bit]) for bit in reversed(range(len(counts)))}


def which_flip(counts: list[int]) -> Question:
    ranked = sorted(range(len(counts)), key=lambda bit: (-counts[bit], bit))
    losers = [bit for bit in ranked if counts[bit] < max(counts)]
    options = sorted([ranked[0], *losers[: _OPTIONS - 1]], reverse=True)
    return Question(
        "which bit flips next? Click one in the most failing checks, or choose here.",
        [bit_label(bit) for bit in options],
        flip_verdicts(counts),
    )


def does_it_pass(code: Code, word: Bits, check: int) -> Question:
    bits = bits_of(code, check)
    ones = int(word[bits].sum())
    return multiple_choice(
        f"check {check} covers bits {listed(bits)}. Does it pass?",
        {"It passes": ones % 2 == 0, "It fails": ones % 2 == 1},
        f"Its bits add up to {ones}, which is {odd_or_even(ones)}.",
    )
