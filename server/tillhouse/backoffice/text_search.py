"""Narrowing a list to the rows that have some text."""

import unicodedata
from typing import Any, TypeVar

from tortoise import Model
from tortoise.expressions import Q, RawSQL
from tortoise.queryset import QuerySet

from tillhouse.core.ids import is_id
from tillhouse.db.search_index import INDEXED, ids_with_text

_Row = TypeVar("_Row", bound=Model)


def search_text(search: str | None) -> str:
    """What was typed, as it is searched for."""
    composed = unicodedata.normalize("NFC", (search or "")[:200])
    return "".join(letter for letter in composed if letter.isprintable()).strip()


def _spellings(words: str) -> set[str]:
    # A PostgreSQL database with the C locale ignores case only in ASCII.
    return {words} if words.isascii() else {words, words.lower(), words.upper(), words.title()}


def filter_by_search(
    rows: QuerySet[_Row], search: str | None, identity: str, *columns: str
) -> QuerySet[_Row]:
    """The rows with the text in one of these columns, or the one whose id it is."""
    if not (words := search_text(search)):
        return rows
    if is_id(words):
        return rows.filter(**{identity: words})
    tests = (
        Q(**{f"{column}__icontains": each}) for column in columns for each in _spellings(words)
    )
    return rows.filter(Q(*tests, join_type=Q.OR))


async def filter_by_index(
    rows: QuerySet[_Row], search: str | None, identity: str, *tables: str
) -> QuerySet[_Row]:
    """As `filter_by_search`, in the indexed columns of the rows' own table or of related ones."""
    words, own = search_text(search), rows.model._meta.db_table
    paths = {table: "" if table == own else f"{table}__" for table in tables}
    columns = [path + column for table, path in paths.items() for column in INDEXED[table]]
    matching = filter_by_search(rows, words, identity, *columns)
    if is_id(words):
        return matching
    found = []
    for table in tables:
        for spelling in _spellings(words):
            if (ids := await ids_with_text(table, spelling)) is None:
                return matching
            if ids:
                # Whole numbers, written out: a placeholder for each costs more than the search.
                listed = RawSQL(f"({','.join(map(str, ids))})")
                among: dict[str, Any] = {"id__in" if table == own else f"{table}_id__in": listed}
                found.append(Q(**among))
    return rows.filter(Q(*found, join_type=Q.OR) if found else Q(id__in=[]))
