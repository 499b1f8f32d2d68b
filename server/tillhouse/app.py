"""The ASGI application, which puts the pages, the API and the workers together."""

import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext
from functools import partial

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
from tillhouse.web.plugin_pages import PluginPage
from tillhouse.web.routes import page_routes
from tillhouse.web.routing import error_page
from tillhouse.web.templating import check_theme
from tillhouse_graphql.examples import examples_for
from tillhouse_graphql.http.endpoint import answer_graphql, is_for_shop
from tillhouse_graphql.schema import schema_of


async def _graphql(request: Request) -> Response:
    if wants_graphiql(request):
        return await graphiql(request, partial(examples_for, for_shop=is_for_shop(request)))
    return await answer_graphql(request)


def check_plugins_api(shop: Shop) -> None:
    """Raises SetupError if a plugin's field does not fit the schema."""
    schema_of(shop.registry)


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
            check_plugins_api(shop)
            app.router.routes.extend(map(PluginPage, shop.registry.routes))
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
            Route("/graphql/shop", _graphql, methods=["GET", "POST", "OPTIONS"]),
            *page_routes(),
            Mount("/static", Assets(chosen.theme), middleware=[compression]),
        ],
        middleware=[Middleware(RequestMiddleware), *cors],
        exception_handlers={HTTPException: error_page},
        lifespan=lifespan,
    )
