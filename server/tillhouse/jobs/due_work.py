"""How a plugin describes a background job."""

import re
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class DueWork:
    """A background job that runs on each row of a plugin's table when it is due."""

    name: str
    """Names the job in logs and metrics."""
    table: str
    """The plugin's table. Its primary key is an integer called `id`."""
    column: str
    """The row is due once the time in this column has passed. Null is never due."""
    handle: Callable[[int, datetime], Awaitable[None]]
    """Takes the row's id and the shop's time, and moves the column on or clears it.

    It may run twice for one row. If it raises, it is retried later.
    """

    def __post_init__(self) -> None:
        for name in (self.name, self.table, self.column):
            if not re.fullmatch("[a-z_][a-z0-9_]{0,49}", name):
                raise ValueError(f"{name!r} must be up to 50 lower-case letters, digits and _")
