"""The GraphiQL page, opening on the example operations."""

from collections.abc import Callable

from starlette.requests import Request
from starlette.responses import Response

from tillhouse.core.callers import Caller
from tillhouse.identity.tokens import ADMIN_COOKIE, CUSTOMER_COOKIE
from tillhouse.web.middleware import CONTENT_POLICY
from tillhouse.web.responses import render
from tillhouse.web.visit import Visit

# GraphiQL sets styles inline and embeds its fonts. Scripts stay restricted.
_POLICY = (
    f"{CONTENT_POLICY}; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:"
)


def wants_graphiql(request: Request) -> bool:
    """Whether a request is from a browser that has opened the endpoint's address."""
    return request.method != "POST" and "text/html" in request.headers.get("accept", "")


async def graphiql(request: Request, examples_for: Callable[[Caller], list[str]]) -> Response:
    """Shows GraphiQL, with example operations for whoever the API takes this browser for."""
    visit = Visit(request)
    await visit.authenticate(ADMIN_COOKIE)
    if visit.identity.token is None:
        await visit.authenticate(CUSTOMER_COOKIE)
    response = render(visit, "graphiql.html", examples=examples_for(visit.caller))
    response.headers["content-security-policy"] = _POLICY
    return response
