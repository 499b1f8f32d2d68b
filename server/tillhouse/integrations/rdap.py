"""Asking a registry's RDAP service whether a domain is registered."""

import time
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

_SECONDS = 8
_HOLDS_SECONDS = 86_400
_LETTERS_OF_A_COUNTRY = 2


@dataclass
class Rdap:
    """Finds each TLD's service in IANA's list. It keeps what it learns for a day."""

    list_url: str
    _services: dict[str, str] = field(default_factory=dict)
    _is_delegated: dict[tuple[str, str], bool] = field(default_factory=dict)
    """By service and ending, whether the ending is itself a domain there."""
    _forget_at: float = 0

    async def is_registered(self, service: str, name: str) -> bool:
        """Whether a domain is registered. Raises unless the registry gives a clear answer."""
        return await _record_of(service, name) is not None

    async def service_for(self, ending: str, preferred: str) -> str | None:
        """The preferred service, or else IANA's, if it holds the names under an ending."""
        if time.monotonic() > self._forget_at:
            self._services, self._is_delegated = {}, {}
            self._forget_at = time.monotonic() + _HOLDS_SECONDS
        if not (preferred or self._services):
            listed = (await _get(self.list_url)).raise_for_status().json()["services"]
            # Of several addresses, the one with TLS sorts last.
            self._services = {tld: max(urls) for tlds, urls in listed for tld in tlds}
        tld = ending.rpartition(".")[2]
        if ending == tld or (not preferred and ending in self._services):
            return preferred or self._services.get(ending)
        # A country's registry may hold its second levels, as with co.uk. Others sell them to a
        # registry of its own, as with uk.com and co.nl, and know nothing of the names below.
        is_country = len(tld) == _LETTERS_OF_A_COUNTRY
        service = preferred or (self._services.get(tld) if is_country else None)
        if service is None:
            return None
        if (service, ending) not in self._is_delegated:
            record = await _record_of(service, ending, is_ending=True) or {}
            self._is_delegated[service, ending] = bool(record.get("nameservers"))
        return None if self._is_delegated[service, ending] else service


async def _get(url: str) -> Any:
    # Imported here, because it is large and many shops call no other system.
    import httpx

    async with httpx.AsyncClient(
        timeout=_SECONDS, follow_redirects=True, trust_env=False
    ) as client:
        return await client.get(url, headers={"accept": "application/rdap+json, application/json"})


async def _record_of(service: str, name: str, *, is_ending: bool = False) -> dict[str, Any] | None:
    response = await _get(f"{service.rstrip('/')}/domain/{name}")
    if response.status_code == HTTPStatus.OK and "objectClassName" in response.json():
        return dict(response.json())
    # A web server's own page for a wrong address says nothing of the name.
    is_page = "html" in response.headers.get("content-type", "")
    if response.status_code == HTTPStatus.NOT_FOUND and not is_page:
        return None
    # To a registry, its own ending may be no valid name.
    if (
        is_ending
        and response.is_client_error
        and response.status_code != HTTPStatus.TOO_MANY_REQUESTS
    ):
        return None
    raise ConnectionError(f"RDAP answered with HTTP {response.status_code}.")
