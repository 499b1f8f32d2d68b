"""Pages of rows, found by key so that the last page costs what the first does."""

import re
from collections.abc import AsyncIterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.problems import Refused

_Thing = TypeVar("_Thing")
_Row = TypeVar("_Row", bound=Model)

MAX_PAGE = 100
_BATCH = 500


@dataclass(frozen=True)
class Slice(Generic[_Thing]):
    rows: list[_Thing]
    has_more: bool
    end_cursor: str | None


def page_size(first: int) -> int:
    if not 0 <= first <= MAX_PAGE:
        raise Refused.because("LIMIT_EXCEEDED", f"first must be from 0 to {MAX_PAGE}.", "first")
    return first


def bad_cursor() -> Refused:
    return Refused.because("INVALID_CURSOR", "This is not a cursor of this list.", "after")


def read_cursor(after: str | None) -> int | None:
    if after and not re.fullmatch("[0-9]{1,18}", after):
        raise bad_cursor()
    return int(after) if after else None


def slice_of(found: list[_Row], first: int) -> Slice[_Row]:
    rows = found[:first]
    return Slice(rows, len(found) > first, str(rows[-1].pk) if rows else None)


async def newest_first(rows: QuerySet[_Row], first: int, after: str | None) -> Slice[_Row]:
    if (cursor := read_cursor(after)) is not None:
        rows = rows.filter(id__lt=cursor)
    return slice_of(await rows.order_by("-id").limit(page_size(first) + 1), first)


def slice_list(things: list[_Thing], first: int, after: str | None) -> Slice[_Thing]:
    """For what is already in memory."""
    start = read_cursor(after) or 0
    rows = things[start : start + page_size(first)]
    return Slice(rows, start + first < len(things), str(start + len(rows)) if rows else None)


async def in_batches(rows: QuerySet[_Row]) -> AsyncIterator[list[_Row]]:
    """Goes through any number of rows, oldest first, in flat memory."""
    last_id = 0
    while batch := await rows.filter(id__gt=last_id).order_by("id").limit(_BATCH):
        last_id = batch[-1].pk
        yield batch
