"""An HTTP client whose TLS is verified, or pinned to one certificate."""

from __future__ import annotations

import hashlib
import ssl
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import httpx


class WrongCertificate(Exception):
    """A server showed another certificate than the one that is pinned."""


@cache
def _tls(*, verified: bool) -> ssl.SSLContext:
    context = ssl.create_default_context()
    if not verified:
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    return context


def http_client(fingerprint: str = "", **options: Any) -> httpx.AsyncClient:
    """A client that uses no proxy and follows no redirect.

    With a SHA-256 fingerprint, it trusts that certificate and no other.
    """
    # Imported here, because it is large and many shops call no other system.
    import httpx

    async def check_certificate(step: str, details: dict[str, Any]) -> None:
        # This runs after the handshake, and before a byte of the request is sent.
        if step == "connection.start_tls.complete":
            stream = details["return_value"]
            shown = hashlib.sha256(stream.get_extra_info("ssl_object").getpeercert(True)).digest()
            if shown != bytes.fromhex(fingerprint.replace(":", "")):
                await stream.aclose()
                raise WrongCertificate(
                    f"Its certificate's fingerprint is {shown.hex(':').upper()}, "
                    "which is not the one that is pinned."
                )

    async def watch_handshake(request: httpx.Request) -> None:
        request.extensions["trace"] = check_certificate

    return httpx.AsyncClient(
        verify=_tls(verified=not fingerprint),
        trust_env=False,
        event_hooks={"request": [watch_handshake] if fingerprint else []},
        **options,
    )
