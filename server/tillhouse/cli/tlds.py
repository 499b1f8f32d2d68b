"""tillhouse tlds"""

from pathlib import Path

import typer

from tillhouse.catalog.price_sheets.tld_sheet import export_tlds, import_tlds
from tillhouse.cli.prices import DecimalSeparator, SheetOutput, sheet_options, write_sheet
from tillhouse.cli.running import (
    CHANGES_SHOWN,
    DryRun,
    Encoding,
    read_catalog,
    read_file,
    report_changes,
    report_warnings,
    with_shop,
)
from tillhouse.core.callers import COMMAND_LINE

commands = typer.Typer(help="TLDs and their prices, in spreadsheets.", no_args_is_help=True)


@commands.command("import")
def import_file(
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


@commands.command()
def export(output: SheetOutput = None) -> None:
    """Write the TLDs as CSV to standard output, or to a file."""
    write_sheet(export_tlds(read_catalog()), output)
