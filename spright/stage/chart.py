"""A chart: a Plotly figure with axes, in which every mark knows the ticks of its life.

One figure then serves all steps of a story: its size grows with the events, not the steps.
Figures are plain dictionaries, since `plotly.graph_objects` validates too slowly for a live page.
"""

import html
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from spright.runs.ticks import ALWAYS, FOREVER, Life
from spright.stage.palette import ACCENT, FAINT, GRID, INK, MUTED, PANEL

Json = dict[str, Any]


def literal(text: str) -> str:
    """A person's text, safe from Plotly's HTML subset."""
    return html.escape(text, quote=False)


def axis(
    title: str = "", span: tuple[float, float] | None = None, *, grid: bool = True, **more: Any
) -> Json:
    """A visible axis. Give `span` wherever marks come and go, or the picture will jump."""
    ranged = {"range": [float(end) for end in span]} if span else {}
    return {
        **({"title": {"text": title, "standoff": 6, "font": {"size": 14}}} if title else {}),
        "automargin": True,
        "showgrid": grid,
        "gridcolor": GRID,
        "zerolinecolor": FAINT,
        "tickfont": {"color": MUTED, "size": 13},
        "fixedrange": True,
        **ranged,
        **more,
    }


def _compact(value: float | str | None) -> float | str | None:
    return value if value is None or isinstance(value, int | str) else float(f"{value:.5g}")


@dataclass
class Layer:
    """One Plotly trace. Pass `text`, `hover` and `pick` for all of its marks or for none."""

    trace: Json
    columns: dict[str, list[Any]] = field(default_factory=dict)

    def add(
        self,
        x: float | str | None,
        y: float | str | None,
        life: Life = ALWAYS,
        *,
        text: str | None = None,
        hover: str | None = None,
        pick: str | None = None,
    ) -> None:
        """`pick` makes the mark clickable. It is shown to people, and sent back when chosen."""
        entries = {"x": _compact(x), "y": _compact(y), "since": life[0], "until": life[1]}
        optional = {"text": text, "hovertext": hover, "customdata": pick}
        entries |= {name: value for name, value in optional.items() if value is not None}
        for name, value in entries.items():
            self.columns.setdefault(name, []).append(value)

    def extend(self, xs: Iterable[float], ys: Iterable[float], life: Life = ALWAYS) -> None:
        for x, y in zip(xs, ys, strict=True):
            self.add(x, y, life)

    def path(self, xs: Iterable[float], ys: Iterable[float], life: Life = ALWAYS) -> None:
        """A stroke of its own, not joined to the next."""
        self.extend(xs, ys, life)
        self.add(None, None, life)

    def to_json(self) -> Json:
        columns = dict(self.columns)
        life = {"since": columns.pop("since", []), "until": columns.pop("until", [])}
        if "hovertext" in columns:
            hover: Json = {"hoverinfo": "text"}
        elif "customdata" in columns:
            hover = {"hovertemplate": "%{customdata}<extra></extra>"}
        else:
            hover = {"hoverinfo": "skip"}
        changing = set(life["since"]) - {0} or set(life["until"]) - {FOREVER}
        return {**hover, **self.trace, **columns, **({"life": life} if changing else {})}


class Chart:
    """One panel. Layers are drawn in the order in which they are made; `name` puts one in the
    legend, and any further keyword is a Plotly trace attribute."""

    def __init__(self, title: str, alt: str, x: Json, y: Json, **layout: Any) -> None:
        self.title = title
        self.alt = alt
        """What the picture shows, for someone who cannot see it."""
        self.layout: Json = {
            "xaxis": x,
            "yaxis": y,
            "font": {"size": 14, "color": INK},
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": PANEL, "bordercolor": FAINT, "font": {"color": INK}},
            "dragmode": False,
            "barmode": "overlay",
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1,
                "yanchor": "bottom",
                "font": {"size": 13},
                "itemclick": False,
                "itemdoubleclick": False,
            },
            **layout,
        }
        self._layers: list[Layer] = []

    def layer(self, name: str = "", **trace: Any) -> Layer:
        """Any Plotly trace. Arrays passed here rather than through `add` never change."""
        self._layers.append(Layer({"name": name, "showlegend": bool(name), **trace}))
        return self._layers[-1]

    def marks(
        self,
        color: str,
        symbol: str = "circle",
        size: float = 9,
        name: str = "",
        *,
        outline: str | None = None,
        width: float = 1,
        **trace: Any,
    ) -> Layer:
        line = {"color": outline or color, "width": width}
        marker = {"color": color, "symbol": symbol, "size": size, "line": line}
        plain = {"type": "scatter", "mode": "markers", "marker": marker, "cliponaxis": False}
        return self.layer(name, **plain | trace)

    def lines(
        self, color: str, width: float = 2, name: str = "", *, dash: str = "solid", **trace: Any
    ) -> Layer:
        line = {"color": color, "width": width, "dash": dash}
        return self.layer(name, **{"type": "scatter", "mode": "lines", "line": line} | trace)

    def bars(self, color: str = ACCENT, name: str = "", **trace: Any) -> Layer:
        return self.layer(name, **{"type": "bar", "marker": {"color": color}} | trace)

    def texts(self, color: str = INK, size: float = 14, position: str = "middle center") -> Layer:
        font = {"color": color, "size": size}
        return self.layer(
            type="scatter", mode="text", textfont=font, textposition=position, cliponaxis=False
        )

    def to_json(self) -> Json:
        traces = [layer.to_json() for layer in self._layers]
        listed = [trace for trace in traces if trace["showlegend"]]
        sizes = [trace.get("marker", {}).get("size", 10) for trace in listed]
        if any(not isinstance(size, int | float) or not 7 <= size <= 16 for size in sizes):
            self.layout["legend"]["itemsizing"] = "constant"
        return {
            "kind": "chart",
            "title": self.title,
            "alt": self.alt,
            "data": traces,
            "layout": {"showlegend": bool(listed), **self.layout},
        }
