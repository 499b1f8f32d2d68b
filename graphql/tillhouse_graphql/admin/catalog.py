"""Reading and changing the catalogue."""

from collections.abc import Callable
from typing import Annotated, Any

from strawberry.utils.str_converters import to_snake_case

from tillhouse.admin import lists
from tillhouse.catalog.access import hidden_fields
from tillhouse.catalog.editing.change_catalog import Changes, change_catalog, reorder_entries
from tillhouse.catalog.editing.toml_file import export_catalog, import_catalog
from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.sections import OWNERS_SECTIONS, SECTIONS
from tillhouse.core.roles import Permission
from tillhouse.db.paging import Paging, page_of_list
from tillhouse_graphql.admin.entry_types import (
    entry_input,
    entry_patch,
    entry_type,
    entry_value,
    type_name,
)
from tillhouse_graphql.common import ChangesMore, Refusal
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, for_admins, output, result_union

_CHANGES_SHOWN = 1000


@output
class CatalogChange(ChangesMore):
    """What a change to the catalogue did, or in a dry run would do."""

    count: int = doc("How many values changed. Zero if nothing differed.")
    changes: list[str] = doc(f"One line each, for the first {_CHANGES_SHOWN}.")
    warnings: list[str] = doc("Values that are allowed, but probably a mistake.")

    @classmethod
    def of(cls, changes: Changes) -> "CatalogChange":
        """Converts the catalog change to its API type."""
        return cls(
            count=len(changes),
            changes=[str(change) for change in changes[:_CHANGES_SHOWN]],
            warnings=changes.warnings[:_CHANGES_SHOWN],
        )


CatalogResult = Annotated[CatalogChange | Refusal, result_union("CatalogResult")]


def _admin_field(
    function: Callable[..., Any],
    name: str,
    description: str,
    needs: Permission | None,
    **annotations: Any,
) -> Any:
    function.__name__, function.__doc__ = name, description
    function.__annotations__.update(annotations)
    return for_admins(function, staff_need=needs)


def _list_field(section: str, kind: type[Entry]) -> Any:
    async def read(
        info: Info,
        paging: Paging,
        key: str | None = None,
        search: str | None = None,
        archived: bool | None = False,
    ) -> Any:
        catalog = await info.context.shop.catalog.fresh()
        found = [
            each
            for each in lists.entries(catalog, section, search, archived)
            if key in (None, each.key)
        ]
        page, hidden = page_of_list(found, paging), hidden_fields(info.context.caller, kind)
        return connection(
            page, lambda entry: entry_value(entry, catalog.revision(section, entry.key), hidden)
        )

    description = f"Admin. Lists the catalogue's `{section}`, in order. Null `archived` lists all."
    page_type = Connection[entry_type(kind)]  # type: ignore[misc,valid-type]
    needs = Permission.MANAGE_SHOP if section in OWNERS_SECTIONS else None
    return _admin_field(
        read,
        f"{to_snake_case(type_name(kind))}_entries",
        description,
        needs,
        **{"return": page_type},
    )


def _save_field(section: str, kind: type[Entry]) -> Any:
    async def save(info: Info, key: str, input: Any, revision: int | None = None) -> CatalogResult:
        shop = info.context.shop
        existing = (await shop.catalog.fresh()).entry(section, key)
        patch = {section: {key: entry_patch(kind, input, existing)}}
        seen = None if revision is None else {(section, key): revision}
        return CatalogChange.of(
            await change_catalog(shop, info.context.caller, patch, revisions=seen)
        )

    description = f"Admin. Creates or changes one of the catalogue's `{section}`."
    needs = Permission.MANAGE_SHOP if section in OWNERS_SECTIONS else Permission.EDIT_CATALOG
    return _admin_field(
        save, f"save_{to_snake_case(type_name(kind))}", description, needs, input=entry_input(kind)
    )


LIST_FIELDS = [_list_field(*each) for each in SECTIONS.items()]
SAVE_FIELDS = [_save_field(*each) for each in SECTIONS.items()]


class Queries:
    @for_admins(staff_need=None)
    async def catalog_file(self, info: Info, archived: bool = False) -> str:
        """Admin. Exports the catalogue as TOML, without what the caller's role may not read."""
        catalog = await info.context.shop.catalog.fresh()
        return export_catalog(catalog, info.context.caller, archived=archived)


class Mutations:
    @for_admins(staff_need=Permission.EDIT_CATALOG)
    async def import_catalog(
        self, info: Info, toml: str, prune: bool = False, dry_run: bool = False
    ) -> CatalogResult:
        """Admin. Imports the catalogue from TOML, like `tillhouse catalog import`."""
        shop, caller = info.context.shop, info.context.caller
        return CatalogChange.of(
            await import_catalog(shop, caller, toml, prune=prune, dry_run=dry_run)
        )

    @for_admins(staff_need=Permission.EDIT_CATALOG)
    async def reorder_catalog(self, info: Info, section: str, keys: list[str]) -> CatalogResult:
        """Admin. Sorts the given entries of a section, such as `products`, into this order."""
        return CatalogChange.of(
            await reorder_entries(info.context.shop, info.context.caller, section, keys)
        )
