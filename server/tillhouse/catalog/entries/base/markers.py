"""`Annotated` markers that tell forms, the API and access checks how to treat a field."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, TypeVar, get_args, get_origin

from pydantic.fields import FieldInfo

from tillhouse.core.roles import Permission

_Marker = TypeVar("_Marker")


@dataclass(frozen=True)
class OneOf:
    """The field holds a value from a list, or several of them."""

    source: str | tuple[str, ...]
    """The values, or the name of a catalogue section, of a list of plugins, or of a list in
    `web/admin/catalog/choices.py`."""
    checked: bool = True
    """Whether saving refuses a key that the section or the plugins do not have."""


@dataclass(frozen=True)
class Multiline:
    """The field's text may have several lines."""


@dataclass(frozen=True)
class Picture:
    """The field names a stored image, or several. Each is shrunk to fit this many pixels."""

    width: int
    height: int


@dataclass(frozen=True)
class Translated:
    """Customers read the field, so an entry's `translations` can give it in other languages."""


@dataclass(frozen=True)
class Restricted:
    """Changing the field, or a translation of it, needs this extra permission."""

    permission: Permission
    hidden: bool = False
    """Whether reading the field needs the permission too."""


OWNERS_ONLY = Restricted(Permission.MANAGE_SHOP)


@dataclass(frozen=True)
class ShownAs:
    """Pages and the API treat the field as this kind, whatever its type."""

    kind: str


def marker_of(field: FieldInfo, kind: type[_Marker]) -> _Marker | None:
    """Finds a field's marker of this kind, however deep in its type."""
    found = (*field.metadata, *_markers_within(field.annotation))
    return next((each for each in found if isinstance(each, kind)), None)


def _markers_within(annotation: object) -> Iterator[object]:
    if get_origin(annotation) is Annotated:
        yield from get_args(annotation)[1:]
    for part in get_args(annotation):
        yield from _markers_within(part)
