"""tillhouse export, report and bank"""

from collections import Counter
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

from tillhouse.accounting.days import Days
from tillhouse.accounting.exports import EXPORTS, ExportSpan
from tillhouse.accounting.journal import journal
from tillhouse.accounting.reports import ReportKind, make_report, report_days
from tillhouse.banking.import_statement import BankOutcome, import_statement
from tillhouse.cli.prices import Dates, DecimalSeparator, sheet_options
from tillhouse.cli.running import DryRun, Encoding, read_file, with_shop, write_output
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
) -> None:
    """Book the transfers in a CAMT.053, MT940 or CSV statement. Nothing is booked twice."""
    data, options = read_file(file), sheet_options(decimal, encoding, dates)
    entries = with_shop(
        lambda shop: import_statement(shop, COMMAND_LINE, data, options, currency, dry_run=dry_run),
        read_only=dry_run,
    )
    counts = Counter(each.outcome for each in entries)
    summary = ", ".join(f"{counts[outcome]:,} {outcome}" for outcome in BankOutcome)
    for entry in entries:
        write_output(f"{entry}\n")
    lines = [f"{summary}.{' Nothing was written.' if dry_run else ''}"]
    if counts[BankOutcome.WAITING] and not dry_run:
        lines.append("Assign those that wait at /admin/bank.")
    write_output("\n".join(lines) + "\n")
