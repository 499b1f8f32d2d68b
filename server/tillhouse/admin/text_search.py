"""Filters a list by the text in a search box."""

import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from tortoise import Model
from tortoise.expressions import Q, RawSQL
from tortoise.queryset import QuerySet

from tillhouse.core.ids import is_id
from tillhouse.customers.staff_references import select_id_of
from tillhouse.db.search_index import INDEXED, ids_with_text

_Row = TypeVar("_Row", bound=Model)
_MOST_WORDS = 5


def search_text(search: str | None) -> str:
    """Normalizes what was typed into a search box."""
    composed = unicodedata.normalize("NFC", (search or "")[:200])
    return "".join(letter for letter in composed if letter.isprintable()).strip()


def _words_of(search: str | None) -> list[str]:
    return search_text(search).split(maxsplit=_MOST_WORDS - 1)


def _spellings(word: str) -> set[str]:
    # A PostgreSQL database with the C locale ignores case only in ASCII.
    cases = {word} if word.isascii() else {word, word.lower(), word.upper(), word.title()}
    # Phones type a curly apostrophe, and keyboards a straight one.
    return {each.replace(*swap) for each in cases for swap in (("'", "\u2019"), ("\u2019", "'"))}


def _has_word(word: str, columns: Sequence[str], only: Mapping[str, Q] | None = None) -> Q:
    tests = (
        Q(**{f"{column}__icontains": each}) & (only or {}).get(column, Q())
        for column in columns
        for each in _spellings(word)
    )
    return Q(*tests, join_type=Q.OR)


def filter_by_search(
    rows: QuerySet[_Row],
    search: str | None,
    identity: str,
    *columns: str,
    only: Mapping[str, Q] | None = None,
) -> QuerySet[_Row]:
    """The rows that have each word in one of these columns, or the one whose id was typed.

    `only` gives, by column, the rows in which that column may be searched.
    """
    if select := select_id_of(search_text(search)):
        return rows.filter(**{f"{identity}__in": RawSQL(f"({select})")})
    if is_id(search_text(search)):
        return rows.filter(**{identity: search_text(search)})
    return rows.filter(*(_has_word(word, columns, only) for word in _words_of(search)))


async def filter_by_index(
    rows: QuerySet[_Row], search: str | None, identity: str, *tables: str
) -> QuerySet[_Row]:
    """Searches like `filter_by_search`, using the index of the rows' own table or related ones."""
    if is_id(search_text(search)):
        return filter_by_search(rows, search, identity)
    own = rows.model._meta.db_table
    paths = {table: "" if table == own else f"{table}__" for table in tables}
    columns = [path + column for table, path in paths.items() for column in INDEXED[table]]
    for word in _words_of(search):
        indexed = await _listed_by_index(word, own, tables)
        rows = rows.filter(_has_word(word, columns) if indexed is None else indexed)
    return rows


async def _listed_by_index(word: str, own: str, tables: Sequence[str]) -> Q | None:
    """Builds a filter from the search index's matches for a word. None if the index cannot help."""
    found = []
    for table in tables:
        for spelling in _spellings(word):
            if (ids := await ids_with_text(table, spelling)) is None:
                return None
            if ids:
                # Whole numbers, written out: a placeholder for each costs more than the search.
                listed = RawSQL(f"({','.join(map(str, ids))})")
                among: dict[str, Any] = {"id__in" if table == own else f"{table}_id__in": listed}
                found.append(Q(**among))
    return Q(*found, join_type=Q.OR) if found else Q(id__in=[])
