"""Calling Proxmox VE's API, and waiting for its tasks."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Any

from tillhouse.plugins import ServerAccess, ServerError

_SECONDS = 30
POLL_SECONDS = 1


@dataclass(frozen=True)
class Api:
    """A connection to a cluster."""

    client: Any

    async def call(self, method: str, path: str, **parameters: object) -> Any:
        """Makes a call, and gives its data."""
        place = "params" if method in ("GET", "DELETE") else "data"
        response = await self.client.request(method, f"/api2/json{path}", **{place: parameters})
        if response.is_success:
            return response.json()["data"]
        # Proxmox words its refusals in the status line. Codes above 500 are its proxy's own.
        said = response.reason_phrase
        with suppress(ValueError, AttributeError):
            answer = response.json()
            said = f"{answer.get('message') or said} {answer.get('errors') or ''}"
        failure = ConnectionError if response.status_code > 501 else ServerError
        raise failure(f"HTTP {response.status_code}: {said}".strip())

    async def run(self, method: str, path: str, **parameters: object) -> None:
        """Makes a call, and waits for the task that it may have started."""
        task = await self.call(method, path, **parameters)
        while str(task).startswith("UPID:"):
            status = await self.call("GET", f"/nodes/{task.split(':')[1]}/tasks/{task}/status")
            if status["status"] == "stopped":
                if status["exitstatus"] != "OK" and not status["exitstatus"].startswith("WARNINGS"):
                    raise ServerError(status["exitstatus"])
                return
            await asyncio.sleep(POLL_SECONDS)

    async def path_of(self, machine_id: object, *, must_be_template: bool = False) -> str | None:
        """Where a machine is, on whichever node it has been moved to."""
        for each in await self.call("GET", "/cluster/resources", type="vm"):
            is_allowed = each.get("template") or not must_be_template
            if is_allowed and str(each["vmid"]) == str(machine_id):
                return f"/nodes/{each['node']}/{each['type']}/{each['vmid']}"
        return None

    async def is_free(self, machine_id: object) -> bool:
        """Whether no machine has this id, not even one that the token may not see."""
        try:
            await self.call("GET", "/cluster/nextid", vmid=machine_id)
        except ServerError as error:
            if "already exists" in str(error):
                return False
            raise
        return True


@asynccontextmanager
async def connect(server: ServerAccess) -> AsyncIterator[Api]:
    """Opens a connection that sends the server's token."""
    headers = {"authorization": f"PVEAPIToken={server.token}"}
    async with server.http_client(headers=headers, timeout=_SECONDS) as client:
        yield Api(client)
