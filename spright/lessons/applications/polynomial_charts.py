"""Pictures of a polynomial being learned: its terms, its influences, its check on fresh inputs."""

from collections.abc import Mapping, Sequence

from spright.applications.polynomials import Learned, influences, members
from spright.runs.labels import number
from spright.runs.ticks import FOREVER, only, since
from spright.stage.chart import Chart, Json, axis
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, WRONG

Peeled = Sequence[tuple[int, float, int]]
"""(index, value, tick) of each term, in the order of peeling."""
_MOST_FACTORS = 5
_MOST_VARIABLES = 10


def variable(bit: int) -> str:
    """As it is typed: subscripts are too small for a projector."""
    return f"z{bit + 1}"


def monomial(index: int) -> str:
    names = [variable(bit) for bit in members(index)]
    if len(names) > _MOST_FACTORS:
        names[_MOST_FACTORS - 2 : -1] = ["…"]
    return " ".join(names) or "constant"


def terms_picture(hidden: Mapping[int, float], peeled: Peeled, rows: int) -> Chart:
    """The `rows` strongest terms: an outline for what is hidden, a bar for what is found."""
    found = {index: value for index, value, _ in peeled}
    sizes = {k: max(abs(hidden.get(k, 0)), abs(found.get(k, 0))) for k in {**hidden, **found}}
    shown = sorted(sizes, key=lambda k: (-abs(hidden.get(k, sizes[k])), k))[:rows]
    row_of = {index: row for row, index in enumerate(shown)}
    values = [0.0, *(source.get(k, 0) for k in shown for source in (hidden, found))]
    margin = 0.2 * (max(values) - min(values) or 1)
    span = min(values) - margin * (min(values) < 0), max(values) + margin
    names = axis(
        "", (max(len(shown), 4) - 0.4, -0.6), grid=False, zeroline=False,
        tickvals=list(range(len(shown))), ticktext=[monomial(k) + " " for k in shown],
        tickfont={"color": INK, "size": 14},
    )  # fmt: skip
    title = "Terms" if len(sizes) <= rows else f"The {rows} strongest of {len(sizes)} terms"
    alt = f"{title}. " + "; ".join(
        f"{monomial(k)}: hidden {number(hidden.get(k, 0))}, found {number(found.get(k, 0))}"
        for k in shown
    )
    picture = Chart(f"{title}: hidden in outline, found in colour", alt, axis("", span), names)
    lying: Json = {"orientation": "h", "width": 0.62}
    outline = {"color": "rgba(0,0,0,0)", "line": {"color": MUTED, "width": 1.5}}
    right, wrong, latest = (picture.bars(color, **lying) for color in (FOUND, WRONG, ACCENT))
    outlines = picture.bars(marker=outline, **lying)
    outlines.extend([hidden.get(k, 0) for k in shown], range(len(shown)))
    labels = [picture.texts(INK, 14, f"middle {side}") for side in ("right", "left")]
    for index, value, tick in peeled:
        if (row := row_of.get(index)) is not None:
            (right if index in hidden else wrong).add(value, row, since(tick))
            latest.add(value, row, only(tick))
            end = max(value, hidden.get(index, 0), key=abs)
            labels[value < 0].add(end, row, since(tick), text=f" {number(value)} ")
    return picture


def influence_picture(peeled: Peeled) -> Chart:
    """Bars that grow as the terms are found."""
    final = influences({index: value for index, value, _ in peeled})
    shown = sorted(sorted(final, key=lambda bit: -final[bit])[:_MOST_VARIABLES])
    names = axis(
        "", (-0.6, max(len(shown), 3) - 0.4), grid=False, zeroline=False, tickangle=0,
        tickvals=list(range(len(shown))), ticktext=[variable(bit) for bit in shown],
        tickfont={"color": INK, "size": 14},
    )  # fmt: skip
    title = "Influence of each variable"
    if len(shown) < len(final):
        title = f"The {len(shown)} most influential of {len(final)} variables"
    alt = f"{title}. " + "; ".join(f"{variable(bit)}: {number(final[bit])}" for bit in shown)
    picture = Chart(title, alt, names, axis("", (0, 1.3 * max(final.values(), default=1))))
    bars, labels = picture.bars(FOUND, width=0.6), picture.texts(INK, 13, "top center")
    for column, bit in enumerate(shown):
        terms = [(value, tick) for index, value, tick in peeled if index >> bit & 1]
        ends, total = [*(tick for _, tick in terms[1:]), FOREVER], 0.0
        for (value, tick), end in zip(terms, ends, strict=True):
            total += value**2
            bars.add(column, total, (tick, end))
            labels.add(column, total, (tick, end), text=number(total, 2 if total < 1 else 3))
    return picture


def fresh_picture(learned: Learned, tick: int = 0) -> Chart:
    predicted = learned.result.predict(learned.fresh).tolist()
    values = [*predicted, *learned.answers.tolist()] or [0.0]
    margin = 0.08 * (max(values) - min(values)) or 1
    span = min(values) - margin, max(values) + margin
    alt = (
        f"The black box's answer against the recovered polynomial at {len(predicted)} fresh "
        "inputs. Points on the diagonal agree."
    )
    picture = Chart("Check on fresh inputs", alt, axis("predicted", span), axis("answered", span))
    picture.lines(FAINT, 1.5, dash="dash").path(span, span)
    picture.marks(FOUND, size=7, opacity=0.6).extend(predicted, learned.answers, since(tick))
    return picture
