"""Bars that compare amounts: one with its name and figure, and a histogram beside its law."""

from collections.abc import Callable, Mapping
from typing import Unpack

from spright.drawings.axes import draw_axes, linear
from spright.drawings.bits import LABEL_FONT
from spright.drawings.curves import Curve, draw_curve
from spright.engine.arrays import Floats
from spright.runs.ticks import ALWAYS
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Traits
from spright.stage.palette import MUTED
from spright.words import percent

_MOST_TICKS = 13
_HEADROOM = 1.08


class Bar:
    """It has its name at its foot and its figure at its tip, both outside the strip that a full
    bar would fill. It grows to the right, or if `upright`, upwards."""

    def __init__(
        self,
        diagram: Diagram,
        strip: Box,
        name: str = "",
        *,
        upright: bool = False,
        figure_font: float = LABEL_FONT + 1,
        **traits: Unpack[Traits],
    ) -> None:
        self._strip, self._upright, self._name = strip, upright, name
        look: Traits = {"font": figure_font, "life": traits.get("life", ALWAYS)}
        if "key" in traits:
            look["key"] = traits["key"]
        if upright:
            x, y = strip.at(0.5, 1)
            self._bar = diagram.box((strip.x, y), (strip.width, 0), **traits)
            self._figure = diagram.text((x, y - 0.8 * figure_font), "", **look)
            foot = x, y + 15
        else:
            x, y = strip.at(0, 0.5)
            self._bar = diagram.box(strip.corner, (0, strip.height), **traits)
            self._figure = diagram.text((x + 6, y), "", **look).at(0, anchor="start")
            foot = x - 6, y
        if name:
            label = diagram.text(foot, name, **look)
            label.at(0, anchor="middle" if upright else "end", font=LABEL_FONT, color=MUTED)

    def show(self, tick: int, share: float, figure: str, **look: Unpack[Look]) -> None:
        """From this tick on."""
        if self._upright:
            rise = -share * self._strip.height
            extent, shift = Look(h=rise), Look(dy=rise)
        else:
            length = share * self._strip.width
            extent, shift = Look(w=length), Look(dx=length)
        tip = Look(tip=f"{self._name}: {figure}") if self._name and figure else Look()
        self._bar.at(tick, **extent | tip | look)
        self._figure.at(tick, **shift | {"text": figure})


def draw_histogram(
    diagram: Diagram,
    box: Box,
    name: str,
    seen: Mapping[int, Floats],
    law: Curve,
    fill: Callable[[int], str],
) -> None:
    """A bar for each whole number at which the law has a point. `seen` holds the shares of
    0, 1, 2 and so on, by the tick from which they are shown."""
    values = [int(value) for value, _ in law.points]
    top = max(*(share for _, share in law.points), *(shares.max() for shares in seen.values()))
    ticks = values if len(values) <= _MOST_TICKS else None
    across = linear(values[0] - 0.6, values[-1] + 0.6, name, ticks)
    axes = draw_axes(diagram, box, across, linear(0, _HEADROOM * top, write=percent))
    width = 0.8 * axes.inner.width / (across.high - across.low)
    for value in values:
        x, foot = axes.point(value, 0)
        key = f"{name} {value}"
        bar = diagram.box((x - width / 2, foot), (width, 0), fill=fill(value), key=key)
        for tick, shares in seen.items():
            share = float(shares[value]) if value < len(shares) else 0
            rise = axes.inner.height * share / axes.up.high
            bar.at(tick, h=-rise, tip=f"{key}: {percent(share)}")
    draw_curve(diagram, axes, law)
