"""The command tree."""

import os
from importlib.metadata import version
from typing import Annotated

import typer

from tillhouse.cli import access, backup, billing, books, catalog, prices, tlds
from tillhouse.cli.serve import serve

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (
    serve,
    billing.worker,
    billing.check,
    books.export,
    books.report,
    backup.backup,
    backup.restore,
    backup.copy,
):
    app.command()(command)
app.add_typer(billing.billing, name="billing")
app.add_typer(billing.subscriptions, name="subscriptions")
app.add_typer(books.bank, name="bank")
app.add_typer(catalog.commands, name="catalog")
app.add_typer(prices.commands, name="prices")
app.add_typer(tlds.commands, name="tlds")
app.add_typer(access.admins, name="admin")
app.add_typer(access.tokens, name="token")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(version("tillhouse"))
        raise typer.Exit


@app.callback()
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
    """Runs the `tillhouse` command."""
    app(prog_name="tillhouse")
