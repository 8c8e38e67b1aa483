"""`spright transform FILE`: the Walsh terms of a user's table."""

import argparse
import shlex
import sys
from pathlib import Path


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "transform",
        help="find the strongest Walsh terms of a table",
        description="Find the Walsh terms of a list of 2^n numbers, or of a table of two-level "
        "variables and a value.",
    )
    parser.add_argument(
        "file", metavar="FILE", type=Path, help="CSV, TSV, text, xlsx, xls, ods or npy"
    )
    parser.add_argument(
        "--value", metavar="COLUMN", help="the column to transform, or several to average: y1,y2"
    )
    parser.add_argument(
        "--variables",
        metavar="A,B,C",
        action="append",
        default=[],
        help="the columns that are variables (default: those with two levels)",
    )
    parser.add_argument(
        "--ignore", metavar="A,B", action="append", default=[], help="columns to leave out"
    )
    parser.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, by name or from 1")
    parser.add_argument(
        "--budget", metavar="N", type=int, help="read at most N rows (default: the whole table)"
    )
    parser.add_argument(
        "--seed", metavar="S", type=int, default=0, help="fixes the rows that are read (default: 0)"
    )
    parser.add_argument("--json", action="store_true", help="print every term, as JSON")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from spright.engine import checks
    from spright.tables import files, report, spectrum
    from spright.tables.layout import SeveralValues, read_table
    from spright.tables.roles import UnclearColumn

    checks.whole_number("--seed", arguments.seed, 0)
    if arguments.budget is not None:
        checks.whole_number("--budget", arguments.budget, 1)
    try:
        table = read_table(
            files.load(arguments.file),
            arguments.value,
            variables=arguments.variables,
            ignore=arguments.ignore,
            sheet=arguments.sheet,
        )
    except SeveralValues as error:
        advice = "Choose one with --value; several joined by commas are averaged."
        raise checks.InputError(f"{error} {advice}") from None
    except UnclearColumn as error:
        advice = f"To go on without the column, use --ignore={shlex.quote(error.column)}"
        if error.variables:
            variables = shlex.quote(",".join(error.variables))
            advice += f"; to keep only the rows at two main levels, use --variables={variables}"
        raise checks.InputError(f"{error} {advice}") from None

    found = whole = spectrum.whole_spectrum(table)
    if arguments.budget is not None:
        found = spectrum.sampled_spectrum(table, arguments.budget, arguments.seed)
    verdict = spectrum.judge_sparsity(table, whole)
    if not arguments.json:
        print(report.as_text(table, found, verdict))
        return
    sys.stdout.writelines(report.json_pieces(table, found))
    # Whoever pipes the JSON onward must still see these.
    for caution in report.cautions(table, found):
        print(caution, file=sys.stderr)
    if table.missing or table.repeated:
        unseen = report.on_unseen_rows(table, found)
        print(report.coverage(table), found.method, *unseen, file=sys.stderr)
    if not verdict.is_sparse:
        print(verdict.headline, verdict.detail, file=sys.stderr)
