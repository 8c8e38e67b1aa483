"""A single-ton's signs cross a binary symmetric channel: real signs against the channel's law."""

from dataclasses import replace
from functools import partial

import numpy as np

from spright.lessons.connections.channel_drawing import (
    channel_diagram,
    counts_diagram,
    first_word,
    percent,
    words_diagram,
)
from spright.lessons.connections.crossings import Crossings, crossings
from spright.runs.labels import number
from spright.stage.diagram import responsive
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted


def _law(crossed: Crossings) -> str:
    if np.isinf(crossed.margins).all():
        return "Without noise no sign can flip: this is a binary symmetric channel with p = 0."
    if np.ptp(crossed.margins) > 1e-9 * crossed.margins.max():
        cause = "its coefficient, so each size of coefficient has a chance of its own. On average"
    else:
        cause = f"the coefficient, here {number(crossed.margins[0])} ν. Gaussian noise does so with chance"
    return (
        f"A sign flips when noise against it exceeds {cause} p = {percent(crossed.chance)}, for 0 "
        "and 1 alike: a binary symmetric channel."
    )


def _independence(crossed: Crossings) -> str:
    length = crossed.sent.shape[1]
    law = (
        "If each sign flips by itself, a word's flips are binomial: no flip in "
        f"{percent(crossed.law[0])} of words, against {percent(crossed.counts[0])} seen."
    )
    if crossed.repeats.any() and crossed.flipped.any():
        return (
            f"{law} But on average {number(crossed.repeats.mean(), 2)} of these {length} offsets "
            "reread another's samples, and flip with it."
        )
    return f"{law} So any code built for this channel can guard an index."


def _board(scene: Scene) -> Storyboard:
    crossed = crossings(replace(scene.settings, b=None))
    (words, length), flips = crossed.sent.shape, int(crossed.flipped[first_word(crossed)].sum())
    zeros, ones = (percent(crossed.share_flipped(bit)) for bit in (0, 1))
    captions = (
        "Think of a single-ton as a sender. Its message is its index, and what it sends is a "
        f"codeword: its signs at the {length} coded offsets.",
        f"The decoder is the receiver. It reads the signs through noise, which flips {flips} of "
        "these. Unlike an erasure, a flip does not show where it is.",
        _law(crossed),
        f"Test that on {counted(words, 'real single-ton')}, from {counted(crossed.seeds, 'seed')}. "
        f"Of the 0s sent, flipped: {zeros}; of the 1s: {ones}. The channel says "
        f"{percent(crossed.chance)} for both.",
        _independence(crossed),
    )
    pictures = [
        responsive(partial(words_diagram, crossed)),
        channel_diagram(crossed),
        counts_diagram(crossed),
    ]
    return Storyboard("The channel", pictures, [Step(text) for text in captions], side=0.42)


CHANNEL = View(
    "channel",
    "A noisy wire",
    _board,
    question="Flipped signs: where have I seen this?",
    example="n=16&K=32&snr=3&seed=1",
    presets={"Heavy noise": "snr=-6", "So short that noise repeats": "n=6&K=16"},
    uses=("n", "K", "spectrum", "snr", "seed", "noise"),
)
