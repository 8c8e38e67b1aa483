"""A table's storyboard: all of its rows first, then what doubling budgets recover."""

from spright.lessons.your_data.charts import fit_picture, orders_picture, shown_terms, terms_picture
from spright.runs.labels import number
from spright.stage.storyboard import Step, Storyboard
from spright.tables.spectrum import Spectrum
from spright.tables.study import Study
from spright.words import counted, percent

_NO_BETTER_THAN_THE_MEAN = 0.005


def table_board(study: Study, about: str) -> Storyboard:
    opening = Step(
        f"{about} {study.verdict.headline} {study.verdict.detail}",
        facts=_facts(study, study.whole),
        invitation="Step on to see what fewer rows reveal." if study.sampled else "",
    )
    steps = [
        Step(_caption(study, budget, found), facts=_facts(study, found))
        for budget, found in zip(study.budgets, study.sampled, strict=True)
    ]
    pictures = [terms_picture(study), *[fit_picture(study)] * bool(steps), orders_picture(study)]
    return Storyboard("The terms of a table", pictures, [opening, *steps], side=0.42, terms=False)


def _facts(study: Study, spectrum: Spectrum) -> dict[str, str]:
    table, unseen = study.table, spectrum.r2_unseen
    facts = {
        "Variables": str(table.n),
        "Missing rows": f"{table.missing:,}",
        "Repeated rows": f"{table.repeated:,}",
        "Rows read": f"{spectrum.samples:,} of {len(table.present):,}",
        "Terms": f"{(spectrum.terms != 0).sum():,}",
        "R²": number(round(spectrum.r2, 3)),
    }
    if table.missing:
        facts["R² on unseen rows"] = "untested" if unseen is None else number(round(unseen, 3))
    return facts


def _caption(study: Study, budget: int, found: Spectrum) -> str:
    table, shown = study.table, shown_terms(study)
    share = percent(found.samples / len(table.present))
    if table.missing:
        reading = f"With gaps in the table, a fit reads {found.samples:,} rows ({share})"
    else:
        count = "them all" if found.samples == budget else f"{found.samples:,}"
        reading = f"Allowed {budget:,} rows, SPRIGHT reads {count} ({share} of the table)"
    terms = set(found.terms.tolist()) - {0}
    if not terms:
        return f"{reading}. No term stands out, so its best guess is the mean."
    outcome = f"explains {percent(found.r2)} of the variance of all rows, read or not"
    if found.r2 < _NO_BETTER_THAN_THE_MEAN:
        outcome = "predicts the table no better than its mean does"
    return (
        f"{reading} and finds {counted(len(terms), 'term')}, with "
        f"{len(terms & set(shown))} of the {len(shown)} strongest. That {outcome}."
    )
