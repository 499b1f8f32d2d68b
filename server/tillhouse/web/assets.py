"""Static files, with cache-busting URLs that change when their content does."""

import hashlib
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from tillhouse.core.resources import STATIC


def _static_folders(theme: Path | None) -> list[Path]:
    return [theme / "static", STATIC] if theme else [STATIC]


@cache
def asset_url(theme: Path | None, path: str) -> str:
    """The URL of a static file, with a hash of its content. Empty if there is no such file."""
    for folder in _static_folders(theme):
        if (folder / path).is_file():
            digest = hashlib.sha256((folder / path).read_bytes()).hexdigest()[:10]
            return f"/static/{path}?v={digest}"
    return ""


class Assets(StaticFiles):
    """Serves the static files: a theme's first, and then the built-in ones."""

    def __init__(self, theme: Path | None) -> None:
        self._theme = theme
        super().__init__()

    def get_directories(self, *_args: Any, **_kwargs: Any) -> list[str | PathLike[str]]:
        """The folders to look in, in order."""
        return [*_static_folders(self._theme)]

    async def get_response(self, path: str, scope: Scope) -> Response:
        """Lets browsers cache a file for ever under its current hash, and otherwise revalidate."""
        response = await super().get_response(path, scope)
        # Only now, when the path is known to be a file within the folders.
        asked = f"/static/{path}?{scope['query_string'].decode('latin-1')}"
        is_current = asked == asset_url(self._theme, path)
        kept = "max-age=31536000, immutable" if is_current else "no-cache"
        response.headers["cache-control"] = f"public, {kept}"
        return response
