"""Which parts of the catalogue a role may read and change.

`OWNERS_SECTIONS` are the owners' alone, and a field that needs more is marked `Restricted`.
"""

import re
from functools import cache
from typing import Any

from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.base.markers import Restricted, marker_of
from tillhouse.catalog.entries.sections import OWNERS_SECTIONS, SECTIONS
from tillhouse.catalog.snapshot import Catalog, ChangedEntries
from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.core.text import HIDDEN


@cache
def restricted_fields(kind: type[Entry]) -> dict[str, Restricted]:
    """The fields of an entry type that need a permission beyond editing the catalogue."""
    marked = ((name, marker_of(field, Restricted)) for name, field in kind.model_fields.items())
    return {name: marker for name, marker in marked if marker}


def locked_fields(caller: Caller, kind: type[Entry]) -> list[str]:
    """The restricted fields that a caller may not change."""
    return [n for n, marker in restricted_fields(kind).items() if not caller.may(marker.permission)]


def hidden_fields(caller: Caller, kind: type[Entry]) -> list[str]:
    """The fields that a caller may not read."""
    return [name for name in locked_fields(caller, kind) if restricted_fields(kind)[name].hidden]


def may_read_section(caller: Caller, section: str) -> bool:
    """Whether a caller may read a section's entries."""
    return section not in OWNERS_SECTIONS or caller.may(Permission.MANAGE_SHOP)


def check_patch(caller: Caller, patch: Document) -> None:
    """Forbids a patch that names a hidden field. Even "no change" would confirm a guess."""
    for section, kind in SECTIONS.items():
        table = patch.get(section)
        for entry in table.values() if isinstance(table, dict) else ():
            if not may_read_section(caller, section):
                caller.check_role(Permission.MANAGE_SHOP)
            for name in hidden_fields(caller, kind) if isinstance(entry, dict) else ():
                if name in entry:
                    caller.check_role(restricted_fields(kind)[name].permission)


def check_changes(caller: Caller, catalog: Catalog, entries: ChangedEntries) -> None:
    """Forbids changes that the caller's role may not make, in any language."""
    for (section, key), row in entries.items():
        _check_change(caller, section, catalog.entry(section, key), row.entry)
    if catalog.stored["stores"] and any(section == "stores" for section, _ in entries):
        after = catalog.updated(catalog.version, entries, {})
        hosts = [
            None,
            *(host for each in (catalog, after) for s in each.stores.values() for host in s.hosts),
        ]
        # Reordering or archiving would give an address another seller and bank account.
        if any(catalog.store_at(host).key != after.store_at(host).key for host in hosts):
            caller.check_role(Permission.MANAGE_SHOP)


def _check_change(caller: Caller, section: str, before: Entry | None, after: Entry) -> None:
    if section in OWNERS_SECTIONS:
        caller.check_role(Permission.MANAGE_SHOP)
    before = before or type(after).model_construct(key=after.key)
    for name, marker in restricted_fields(type(after)).items():
        if _in_each_language(before, name) != _in_each_language(after, name):
            caller.check_role(marker.permission)


def _in_each_language(entry: Entry, name: str) -> dict[str, Any]:
    texts = {"": {name: getattr(entry, name, None)}} | getattr(entry, "translations", {})
    return {language: each[name] for language, each in texts.items() if each.get(name)}


def shown_error(caller: Caller, text: str) -> str:
    """An outside system's message. Only owners see more of it than its HTTP status.

    It may echo a URL, a setting or a guest's id in any spelling, which no masking would catch.
    """
    if caller.may(Permission.MANAGE_SHOP) or re.fullmatch("(HTTP [0-9]{3})?", text):
        return text
    status = re.match("HTTP [0-9]{3}: ", text)
    return f"{status[0] if status else ''}Only an owner can read what it said."


def shown_changes(caller: Caller, changes: Any) -> Any:
    """Masks hidden sections' values, and a failed job's words, in one side of an audit entry."""
    if not isinstance(changes, dict):
        return changes
    shown = {
        path: value if may_read_section(caller, path.partition(".")[0]) else HIDDEN
        for path, value in changes.items()
    }
    if isinstance(shown.get("fault"), str):
        shown["fault"] = shown_error(caller, shown["fault"])
    return shown
