"""The ASGI application, which puts the pages, the API and the workers together."""

import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route

from tillhouse.core.logs import set_up_logging
from tillhouse.jobs.worker import running_workers
from tillhouse.settings import Settings, load_settings
from tillhouse.shop import Shop
from tillhouse.startup import open_shop
from tillhouse.web.assets import Assets
from tillhouse.web.cors import ApiCors
from tillhouse.web.graphiql import graphiql, wants_graphiql
from tillhouse.web.middleware import RequestMiddleware
from tillhouse.web.routes import page_routes
from tillhouse.web.routing import error_page
from tillhouse.web.templating import check_theme
from tillhouse_graphql.http.endpoint import answer_graphql


async def _graphql(request: Request) -> Response:
    return await (graphiql(request) if wants_graphiql(request) else answer_graphql(request))


def create_app(settings: Settings | None = None) -> Starlette:
    """Builds the ASGI application. Without settings, it reads them from the environment."""
    chosen = settings or load_settings()
    set_up_logging(chosen.log_format, chosen.log_requests)
    check_theme(chosen.theme)

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[dict[str, Shop]]:
        async with (
            open_shop(chosen) as shop,
            running_workers(shop) if chosen.jobs else nullcontext(),
        ):
            # What start-up made lives for ever, so the collector need not go over it again.
            if settings is None:
                gc.collect()
                gc.freeze()
            yield {"shop": shop}

    cors = [Middleware(ApiCors, chosen.cors_origins)] if chosen.cors_origins else []
    compression = Middleware(GZipMiddleware, compresslevel=5)
    return Starlette(
        routes=[
            Route("/graphql", _graphql, methods=["GET", "POST", "OPTIONS"]),
            *page_routes(),
            Mount("/static", Assets(chosen.theme), middleware=[compression]),
        ],
        middleware=[Middleware(RequestMiddleware), *cors],
        exception_handlers={HTTPException: error_page},
        lifespan=lifespan,
    )
