"""Static files, with addresses that change when their content does."""

import hashlib
from functools import cache
from typing import Any

from starlette.responses import Response
from starlette.staticfiles import StaticFiles

from tillhouse.core.resources import STATIC


@cache
def asset_url(path: str) -> str:
    """The address of a static file, with a mark of its content."""
    return f"/static/{path}?v={hashlib.sha256((STATIC / path).read_bytes()).hexdigest()[:10]}"


class Assets(StaticFiles):
    """Serves the static files."""

    def __init__(self) -> None:
        super().__init__(directory=STATIC)

    def file_response(self, *args: Any, **kwargs: Any) -> Response:
        """Lets browsers keep a file for a week."""
        response = super().file_response(*args, **kwargs)
        response.headers["cache-control"] = "public, max-age=604800"
        return response
