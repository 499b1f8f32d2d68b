"""A store's images and accent colour, served at URLs that can be cached for ever."""

import mimetypes
import re

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from tillhouse.catalog.colors import (
    EDGE_CONTRAST,
    Color,
    mix,
    read_color,
    readable_on,
    text_color_on,
    write_color,
)
from tillhouse.catalog.entries.base.values import IMAGE_NAME
from tillhouse.catalog.models import Image
from tillhouse.web.routing import or_404

_IMMUTABLE = {"cache-control": "public, max-age=31536000, immutable"}
# The surface, page and sunken colours of static/css/base.css.
_LIGHT = tuple(map(read_color, ("#ffffff", "#f7f8fa", "#eef0f4")))
_DARK = tuple(map(read_color, ("#181b26", "#0f1118", "#232736")))
_WASH_PERCENT = 7


async def image(request: Request) -> Response:
    """Serves a stored image."""
    name = request.path_params["name"]
    found = await Image.get_or_none(name=name) if IMAGE_NAME.fullmatch(name) else None
    return Response(or_404(found, "image").content, 200, _IMMUTABLE, mimetypes.guess_type(name)[0])


async def accent_styles(request: Request) -> Response:
    """Serves the CSS variables for an accent colour, in light and in dark."""
    accent = read_color(or_404(re.fullmatch("[0-9a-f]{6}", request.path_params["color"]))[0])
    light, dark = (_variables(accent, backgrounds) for backgrounds in (_LIGHT, _DARK))
    styles = f":root {{ {light} }}\n@media (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}\n"
    return Response(styles, 200, _IMMUTABLE, "text/css")


def _variables(accent: Color, backgrounds: tuple[Color, ...]) -> str:
    wash = mix(backgrounds[0], accent, _WASH_PERCENT)
    colors = {
        "accent": accent,
        "on-accent": text_color_on(accent),
        "accent-edge": readable_on(accent, *backgrounds, ratio=EDGE_CONTRAST),
        "accent-text": readable_on(accent, *backgrounds, wash),
        "accent-wash": wash,
    }
    return " ".join(f"--{name}: {write_color(color)};" for name, color in colors.items())


routes = [Route("/images/{name}", image), Route("/accent/{color}.css", accent_styles)]
