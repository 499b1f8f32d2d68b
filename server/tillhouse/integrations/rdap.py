"""Asking a registry's RDAP service whether a domain is registered."""

import time
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

_SECONDS = 8
_LIST_HOLDS_SECONDS = 86_400


@dataclass
class Rdap:
    """Finds each TLD's service in IANA's list, which it reads once a day."""

    list_url: str
    _services: dict[str, str] = field(default_factory=dict)
    _read_at: float = 0

    async def is_registered(self, service: str, name: str) -> bool:
        """Whether a domain is registered. Raises unless the registry gives a clear answer."""
        # Imported here, because it is large and many shops call no other system.
        import httpx

        async with httpx.AsyncClient(
            timeout=_SECONDS, follow_redirects=True, trust_env=False
        ) as client:
            service = service or await self._service_for(client, name)
            url = f"{service.rstrip('/')}/domain/{name}"
            response = await client.get(url, headers={"accept": "application/rdap+json"})
        if response.status_code == HTTPStatus.OK and "objectClassName" in response.json():
            return True
        # A web server's own page for a wrong address says nothing of the name.
        is_page = "html" in response.headers.get("content-type", "")
        if response.status_code == HTTPStatus.NOT_FOUND and not is_page:
            return False
        raise ConnectionError(f"RDAP answered with HTTP {response.status_code}.")

    async def _service_for(self, client: Any, name: str) -> str:
        if not self._services or time.monotonic() - self._read_at > _LIST_HOLDS_SECONDS:
            listed = (await client.get(self.list_url)).raise_for_status().json()["services"]
            # Of several addresses, the one with TLS sorts last.
            self._services = {tld: max(urls) for tlds, urls in listed for tld in tlds}
            self._read_at = time.monotonic()
        if (tld := name.rpartition(".")[2]) not in self._services:
            raise LookupError(f"IANA lists no RDAP service for .{tld}.")
        return self._services[tld]
