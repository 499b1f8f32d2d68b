"""tillhouse backup, restore"""

from pathlib import Path
from typing import Annotated

import typer

from tillhouse.cli.running import reporting_errors
from tillhouse.db import backups
from tillhouse.settings import load_settings


def backup(file: Path) -> None:
    """Copy a SQLite shop to a new file. The shop may be running."""
    with reporting_errors():
        backups.back_up(load_settings(), file)
    typer.echo(f"Saved to {file}.")


def restore(
    file: Path,
    replace: Annotated[bool, typer.Option("--replace", help="Even if a shop is there.")] = False,
) -> None:
    """Put a backup in place of a SQLite shop, which is first saved beside it."""
    with reporting_errors():
        kept = backups.restore(load_settings(), file, replace=replace)
    typer.echo(f"Restored. The shop as it was is in {kept}." if kept else "Restored.")
