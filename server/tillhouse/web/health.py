"""Routes for a process supervisor or load balancer."""

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route


async def alive(request: Request) -> Response:
    return PlainTextResponse("ok")


routes = [Route("/healthz", alive)]
