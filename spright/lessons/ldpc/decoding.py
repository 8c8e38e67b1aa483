"""One bin's signs through both decoders, move by move. The chosen one has the Tanner graph."""

from dataclasses import replace
from functools import partial

from spright.drawings.evidence_words import checks_fail
from spright.drawings.tanner import Repair, draw_tanner
from spright.engine.streams import Stream
from spright.engine.trace import Bin
from spright.lessons.ldpc import narration
from spright.lessons.ldpc.beliefs import beliefs_diagram
from spright.runs.fitting import with_code
from spright.runs.labels import bin_label
from spright.runs.received_word import (
    ReceivedWord,
    failing,
    format_errors,
    parse_errors,
    receive,
    tallies,
)
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.runs.ticks import FOREVER
from spright.stage.bin_parameters import bin_parameters, bin_shortcuts, chosen_look
from spright.stage.box import boxed
from spright.stage.diagram import MAIN_WIDTH
from spright.stage.parameters import Text
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Action, Changes, Scene, View
from spright.words import counted

_CHECKED, _COUNTED = 1, 2
"""Ticks. At 0 the word stands alone, and each move of the decoder then takes one."""
_DECODERS = {"bit_flipping": "Bit flipping", "belief_propagation": "Belief propagation"}


def ldpc_board(
    settings: Settings, place: Bin, tick: int, errors: tuple[int, ...] = (), predict: bool = False
) -> Storyboard:
    """Links count one step for each move of bit flipping, whichever decoder is chosen."""
    decoded = run(settings)
    look = decoded.timeline.look(place, tick)
    word = receive(decoded, look, errors)
    code, flipping = word.code, settings.decoder == "bit_flipping"
    states = [0] * _COUNTED + [*range(len(word.words)), len(word.flips)]
    last, final = len(states) - 1, len(word.beliefs) - 1
    iterations = [*(min(state, final) for state in states[:-1]), final]
    if flipping:
        words, moves = word.words[states], _flipping_steps(word)
    else:
        words, moves = word.believed[iterations], _propagation_steps(word)
    steps = [
        Step(_opening(word, len(look.members)), invitation="Click a bit to flip it yourself."),
        Step(
            f"Each of {code.n} checks covers six bits: a low-density parity-check (LDPC) code. "
            f"Each wants an even number of 1s, and {checks_fail(failing(code, words[0]))}.",
            invitation="Point at a check to see its sum.",
            question=None if flipping else narration.does_it_pass(code, words[0], 0),
        ),
        *moves,
    ]
    for position, step in enumerate(steps):
        facts = {"Showing": bin_label(place, decoded.trace.design.b)}
        if position >= _CHECKED:
            facts["Failing checks"] = f"{failing(code, words[position])} of {code.n}"
        if position == last:
            facts["Bit flipping"] = word.outcome("bit_flipping")
            facts["Belief propagation"] = word.outcome("belief_propagation")
        steps[position] = replace(step, facts=facts)

    # Wrong bits, counts and the other decoder's progress would each give the next flip away.
    wrong_from = last if predict else 0
    if predict and flipping:
        iterations = [0] * last + [final]
    counted_from = _COUNTED if flipping and not predict else FOREVER
    repair = Repair(code, dict(enumerate(words)), word.sent, _CHECKED, wrong_from, counted_from)
    alt = (
        f"{code.n} index bits above and {code.n} guard bits below, each joined to three of the "
        f"{code.n} checks between them."
    )
    title = "The Tanner graph: index bits above, guard bits below; a cross marks a wrong bit"
    pictures = [
        boxed(title, alt, partial(draw_tanner, repair=repair, picks="bit"), MAIN_WIDTH),
        beliefs_diagram(word, iterations, wrong_from),
    ]
    return Storyboard("LDPC decoding", pictures, steps, pick_label="Flip a bit")


def _opening(word: ReceivedWord, held: int) -> str:
    n = word.code.n
    start = f"A bin's signs at the {2 * n} coded offsets, as bits"
    if word.sent is None:
        return (
            f"{start}. It holds {counted(held, 'coefficient')}, so no one index lies behind them."
        )
    missed = " The coefficient's sign was missed, so all are inverted too." * word.upside_down
    return f"{start}: {n} spell the index and {n} guard them. {narration.damage(word)}{missed}"


def _flipping_steps(word: ReceivedWord) -> list[Step]:
    flips = [
        Step(
            narration.flip_caption(word, state),
            question=narration.which_flip(tallies(word.code, word.words[state - 1])),
        )
        for state in range(1, len(word.words))
    ]
    counting = narration.counting(word.code, word.words[0])
    return [Step(counting), *flips, Step(narration.ending(word, "bit_flipping"))]


def _propagation_steps(word: ReceivedWord) -> list[Step]:
    words, final = word.believed, len(word.beliefs) - 1
    captions = [
        "Belief propagation also keeps each number's size, as the bars show. One near zero could "
        "easily have been flipped, so its checks can overrule it; a large one is trusted."
    ]
    for state, bit in enumerate(word.flips, 1):
        captions.append(
            narration.iteration_caption(word.code, words, state)
            if state <= final
            else f"Belief propagation stopped after {counted(final, 'iteration')}. On the same "
            f"word, bit flipping is still at work: its move {state} flips bit {bit}, and then "
            f"{checks_fail(failing(word.code, word.words[state]))}."
        )
    spent = f"Belief propagation took {counted(final, 'iteration')}."
    captions.append(f"{spent} {narration.ending(word, 'belief_propagation')}")
    return [Step(caption) for caption in captions]


def _coded_run(scene: Scene) -> Run:
    return run(with_code(scene.settings))


def _board(scene: Scene) -> Storyboard:
    coded = _coded_run(scene)
    look = chosen_look(scene, coded)
    board = ldpc_board(coded.settings, look.place, look.tick, scene["errors"], scene.predict)
    notice = "This code belongs to the SO detector, so here is the same signal under SO."
    return replace(board, notice=notice * (coded.settings != scene.settings))


def _actions(scene: Scene) -> list[Action]:
    coded, errors = _coded_run(scene), scene["errors"]
    order = Stream(coded.settings.seed, "injected errors").permutation(2 * coded.settings.n)
    spare = [bit for bit in order.tolist() if bit not in errors]
    same_word = scene.own_params
    return [
        *bin_shortcuts(coded),
        Action("Flip a bit", {"errors": format_errors([*errors, *spare[:1]])}, menu="Try"),
        Action("Undo flips", {"errors": None} if errors else None, menu="Try"),
        *(
            Action(f"{title} on this bin", {"decoder": name, **same_word}, menu="Try")
            for name, title in _DECODERS.items()
            if name != scene.settings.decoder
        ),
    ]


def _inject(scene: Scene, label: str, step: int) -> Changes:
    errors = {*scene["errors"]} ^ {int(label.split()[1])}
    # Later steps belong to the old word.
    return {"errors": format_errors(errors) or None, "step": min(step, _COUNTED)}


_ERRORS = Text(
    "errors",
    "bits that you flipped",
    lambda text, scene: parse_errors(text, with_code(scene.settings).n),
    format_errors,
    ["3,7"],
    of_run=True,
)
DECODE = View(
    "decode",
    "Decoding",
    _board,
    question="How does a code repair the signs that noise flipped?",
    example="n=14&snr=4&seed=3",
    presets={
        "Belief propagation, same bin": "decoder=belief_propagation&group=1&bin=0&at=0",
        "Bit flipping stalls": "snr=none&errors=3,5",
        "A wrong codeword": "snr=none&errors=2,22",
    },
    parameters=[*bin_parameters(_coded_run), _ERRORS],
    actions=_actions,
    pick=_inject,
    predicts=True,
)
