"""Loading the children of many rows in one query."""

from collections.abc import Awaitable, Callable
from functools import cache
from typing import TypeVar

from tortoise import Model

from tillhouse_graphql.context import Info

_Row = TypeVar("_Row", bound=Model)


@cache
def _children_loader(
    model: type[_Row], column: str
) -> Callable[[list[int]], Awaitable[dict[int, list[_Row]]]]:
    async def batch(ids: list[int]) -> dict[int, list[_Row]]:
        found: dict[int, list[_Row]] = {each: [] for each in ids}
        for row in await model.filter(**{f"{column}__in": ids}).order_by("id"):
            found[getattr(row, column)].append(row)
        return found

    return batch


async def load_children(info: Info, model: type[_Row], column: str, parent_id: int) -> list[_Row]:
    """The rows of `model` whose `column` is `parent_id`, oldest first."""
    return await info.context.load(_children_loader(model, column), parent_id)


async def load_by_id(info: Info, model: type[_Row], row_id: int) -> _Row:
    """Loads one row, in the same query as those that the rest of its list asks for."""
    return (await load_children(info, model, "id", row_id))[0]
