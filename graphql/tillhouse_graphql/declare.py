"""Declaring types and fields, with docstrings as their descriptions."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial, wraps
from inspect import cleandoc, signature
from typing import Any, TypeVar, dataclass_transform

import strawberry
from strawberry.types.field import StrawberryField

from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.db.paging import Paging

_Type = TypeVar("_Type", bound=type)
_Resolver = Callable[..., Any]
DEFAULT_PAGE = 20
ADDED_FIELDS: defaultdict[type, list[StrawberryField]] = defaultdict(list)


def description_of(thing: object) -> str:
    """A docstring as one line."""
    return " ".join(cleandoc(thing.__doc__ or "").split())


@dataclass_transform(kw_only_default=True)
def output(cls: _Type) -> _Type:
    """Declares an output type, described by its docstring."""
    return strawberry.type(cls, description=description_of(cls))


@dataclass_transform(kw_only_default=True)
def input_type(cls: _Type) -> _Type:
    """Declares an input type, described by its docstring."""
    return strawberry.input(cls, description=description_of(cls))


def doc(description: str, **options: Any) -> Any:
    """Declares a field with its description."""
    return strawberry.field(description=description, **options)


def optional_input(description: str) -> Any:
    """An input field that may be left out."""
    return strawberry.field(description=description, default=None)


def result_union(name: str) -> object:
    """Names a union of a field's result and `Refusal`."""
    return strawberry.union(name, description="The result, or a Refusal that says what is wrong.")


def _paging(
    *,
    first: int | None = DEFAULT_PAGE,
    after: str | None = None,
    last: int | None = None,
    before: str | None = None,
) -> Paging:
    if last is not None:
        return Paging(last, after, before, from_end=True)
    return Paging(DEFAULT_PAGE if first is None else first, after, before)


def _with_paging_arguments(function: _Resolver) -> _Resolver:
    """Gives a resolver that takes `paging` the four arguments of a Relay connection instead."""
    declared, added = signature(function), signature(_paging).parameters

    @wraps(function)
    def paged(*source: Any, **arguments: Any) -> Any:
        given = {name: arguments.pop(name) for name in added.keys() & arguments.keys()}
        return function(*source, paging=_paging(**given), **arguments)

    own = (each for each in declared.parameters.values() if each.name != "paging")
    paged.__signature__ = declared.replace(parameters=[*own, *added.values()])  # type: ignore[attr-defined]
    return paged


def _resolved_by(function: _Resolver, **metadata: object) -> Any:
    if "paging" in signature(function).parameters:
        function = _with_paging_arguments(function)
    metadata["function"] = function
    return strawberry.field(function, description=description_of(function), metadata=metadata)


def resolver(function: _Resolver) -> Any:
    """A field that is open to whoever could reach its parent. Refused on Query and Mutation."""
    return _resolved_by(function)


def added_to(kind: type, name: str) -> Callable[[StrawberryField], None]:
    """Adds a field to a type of another module, which could not import this one's types."""

    def add(field: StrawberryField) -> None:
        field.graphql_name = name
        ADDED_FIELDS[kind].append(field)

    return add


def _guarded(access: Access, default: Permission | None = None) -> Callable[..., _Resolver]:
    """Makes a decorator for fields. `staff_need` is what an admin's role needs, if anything."""

    def declare(function: _Resolver | None = None, staff_need: Permission | None = default) -> Any:
        decorate = partial(_resolved_by, access=access, permission=staff_need)
        return decorate(function) if function else decorate

    return declare


public = _guarded(Access.PUBLIC)
signed_in = _guarded(Access.SIGNED_IN)
for_customers = _guarded(Access.CUSTOMER)
# A field that forgets to state its permission is for owners only.
for_admins = _guarded(Access.ADMIN, Permission.MANAGE_SHOP)
