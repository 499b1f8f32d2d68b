"""tillhouse catalog"""

from pathlib import Path
from typing import Annotated

import typer

from tillhouse.catalog.editing.toml_file import export_catalog, import_catalog
from tillhouse.cli.running import (
    DryRun,
    Encoding,
    read_catalog,
    read_file,
    report_changes,
    report_warnings,
    with_shop,
    write_output,
)
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.text import decode_file

commands = typer.Typer(help="The catalogue, as a TOML file.", no_args_is_help=True)


@commands.command("import")
def import_file(
    file: Path,
    dry_run: DryRun = False,
    prune: Annotated[bool, typer.Option("--prune", help="Archive what the file lacks.")] = False,
    encoding: Encoding = None,
) -> None:
    """Import a catalogue file, all or nothing, and print what changed."""
    data = read_file(file)
    changes = with_shop(
        lambda shop: import_catalog(
            shop,
            COMMAND_LINE,
            decode_file(data, encoding),
            prune=prune,
            dry_run=dry_run,
            folder=file.parent,
        ),
        read_only=dry_run,
    )
    report_changes(changes, dry_run)
    report_warnings(changes.warnings)


@commands.command()
def export(
    archived: Annotated[bool, typer.Option("--archived", help="Include what is archived.")] = False,
) -> None:
    """Write the catalogue to standard output."""
    write_output(export_catalog(read_catalog(), archived=archived))
