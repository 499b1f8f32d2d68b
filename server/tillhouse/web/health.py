"""Health checks and metrics: liveness, readiness and Prometheus."""

import asyncio
import hmac

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from tillhouse.core.problems import RestartNeeded
from tillhouse.identity.tokens import identify, read_bearer_token
from tillhouse.shop import Shop
from tillhouse.web.metrics import render_metrics

_READY_WITHIN_SECONDS = 3


async def alive(request: Request) -> Response:
    """Answers the liveness check, as long as the process runs."""
    return PlainTextResponse("ok")


async def ready(request: Request) -> Response:
    """Answers the readiness check: 200 if the database is reachable."""
    cache = request.state.shop.catalog
    try:
        await asyncio.wait_for(cache.is_current(cache.snapshot), _READY_WITHIN_SECONDS)
    except RestartNeeded as error:
        return PlainTextResponse(str(error), 503)
    except Exception:
        return PlainTextResponse("The database does not answer.", 503)
    return PlainTextResponse("ready")


async def metrics(request: Request) -> Response:
    """Gives Prometheus its metrics, for the metrics token or an admin's."""
    shop: Shop = request.state.shop
    given = read_bearer_token(request.headers.get("authorization", "")) or ""
    expected = shop.settings.metrics_token
    if not (expected and hmac.compare_digest(given.encode(), expected.get_secret_value().encode())):
        identity = await identify(shop, given, None)
        if identity is None or not identity.caller.is_admin:
            return PlainTextResponse("Send TILLHOUSE_METRICS_TOKEN or an admin's token.", 403)
    return Response(await render_metrics(shop), headers={"content-type": CONTENT_TYPE_LATEST})


routes = [Route("/healthz", alive), Route("/readyz", ready), Route("/metrics", metrics)]
