"""HTTP caching: Cache-Control and ETags."""

import hashlib

from graphql import FieldNode, OperationDefinitionNode
from starlette.requests import Request
from starlette.responses import Response

from tillhouse.pricing.offers import has_plugin_prices
from tillhouse.shop import Shop

NO_STORE = "private, no-store"
# What else a guest can read is theirs alone, such as an order, or holds only for a moment.
_CATALOG_FIELDS = {"store", "products", "product", "categories", "__typename"}
_VARIES_BY = "accept, accept-language, authorization, cookie"


def guests_cache_control(shop: Shop, operation: OperationDefinitionNode) -> str:
    """The Cache-Control of the answer to a guest's GET query."""
    is_catalog = all(
        isinstance(each, FieldNode) and each.name.value in _CATALOG_FIELDS
        for each in operation.selection_set.selections
    )
    if not is_catalog or has_plugin_prices(shop.registry) or shop.registry.api_fields:
        return "private, no-cache"
    return f"public, max-age=0, s-maxage={shop.settings.cdn_seconds}"


def revalidated(request: Request, response: Response) -> Response:
    """Adds an ETag to a response, or answers 304 if the client already has this version."""
    tag = f'"{hashlib.sha256(response.body).hexdigest()[:32]}"'
    headers = {"etag": tag, "vary": _VARIES_BY, "cache-control": response.headers["cache-control"]}
    # A proxy that compresses makes a tag weak.
    held = request.headers.get("if-none-match", "").split(",")
    if {tag, "*"} & {each.strip().removeprefix("W/") for each in held}:
        return Response(status_code=304, headers=headers)
    response.headers.update(headers)
    return response
