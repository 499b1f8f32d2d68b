"""The composition root: the ASGI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route

from tillhouse.settings import Settings, load_settings
from tillhouse.shop import Shop
from tillhouse.startup import open_shop
from tillhouse.web.assets import Assets
from tillhouse.web.envelope import Envelope
from tillhouse.web.graphiql import graphiql, wants_graphiql
from tillhouse.web.routes import page_routes
from tillhouse.web.routing import error_page
from tillhouse_graphql.endpoint import answer


async def _graphql(request: Request) -> Response:
    return graphiql(request) if wants_graphiql(request) else await answer(request)


def create_app(settings: Settings | None = None) -> Starlette:
    chosen = settings or load_settings()

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[dict[str, Shop]]:
        async with open_shop(chosen) as shop:
            yield {"shop": shop}

    return Starlette(
        routes=[
            Route("/graphql", _graphql, methods=["GET", "POST"]),
            *page_routes(),
            Mount("/static", Assets()),
        ],
        middleware=[Middleware(Envelope)],
        exception_handlers={HTTPException: error_page},
        lifespan=lifespan,
    )
