"""Merging a patch into a document, and listing what that changed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import orjson

from tillhouse.catalog.access import hidden_fields
from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.sections import NESTED
from tillhouse.catalog.entries.tld import ACTIONS
from tillhouse.core.callers import COMMAND_LINE, Caller


@dataclass(frozen=True, slots=True)
class Difference:
    """One value that a change alters."""

    path: str
    before: Any
    after: Any

    def __str__(self) -> str:
        if self.path.endswith(".archived"):
            return f"{'archived' if self.after else 'restored'} {self.path.rpartition('.')[0]}"
        if self.before is None:
            return f"+ {self.path} = {_as_json(self.after)}"
        if self.after is None:
            return f"- {self.path} (was {_as_json(self.before)})"
        return f"~ {self.path}: {_as_json(self.before)} -> {_as_json(self.after)}"


def _as_json(value: object) -> str:
    return orjson.dumps(value).decode()


def merged_order(existing: Iterable[str], mentioned: Iterable[str]) -> list[str]:
    """Puts a table's keys in their order after a patch.

    New keys go last. Then the keys in the patch are put in its order, within their positions.
    """
    wanted = dict.fromkeys(mentioned)
    in_order = iter(wanted)
    return [next(in_order) if key in wanted else key for key in dict.fromkeys(existing) | wanted]


@dataclass(frozen=True)
class MergeRules:
    """How a patch is merged into what is stored.

    What a patch does not mention stays, and an empty string clears a field.
    """

    from_file: bool = False
    """Restore the archived things that the patch mentions, and take its order of entries."""
    prune: bool = False
    """Archive the entries, and clear the fields and prices, that the patch does not mention."""
    caller: Caller = COMMAND_LINE
    """What the caller may not read is missing from their export, so it is never pruned."""

    def entry(self, kind: type[Entry], before: Document, patch: object) -> object:
        """Merges a patch into an entry's document, and returns the result."""
        if not isinstance(patch, dict):
            return patch
        kept = hidden_fields(self.caller, kind) if self.prune else before
        after = {name: before[name] for name in kept if name in before}
        if self.from_file:
            after.pop("archived", None)
        nested, nested_kind = NESTED.get(kind, ("", Entry))
        if self.prune and nested in before:
            patch = {nested: {}, **patch}
        given: Document = patch
        for name, value in given.items():
            if value in ("", None) and name in kind.model_fields:
                after.pop(name, None)
            elif name == nested and isinstance(value, dict):
                after[name] = self._table(nested_kind, before.get(name, {}), value)
            elif name == "prices" and isinstance(value, dict):
                after[name] = _merge_matrix(after.get(name, {}), value)
            elif name == "translations" and isinstance(value, dict):
                after[name] = _merge_translations(after.get(name, {}), value)
            elif name in ("amount", *ACTIONS) and isinstance(value, dict) and name in after:
                after[name] = after[name] | value
            elif name == "exchange_rates" and isinstance(value, dict):
                rates = after.get(name, {}) | value
                after[name] = {key: rate for key, rate in rates.items() if rate not in ("", None)}
            else:
                after[name] = value
        return after

    def _table(self, kind: type[Entry], before: Document, patch: Document) -> Document:
        after: Document = {}
        for key in merged_order(before, patch):
            if key in patch:
                after[key] = self.entry(kind, before.get(key, {}), patch[key])
            else:
                after[key] = before[key] | {"archived": True} if self.prune else before[key]
        return after


def _merge_translations(before: Document, patch: Document) -> Document:
    after = dict(before)
    for given, texts in patch.items():
        language = given.replace("-", "_")
        if texts in ("", None):
            after.pop(language, None)
        else:
            after[language] = after.get(language, {}) | texts if isinstance(texts, dict) else texts
    return after


def _merge_matrix(before: Document, patch: Document) -> Document:
    after = dict(before)
    for cycle, row in patch.items():
        if not isinstance(row, dict):
            after[cycle] = {} if row == "" else row
            continue
        after[cycle] = dict(before.get(cycle, {}))
        for currency, cell in row.items():
            parts = cell if isinstance(cell, dict) else {"price": cell}
            after[cycle][currency] = after[cycle].get(currency, {}) | parts
    return after


def differences(path: str, before: Any, after: Any) -> Iterator[Difference]:
    """Each value that differs between two documents, with its path."""
    tables = all(isinstance(each, dict | None) for each in (before, after))
    if tables and not path.endswith((".metadata", "settings")) and (before or after):
        before, after = before or {}, after or {}
        for key in before | after:
            yield from differences(f"{path}.{key}", before.get(key), after.get(key))
        kept = [key for key in before if key in after]
        if path.endswith((".options", ".values")) and kept != [k for k in after if k in before]:
            yield Difference(f"{path} (order)", list(before), list(after))
    elif before != after and (before or after or not tables):
        yield Difference(path, before, after)
