"""A session with a registry, and its refusals. epptools blocks, so each runs in a thread."""

from __future__ import annotations

import asyncio
import secrets
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import unquote, urlsplit

from tillhouse.plugins import RegistrarAccess, ServerError

if TYPE_CHECKING:
    from epptools import Client, CommandException, Response

_Result = TypeVar("_Result")

TLS_SETTINGS = ("ca_file", "client_cert", "client_key")
# Result codes, from RFC 5730.
WRONG_USE, NOT_ELIGIBLE, NOT_ALLOWED, WRONG_CODE, NO_TRANSFER = 2002, 2106, 2201, 2202, 2301
EXISTS, MISSING, FORBIDDEN_BY_STATUS, IN_USE = 2302, 2303, 2304, 2305
MALFORMED = (2001, 2003, 2004, 2005)
# Sending the same value again cannot help: it is malformed, unsupported or against policy.
UNACCEPTABLE = (*MALFORMED, 2102, 2103, NOT_ALLOWED, MISSING, IN_USE, 2306, 2308)
# The server failed or closed the session, perhaps after doing the work.
_OUTCOME_UNKNOWN = (2400, 2500)
_PORT = 700


def login_of(registrar: RegistrarAccess) -> str:
    """The seller's client id at the registry."""
    return unquote(urlsplit(registrar.url).username or "")


async def in_session(registrar: RegistrarAccess, work: Callable[[Client], _Result]) -> _Result:
    """Logs in, does the work and logs out. A command that is refused raises ServerError."""
    try:
        from epptools import Client, CommandException, Config, EppException, ValidationException
    except ModuleNotFoundError:
        raise ServerError("EPP needs epptools: install Tillhouse with the [epp] extra.") from None
    url = urlsplit(registrar.url)
    config = Config(
        url.hostname or "",
        login_of(registrar),
        registrar.token,
        url.port or _PORT,
        # The rest of an id is the second, the process and a count, which sessions can share.
        cltrid_prefix=secrets.token_hex(8),
        **{name: value for name, value in registrar.settings.items() if name in TLS_SETTINGS},
    )

    def session() -> _Result:
        client = Client(config)
        try:
            client.connect()
            client.login()
            return work(client)
        except CommandException as error:
            if error.epp_code in _OUTCOME_UNKNOWN:
                raise
            raise ServerError(_describe(error)) from None
        except ValidationException as error:
            raise ServerError(str(error)) from None
        finally:
            with suppress(EppException):
                if client.is_logged_in():
                    client.logout()
            client.disconnect()

    return await asyncio.to_thread(session)


def _describe(error: CommandException) -> str:
    return ". ".join([str(error), *error.reasons()])


@contextmanager
def raising(refusal: Callable[[str, int], ServerError], codes: Container[int]) -> Iterator[None]:
    """If a command fails with one of these codes, raises a refusal made of its words and code."""
    from epptools import CommandException

    try:
        yield
    except CommandException as error:
        if error.epp_code in codes:
            raise refusal(_describe(error), error.epp_code) from None
        raise


def unless(codes: tuple[int, ...], command: Callable[[], Response]) -> Response | None:
    """A command's answer, or None if it fails with one of these codes."""
    from epptools import CommandException

    try:
        return command()
    except CommandException as error:
        if error.epp_code in codes:
            return None
        raise


def read_time(text: str) -> datetime:
    """Reads one of a registry's times, to the second. Without a zone, it is in UTC."""
    instant = datetime.fromisoformat(text)
    return instant.replace(tzinfo=instant.tzinfo or UTC, microsecond=0).astimezone(UTC)
