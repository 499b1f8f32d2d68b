"""Serving the routes that plugins add."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from tillhouse.core.callers import Access
from tillhouse.identity.tokens import is_same_origin
from tillhouse.registry import PluginRoute
from tillhouse.web.routing import PageRoute
from tillhouse.web.visit import Visit


class PluginPage(PageRoute):
    """A plugin's route. It checks access as a page does, and CSRF as the API does."""

    def __init__(self, route: PluginRoute) -> None:
        async def call_plugin(visit: Visit) -> Response:
            if route.access is None:
                raise HTTPException(403, "This route states no permission.")
            return await route.handler(visit.request, visit.identity.for_plugins())

        access = route.access or Access.PUBLIC
        super().__init__(route.path, call_plugin, route.methods, access, route.permission)

    async def authenticate(self, visit: Visit) -> None:
        """Ignores the cookies of a request from another site, unless it only reads."""
        if visit.request.method in ("GET", "HEAD") or is_same_origin(visit.request.headers):
            await super().authenticate(visit)
        else:
            await visit.authenticate(None)

    async def read_form(self, visit: Visit) -> None:
        """Leaves the body for the plugin to read."""
