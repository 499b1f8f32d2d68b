"""fakepve, with what it lacks of the behaviour in Proxmox VE's source."""

import re
from urllib.parse import unquote

from cryptography.hazmat.primitives.serialization import load_ssh_public_key
from fakepve import FakePve
from fakepve.routing import die, ok

CLOUD_INIT = re.compile(r"cipassword|sshkeys|ipconfig\d+")


class Proxmox(FakePve):
    async def _config_get(self, request):
        """Shows the values that wait for a restart, unless it is asked for the current ones."""
        machine = self._vm(request, "VM.Audit")
        return ok(machine.config | ({} if request.query.get("current") == "1" else machine.pending))

    def _waiting(self, machine, of_cloud_init):
        return [
            {"key": key, "value": machine.config.get(key)}
            | ({"pending": machine.pending[key]} if key in machine.pending else {})
            for key in machine.config | machine.pending
            if bool(CLOUD_INIT.fullmatch(key)) == of_cloud_init
        ]

    async def _pending(self, request):
        return ok(self._waiting(self._vm(request, "VM.Audit"), of_cloud_init=False))

    def _routes_cloud_init(self):
        async def changes(values, user):
            return self._waiting(self.find(values["node"], values["vmid"]), of_cloud_init=True)

        return [("GET", "/nodes/{node}/qemu/{vmid}/cloudinit", changes)]

    def _config_priv(self, key):
        return "VM.Config.Cloudinit" if CLOUD_INIT.fullmatch(key) else super()._config_priv(key)

    async def _apply_config(self, machine, user, values):
        for line in unquote(values.get("sshkeys", "")).splitlines():
            try:
                load_ssh_public_key(line.encode())
            except ValueError:
                raise die("SSH public key validation error") from None
        await super()._apply_config(machine, user, values)

    async def _qm_clone(self, values, user):
        template = self.find(values["node"], values["vmid"])
        stores = (self.storages.get(str(v).partition(":")[0]) for v in template.config.values())
        target = values.get("target", template.node)
        if target != template.node and any(each and not each.get("shared") for each in stores):
            raise die(f"can't clone VM to node '{target}' (VM uses local storage)")
        return await super()._qm_clone(values, user)
