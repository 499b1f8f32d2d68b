"""GraphQL over HTTP."""

import logging
from typing import Any

import orjson
from graphql import GraphQLError, OperationType, get_operation_ast
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from tillhouse.catalog.entries.store import host_name
from tillhouse.core.problems import Refused, RestartNeeded
from tillhouse.core.roles import Forbidden
from tillhouse.core.wording.languages import preferred_locales, read_language
from tillhouse.customers.staff_references import hide_guest_ids, sees_references
from tillhouse.identity.tokens import (
    ADMIN_COOKIE,
    CUSTOMER_COOKIE,
    Identity,
    identify,
    is_same_origin,
    read_bearer_token,
)
from tillhouse.sheets.file_limits import MOST_UPLOAD_BYTES
from tillhouse.shop import Shop
from tillhouse_graphql.context import Context
from tillhouse_graphql.http.caching import NO_STORE, guests_cache_control, revalidated
from tillhouse_graphql.http.documents import InvalidDocument
from tillhouse_graphql.http.persisted import NotPersisted, WrongHash, document_of, hash_in
from tillhouse_graphql.schema import schema_of

log = logging.getLogger(__name__)

_JSON = "application/json"
_GRAPHQL_JSON = "application/graphql-response+json"
_PARAMETERS = {"query": str, "operationName": str, "variables": dict, "extensions": dict}
_SECRET_IN_URL = {
    "code": "SECRET_IN_URL",
    "message": "This query carries a secret, and proxies and browsers keep addresses. Use POST.",
}


class _BadRequest(Exception):
    def __init__(self, message: str, status: int = 400, code: str = "BAD_REQUEST") -> None:
        super().__init__(message)
        self.status, self.code = status, code


def is_for_shop(request: Request) -> bool:
    """Whether a request is to the endpoint that serves only guests' and customers' fields."""
    return bool(request.scope["path"].endswith("/shop"))


async def answer_graphql(request: Request) -> Response:
    """Answers an HTTP request to the GraphQL endpoint."""
    media_type = _GRAPHQL_JSON if _GRAPHQL_JSON in request.headers.get("accept", "") else _JSON
    caching, status = NO_STORE, 200
    if request.query_params:
        # Now that they are read, they stay out of a server's access log: they may hold a secret.
        request.scope["query_string"] = b""
    try:
        body, caching = await _execute(request)
    except InvalidDocument as invalid:
        body = {"errors": [error.formatted for error in invalid.errors]}
    except NotPersisted:
        # Clients know it by this message, and not all of them read the body of a 400.
        code = {"code": "PERSISTED_QUERY_NOT_FOUND"}
        return JSONResponse({"errors": [{"message": "PersistedQueryNotFound", "extensions": code}]})
    except _BadRequest as error:
        body = {"errors": [{"message": str(error), "extensions": {"code": error.code}}]}
        status = error.status
    # Only the newer media type tells a request that never ran by its status.
    if status == 200 and "data" not in body and media_type == _GRAPHQL_JSON:
        status = 400
    headers = {"cache-control": caching} | ({"allow": "POST"} if status == 405 else {})
    response = Response(orjson.dumps(body), status, headers, f"{media_type}; charset=utf-8")
    return response if caching == NO_STORE else revalidated(request, response)


async def _read_parameters(request: Request) -> dict[str, Any]:
    try:
        if request.method != "POST":
            given: Any = {
                name: orjson.loads(text) if _PARAMETERS.get(name) is dict else text
                for name, text in request.query_params.items()
                if text
            }
        # A form on another site cannot send this type, so it cannot borrow a visitor's cookie.
        elif request.headers.get("content-type", "").partition(";")[0].strip().lower() == _JSON:
            given = orjson.loads(await request.body())
        else:
            raise _BadRequest(f"Send the request as {_JSON}.", 415)
    except orjson.JSONDecodeError as error:
        raise _BadRequest(f"This is not valid JSON: {error}.") from None
    if not isinstance(given, dict) or not (given.get("query") or hash_in(given)):
        raise _BadRequest('Send one JSON object with a "query", or a persistedQuery of version 1.')
    for name, kind in _PARAMETERS.items():
        if not isinstance(given.get(name), kind | None):
            raise _BadRequest(f'"{name}" must be {"a string" if kind is str else "an object"}.')
    return given


async def _identify(shop: Shop, request: Request) -> Identity:
    address = request.client.host if request.client else None
    if (secret := read_bearer_token(request.headers.get("authorization", ""))) is not None:
        if identity := await identify(shop, secret, address):
            return identity
        raise _BadRequest("This token is unknown, expired or revoked.", 401, "UNAUTHENTICATED")
    if "cookie" in request.headers and is_same_origin(request.headers):
        for cookie in (ADMIN_COOKIE, CUSTOMER_COOKIE):
            if identity := await identify(shop, request.cookies.get(cookie), address):
                return identity
    return Identity.guest(address)


async def _execute(request: Request) -> tuple[dict[str, Any], str]:
    """The answer, and its Cache-Control."""
    shop: Shop = request.state.shop
    identity = await _identify(shop, request)
    if identity.caller.is_admin:
        request.state.body_limit = MOST_UPLOAD_BYTES
    given = await _read_parameters(request)
    try:
        prepared = document_of(schema_of(shop.registry, for_shop=is_for_shop(request)), given)
    except WrongHash:
        raise _BadRequest("The sha256Hash is not that of the query.") from None
    operation = get_operation_ast(prepared.document, given.get("operationName") or None)
    if operation is None:
        raise _BadRequest("Name one of the document's operations as operationName.")
    if operation.operation is not OperationType.QUERY and request.method != "POST":
        raise _BadRequest("A mutation needs POST.", 405)
    await (shop.catalog.fresh() if identity.admin else shop.catalog.current())
    context = Context(
        shop,
        identity,
        host_name(request.headers.get("host", "")),
        request.query_params.get("store"),
        read_language(request.query_params.get("lang", "")),
        preferred_locales(request.headers.get("accept-language", "")),
    )
    try:
        context.use_language_of(context.default_store)
    except Refused as refusal:
        raise _BadRequest(str(refusal), code=refusal.problems[0].code) from None
    result = await prepared.run(operation, given.get("variables") or {}, context)
    errors = result.errors or []
    body: dict[str, Any] = {}
    if result.data is not None or any(error.path for error in errors):
        body["data"] = result.data
    if errors:
        body["errors"] = [_format_error(error, request.state.request_id) for error in errors]
    if extensions := dict(result.extensions or {}):
        body["extensions"] = extensions
    if context.carries_secret and request.method != "POST":
        body["extensions"] = extensions | {"warnings": [_SECRET_IN_URL]}
    if sees_references(identity.caller):
        body = orjson.loads(await hide_guest_ids(orjson.dumps(body)))
    if errors or request.method == "POST" or identity.token or "extensions" in body:
        return body, NO_STORE
    return body, guests_cache_control(shop, operation)


def _format_error(error: GraphQLError, request_id: str) -> dict[str, Any]:
    shown, cause = dict(error.formatted), error.original_error
    if isinstance(cause, Refused):
        problem = cause.problems[0]
        details = {"code": problem.code, "field": problem.field}
        return shown | {"message": problem.message, "extensions": details}
    if isinstance(cause, RestartNeeded):
        raise cause
    if isinstance(cause, Forbidden):
        return shown | {"extensions": {"code": "FORBIDDEN"}}
    if cause is None or isinstance(cause, GraphQLError):
        return shown
    log.error("Request %s failed at %s", request_id, error.path, exc_info=cause)
    details = {"code": "INTERNAL_ERROR", "requestId": request_id}
    return shown | {"message": "Something went wrong on our side.", "extensions": details}
