"""Pages of lists."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from tortoise.queryset import QuerySet

from tillhouse.db.paging import ListPage, newest_first
from tillhouse_graphql.declare import doc, output

_Node = TypeVar("_Node")
_Row = TypeVar("_Row")


@output
class PageInfo:
    """Pagination details for a page of a list."""

    has_next_page: bool = doc("Whether there is another page.")
    end_cursor: str | None = doc("Pass this as `after` to get the next page.")


@output
class Connection(Generic[_Node]):
    """A page of a list."""

    nodes: list[_Node] = doc("This page's entries.")
    page_info: PageInfo = doc("Where this page ends.")


def connection(page: ListPage[_Row], node: Callable[[_Row], _Node]) -> Connection[_Node]:
    """A page of rows as a connection, with `node` making each row's type."""
    end = PageInfo(has_next_page=page.has_more, end_cursor=page.end_cursor)
    return Connection(nodes=[node(row) for row in page.rows], page_info=end)


async def newest_rows(
    rows: QuerySet[Any], node: Callable[[Any], _Node], first: int, after: str | None
) -> Connection[_Node]:
    """A page of a query's rows, newest first, as a connection."""
    return connection(await newest_first(rows, first, after), node)
