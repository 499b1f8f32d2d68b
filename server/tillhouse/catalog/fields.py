"""Describes the fields of each entry type, for the admin forms and the API.

All of it is read from the pydantic models in `entries/`, where a field is declared once.
"""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, cast, get_args, get_origin

from pydantic.fields import FieldInfo

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import Multiline, OneOf, Picture, ShownAs, marker_of

FieldKind = Literal[
    "text", "paragraph", "flag", "whole", "decimal", "time", "day", "texts", "wholes", "amounts",
    "rates", "literal", "json", "conditions", "image", "images", "translations",
]  # fmt: skip
"""A `literal` is text that may stand for a number, true or false."""

_KINDS: dict[object, FieldKind] = {
    bool: "flag",
    int: "whole",
    Decimal: "decimal",
    datetime: "time",
    date: "day",
    dict: "amounts",
}
# These have a page and an API type of their own.
_NOT_PLAIN = ("key", "prices", "options", "values")


@dataclass(frozen=True, slots=True)
class FieldSpec:
    """What a form or the schema needs to know of a field."""

    name: str
    label: str
    help: str
    kind: FieldKind
    choices: str | tuple[str, ...]
    """The allowed values, or the name of a section or of a list of plugins that holds them."""


@cache
def fields_of(kind: type[Entry]) -> tuple[FieldSpec, ...]:
    """Lists an entry type's simple fields: its own first, then the inherited ones."""
    names = (name for owner in kind.__mro__ for name in getattr(owner, "__annotations__", ()))
    return tuple(
        _describe_field(name, kind.model_fields[name])
        for name in dict.fromkeys(names)
        if name in kind.model_fields and name not in _NOT_PLAIN
    )


def _describe_field(name: str, field: FieldInfo) -> FieldSpec:
    if not field.description:
        raise TypeError(f"Give the field {name} a description: pages and the API show it.")
    types = _possible_types(field.annotation)
    choices: str | tuple[str, ...] = ()
    if marker := marker_of(field, OneOf):
        choices = marker.source
    elif len(types) == 1 and get_origin(types[0]) is Literal:
        choices = get_args(types[0])
    label = field.title or name.replace("_", " ").capitalize()
    return FieldSpec(name, label, field.description, _kind_of(field, types), choices)


def _possible_types(annotation: Any) -> list[Any]:
    """The types that a value may have, without their annotations and without None."""
    if get_origin(annotation) is Annotated:
        return _possible_types(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return [each for part in get_args(annotation) for each in _possible_types(part)]
    return [] if annotation is NoneType else [annotation]


def _kind_of(field: FieldInfo, types: list[Any]) -> FieldKind:
    if shown_as := marker_of(field, ShownAs):
        return cast(FieldKind, shown_as.kind)
    if marker_of(field, Multiline):
        return "paragraph"
    if marker_of(field, Picture):
        return "images" if get_origin(types[0]) is tuple else "image"
    if len(types) > 1:
        return "literal"
    if get_origin(types[0]) is tuple:
        return "wholes" if _possible_types(get_args(types[0])[0]) == [int] else "texts"
    return _KINDS.get(get_origin(types[0]) or types[0], "text")


def literal_text(value: object) -> str | None:
    """A `literal` field's value as text."""
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else str(value)


def literal_value(text: str, option_type: str | None) -> Any:
    """Reads a `literal` field's text as a number, a truth value or text.

    A dropdown's default stays text, even if its value's key is `10` or `true`.
    """
    if option_type in ("dropdown", "radio"):
        return text
    if text.isascii() and text.isdigit() and len(text) < 20:
        return int(text)
    return {"true": True, "false": False}.get(text.lower(), text)
