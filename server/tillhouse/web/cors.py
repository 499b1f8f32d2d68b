"""Letting frontends on other origins call the API, and fetch the documents that it links to."""

from collections.abc import Sequence

from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

_OPEN_PATHS = ("/graphql", "/documents/")


class ApiCors:
    """Answers CORS requests for the API and for documents. Pages stay closed to other origins."""

    def __init__(self, app: ASGIApp, origins: Sequence[str]) -> None:
        self._app = app
        # Without credentials: another origin may use bearer tokens, but never a visitor's cookies.
        self._with_cors = CORSMiddleware(
            app,
            allow_origins=origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
            expose_headers=["etag", "content-disposition"],
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Passes a request on, through the CORS rules if they apply to its path."""
        is_open = scope.get("path", "").startswith(_OPEN_PATHS)
        await (self._with_cors if is_open else self._app)(scope, receive, send)
