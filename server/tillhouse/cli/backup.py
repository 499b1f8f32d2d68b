"""tillhouse backup, restore, upgrade and copy"""

import asyncio
from pathlib import Path
from typing import Annotated

import typer

from tillhouse.cli.running import progress_bar, reporting_errors, with_shop
from tillhouse.db import backups
from tillhouse.move_to_postgres import move_to_postgres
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
    typer.echo("Billing is paused. Next, run `tillhouse billing compare`, or open /admin.")


def upgrade() -> None:
    """Bring the database of an earlier release up to date. Stop every process first."""
    with_shop(lambda shop: shop.catalog.fresh())
    typer.echo("The database is up to date.")


def copy(
    to: Annotated[str, typer.Option(help="The postgres:// URL of an empty database.")],
    despite_faults: Annotated[
        bool, typer.Option("--despite-faults", help="Even if `tillhouse check` finds faults.")
    ] = False,
) -> None:
    """Move a SQLite shop into PostgreSQL, all or nothing. The old file then no longer bills."""
    with reporting_errors(), progress_bar("Copying") as progress:
        moving = move_to_postgres(load_settings(), to, progress, despite_faults=despite_faults)
        counts = asyncio.run(moving)
    typer.echo(f"Copied and compared {sum(counts.values()):,} rows in {len(counts)} tables.")
    typer.echo("Set TILLHOUSE_DATABASE_URL to the new database, and start the shop again.")
