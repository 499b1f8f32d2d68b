"""Finding what would make an order fail: a missing privilege, template, node or storage."""

from collections.abc import Mapping
from typing import Any

from tillhouse.integrations.proxmox.api import Api
from tillhouse.plugins import ServerAccess, ServerError

_PRIVILEGES = (
    "VM.Audit", "VM.Clone", "VM.Allocate", "VM.PowerMgmt", "VM.Config.CPU", "VM.Config.Memory",
    "VM.Config.Disk", "VM.Config.Options", "VM.Config.Cloudinit", "Datastore.AllocateSpace",
)  # fmt: skip
# A role gives all its privileges on a path, but each only counts on some.
_PATHS = {"VM": ("/vms", "/pool"), "Datastore": ("/storage", "/pool"), "SDN": ("/sdn",)}


async def check_cluster(api: Api, server: ServerAccess) -> str:
    """Says what it found, or raises with everything that is wrong."""
    version = (await api.call("GET", "/version"))["version"]
    resources = await api.call("GET", "/cluster/resources")
    faults = []
    if missing := await _missing_privileges(api, int(version.partition(".")[0])):
        faults.append(f"the token lacks {', '.join(missing)}")
    places = (
        (each.get("template"), each.get("node"), each.get("storage"))
        for each in server.product_settings
    )
    for template, node, storage in dict.fromkeys(places):
        faults += await _cloning_faults(api, resources, template, node, storage)
    if faults:
        raise ServerError(f"Proxmox VE {version} answered, but {'; '.join(dict.fromkeys(faults))}.")
    templates = ", ".join(str(each["vmid"]) for each in resources if each.get("template"))
    return f"Proxmox VE {version} answered. Its templates: {templates or 'none'}."


async def _missing_privileges(api: Api, release: int) -> list[str]:
    held = await api.call("GET", "/access/permissions")
    bridges = ("SDN.Use",) if release >= 8 else ()
    agent = "VM.GuestAgent.Audit" if release >= 9 else "VM.Monitor"
    return [
        name
        for name in (*_PRIVILEGES, *bridges, agent)
        if not any(
            name in names and (path == "/" or path.startswith(_PATHS[name.partition(".")[0]]))
            for path, names in held.items()
        )
    ]


async def _cloning_faults(
    api: Api,
    resources: list[Mapping[str, Any]],
    template: int | None,
    node: str | None,
    storage: str | None,
) -> list[str]:
    if template is None:
        return ["a product has no template setting"]
    home = next(
        (
            each["node"]
            for each in resources
            if each.get("vmid") == template and each.get("template")
        ),
        None,
    )
    if home is None:
        return [f"the token sees no template {template}"]
    faults = []
    is_shared = {
        each["storage"]: each.get("shared")
        for each in await api.call("GET", f"/nodes/{home}/storage", enabled=1)
    }
    if node and not any(each["id"] == f"node/{node}" for each in resources):
        faults.append(f"there is no node {node}")
    elif node and node != home:
        config = await api.call("GET", f"/nodes/{home}/qemu/{template}/config")
        used = {storage, *(str(value).partition(":")[0] for value in config.values())}
        faults += (
            f"template {template} cannot be cloned to {node}, since {name} is not shared"
            for name, shared in is_shared.items()
            if name in used and not shared
        )
    if storage and storage not in is_shared:
        faults.append(f"the token sees no storage {storage} on {home}")
    return faults
