"""Connecting to PostgreSQL: URLs as providers hand them out, and never waiting for ever."""

import asyncio
import logging
import ssl
from collections.abc import Awaitable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

import asyncpg

log = logging.getLogger(__name__)

_CONNECT_SECONDS = 15
_KEEPALIVES = {"keepalives_idle": "30", "keepalives_interval": "10", "keepalives_count": "3"}
# Options of libpq and other clients. asyncpg would send them to the server, which refuses them.
_FOR_OTHER_CLIENTS = {
    "channel_binding", "connection_limit", "fallback_application_name", "gssencmode",
    "load_balance_hosts", "pgbouncer", "pool_timeout", "sslcertmode", "sslcompression", "sslsni",
    "supa", "tcp_user_timeout",
}  # fmt: skip

_no_timeout: ContextVar[bool] = ContextVar("no_timeout", default=False)


@contextmanager
def without_timeout() -> Iterator[None]:
    """Lifts the statement timeout, for statements that take as long as the shop is large."""
    token = _no_timeout.set(True)
    try:
        yield
    finally:
        _no_timeout.reset(token)


class _Connection(asyncpg.Connection):  # type: ignore[misc]
    """Gives up on a server that has gone silent.

    asyncpg's own timeout asks the server to cancel, and then waits for ever for it to agree.
    """

    answer_seconds: int | None = None

    async def _answer(self, statement: Awaitable[Any]) -> Any:
        try:
            async with asyncio.timeout(None if _no_timeout.get() else self.answer_seconds):
                return await statement
        except TimeoutError:
            self.terminate()
            message = f"PostgreSQL did not answer within {self.answer_seconds} seconds"
            log.error("%s, so the connection is closed", message)
            raise asyncpg.ConnectionFailureError(message) from None
        except asyncio.CancelledError:
            if not self.is_closed() and not self.is_in_transaction():
                self.terminate()
            raise

    async def execute(self, *args: Any, **options: Any) -> Any:
        return await self._answer(super().execute(*args, **options))

    async def executemany(self, *args: Any, **options: Any) -> Any:
        return await self._answer(super().executemany(*args, **options))

    async def fetch(self, *args: Any, **options: Any) -> Any:
        return await self._answer(super().fetch(*args, **options))

    async def fetchrow(self, *args: Any, **options: Any) -> Any:
        return await self._answer(super().fetchrow(*args, **options))

    async def fetchval(self, *args: Any, **options: Any) -> Any:
        return await self._answer(super().fetchval(*args, **options))


@dataclass(frozen=True, repr=False)
class Connector:
    """Opens connections to the database at a URL."""

    url: str
    answer_seconds: int

    async def connect(self, *_: object, **_pool_options: object) -> asyncpg.Connection:
        """Opens one connection. Raises ValueError if the URL cannot be understood."""
        address, _mark, query = self.url.partition("?")
        options = dict(parse_qsl(query))
        if options.get("channel_binding") == "require":
            _warn_of_channel_binding()
        connect_seconds = _number(options.pop("connect_timeout", "0"), "connect_timeout")
        keepalives = {
            name: _number(options.pop(name, usual), name) for name, usual in _KEEPALIVES.items()
        }
        probing = options.pop("keepalives", "1") != "0"
        if options.get("schema") == "public":
            del options["schema"]
        tls = _system_roots(options)
        known = {name: value for name, value in options.items() if name not in _FOR_OTHER_CLIENTS}
        connection = await asyncpg.connect(
            f"{address}?{urlencode(known, quote_via=quote)}",
            timeout=connect_seconds or _CONNECT_SECONDS,
            ssl=tls,
            connection_class=_Connection,
        )
        connection.answer_seconds = self.answer_seconds
        if probing:
            # The server's probes keep firewalls open, and free the locks of a client that is gone.
            await connection.execute(
                "; ".join(f"SET tcp_{name} = {value}" for name, value in keepalives.items())
            )
        return connection


def _number(text: str, name: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise ValueError(f"{name} in the URL must be a whole number")
    return int(text)


def _system_roots(options: dict[str, str]) -> ssl.SSLContext | None:
    """For `sslrootcert=system`, which checks the server against this machine's authorities."""
    if options.get("sslrootcert") != "system":
        return None
    del options["sslrootcert"]
    if options.get("sslmode") == "disable":
        return None
    context = ssl.create_default_context()
    if "sslcert" in options:
        context.load_cert_chain(
            options["sslcert"], options.get("sslkey"), options.get("sslpassword")
        )
    return context


@cache
def _warn_of_channel_binding() -> None:
    log.warning(
        "The driver cannot bind channels, so channel_binding=require is passed over. "
        "To check the server's identity, use sslmode=verify-full with sslrootcert."
    )
