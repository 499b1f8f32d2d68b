"""Keyset pagination, so that the last page costs what the first does."""

import re
from collections.abc import AsyncIterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate

_Thing = TypeVar("_Thing")
_Row = TypeVar("_Row", bound=Model)

MAX_PAGE = 100
_BATCH = 500


@dataclass(frozen=True)
class ListPage(Generic[_Thing]):
    """One page of a list, and how to get the next."""

    rows: list[_Thing]
    has_more: bool
    end_cursor: str | None


def check_page_size(first: int) -> int:
    """Returns a page size, or refuses one that is out of range."""
    if not 0 <= first <= MAX_PAGE:
        raise Refused.because(
            "LIMIT_EXCEEDED", translate("first must be from 0 to %(most)s.", most=MAX_PAGE), "first"
        )
    return first


def invalid_cursor() -> Refused:
    """The refusal for a cursor that is not from this list."""
    return Refused.because(
        "INVALID_CURSOR", translate("This is not a cursor of this list."), "after"
    )


def read_cursor(after: str | None) -> int | None:
    """The row id that a cursor stands for."""
    if after and not re.fullmatch("[0-9]{1,18}", after):
        raise invalid_cursor()
    return int(after) if after else None


def page_from_rows(found: list[_Row], first: int) -> ListPage[_Row]:
    """Makes a page from one row more than it shows, which tells whether there is another."""
    rows = found[:first]
    return ListPage(rows, len(found) > first, str(rows[-1].pk) if rows else None)


async def newest_first(rows: QuerySet[_Row], first: int, after: str | None) -> ListPage[_Row]:
    """Reads one page of a query, newest first."""
    if (cursor := read_cursor(after)) is not None:
        rows = rows.filter(id__lt=cursor)
    return page_from_rows(await rows.order_by("-id").limit(check_page_size(first) + 1), first)


def page_of_list(things: list[_Thing], first: int, after: str | None) -> ListPage[_Thing]:
    """Takes one page from a list that is already in memory."""
    start = read_cursor(after) or 0
    rows = things[start : start + check_page_size(first)]
    return ListPage(rows, start + first < len(things), str(start + len(rows)) if rows else None)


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
