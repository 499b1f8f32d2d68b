"""Keyset pagination, so that the last page costs what the first does."""

import re
from collections.abc import AsyncIterator, Awaitable, Callable
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate

_Thing = TypeVar("_Thing")
_Row = TypeVar("_Row", bound=Model)

MAX_PAGE = 100
_BATCH = 500


@dataclass(frozen=True)
class Paging:
    """Which page of a list is asked for: the first or last entries between two cursors."""

    size: int
    after: str | None = None
    before: str | None = None
    from_end: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.size <= MAX_PAGE:
            field = "last" if self.from_end else "first"
            message = translate("first must be from 0 to %(most)s.", most=MAX_PAGE)
            # An argument keeps its name in every language.
            raise Refused.because("LIMIT_EXCEEDED", message.replace("first", field), field)

    def number(self, cursor: Literal["after", "before"]) -> int | None:
        """The row id or position that one of its cursors stands for."""
        text = getattr(self, cursor)
        if text and not re.fullmatch("[0-9]{1,18}", text):
            raise invalid_cursor(cursor)
        return int(text) if text else None


@dataclass(frozen=True)
class ListPage(Generic[_Thing]):
    """One page of a list, and how to get the others."""

    rows: list[_Thing]
    cursors: list[str]
    has_previous: bool
    has_more: bool
    count: int | Callable[[], Awaitable[int]]
    """The length of the whole list, or how to count it."""

    @property
    def end_cursor(self) -> str | None:
        """The cursor that the next page starts after."""
        return self.cursors[-1] if self.cursors else None


def invalid_cursor(field: str) -> Refused:
    """The refusal for a cursor that is not from this list."""
    return Refused.because("INVALID_CURSOR", translate("This is not a cursor of this list."), field)


def page_from_rows(
    found: list[_Row], paging: Paging, count: Callable[[], Awaitable[int]]
) -> ListPage[_Row]:
    """Makes a page from one row more than it shows, which tells whether there is another.

    `found` is in the order of reading, which is backwards for a page from the end.
    """
    rows, goes_on = found[: paging.size], len(found) > paging.size
    if paging.from_end:
        rows.reverse()
    has_previous = bool(paging.after) or (goes_on and paging.from_end)
    has_more = bool(paging.before) or (goes_on and not paging.from_end)
    return ListPage(rows, [str(row.pk) for row in rows], has_previous, has_more, count)


async def page_of_rows(
    rows: QuerySet[_Row], paging: Paging, *, newest_first: bool = True
) -> ListPage[_Row]:
    """Reads one page of a query."""
    below, above = paging.number("after"), paging.number("before")
    if not newest_first:
        below, above = above, below
    between = rows if below is None else rows.filter(id__lt=below)
    between = between if above is None else between.filter(id__gt=above)
    order = "id" if newest_first == paging.from_end else "-id"
    return page_from_rows(await between.order_by(order).limit(paging.size + 1), paging, rows.count)


def page_between(
    things: list[_Thing],
    paging: Paging,
    start: int,
    end: int,
    cursor_at: Callable[[int], str],
) -> ListPage[_Thing]:
    """Takes one page from the part of a list that lies between two indexes."""
    start = min(start, end)
    if paging.from_end:
        start = max(start, end - paging.size)
    else:
        end = min(end, start + paging.size)
    cursors = list(map(cursor_at, range(start, end)))
    return ListPage(things[start:end], cursors, start > 0, end < len(things), len(things))


def page_of_list(things: list[_Thing], paging: Paging) -> ListPage[_Thing]:
    """Takes one page from a list that is already in memory. Its cursors count from one."""
    before = paging.number("before")
    end = len(things) if before is None else min(max(before - 1, 0), len(things))
    start = paging.number("after") or 0
    return page_between(things, paging, start, end, lambda index: str(index + 1))


async def in_batches(rows: QuerySet[_Row]) -> AsyncIterator[list[_Row]]:
    """Goes through any number of rows, oldest first, in constant memory."""
    last_id = 0
    while batch := await rows.filter(id__gt=last_id).order_by("id").limit(_BATCH):
        last_id = batch[-1].pk
        yield batch


async def in_order_of(rows: QuerySet[_Row], column: str) -> AsyncIterator[list[_Row]]:
    """Goes through rows by a time column and then by id, which an index on the two makes cheap."""
    ordered = rows.order_by(column, "id").limit(_BATCH)
    batch = await ordered
    while batch:
        yield batch
        at, last_id = getattr(batch[-1], column), batch[-1].pk
        # In two steps, since thousands of rows may share an instant, and must not be read again.
        batch = await ordered.filter(**{column: at, "id__gt": last_id}) or await ordered.filter(
            **{f"{column}__gt": at}
        )
