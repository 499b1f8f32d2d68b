"""The command tree."""

import os
import sys
from collections.abc import Collection
from importlib import import_module
from typing import Annotated

import typer

from tillhouse.core.problems import Refused, SetupError

# Each command's function or group, and what it is for. Importing one loads the whole shop.
COMMANDS = {
    "serve": ("serve:serve", "Serve the shop, and run its background jobs."),
    "worker": ("billing:worker", "Run background jobs until stopped."),
    "check": ("billing:check", "Audit the books."),
    "export": ("books:export", "Write the books for an accountant."),
    "report": ("books:report", "Write a report as CSV."),
    "backup": ("backup:backup", "Copy a SQLite shop to a new file."),
    "restore": ("backup:restore", "Put a backup in place of a SQLite shop."),
    "upgrade": ("backup:upgrade", "Bring the database up to date."),
    "rotate-key": ("backup:rotate_key", "Rotate the encryption key of stored secrets."),
    "copy": ("backup:copy", "Move a SQLite shop into PostgreSQL."),
    "billing": ("billing:billing", "Run background jobs once, or pause and resume billing."),
    "subscriptions": ("billing:subscriptions", "Import subscriptions."),
    "bank": ("books:bank", "Import bank statements."),
    "catalog": ("catalog:commands", "Import and export the catalogue."),
    "prices": ("prices:prices", "Import, export and explain prices."),
    "tlds": ("prices:tlds", "Import and export TLDs and their prices."),
    "admin": ("access:admins", "Create, recover and remove admins."),
    "token": ("access:tokens", "Admins' API tokens and sessions."),
}


def command_tree(loaded: Collection[str]) -> typer.Typer:
    """The commands. Only those that are `loaded` can be run, and the others are only listed."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(options)
    for name, (place, purpose) in COMMANDS.items():
        module, _, attribute = place.partition(":")
        if name not in loaded:
            app.command(name, help=purpose)(lambda: None)
            continue
        command = getattr(import_module(f"tillhouse.cli.{module}"), attribute)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(version("tillhouse"))
        raise typer.Exit


def options(
    demo: Annotated[bool, typer.Option("--demo", help="Work on the demo shop.")] = False,
    show_version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """A storefront and billing backend. Settings come from TILLHOUSE_* variables."""
    if demo:
        os.environ["TILLHOUSE_DEMO"] = "true"


def main() -> None:
    """Runs the `tillhouse` command. A refusal or a set-up error is printed, and exits with 1."""
    try:
        command_tree(loaded=sys.argv[1:])(prog_name="tillhouse")
    except (Refused, SetupError) as error:
        for line in str(error).splitlines():
            typer.echo(f"Error: {line}", err=True)
        sys.exit(1)
