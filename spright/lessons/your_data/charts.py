"""A table's pictures. Tick 0 shows the whole table; tick i adds the i-th budget."""

import math

import numpy as np

from spright.runs.labels import number
from spright.runs.ticks import only
from spright.stage.chart import Chart, axis, literal
from spright.stage.palette import ACCENT, FOUND, INK, MUTED, PAPER
from spright.tables.report import term_name
from spright.tables.study import Study
from spright.words import percent

_BARS = 15
_FEWEST_SLOTS = 4  # so that a lone bar does not fill the picture
_LONGEST_LABEL = 36


def shown_terms(study: Study) -> dict[int, float]:
    """The strongest terms but for the mean, which would dwarf them."""
    whole = study.whole
    places = np.flatnonzero(whole.terms != 0)[:_BARS]
    return dict(zip(whole.terms[places].tolist(), whole.weights[places].tolist(), strict=True))


def _label(names: list[str]) -> str:
    if len(text := "×".join(names)) > _LONGEST_LABEL:
        most = max(5, _LONGEST_LABEL // len(names) - 1)
        # Names often differ only at their ends.
        text = "×".join(n if len(n) <= most else f"{n[: most - 4]}…{n[-3:]}" for n in names)
    return literal(text if len(text) <= _LONGEST_LABEL + 6 else text[:_LONGEST_LABEL] + "…")


def terms_picture(study: Study) -> Chart:
    table, terms = study.table, shown_terms(study)
    estimates = [
        dict(zip(s.terms.tolist(), s.weights.tolist(), strict=True)) for s in study.sampled
    ]
    sizes = [0.0, *terms.values(), *(e[term] for e in estimates for term in terms if term in e)]
    pad = 0.06 * (max(sizes) - min(sizes)) or 1.0
    leading = [f"{term_name(table, term)} at {number(a)}" for term, a in list(terms.items())[:3]]
    picture = Chart(
        "The strongest terms, mean left out",
        f"Bars for the {len(terms)} strongest terms, led by {', '.join(leading) or 'none'}.",
        axis("coefficient", (min(sizes) - pad, max(sizes) + pad)),
        axis(
            "",
            (max(len(terms), _FEWEST_SLOTS) - 0.5, -0.5),
            grid=False,
            zeroline=False,
            tickvals=list(range(len(terms))),
            ticktext=[_label(table.names_in(t)) for t in terms],
            tickfont={"color": INK, "size": 13},
            ticklabelstandoff=4,
        ),
    )
    exact = "all rows present" if table.missing else "exact, from all rows"
    picture.layout["showlegend"] = bool(estimates)
    bars = picture.bars(ACCENT, exact, orientation="h", width=0.7, opacity=0.7)
    found = picture.marks(FOUND, "triangle-up", 12, "from fewer rows", outline=PAPER)
    for place, (term, weight) in enumerate(terms.items()):
        name = literal(term_name(table, term))
        bars.add(weight, place, hover=f"{name}: {number(weight, 4)}")
        for tick, estimate in enumerate(estimates, 1):
            if term in estimate:
                hover = f"{name}: found as {number(estimate[term], 4)}"
                found.add(estimate[term], place, only(tick), hover=hover)
    return picture


def fit_picture(study: Study) -> Chart:
    spectra = [study.whole, *study.sampled]
    rows = [spectrum.samples for spectrum in study.sampled]
    ends = (
        math.log10(min([*rows, study.whole.samples]) / 1.4),
        1.04 * math.log10(1.2 * study.whole.samples),
    )
    ticks = [
        1 << bits for bits in range(study.table.n, 0, -max(1, round((ends[1] - ends[0]) / 1.1)))
    ]
    scores = ", ".join(f"{s.r2:z.2f} from {s.samples:,}" for s in [*study.sampled, study.whole])
    picture = Chart(
        "R²: share of the variance explained",
        f"R squared against rows read: {scores}.",
        axis("rows read", ends, type="log", tickvals=ticks, ticktext=[f"{t:,}" for t in ticks]),
        axis("", (-0.06, 1.1), tickvals=[0, 0.5, 1]),
    )
    picture.layout["legend"]["itemsizing"] = "trace"
    picture.lines(MUTED, 1.5, "best with that many terms", dash="dot").extend(
        [*rows, study.whole.samples], [*study.ideal_r2, study.whole.r2]
    )
    method = "sparse fit" if study.table.missing else "SPRIGHT"
    line = {"color": FOUND, "width": 2}
    curve = picture.marks(FOUND, "triangle-up", 8, method, mode="lines+markers", line=line)
    whole = picture.marks(ACCENT, "hexagon", 9)
    cursor = picture.marks(INK, "hexagon-open", 17, width=1.5)
    for tick, spectrum in enumerate(spectra):
        point = spectrum.samples, max(spectrum.r2, 0)
        hover = f"R² = {number(spectrum.r2)} from {spectrum.samples:,} rows"
        (curve if tick else whole).add(*point, hover=hover)
        cursor.add(*point, only(tick))
    return picture


def orders_picture(study: Study) -> Chart:
    n = study.table.n
    shares = study.whole.energy_by_order(n)
    listed = [f"{percent(s)} at order {order}" for order, s in enumerate(shares, 1) if s >= 0.005]
    picture = Chart(
        "Energy by order of interaction",
        f"The share of the energy in the terms of each order: {', '.join(listed) or 'none'}.",
        axis(
            "order: variables in a term", (0.4, n + 0.6), grid=False, dtick=1 + n // 11, tickangle=0
        ),
        axis("", (0, 1.08 * float(shares.max()) or 1), tickformat=".0%", nticks=4),
    )
    bars = picture.bars(ACCENT, opacity=0.7)
    for order, share in enumerate(shares.tolist(), 1):
        bars.add(order, share, hover=f"order {order}: {percent(share)}")
    return picture
