"""The GraphiQL page, opening on the example operations."""

from functools import cache

from starlette.requests import Request
from starlette.responses import Response

from tillhouse.core.resources import OPERATIONS
from tillhouse.identity.tokens import ADMIN_COOKIE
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


@cache
def _examples(audience: str) -> list[str]:
    files = sorted((OPERATIONS / audience).glob("*.graphql"))
    return [file.read_text(encoding="utf-8") for file in files]


async def graphiql(request: Request) -> Response:
    """Shows GraphiQL, with example operations for whoever is signed in."""
    visit = Visit(request)
    await visit.authenticate(ADMIN_COOKIE)
    examples = _examples("admin" if visit.caller.is_admin else "shop")
    response = render(visit, "graphiql.html", examples=examples)
    response.headers["content-security-policy"] = _POLICY
    return response
