"""The schema, put together."""

import strawberry
from graphql import GraphQLError
from strawberry.extensions import MaxTokensLimiter, ParserCache, ValidationCache
from strawberry.schema.config import StrawberryConfig
from strawberry.types import ExecutionContext

from tillhouse_graphql.catalog import CatalogQueries
from tillhouse_graphql.declare import output
from tillhouse_graphql.guards import guard
from tillhouse_graphql.orders import OrderMutations, OrderQueries
from tillhouse_graphql.prices import PriceQueries
from tillhouse_graphql.quotes import QuoteQueries
from tillhouse_graphql.scalars import SCALARS


@output
class Query(CatalogQueries, QuoteQueries, OrderQueries, PriceQueries):
    """Everything that can be read."""


@output
class Mutation(OrderMutations):
    """Everything that can be done."""


class _Schema(strawberry.Schema):
    def process_errors(
        self, errors: list[GraphQLError], execution_context: ExecutionContext | None = None
    ) -> None:
        """The endpoint logs the unexpected ones. A client's mistakes are not the server's."""


schema = _Schema(
    Query,
    Mutation,
    config=StrawberryConfig(scalar_map=SCALARS),
    extensions=[lambda: MaxTokensLimiter(5000), ParserCache, ValidationCache],
)
guard(schema._schema)
