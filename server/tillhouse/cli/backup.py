"""tillhouse backup, restore, upgrade, rotate-key and copy"""

import asyncio
from pathlib import Path
from typing import Annotated

import typer

from tillhouse.cli.move_to_postgres import move_to_postgres
from tillhouse.cli.running import (
    RESTORED_ACCESS_WARNING,
    progress_bar,
    run_in_shop,
    with_shop,
)
from tillhouse.core.problems import SetupError
from tillhouse.db import backups
from tillhouse.settings import Settings, load_settings


def backup(file: Path) -> None:
    """Copy a SQLite shop to a new file. The shop may be running."""
    backups.back_up(load_settings(), file)
    typer.echo(f"Saved to {file}.")


def restore(
    file: Path,
    replace: Annotated[bool, typer.Option("--replace", help="Even if a shop is there.")] = False,
) -> None:
    """Restore a SQLite shop from a backup. The present shop is first saved beside it."""
    kept, knows_revocations = backups.restore(
        load_settings(), file, _bring_up_to_date, replace=replace
    )
    typer.echo(f"Restored. The shop as it was is in {kept}." if kept else "Restored.")
    if not knows_revocations:
        typer.echo(RESTORED_ACCESS_WARNING, err=True)
    typer.echo("Billing is paused. Next, run `tillhouse billing compare`, or open /admin.")


def upgrade() -> None:
    """Bring the database of an earlier release up to date. Stop every process first."""
    with_shop(lambda shop: shop.catalog.fresh())
    typer.echo("The database is up to date.")


def rotate_key() -> None:
    """Encrypt the shop's secrets under TILLHOUSE_SECRET_KEY. Stop every process first.

    If they are under another key now, put that in TILLHOUSE_OLD_SECRET_KEY.
    """
    settings = load_settings()
    if not (settings.secret_key or settings.old_secret_key):
        raise SetupError("Set TILLHOUSE_SECRET_KEY first, such as from `openssl rand -hex 32`.")
    _bring_up_to_date(settings)
    if settings.secret_key:
        typer.echo("The secrets are under TILLHOUSE_SECRET_KEY. Keep it apart from the backups.")
    else:
        typer.echo("The shop needs no key any more.")


def _bring_up_to_date(settings: Settings) -> None:
    run_in_shop(settings, lambda shop: shop.catalog.fresh(), rotates_key=True)


def copy(
    to: Annotated[str, typer.Option(help="The postgres:// URL of an empty database.")],
    despite_faults: Annotated[
        bool, typer.Option("--despite-faults", help="Even if `tillhouse check` finds faults.")
    ] = False,
) -> None:
    """Move a SQLite shop into PostgreSQL, all or nothing. The old file then no longer bills."""
    with progress_bar("Copying") as progress:
        moving = move_to_postgres(load_settings(), to, progress, despite_faults=despite_faults)
        counts = asyncio.run(moving)
    typer.echo(f"Copied and compared {sum(counts.values()):,} rows in {len(counts)} tables.")
    typer.echo("Set TILLHOUSE_DATABASE_URL to the new database, and start the shop again.")
