"""The catalogue as a TOML file."""

import re
import tomllib
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import tomlkit

from tillhouse.catalog.access import hidden_fields, may_read_section
from tillhouse.catalog.editing.change_catalog import Changes, change_catalog
from tillhouse.catalog.editing.merge import MergeRules
from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.callers import COMMAND_LINE, Caller
from tillhouse.core.problems import Refused
from tillhouse.sheets.file_limits import MOST_TOML_PARTS, check_limit
from tillhouse.shop import Shop

_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_VERY_DEEP_KEY = re.compile(
    rf"(?:^|[\[{{,])[ \t]*+(?:{_KEY_PART}[ \t]*+\.[ \t]*+){{30}}", re.MULTILINE
)


async def import_catalog(
    shop: Shop,
    caller: Caller,
    text: str,
    *,
    prune: bool = False,
    dry_run: bool = False,
    folder: Path | None = None,
) -> Changes:
    """Applies a catalogue file, all or nothing, and returns what it changed."""
    check_limit(sum(map(text.count, "=,.[{")), MOST_TOML_PARTS, "keys and values")
    # The parser's time and memory grow with the square of a key's depth.
    if _VERY_DEEP_KEY.search(text):
        raise Refused.because("INVALID_CATALOG", "A key in this file has more than 30 parts.")
    try:
        patch = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise Refused.because("INVALID_CATALOG", f"This is not valid TOML: {error}") from None
    if not patch:
        raise Refused.because("INVALID_CATALOG", "The file has no entries.")
    merge = MergeRules(from_file=True, prune=prune, caller=caller)
    return await change_catalog(shop, caller, patch, merge, dry_run=dry_run, folder=folder)


def export_catalog(
    catalog: Catalog, caller: Caller = COMMAND_LINE, *, archived: bool = False
) -> str:
    """Writes as much of the catalogue as a caller may read, as TOML.

    Archived entries are left out unless asked for, or something that is exported needs them.
    """
    wanted = {
        (section, key)
        for section, rows in catalog.stored.items()
        for key, row in rows.items()
        if archived or not row.entry.archived
    }
    unread = list(wanted)
    while unread:
        entry = catalog.entry(*unread.pop())
        references = entry.references() if entry else ()
        needed = {(section, key) for _, section, key in references if section in catalog.stored}
        unread += needed - wanted
        wanted |= needed
    return "\n".join(
        table
        for section, rows in catalog.stored.items()
        for key, row in rows.items()
        if (section, key) in wanted and may_read_section(caller, section)
        for table in _write_tables(
            f"{section}.{tomlkit.key(key).as_string()}", _readable(caller, row.entry), archived
        )
    )


def _readable(caller: Caller, entry: Entry) -> Document:
    hidden = hidden_fields(caller, type(entry))
    return {name: value for name, value in entry.document().items() if name not in hidden}


def _write_tables(path: str, document: Document, archived: bool) -> Iterator[str]:
    """Nested keys need no quoting: they are checked to be letters, digits, - and _."""
    lines = [f"[{path}]"]
    nested: list[str] = []
    for name, value in document.items():
        if name in ("options", "values"):
            for key, child in value.items():
                if archived or not child.get("archived"):
                    nested += _write_tables(f"{path}.{name}.{key}", child, archived)
        elif name == "translations":
            lines += (f"{name}.{code} = {_write_inline(texts)}" for code, texts in value.items())
        elif name == "prices":
            lines += (
                f"prices.{cycle} = {_write_inline(_shortest(row))}" for cycle, row in value.items()
            )
        else:
            lines.append(f"{name} = {_write_inline(value)}")
    yield "\n".join(lines) + "\n"
    yield from nested


def _shortest(row: Document) -> Document:
    """A matrix's row, with a bare amount for each cell that has only a price."""
    return {code: cell["price"] if len(cell) == 1 else cell for code, cell in row.items()}


def _write_inline(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_write_inline, value))}]"
    if not isinstance(value, dict):
        return str(tomlkit.item(value).as_string())
    pairs = (
        f"{tomlkit.key(key).as_string()} = {_write_inline(part)}" for key, part in value.items()
    )
    return "{ " + ", ".join(pairs) + " }"
