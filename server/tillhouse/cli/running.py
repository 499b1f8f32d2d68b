"""What the commands share: opening the shop, and reporting."""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, TypeVar

import typer

from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.logs import set_up_logging
from tillhouse.core.problems import SetupError, UpgradeNeeded
from tillhouse.db.backups import back_up
from tillhouse.db.config import Database
from tillhouse.settings import Settings, load_settings
from tillhouse.sheets.file_limits import MOST_BYTES, check_limit
from tillhouse.sheets.reader import Progress
from tillhouse.shop import Shop
from tillhouse.startup import open_shop

_Result = TypeVar("_Result")

CHANGES_SHOWN = 200
RESTORED_ACCESS_WARNING = (
    "Warning: staff, passwords and API tokens are as they were in the backup. Remove again those "
    "that have ended since: see /admin/staff, and `tillhouse token list`."
)

DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change; write nothing.")]
Encoding = Annotated[str | None, typer.Option(help="For a file that is not Unicode, e.g. cp1252.")]


def with_shop(work: Callable[[Shop], Awaitable[_Result]], *, read_only: bool = False) -> _Result:
    """Opens the shop, runs one piece of work on it, and closes it.

    Read-only work never upgrades the database. It sees an earlier release's SQLite shop in a copy.
    """
    settings = load_settings()
    set_up_logging(settings.log_format, settings.log_requests)
    try:
        return run_in_shop(settings, work, may_upgrade=not read_only)
    except UpgradeNeeded:
        if Database.of(settings).dialect != "sqlite":
            raise
    typer.echo("This shop is of an earlier release. Looking at an upgraded copy.", err=True)
    with TemporaryDirectory(dir=Database.of(settings).path.parent) as folder:
        back_up(settings, copy := Path(folder) / "copy.sqlite3")
        return run_in_shop(settings.with_file(copy), work)


def run_in_shop(
    settings: Settings, work: Callable[[Shop], Awaitable[_Result]], **options: bool
) -> _Result:
    """Runs one piece of work on the shop that these settings name. See `open_shop` for options."""

    async def run() -> _Result:
        async with open_shop(settings, **options) as shop:
            return await work(shop)

    with asyncio.Runner(loop_factory=_new_event_loop) as runner:
        return runner.run(run())


def _new_event_loop() -> asyncio.AbstractEventLoop:
    """The faster loop that the server runs on, where it is installed."""
    try:
        import uvloop
    except ImportError:
        return asyncio.new_event_loop()
    return uvloop.new_event_loop()


def read_file(path: Path) -> bytes:
    """Reads a file, or standard input if it is called `-`."""
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise SetupError(f"Cannot read {path}: {error.strerror}.") from None
    check_limit(len(data), MOST_BYTES, "bytes")
    return data


def read_catalog() -> Catalog:
    """Opens the shop just to read its catalogue."""
    return with_shop(lambda shop: shop.catalog.fresh(), read_only=True)


def write_output(data: str | bytes, path: Path | None = None) -> None:
    """Writes to standard output in UTF-8, whatever the terminal's encoding."""
    raw = data.encode() if isinstance(data, str) else data
    if path is None:
        typer.echo(raw, nl=False)
        return
    try:
        path.write_bytes(raw)
    except OSError as error:
        raise SetupError(f"Cannot write {path}: {error.strerror}.") from None


def report_changes(changes: Sequence[object], dry_run: bool, most: int | None = None) -> None:
    """Prints what an import changed, or would change."""
    lines = [str(change) for change in changes[:most]]
    if len(lines) < len(changes):
        lines.append(f"... and {len(changes) - len(lines):,} more")
    count = f"{len(changes):,} change{'' if len(changes) == 1 else 's'}"
    outcome = f"{count} would be made. Nothing was written." if dry_run else f"{count} saved."
    write_output("\n".join([*lines, outcome if changes else "No changes."]) + "\n")


def report_warnings(warnings: Sequence[str]) -> None:
    """Prints what an import may not have meant, to standard error."""
    for warning in warnings[:CHANGES_SHOWN]:
        typer.echo(f"Warning: {warning}", err=True)
    if len(warnings) > CHANGES_SHOWN:
        typer.echo(f"... and {len(warnings) - CHANGES_SHOWN:,} more warnings", err=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """Shows progress on a terminal, and nothing elsewhere."""
    from rich.console import Console
    from rich.progress import Progress as ProgressBar

    console = Console(stderr=True)
    with ProgressBar(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
