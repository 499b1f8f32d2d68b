"""tillhouse billing, worker, check and subscriptions"""

import asyncio
import gc
import signal
from pathlib import Path
from typing import Annotated

import typer

from tillhouse.checks.books import faults_in_books
from tillhouse.cli.prices import Dates, DecimalSeparator, sheet_options
from tillhouse.cli.running import (
    CHANGES_SHOWN,
    RESTORED_ACCESS_WARNING,
    DryRun,
    Encoding,
    progress_bar,
    read_file,
    report_changes,
    with_shop,
    write_output,
)
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.importing.subscription_sheet import import_subscriptions
from tillhouse.jobs.run import run_billing
from tillhouse.jobs.worker import running_workers
from tillhouse.payments import later_charges
from tillhouse.payments.models import LaterCharge
from tillhouse.shop import Shop

billing = typer.Typer(
    help="Run background jobs once, or pause and resume billing.", no_args_is_help=True
)
subscriptions = typer.Typer(help="Import subscriptions.", no_args_is_help=True)


@billing.command()
def run() -> None:
    """Run every background job that is due, including mail, webhooks and provisioning, and stop."""
    done = with_shop(run_billing)
    if advice := done.shop.catalog.pause.advice:
        typer.echo(f"Warning: {advice} See `tillhouse billing compare`.", err=True)
    typer.echo(f"Invoices issued: {done.invoices_issued}")
    if done.failures:
        typer.echo(f"Error: {done.failures} jobs failed and stay due.", err=True)
        raise typer.Exit(1)


@billing.command()
def pause() -> None:
    """Stop billing in a PostgreSQL database that has just been restored. Run this first."""
    with_shop(lambda shop: later_charges.pause_billing(shop, COMMAND_LINE))
    typer.echo(RESTORED_ACCESS_WARNING, err=True)
    typer.echo("Billing is paused. Next, run `tillhouse billing compare`.")


@billing.command()
def compare() -> None:
    """List the charges that the gateways made after the backup, and book those that can be."""

    async def listed(shop: Shop) -> list[str]:
        booked = await later_charges.compare_charges(shop, COMMAND_LINE)
        waiting = await LaterCharge.all().order_by("charged_at", "id")
        return [
            *(
                f"{c.charged_at:%F %R}  {c.price!s:>14}  {c.reference}  {c.description}"
                for c in waiting
            ),
            f"Booked on their invoices: {booked}. Kept for their payers' renewals: {len(waiting)}.",
            *(
                f"Compare {name} by hand."
                for name in later_charges.gateways_to_compare_by_hand(shop)
            ),
            "Next, run `tillhouse billing resume`.",
        ]

    write_output("\n".join(with_shop(listed)) + "\n")


@billing.command()
def resume() -> None:
    """Let a restored shop bill again, once its charges have been compared."""
    with_shop(lambda shop: later_charges.resume_billing(shop, COMMAND_LINE))
    typer.echo("Billing goes on.")


def worker() -> None:
    """Run background jobs until stopped. SIGTERM lets those that have started finish."""

    async def work(shop: Shop) -> None:
        # What start-up made lives for ever, so the collector need not go over it again.
        gc.freeze()
        async with running_workers(shop) as stopping:
            for signal_number in (signal.SIGINT, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(signal_number, stopping.set)
            typer.echo("Working.", err=True)
            await stopping.wait()
        shop.catalog.raise_if_outdated()

    with_shop(work)


def check() -> None:
    """Audit the books. Exits with 1 if anything is wrong."""

    async def audit(shop: Shop) -> list[str]:
        return [fault async for fault in faults_in_books(shop)]

    faults = with_shop(audit, read_only=True)
    write_output("\n".join(faults or ["The books are in order."]) + "\n")
    raise typer.Exit(1 if faults else 0)


@subscriptions.command("import")
def import_file(
    file: Path,
    dry_run: DryRun = False,
    bill_past: Annotated[
        bool, typer.Option("--bill-past", help="Bill at once where paid_until has passed.")
    ] = False,
    decimal: DecimalSeparator = None,
    dates: Dates = None,
    encoding: Encoding = None,
) -> None:
    """Import subscriptions from CSV or xlsx, all or nothing. Nothing already paid is billed."""
    data, options = read_file(file), sheet_options(decimal, encoding, dates)
    with progress_bar("Importing subscriptions") as progress:
        moves = with_shop(
            lambda shop: import_subscriptions(
                shop,
                COMMAND_LINE,
                data,
                options,
                dry_run=dry_run,
                bill_past=bill_past,
                progress=progress,
            ),
            read_only=dry_run,
        )
    report_changes(moves, dry_run, CHANGES_SHOWN)
