"""How much one request may ask for. Checked before validation, which is slow on hostile input."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from graphql import (
    DocumentNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLError,
    InlineFragmentNode,
    IntValueNode,
    OperationDefinitionNode,
    SelectionSetNode,
    VariableNode,
)

from tillhouse.db.paging import MAX_PAGE
from tillhouse_graphql.declare import DEFAULT_PAGE

MAX_TOKENS = 10_000
MAX_DEPTH = 15
MAX_ALIASES = 50
MAX_SELECTIONS = 2000
MAX_REPEATS = 25
MAX_COST = 100_000

# Introspection nests `ofType` as deep as a type could be wrapped. graphql-core limits it itself.
_MAX_INTROSPECTION_DEPTH = 110
# What a list returns when no size is given.
_DEFAULT_SIZES = {"nodes": DEFAULT_PAGE, "edges": DEFAULT_PAGE, "forecast": 3}
_SIZE_ARGUMENTS = ("first", "last", "count")
# Lists without pages that a query can come back to, as from a payment by way of its invoice.
_CIRCULAR_LISTS = ("payments", "refunds", "subscriptions")

Size = tuple[int | str, ...]
"""The size arguments of one list: numbers, or the names of variables. The largest counts."""
Sizes = tuple[Size, ...]
"""The sizes of the lists around a field."""


class _Place(NamedTuple):
    """Where a selection stands in its operation."""

    path: tuple[str, ...] = ()
    field_names: tuple[str, ...] = ()
    sizes: Sizes = ()
    page: Size = ()
    """The size arguments of the enclosing field."""
    fragments: tuple[str, ...] = ()


def limit_exceeded(message: str) -> GraphQLError:
    """The error for an operation that is too large."""
    return GraphQLError(message, extensions={"code": "LIMIT_EXCEEDED"})


@dataclass
class OperationShape:
    """One operation with its fragments spread out."""

    fragments: Mapping[str, FragmentDefinitionNode]
    fields_by_sizes: Counter[Sizes] = field(default_factory=Counter)
    defaults: dict[str, int] = field(default_factory=dict)
    _paths: Counter[tuple[str, ...]] = field(default_factory=Counter)
    _selections: int = 0
    _aliases: int = 0

    def walk(self, selections: SelectionSetNode, place: _Place) -> None:
        """Goes through a selection set, counting its fields and refusing too many."""
        for node in selections.selections:
            self._selections += 1
            if self._selections > MAX_SELECTIONS:
                raise limit_exceeded(f"An operation may have up to {MAX_SELECTIONS:,} selections.")
            if isinstance(node, FieldNode):
                self._field(node, place)
            elif isinstance(node, InlineFragmentNode):
                self.walk(node.selection_set, place)
            elif isinstance(node, FragmentSpreadNode):
                # Validation reports a fragment that is unknown or spreads itself.
                name = node.name.value
                if name in self.fragments and name not in place.fragments:
                    within = place._replace(fragments=(*place.fragments, name))
                    self.walk(self.fragments[name].selection_set, within)

    def _field(self, node: FieldNode, place: _Place) -> None:
        name, sizes = node.name.value, place.sizes
        path = (*place.path, (node.alias or node.name).value)
        self._aliases += node.alias is not None
        self._paths[path] += 1
        if len(path) > (_MAX_INTROSPECTION_DEPTH if name in _TYPE_REFERENCE else MAX_DEPTH):
            raise limit_exceeded(f"A query may be up to {MAX_DEPTH} levels deep.")
        if self._aliases > MAX_ALIASES:
            raise limit_exceeded(f"An operation may have up to {MAX_ALIASES} aliases.")
        if self._paths[path] > MAX_REPEATS:
            raise limit_exceeded(
                f"One field may be selected up to {MAX_REPEATS} times in one place."
            )
        self.fields_by_sizes[sizes] += 1
        if node.selection_set:
            own = _size_arguments(node)
            if name in _DEFAULT_SIZES:
                given = own if name == "forecast" else place.page
                sizes = (*sizes, given or (_DEFAULT_SIZES[name],))
            elif name in _CIRCULAR_LISTS and name in place.field_names and not own:
                sizes = (*sizes, (MAX_PAGE,))
            names = (*place.field_names, name)
            self.walk(node.selection_set, _Place(path, names, sizes, own, place.fragments))

    def check_cost(self, variables: Mapping[str, object]) -> None:
        """Refuses an operation that costs too much.

        A field costs one for each time that it could appear in the answer.
        """
        cost = 0
        for sizes, count in self.fields_by_sizes.items():
            for arguments in sizes:
                count *= max(self._value_of(each, variables) for each in arguments)
            cost += count
        if cost > MAX_COST:
            raise limit_exceeded(
                f"This could return {cost:,} fields, and the limit is {MAX_COST:,}. "
                "Ask for smaller pages."
            )

    def _value_of(self, size: int | str, variables: Mapping[str, object]) -> int:
        given = variables.get(size, self.defaults.get(size)) if isinstance(size, str) else size
        return int(max(0, min(given, MAX_COST))) if isinstance(given, int | float) else DEFAULT_PAGE


_TYPE_REFERENCE = ("ofType", "kind", "name")


def _size_arguments(node: FieldNode) -> Size:
    values = (each.value for each in node.arguments or () if each.name.value in _SIZE_ARGUMENTS)
    return tuple(
        value.name.value
        if isinstance(value, VariableNode)
        else int(value.value[:12])
        if isinstance(value, IntValueNode)
        else DEFAULT_PAGE
        for value in values
    )


def shapes_of(document: DocumentNode) -> dict[str | None, OperationShape]:
    """Measures each operation of a document, by its name."""
    fragments = {
        d.name.value: d for d in document.definitions if isinstance(d, FragmentDefinitionNode)
    }
    shapes = {}
    for definition in document.definitions:
        shape = OperationShape(fragments)
        if isinstance(definition, OperationDefinitionNode):
            for variable in definition.variable_definitions or ():
                if isinstance(variable.default_value, IntValueNode):
                    shape.defaults[variable.variable.name.value] = int(
                        variable.default_value.value[:12]
                    )
            shapes[definition.name.value if definition.name else None] = shape
        if isinstance(definition, OperationDefinitionNode | FragmentDefinitionNode):
            shape.walk(definition.selection_set, _Place())
    return shapes
