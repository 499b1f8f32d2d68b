"""Proxmox VE, against fakepve."""

import pytest
from fakepve import FakePve

from support.api import item
from support.panels import self_signed
from tillhouse.provisioning.models import Service

TEMPLATE = 9000


@pytest.fixture
async def pve(site, use_server, tmp_path, monkeypatch):
    pve = FakePve(host="127.0.0.1", port=0)
    pve.apitokens["root@pam!shop"] = "secret"
    monkeypatch.setenv("TILLHOUSE_SERVER_ONE_TOKEN", "root@pam!shop=secret")
    disks = {
        "scsi0": "local-lvm:base-9000-disk-0,size=8G",
        "ide2": "local-lvm:vm-9000-cloudinit,media=cdrom",
    }
    pve.add_vm(TEMPLATE, "debian", template=True, status="stopped").config.update(disks)
    certificate, key, fingerprint = self_signed(tmp_path)
    await pve.start(certificate, key)
    await use_server(f'kind = "proxmox", url = "{pve.url}", fingerprint = "{fingerprint}"')
    await site.load(f"""servers.one.settings.template = {TEMPLATE}
        products.s.server_settings = {{ cores = 1, memory = 1024 }}
        products.m.server_settings = {{ cores = 4, memory = 4096, disk = 40 }}""")
    yield pve
    await pve.stop()


def machines(pve):
    return [each for each in pve.vms if each.vmid != TEMPLATE]


async def test_a_machines_whole_life(site, pve, cy, admin, delivered):
    tested = await admin.call("testServer", "ok message", on="ConnectionTest", key="one")
    assert (tested["ok"], "templates: 9000" in tested["message"]) == (True, True)
    key = await delivered(item("s"))
    (machine,) = machines(pve)
    assert (machine.status, str(machine.config["cores"])) == ("running", "1")
    assert (await cy.service(key))["details"].keys() >= {"Machine", "Password"}

    await admin.manage("suspendSubscription", subscription=key)
    await site.call_servers()
    assert (machine.status, str(machine.config["onboot"])) == ("stopped", "0")
    await admin.manage("resumeSubscription", subscription=key)
    await cy.change(key, item("m"))
    await site.call_servers()
    assert (machine.status, str(machine.config["cores"])) == ("running", "4")
    assert (await cy.service(key))["changing"] is False

    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()
    assert [each.vmid for each in pve.vms] == [TEMPLATE]


async def test_a_failure_after_cloning_clones_no_second_machine(site, pve, admin, delivered):
    pve.fail("POST", "/status/start", 500, "no quorum", times=1)
    key = await delivered(item("s"))
    assert "no quorum" in (await admin.service(key, "work { error }"))["work"]["error"]

    await site.call_servers()

    assert [each.status for each in machines(pve)] == ["running"]


async def test_an_id_that_someone_took_meanwhile_is_given_up(site, pve, cy, delivered):
    pve.fail("POST", "/clone", 500, "busy", times=1)
    key = await delivered(item("s"))
    theirs = pve.add_vm(int((await Service.get()).account), "theirs", status="stopped")

    await site.call_servers()
    await site.call_servers()

    assert (await cy.service(key))["details"]["Machine"] != str(theirs.vmid)
    assert [each.status for each in machines(pve)] == ["stopped", "running"]


async def test_a_linked_machine_is_marked_and_follows_billing(site, pve, cy, admin):
    old, key = pve.add_vm(101, "old", status="running"), await cy.subscribe(item("plain"))

    await admin.manage("linkService", subscription=key, account="101", server="one")
    await site.call_servers()
    old.status = "stopped"
    await admin.manage("inspectService", subscription=key)
    await site.call_servers()

    assert key in old.config["description"]
    assert (await admin.service(key, "work { drift }"))["work"]["drift"] == "It is stopped."
