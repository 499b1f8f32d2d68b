"""A type and an input for each kind of catalogue entry.

They are made from the entries' own field descriptions, so the API cannot fall behind the file.
"""

from collections.abc import Collection
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from types import SimpleNamespace
from typing import Any

import strawberry
from strawberry import UNSET
from strawberry.scalars import JSON

from tillhouse.catalog.entries.base.entry import Document, Entry
from tillhouse.catalog.entries.matrix import PRICE_FIELDS, each_cell
from tillhouse.catalog.entries.sections import NESTED
from tillhouse.catalog.fields import FieldSpec, fields_of, literal_text, literal_value
from tillhouse_graphql.common import Money, from_attributes, money
from tillhouse_graphql.declare import doc, input_type, output


@output
class MatrixCell:
    """A stored price for one billing cycle and currency, before any price resolver."""

    cycle: str = doc("The key of a billing cycle, such as monthly.")
    price: Money = doc("The price for one period, or the one-time price.")
    setup_fee: Money | None = doc("The setup fee, on the first invoice only.")
    list_price: Money | None = doc("The list price, shown struck through.")


@input_type
class MatrixCellInput:
    """A change to one price. An omitted amount is unchanged, and null clears it."""

    cycle: str = doc("The key of a billing cycle, such as monthly.")
    currency: str = doc("The ISO 4217 currency code, such as EUR.")
    price: Decimal | None = doc("The price. Null stops selling it this way.", default=UNSET)
    setup_fee: Decimal | None = doc("The setup fee, on the first invoice only.", default=UNSET)
    list_price: Decimal | None = doc("The list price, shown struck through.", default=UNSET)


@input_type
class AmountInput:
    """An amount for one currency."""

    currency: str = doc("The ISO 4217 currency code, such as EUR.")
    amount: Decimal | None = doc("The amount. Null clears it.")


_TYPES: dict[str, Any] = {
    "text": str,
    "paragraph": str,
    "literal": str,
    "flag": bool,
    "whole": int,
    "decimal": Decimal,
    "time": datetime,
    "day": date,
    "texts": list[str],
    "wholes": list[int],
    "rates": JSON,
    "json": JSON,
    "conditions": JSON,
    "translations": JSON,
    "image": str,
    "images": list[str],
}
_KEY = "Its key in the catalogue."


def type_name(kind: type[Entry]) -> str:
    """What the schema calls a kind of entry."""
    return "Schedule" if kind.__name__ == "Cycle" else kind.__name__


def _help(field: FieldSpec) -> str:
    allowed = (
        f" One of {', '.join(field.choices)}."
        if field.choices and isinstance(field.choices, tuple)
        else ""
    )
    if field.kind in ("image", "images"):
        allowed = " The name of a stored image, or to add one, a data: URL."
    return f"{field.label}. {field.help}{allowed}"


def _declare(name: str, description: str, members: dict[str, tuple[Any, Any]]) -> type:
    annotations = {member: annotation for member, (annotation, _) in members.items()}
    fields = {member: field for member, (_, field) in members.items()}
    return type(name, (), {"__doc__": description, "__annotations__": annotations, **fields})


def _list_of(kind: type) -> Any:
    return list[kind]  # type: ignore[valid-type]


@cache
def entry_type(kind: type[Entry], nested: bool = False) -> type:
    """The GraphQL type that shows a kind of entry."""
    members: dict[str, tuple[Any, Any]] = {"key": (str, doc(_KEY))}
    if not nested:
        members["revision"] = (
            int,
            doc("Its version. Pass it when saving, to detect a conflicting edit."),
        )
    for field in fields_of(kind):
        annotation = _TYPES.get(field.kind, list[Money])
        optional = kind.model_fields[field.name].default is None
        members[field.name] = (annotation | None if optional else annotation, doc(_help(field)))
    if "prices" in kind.model_fields:
        members["prices"] = (list[MatrixCell], doc("Its prices, by billing cycle and currency."))
    if kind in NESTED:
        name, inner = NESTED[kind]
        members[name] = (
            _list_of(entry_type(inner, True)),
            doc("Its nested entries in order, including archived ones."),
        )
    return output(
        _declare(f"{type_name(kind)}Entry", "An entry of the catalogue, as stored.", members)
    )


@cache
def entry_input(kind: type[Entry], nested: bool = False) -> type:
    """The GraphQL input that changes a kind of entry."""
    members: dict[str, tuple[Any, Any]] = {"key": (str, doc(_KEY))} if nested else {}
    for field in fields_of(kind):
        annotation = _TYPES.get(field.kind, list[AmountInput])
        members[field.name] = (annotation | None, doc(_help(field), default=UNSET))
    if "prices" in kind.model_fields:
        members["prices"] = (list[MatrixCellInput] | None, doc("Prices to change.", default=UNSET))
    if kind in NESTED:
        name, inner = NESTED[kind]
        description = "Nested entries to change, in their new order. Others are unchanged."
        members[name] = (_list_of(entry_input(inner, True)) | None, doc(description, default=UNSET))
    description = "A change to an entry. An omitted field is unchanged, and null resets it."
    return strawberry.input(
        _declare(f"{type_name(kind)}EntryInput", description, members), description=description
    )


def entry_value(entry: Entry, revision: int | None = None, hidden: Collection[str] = ()) -> object:
    """An entry as an object that its `entry_type` can be read from. Hidden fields are empty."""
    values: dict[str, Any] = {"key": entry.key, "revision": revision}
    for field in fields_of(type(entry)):
        is_hidden = field.name in hidden
        value = (
            type(entry).model_fields[field.name].default
            if is_hidden
            else getattr(entry, field.name)
        )
        if field.kind == "amounts":
            value = [money(price) for price in value.values()]
        elif field.kind == "rates":
            value = {currency: f"{rate:f}" for currency, rate in value.items()}
        values[field.name] = literal_text(value) if _TYPES.get(field.kind) is str else value
    values["prices"] = [
        from_attributes(MatrixCell, cell, cycle=cycle)
        for cycle, _, cell in each_cell(getattr(entry, "prices", {}))
    ]
    if type(entry) in NESTED:
        name = NESTED[type(entry)][0]
        values[name] = [entry_value(inner) for inner in getattr(entry, name).values()]
    return SimpleNamespace(**values)


def entry_patch(kind: type[Entry], given: Any, existing: Entry | None) -> Document:
    """Turns an `entry_input` into a patch in the catalogue file's form."""
    patch = {
        name: value for name, value in vars(given).items() if value is not UNSET and name != "key"
    }
    for field in (field for field in fields_of(kind) if patch.get(field.name) is not None):
        if field.kind == "amounts":
            patch[field.name] = {each.currency: each.amount for each in patch[field.name]}
        elif field.kind == "literal":
            option_type = patch.get("type") or getattr(existing, "type", None)
            patch[field.name] = literal_value(patch[field.name], option_type)
    if cells := patch.pop("prices", None):
        patch["prices"] = {}
        for cell in cells:
            amounts = {
                name: getattr(cell, name)
                for name in PRICE_FIELDS
                if getattr(cell, name) is not UNSET
            }
            patch["prices"].setdefault(cell.cycle, {})[cell.currency] = amounts
    if kind in NESTED and (inner := patch.pop(NESTED[kind][0], None)):
        name, inner_kind = NESTED[kind]
        present = getattr(existing, name, {})
        patch[name] = {
            each.key: entry_patch(inner_kind, each, present.get(each.key)) for each in inner
        }
    return patch
