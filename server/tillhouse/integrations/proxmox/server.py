"""The Proxmox provisioner: a virtual machine for each service, cloned from a template."""

import asyncio
import re
import secrets
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import ip_address
from typing import Any
from urllib.parse import quote

from tillhouse.integrations.proxmox.api import POLL_SECONDS, Api, connect
from tillhouse.integrations.proxmox.cloud_init import (
    automatic_addresses,
    has_cloud_init,
    read_ssh_keys,
)
from tillhouse.integrations.proxmox.connection_test import check_cluster
from tillhouse.plugins import (
    AccountTaken,
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
    ServiceState,
)

_SHUTDOWN_SECONDS = 180
_AGENT_POLLS = 45
_APPLIED_AT_START = {"cores", "memory", "cipassword", "sshkeys"}
# Far from the ids that Proxmox suggests to people, which it does not reserve.
_IDS = range(100_000, 1_000_000)
_GIBIBYTES = {"M": 1 / 1024, "G": 1, "T": 1024}


@dataclass(frozen=True)
class _Machine:
    path: str
    config: dict[str, Any]
    is_running: bool


class ProxmoxServer:
    """Sells one virtual machine for each subscription. Its notes say whose it is."""

    name = "proxmox"
    url_schemes = ("https",)
    makes_one_account = True
    settings = {
        "template": int,
        "node": str,
        "storage": str,
        "pool": str,
        "cores": int,
        "memory": int,
        "disk": int,
        "disk_name": str,
    }

    async def test(self, server: ServerAccess) -> str:
        """Checks the token's privileges, and that each product's template can be cloned."""
        async with connect(server) as api:
            return await check_cluster(api, server)

    async def name_account(self, request: ServiceRequest) -> str:
        """A random machine id that is free."""
        async with connect(request.server) as api:
            while not await api.is_free(machine_id := secrets.choice(_IDS)):
                pass
        return str(machine_id)

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Clones, configures, starts, stops or destroys the machine, as far as is needed."""
        async with connect(request.server) as api:
            machine = await _find_own(api, request)
            if (
                machine is None
                and request.was_created
                and request.state is not ServiceState.TERMINATED
            ):
                raise ServerError(f"Machine {request.account} is missing. It is not cloned again.")
            if request.state is ServiceState.ACTIVE:
                return await _activate(api, request, machine or await _clone(api, request))
            if machine:
                await api.run("PUT", f"{machine.path}/config", onboot=0, **_claim(request, machine))
                if machine.is_running:
                    # The power is cut only if it has not shut down by then.
                    patience = {"timeout": _SHUTDOWN_SECONDS, "forceStop": 1}
                    await api.run("POST", f"{machine.path}/status/shutdown", **patience)
                if request.state is ServiceState.TERMINATED:
                    await api.run("DELETE", machine.path, purge=1)
        return ServiceDetails()

    async def inspect(self, request: ServiceRequest) -> str | None:
        """Compares whether it exists, whether it runs, and its cores and memory."""
        async with connect(request.server) as api:
            try:
                machine = await _find_own(api, request)
            except AccountTaken as error:
                return str(error)
            if machine is None:
                return f"Machine {request.account} is missing." if request.was_created else None
            if machine.is_running != (request.state is ServiceState.ACTIVE):
                return "It is running." if machine.is_running else "It is stopped."
            return await _other_size(api, request, machine) if machine.is_running else None

    async def needs_restart(self, request: ServiceRequest) -> bool:
        """Whether it runs, and a new size, password or key waits for its next start."""
        async with connect(request.server) as api:
            try:
                machine = await _find_own(api, request)
            except AccountTaken:
                return False
            return bool(machine and machine.is_running and await _waiting_changes(api, machine))

    async def restart(self, request: ServiceRequest) -> None:
        """Shuts the machine down and starts it. If it does not shut down, it is left running."""
        async with connect(request.server) as api:
            if machine := await _find_own(api, request):
                await api.run("POST", f"{machine.path}/status/reboot", timeout=_SHUTDOWN_SECONDS)


def _mark(request: ServiceRequest, machine: _Machine | None = None) -> dict[str, str]:
    """Returns the notes that mark a machine as this subscription's, unless it has them already."""
    notes = str(machine.config.get("description", "")) if machine else ""
    mark = f"Tillhouse subscription {request.id}"
    return {} if request.id in notes else {"description": f"{notes}\n\n{mark}".strip()}


def _claim(request: ServiceRequest, machine: _Machine) -> dict[str, str]:
    """Returns the mark, and for a new clone, settings that undo what it must not inherit."""
    changes = _mark(request, machine)
    if not request.was_created:
        changes["protection"] = "0"
        changes |= automatic_addresses(machine.config) if has_cloud_init(machine.config) else {}
    return changes


def _sizes(request: ServiceRequest) -> dict[str, Any]:
    return {
        name: request.settings[name] for name in ("cores", "memory") if name in request.settings
    }


async def _find_own(api: Api, request: ServiceRequest) -> _Machine | None:
    """The service's machine. Raises if its id is another's."""
    if not request.account.isdecimal():
        raise ServerError(f"{request.account} is not a machine's id.")
    path = await api.path_of(request.account)
    if path is None:
        if not await api.is_free(request.account):
            raise ServerError(f"Machine {request.account} exists, but the token may not see it.")
        return None
    # Without `current`, values that wait for a restart would be given as if they applied.
    config = await api.call("GET", f"{path}/config", current=1)
    if config.get("lock") == "clone":
        # Its notes are written last, so whose it is cannot be told yet.
        raise ServerError(f"Machine {request.account} is still being cloned.")
    is_ours = request.id in config.get("description", "") or request.is_adopted
    if not is_ours or config.get("template"):
        raise AccountTaken(f"Machine {request.account} is not this subscription's.")
    status = await api.call("GET", f"{path}/status/current")
    return _Machine(path, config, status["status"] == "running")


async def _waiting_changes(api: Api, machine: _Machine) -> dict[str, str]:
    """The new values of our settings that a running machine has not taken yet."""
    waiting = {
        each["key"]: str(each["pending"])
        for each in await api.call("GET", f"{machine.path}/pending")
        if "pending" in each and str(each["pending"]) != str(each.get("value"))
    }
    if has_cloud_init(machine.config):
        # Cloud-init's are listed apart, with the passwords masked. Early releases lack that list.
        with suppress(ServerError):
            changes = await api.call("GET", f"{machine.path}/cloudinit")
            waiting |= {each["key"]: str(each["pending"]) for each in changes if "pending" in each}
    return {name: waiting[name] for name in waiting.keys() & _APPLIED_AT_START}


async def _other_size(api: Api, request: ServiceRequest, machine: _Machine) -> str | None:
    """How its size differs from the plan's. An upgrade that waits for a restart does not."""
    waiting = await _waiting_changes(api, machine)
    for name, size in _sizes(request).items():
        present = str(machine.config.get(name, "unset"))
        if (coming := waiting.get(name, present)) != str(size):
            return f"Its {name} setting is {coming}, not {size}."
        if present.isdecimal() and int(present) > size:
            return f"Its {name} setting is {present}, not {size}, until it is restarted."
    return None


async def _clone(api: Api, request: ServiceRequest) -> _Machine:
    settings = request.settings
    # A catalogue editor chooses it, and must get no copy of somebody's machine.
    template = await api.path_of(settings.get("template"), must_be_template=True)
    if template is None:
        raise ServerError(f"Its template setting, {settings.get('template')}, names no template.")
    places = {"target": "node", "storage": "storage", "pool": "pool"}
    await api.run(
        "POST",
        f"{template}/clone",
        newid=request.account,
        name=request.domain or f"vm{request.account}",
        full=1,
        **_mark(request),
        **{parameter: settings[name] for parameter, name in places.items() if name in settings},
    )
    if machine := await _find_own(api, request):
        return machine
    raise ServerError(f"Machine {request.account} was cloned, but is not listed yet.")


async def _activate(api: Api, request: ServiceRequest, machine: _Machine) -> ServiceDetails:
    config, details = _sizes(request) | _claim(request, machine), {"Machine": request.account}
    chosen, password = request.secrets.get("password"), ""
    if has_cloud_init(machine.config):
        if password := chosen or request.password:
            config["cipassword"] = password
        if keys := read_ssh_keys(request.secrets.get("ssh_keys", "")):
            # Proxmox wants them encoded once more than the form is.
            config["sshkeys"] = quote("\n".join(keys.values()), safe="")
            details["SSH keys"] = ", ".join(keys)
    await api.run("PUT", f"{machine.path}/config", onboot=1, **config)
    await _grow_disk(api, request, machine)
    if not machine.is_running:
        await api.run("POST", f"{machine.path}/status/start")
    if user := machine.config.get("ciuser"):
        details["Username"] = user
    if addresses := await _addresses(api, machine):
        details["IP address"] = ", ".join(addresses)
    return ServiceDetails(details, {"Password": "" if chosen else password} if password else {})


async def _grow_disk(api: Api, request: ServiceRequest, machine: _Machine) -> None:
    """Grows the disk to the plan's size. A disk cannot shrink, so a downgrade leaves it alone."""
    if (wanted := request.settings.get("disk")) is None:
        return
    name = request.settings.get("disk_name", "scsi0")
    size = re.search(r"size=([0-9.]+)([MGT])", machine.config.get(name, ""))
    if size is None or float(size[1]) * _GIBIBYTES[size[2]] < wanted:
        await api.run("PUT", f"{machine.path}/resize", disk=name, size=f"{wanted}G")


async def _addresses(api: Api, machine: _Machine) -> list[str]:
    """Reads a machine's IP addresses from its guest agent, once booted. Empty without an agent."""
    has_agent = re.search(r"(^|enabled=)1", str(machine.config.get("agent", "")))
    for _ in range(_AGENT_POLLS if has_agent else 0):
        with suppress(ServerError):
            answer = await api.call("GET", f"{machine.path}/agent/network-get-interfaces")
            found = [
                ip_address(each["ip-address"])
                for interface in answer["result"]
                for each in interface.get("ip-addresses", ())
            ]
            if usable := [str(ip) for ip in found if not (ip.is_loopback or ip.is_link_local)]:
                return usable[:4]
        await asyncio.sleep(POLL_SECONDS)
    return []
