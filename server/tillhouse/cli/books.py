"""tillhouse export, report and bank"""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

from tillhouse.accounting.days import Days
from tillhouse.accounting.exports import EXPORTS, ExportSpan
from tillhouse.accounting.journal import journal
from tillhouse.accounting.reports import ReportKind, make_report, report_days
from tillhouse.banking.csv.columns import ColumnMapping
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.import_statement import import_statement
from tillhouse.banking.imported import BankOutcome
from tillhouse.cli.prices import Dates, DecimalSeparator, sheet_options
from tillhouse.cli.running import (
    DryRun,
    Encoding,
    read_file,
    report_warnings,
    with_shop,
    write_output,
)
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.shop import Shop

bank = typer.Typer(help="Bank statements.", no_args_is_help=True)

_Day = Annotated[datetime | None, typer.Option(formats=["%Y-%m-%d"], help="A day, included.")]


def export(
    books: Literal["invoices", "payments", "journal"],
    since: _Day = None,
    until: _Day = None,
    store_days: Annotated[
        bool, typer.Option("--store-days", help="Count a list's days as reports do, not in UTC.")
    ] = False,
) -> None:
    """Write invoices or payments as CSV, or the journal for Beancount."""
    days = since.date() if since else None, until.date() if until else None

    async def write(shop: Shop) -> None:
        pieces = (
            journal(shop, Days(*days))
            if books == "journal"
            else EXPORTS[books](ExportSpan(*days, store_days))
        )
        async for text in pieces:
            write_output(text)

    with_shop(write, read_only=True)


def report(
    kind: ReportKind,
    since: _Day = None,
    until: _Day = None,
    store: Annotated[str | None, typer.Option(help="Only this store's.")] = None,
) -> None:
    """Write a report as CSV. VAT is for this quarter unless you name days, and others a year."""

    async def write(shop: Shop) -> str:
        days = report_days(
            shop, kind, since.date() if since else None, until.date() if until else None
        )
        return (await make_report(shop, kind, days, store)).as_csv()

    write_output(with_shop(write, read_only=True))


@bank.command("import")
def import_file(
    file: Path,
    dry_run: DryRun = False,
    currency: Annotated[str | None, typer.Option(help="For a CSV that names none.")] = None,
    decimal: DecimalSeparator = None,
    dates: Dates = None,
    encoding: Encoding = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            help="Which column of a CSV is which, as MEANING=HEADING or MEANING=NUMBER. Repeat it "
            f"for each. It is remembered. Meanings: {', '.join(Meaning)}."
        ),
    ] = None,
    credit_mark: Annotated[
        list[str] | None,
        typer.Option(help="A value of the direction column that means money coming in."),
    ] = None,
) -> None:
    """Book the transfers in a CAMT.053, MT940, OFX or CSV statement. Nothing is booked twice."""
    data, options = read_file(file), sheet_options(decimal, encoding, dates)
    mapping = ColumnMapping(tuple(map(_chosen_column, column or ())), tuple(credit_mark or ()))
    imported = with_shop(
        lambda shop: import_statement(
            shop, COMMAND_LINE, data, options, currency, mapping, dry_run=dry_run
        ),
        read_only=dry_run,
    )
    summary = ", ".join(f"{imported.count(outcome):,} {outcome}" for outcome in BankOutcome)
    for entry in imported.entries:
        write_output(f"{entry}\n")
    lines = [f"{summary}.{' Nothing was written.' if dry_run else ''}"]
    if imported.count(BankOutcome.WAITING) and not dry_run:
        lines.append("Assign those that wait at /admin/bank.")
    write_output("\n".join(lines) + "\n")
    # Programs read the lines above, so what has been added since goes to standard error.
    sums = (", ".join(map(str, each)) or "0" for each in (imported.total_in, imported.total_out))
    typer.echo("In: {}. Out: {}.".format(*sums), err=True)
    report_warnings(imported.warnings)


def _chosen_column(text: str) -> tuple[str, Meaning]:
    meaning, equals, column = (each.strip() for each in text.partition("="))
    if not equals or meaning.lower() not in list(Meaning):
        message = f"Write it like date=1 or text=Memo. The meanings are {', '.join(Meaning)}."
        raise typer.BadParameter(message, param_hint="--column")
    return column, Meaning(meaning.lower())
