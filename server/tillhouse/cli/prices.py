"""tillhouse prices, tillhouse tlds"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from tillhouse.catalog.entries.base.values import read_instant
from tillhouse.catalog.price_sheets.export_prices import export_prices
from tillhouse.catalog.price_sheets.import_prices import import_prices
from tillhouse.catalog.price_sheets.tld_sheet import export_tlds, import_tlds
from tillhouse.cli.running import (
    CHANGES_SHOWN,
    DryRun,
    Encoding,
    progress_bar,
    read_catalog,
    read_file,
    report_changes,
    report_warnings,
    with_shop,
    write_output,
)
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.pricing.explain import PriceQuestion, explain_price
from tillhouse.sheets.reader import SheetOptions
from tillhouse.sheets.writer import Value, to_csv, to_xlsx

prices = typer.Typer(
    help="Prices in spreadsheets, and why a price is what it is.", no_args_is_help=True
)
tlds = typer.Typer(help="TLDs and their prices, in spreadsheets.", no_args_is_help=True)


ListKey = Annotated[
    str | None, typer.Option("--list", help="A price list's key. Else base prices.")
]
SheetOutput = Annotated[Path | None, typer.Option(help="A .csv or .xlsx file to write.")]
DecimalSeparator = Annotated[
    Literal["point", "comma"] | None, typer.Option(help="Decides how to read 1,234.")
]
Dates = Annotated[
    Literal["dmy", "mdy"] | None, typer.Option(help="Decides how to read 01/02/2027.")
]


def sheet_options(
    decimal: str | None, encoding: str | None, dates: str | None = None
) -> SheetOptions:
    """How to read a sheet, from the command's flags."""
    return SheetOptions.named(decimal or "", dates or "", encoding)


def write_sheet(rows: Iterable[Sequence[Value]], output: Path | None) -> None:
    """Writes CSV to standard output, or a file in the format of its suffix."""
    is_xlsx = output and output.suffix.lower() == ".xlsx"
    write_output(to_xlsx(rows) if is_xlsx else to_csv(rows), output)


@prices.command("import")
def import_file(
    file: Path,
    price_list: ListKey = None,
    dry_run: DryRun = False,
    prune: Annotated[bool, typer.Option("--prune", help="Remove prices the file lacks.")] = False,
    decimal: DecimalSeparator = None,
    encoding: Encoding = None,
) -> None:
    """Import prices from CSV or xlsx, all or nothing."""
    data, options = read_file(file), sheet_options(decimal, encoding)
    with progress_bar("Importing prices") as progress:
        changes = with_shop(
            lambda shop: import_prices(
                shop,
                COMMAND_LINE,
                data,
                price_list,
                options,
                prune=prune,
                dry_run=dry_run,
                progress=progress,
            ),
            read_only=dry_run,
        )
    report_changes(changes, dry_run, CHANGES_SHOWN)
    report_warnings(changes.warnings)


@prices.command()
def export(price_list: ListKey = None, output: SheetOutput = None) -> None:
    """Write prices as CSV to standard output, or to a file."""
    # As a list, so that an unknown price list is refused before a workbook is opened.
    write_sheet(list(export_prices(read_catalog(), price_list)), output)


@prices.command()
def explain(
    product: str,
    cycle: Annotated[str, typer.Option()] = "monthly",
    currency: str | None = None,
    quantity: int = 1,
    option: str | None = None,
    value: str | None = None,
    store: str | None = None,
    customer: Annotated[str | None, typer.Option(help="An account's address, or an id.")] = None,
    at: Annotated[str | None, typer.Option(help="A time, like 2027-03-01T09:00Z.")] = None,
) -> None:
    """Print each resolver that was asked for a price, and what it answered."""
    try:
        when = read_instant(at) if at else None
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--at") from None
    question = PriceQuestion(
        product, cycle, currency, quantity, option, value, store, customer, when
    )
    lines = []
    for field, steps in with_shop(
        lambda shop: explain_price(shop, question), read_only=True
    ).items():
        lines.append(f"{field}: {steps[-1].price or 'none'}")
        lines += (
            f"  {step.priority:>5}  {step.resolver:<14} "
            f"{step.price or 'passed'!s:<16} {step.reason or ''}"
            for step in steps
        )
    write_output("\n".join(lines) + "\n")


@tlds.command("import")
def import_tld_file(
    file: Path, dry_run: DryRun = False, decimal: DecimalSeparator = None, encoding: Encoding = None
) -> None:
    """Import TLDs from CSV or xlsx, all or nothing."""
    data, options = read_file(file), sheet_options(decimal, encoding)
    changes = with_shop(
        lambda shop: import_tlds(shop, COMMAND_LINE, data, options, dry_run=dry_run),
        read_only=dry_run,
    )
    report_changes(changes, dry_run, CHANGES_SHOWN)
    report_warnings(changes.warnings)


@tlds.command("export")
def export_tld_file(output: SheetOutput = None) -> None:
    """Write the TLDs as CSV to standard output, or to a file."""
    write_sheet(export_tlds(read_catalog()), output)
