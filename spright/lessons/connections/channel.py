"""A single-ton's signs cross a binary symmetric channel: real signs against the channel's law."""

from dataclasses import replace

import numpy as np

from spright.lessons.connections.channel_drawing import (
    channel_diagram,
    counts_diagram,
    first_word,
    words_diagram,
)
from spright.lessons.connections.crossings import Crossings, crossings
from spright.runs.labels import number
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted, percent


def _chance(crossed: Crossings) -> str:
    if np.isinf(crossed.margins).all():
        return "Without noise no sign can flip: this is a binary symmetric channel with p = 0."
    cause = "A sign flips when the noise against it exceeds the coefficient's size."
    if crossed.sizes > 1:
        return (
            f"{cause} So each size has a binary symmetric channel of its own, which flips 0 and 1 "
            f"alike. On average p = {percent(crossed.chance)}."
        )
    return (
        f"{cause} That size is {number(crossed.margins[0])} times the noise's standard deviation, "
        f"so the chance is p = {percent(crossed.chance)}, for 0 and 1 alike: a binary symmetric "
        "channel."
    )


def _by_bit(crossed: Crossings) -> str:
    zeros = crossed.share_flipped(0)
    ones = crossed.share_flipped(1)
    chance = percent(crossed.chance)
    if zeros is None or ones is None:
        sent = "ones" if zeros is None else "zeros"
        flipped = percent(crossed.flipped.mean())
        return (
            f"Only {sent} were sent, and noise flips {flipped} of them. The channel says {chance}."
        )
    told = f"Noise flips {percent(zeros)} of the zeros sent, and {percent(ones)} of the ones."
    if crossed.sizes > 1:
        return f"{told} The channels say {chance} overall, but each size sends its own words."
    return f"{told} The channel says {chance} for both."


def _counted(crossed: Crossings) -> str:
    seen = f"Of the real words (the bars), {percent(crossed.counts[0])} have no flip."
    # Fewer repeats than one a word are lost in the scatter of the bars.
    if crossed.repeats.mean() >= 1 and crossed.flipped.any():
        return (
            f"{seen} But here flips come together: about {crossed.repeats.mean():.0f} of the "
            f"{crossed.sent.shape[1]} offsets reread another's samples, and so its noise."
        )
    return (
        f"{seen} Since the signs cross this channel, the generator matrix of a good code for it "
        "can supply the offsets."
    )


def _board(scene: Scene) -> Storyboard:
    crossed = crossings(replace(scene.settings, b=None))
    (words, length), flips = crossed.sent.shape, int(crossed.flipped[first_word(crossed)].sum())
    law = "a binomial law for each size, mixed here" if crossed.sizes > 1 else "the binomial law"
    captions = (
        f"Think of a single-ton as sending its index down a wire, as a codeword of {length} signs. "
        f"Noise flips {flips} of these. Unlike an erasure, a flip does not tell the receiver where "
        "it is.",
        _chance(crossed),
        f"Test that on {counted(words, 'real single-ton')}, from {counted(crossed.seeds, 'seed')}. "
        + _by_bit(crossed),
        "The channel also flips each bit independently of the others. Then the flips in a word "
        f"follow {law}, and {percent(crossed.law[0])} of words should have none.",
        _counted(crossed),
    )
    pictures = [
        words_diagram(crossed),
        channel_diagram(crossed),
        counts_diagram(crossed),
    ]
    return Storyboard("The channel", pictures, [Step(text) for text in captions], side=0.42)


CHANNEL = View(
    "channel",
    "A noisy wire",
    _board,
    question="Where have I seen flipped signs before?",
    example="n=16&K=32&snr=3&seed=1",
    presets={"Heavy noise": "snr=-6", "So short that noise repeats": "n=6&K=16"},
    uses=("n", "K", "spectrum", "snr", "seed", "noise"),
)
