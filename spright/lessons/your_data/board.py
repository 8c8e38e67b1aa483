"""A table's storyboard: all of its rows first, then what doubling budgets recover."""

from spright.lessons.your_data.charts import fit_picture, orders_picture, shown_terms, terms_picture
from spright.runs.labels import number
from spright.stage.storyboard import Step, Storyboard
from spright.tables.spectrum import Spectrum
from spright.tables.study import Study
from spright.tables.words import percent
from spright.words import counted


def table_board(study: Study, about: str) -> Storyboard:
    opening = f"{about} A term is a product of variables, each taken as +1 or −1."
    if study.sampled:
        opening += " Step on to see how few rows reveal the terms."
    steps = [Step(opening, facts=_facts(study, study.whole))]
    steps += [Step(_caption(study, found), facts=_facts(study, found)) for found in study.sampled]
    pictures = [terms_picture(study), fit_picture(study), orders_picture(study)]
    return Storyboard("The terms of a table", pictures, steps, side=0.42)


def _facts(study: Study, spectrum: Spectrum) -> dict[str, str]:
    table = study.table
    return {
        "Variables": str(table.n),
        "Missing rows": f"{table.missing:,}",
        "Repeated rows": f"{table.repeated:,}",
        "Rows read": f"{spectrum.samples:,} of {len(table.present):,}",
        "Terms": f"{(spectrum.terms != 0).sum():,}",
        "R²": number(round(spectrum.r2, 3)),
    }


def _caption(study: Study, found: Spectrum) -> str:
    table, shown = study.table, shown_terms(study)
    share = found.samples / len(table.present)
    rows = f"{counted(found.samples, 'row')} ({percent(share)})"
    reader = "With gaps in the table, a sparse fit reads" if table.missing else "SPRIGHT reads"
    terms = set(found.terms.tolist()) - {0}
    if not terms:
        return f"{reader} {rows}. No term stands out, so its best guess is the mean."
    outcome = f"explains {percent(found.r2)} of the variance of all rows, read or not"
    if found.r2 < 0.005:
        outcome = "predicts the table no better than its mean does"
    return (
        f"{reader} {rows} and finds {counted(len(terms), 'term')}, among them "
        f"{len(terms & set(shown))} of the {len(shown)} strongest. That {outcome}."
    )
