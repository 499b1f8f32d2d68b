"""Pages of lists, as Relay's connections."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar

import strawberry
from tortoise.queryset import QuerySet

from tillhouse.db.paging import ListPage, Paging, page_of_rows
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, output, resolver

_Node = TypeVar("_Node")
_Row = TypeVar("_Row")
_Count = Callable[[], Awaitable[int]]


@output
class PageInfo:
    """Pagination details for a page of a list."""

    has_next_page: bool = doc("Whether a page follows this one.")
    has_previous_page: bool = doc("Whether a page comes before this one.")
    start_cursor: str | None = doc("Pass this as `before` to get the previous page.")
    end_cursor: str | None = doc("Pass this as `after` to get the next page.")


@output
class Edge(Generic[_Node]):
    """An entry of a list, with its cursor."""

    cursor: str = doc("Its place in the list, for `after` or `before`.")
    node: _Node = doc("The entry.")


async def _run_counts(counts: list[_Count]) -> dict[_Count, int]:
    return dict(zip(counts, await asyncio.gather(*(each() for each in counts)), strict=True))


@output
class Connection(Generic[_Node]):
    """A page of a list."""

    page: strawberry.Private[ListPage[Any]]
    nodes: list[_Node] = doc("This page's entries.")
    page_info: PageInfo = doc("Where this page starts and ends.")

    @resolver
    def edges(self) -> list[Edge[_Node]]:
        """This page's entries, each with its cursor."""
        pairs = zip(self.page.cursors, self.nodes, strict=True)
        return [Edge(cursor=cursor, node=node) for cursor, node in pairs]

    @resolver
    async def total_count(self, info: Info) -> int:
        """The length of the whole list, as the caller sees it. It is counted only if asked for."""
        count = self.page.count
        return count if isinstance(count, int) else await info.context.load(_run_counts, count)


def connection(page: ListPage[_Row], node: Callable[[_Row], _Node]) -> Connection[_Node]:
    """A page of rows as a connection, with `node` making each row's type."""
    place = PageInfo(
        has_next_page=page.has_more,
        has_previous_page=page.has_previous,
        start_cursor=page.cursors[0] if page.cursors else None,
        end_cursor=page.end_cursor,
    )
    return Connection(page=page, nodes=[node(row) for row in page.rows], page_info=place)


async def newest_rows(
    rows: QuerySet[Any], node: Callable[[Any], _Node], paging: Paging
) -> Connection[_Node]:
    """A page of a query's rows, newest first, as a connection."""
    return connection(await page_of_rows(rows, paging), node)
