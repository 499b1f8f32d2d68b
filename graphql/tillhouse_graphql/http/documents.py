"""Parsing, checking and running a document. What does not depend on variables is done once."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import strawberry
from graphql import (
    DocumentNode,
    ExecutionResult,
    GraphQLError,
    OperationDefinitionNode,
    execute,
    parse,
    validate,
)
from strawberry.execution.is_awaitable import optimized_is_awaitable

from tillhouse_graphql.context import Context
from tillhouse_graphql.http.executor import Plans, ShortcutExecutor
from tillhouse_graphql.http.limits import MAX_TOKENS, OperationShape, limit_exceeded, shapes_of
from tillhouse_graphql.schema import Schema

_LONGEST_CACHED = 10_000


class InvalidDocument(Exception):
    """A request's document cannot be run."""

    def __init__(self, *errors: GraphQLError) -> None:
        super().__init__(*errors)
        self.errors = errors


@dataclass(frozen=True)
class PreparedDocument:
    """A document that is parsed, validated and measured, and can be run many times."""

    schema: Schema
    query: str
    document: DocumentNode
    shapes: dict[str | None, OperationShape]
    plans: Plans | None
    """None when @skip or @include could make them differ from one request to the next."""

    async def run(
        self, operation: OperationDefinitionNode, variables: dict[str, Any], context: Context
    ) -> ExecutionResult | strawberry.types.ExecutionResult:
        """Runs one of its operations, if its cost with these variables is within the limit."""
        name = operation.name.value if operation.name else None
        try:
            self.shapes[name].check_cost(variables)
        except GraphQLError as error:
            raise InvalidDocument(error) from None
        if self.schema.extensions:
            # Strawberry's own way is slower, so only a shop with an extension takes it.
            return await self.schema.execute(self.query, variables, context, operation_name=name)
        result: Any = execute(
            self.schema._schema,
            self.document,
            context_value=context,
            variable_values=variables,
            operation_name=name,
            executor_class=ShortcutExecutor,
            is_awaitable=optimized_is_awaitable,  # type: ignore[arg-type]
            plans=Plans() if self.plans is None else self.plans,
        )
        done: ExecutionResult = await result if optimized_is_awaitable(result) else result
        return done


def _prepare(schema: Schema, query: str) -> PreparedDocument:
    try:
        document = parse(query, max_tokens=MAX_TOKENS)
        shapes = shapes_of(document)
        errors = validate(schema._schema, document, max_errors=20)
    except RecursionError:
        raise InvalidDocument(limit_exceeded("The document is nested too deeply.")) from None
    except GraphQLError as error:
        past_limit = "tokens" in error.message or "too deeply" in error.message
        raise InvalidDocument(limit_exceeded(error.message) if past_limit else error) from None
    if errors:
        raise InvalidDocument(*errors)
    return PreparedDocument(schema, query, document, shapes, None if "@" in query else Plans())


_prepare_once = lru_cache(maxsize=256)(_prepare)


def prepare(schema: Schema, query: str) -> PreparedDocument:
    """Parses and validates a document. Short ones are remembered."""
    return (_prepare_once if len(query) <= _LONGEST_CACHED else _prepare)(schema, query)
