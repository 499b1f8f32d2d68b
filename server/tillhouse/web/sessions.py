"""Authenticating a page request, and signing out."""

from tillhouse.identity.tokens import identify, read_bearer_token
from tillhouse.web.visit import Visit


async def authenticate(visit: Visit, cookie: str) -> None:
    """Finds the account or admin behind a bearer token, or else behind a session cookie."""
    bearer = read_bearer_token(visit.request.headers.get("authorization", ""))
    secret = bearer or visit.cookies.get(cookie) or None
    visit.identity = await identify(visit.shop, secret, visit.caller.address) or visit.identity
    if visit.customer and visit.customer.language:
        visit.enter_store(visit.store.key)


async def end_session(visit: Visit, cookie: str) -> None:
    """Signs the visitor out, here and in the database."""
    if visit.identity.token:
        await visit.identity.token.delete()
    visit.cookies.set(cookie, "", 0)
    visit.cookies.rename_visitor()
