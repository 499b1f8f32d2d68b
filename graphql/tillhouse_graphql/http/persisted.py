"""Apollo's automatic persisted queries: a client sends a document's hash in its place."""

import hashlib
from typing import Any

from tillhouse_graphql.http.documents import PreparedDocument, prepare
from tillhouse_graphql.schema import Schema

_MAX_QUERIES = 500
_MAX_LENGTH = 20_000
# Each process has its own. A client whose hash is not known sends the document again.
_queries: dict[str, str] = {}


class NotPersisted(Exception):
    """A request names a document that this process does not have."""


class WrongHash(Exception):
    """A request sends a document with another's hash."""


def hash_in(parameters: dict[str, Any]) -> str | None:
    """The hash that a request's extensions name, if they name one."""
    match parameters:
        case {"extensions": {"persistedQuery": {"version": 1, "sha256Hash": str(digest)}}}:
            return digest.lower()
    return None


def document_of(schema: Schema, parameters: dict[str, Any]) -> PreparedDocument:
    """The document that a request sends or names. One that comes with its hash is kept."""
    digest = hash_in(parameters)
    query = parameters.get("query") or _queries.get(digest or "")
    if not query:
        raise NotPersisted
    if digest and parameters.get("query") and digest != _hash_of(query):
        raise WrongHash
    prepared = prepare(schema, query)
    if digest and len(query) <= _MAX_LENGTH:
        # Taken out and put back, so that the first is the one that has gone unused longest.
        _queries[digest] = _queries.pop(digest, query)
        if len(_queries) > _MAX_QUERIES:
            del _queries[next(iter(_queries))]
    return prepared


def _hash_of(query: str) -> str:
    return hashlib.sha256(query.encode(errors="replace")).hexdigest()
