"""graphql-core's executor, with a shortcut for fields that only read an attribute.

Most of an answer is such fields. The stock executor builds a path, a resolve info and an argument
dictionary for each, which costs several times more than pricing does.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from graphql import (
    Executor,
    GraphQLEnumType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    GraphQLResolveInfo,
    GraphQLScalarType,
)
from graphql.execution.collect_fields import FieldDetailsList, GroupedFieldSet
from graphql.pyutils import Path

_Convert = Callable[[Any], Any]


class _Plan(NamedTuple):
    blank: dict[str, Any]
    """Every response name, in order."""
    plain: list[tuple[str, str, _Convert]]
    """Response name, attribute, and how to turn its value into JSON."""
    rest: GroupedFieldSet


@dataclass
class Plans:
    """A document's cached execution plans, by type and selection set."""

    objects: dict[tuple[object, ...], _Plan] = field(default_factory=dict)
    converters: dict[tuple[object, ...], _Convert | None] = field(default_factory=dict)


def _read(plan: _Plan, source: object) -> dict[str, Any]:
    data = plan.blank.copy()
    for name, attribute, convert in plan.plain:
        data[name] = convert(getattr(source, attribute))
    return data


class ShortcutExecutor(Executor[Any]):
    """graphql-core's executor, with a faster way through plain attributes."""

    def __init__(self, *args: Any, plans: Plans, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._plans = plans

    def collect_and_execute_subfields(
        self,
        return_type: GraphQLObjectType,
        field_details_list: FieldDetailsList,
        path: Path,
        result: Any,
        position_context: Any,
    ) -> Any:
        """Reads an object's plain fields directly, and leaves the rest to graphql-core."""
        plan = self._plan(return_type, field_details_list)
        try:
            data = _read(plan, result)
        except Exception:
            # Reading attributes has no effects, so the stock executor can redo it and say why.
            return super().collect_and_execute_subfields(
                return_type, field_details_list, path, result, position_context
            )
        if not plan.rest:
            return data
        rest: Any = self.execute_fields(return_type, result, path, plan.rest, position_context)
        if isinstance(rest, dict):
            return data | rest

        async def merged() -> dict[str, Any]:
            data.update(await rest)
            return data

        return merged()

    def complete_value(
        self,
        return_type: GraphQLOutputType,
        field_details_list: FieldDetailsList,
        info: GraphQLResolveInfo[Any],
        path: Path,
        result: Any,
        position_context: Any,
    ) -> Any:
        """Converts what a resolver gave in one go, if nothing below it needs another."""
        key = (return_type, *[id(details.node) for details in field_details_list])
        if key not in self._plans.converters:
            self._plans.converters[key] = self._converter(return_type, field_details_list)
        if convert := self._plans.converters[key]:
            # As above, the stock executor can redo it and say what is wrong.
            with suppress(Exception):
                return convert(result)
        return super().complete_value(
            return_type, field_details_list, info, path, result, position_context
        )

    def _plan(self, parent: GraphQLObjectType, selected: FieldDetailsList) -> _Plan:
        key = (parent, *[id(details.node) for details in selected])
        if key not in self._plans.objects:
            fields = self.collect_subfields(parent, selected).grouped_field_set
            plan = _Plan(dict.fromkeys(fields), [], {})
            for name, details in fields.items():
                field_name = details[0].node.name.value
                if field_name == "__typename":
                    plan.blank[name] = parent.name
                    continue
                member = parent.fields[field_name]
                declared = member.extensions.get("strawberry-definition")
                convert = (
                    declared and declared.is_basic_field and self._converter(member.type, details)
                )
                if declared and convert:
                    plan.plain.append((name, declared.python_name, convert))
                else:
                    plan.rest[name] = details
            self._plans.objects[key] = plan
        return self._plans.objects[key]

    def _converter(self, kind: GraphQLOutputType, selected: FieldDetailsList) -> _Convert | None:
        """None if anything below needs a resolver."""
        required = isinstance(kind, GraphQLNonNull)
        bare = kind.of_type if isinstance(kind, GraphQLNonNull) else kind
        convert: _Convert
        if isinstance(bare, GraphQLScalarType | GraphQLEnumType):
            convert = bare.coerce_output_value
        elif isinstance(bare, GraphQLList) and (each := self._converter(bare.of_type, selected)):
            convert = lambda values: [each(value) for value in values]  # noqa: E731
        elif isinstance(bare, GraphQLObjectType) and not (plan := self._plan(bare, selected)).rest:
            convert = lambda value: _read(plan, value)  # noqa: E731
        else:
            return None

        def complete(value: Any) -> Any:
            if value is not None:
                return convert(value)
            if required:
                raise ValueError("null in a non-null field")
            return None

        return complete
