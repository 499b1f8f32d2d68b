"""Proxmox VE, against fakepve."""

import re
from urllib.parse import unquote

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from support.api import Typed, codes, item, text_of
from support.panels import self_signed
from support.proxmox_simulator import Proxmox
from support.site import ROOT
from tillhouse.integrations.proxmox.server import ProxmoxServer
from tillhouse.provisioning.models import Service

TEMPLATE = 9000


@pytest.fixture
async def pve(site, use_server, tmp_path, monkeypatch):
    pve = Proxmox(host="127.0.0.1", port=0)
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


async def test_a_machine_that_is_no_template_is_not_cloned(site, pve, admin, delivered):
    pve.add_vm(100, "the-sellers-own")
    await site.load("products.s.server_settings.template = 100")
    key = await delivered(item("s"))

    assert "names no template" in (await admin.service(key, "work { error }"))["work"]["error"]
    assert [each.vmid for each in machines(pve)] == [100]


async def test_a_manual_task_shows_support_no_password_for_a_real_server(site, pve, cy):
    await site.load('servers.desk.kind = "manual"')
    key = await cy.subscribe(item("s") | {"options": [{"option": "password", "text": "Secret-77"}]})
    support = await site.as_admin("support")
    await support.manage("unlinkService", subscription=key)

    await support.manage("createService", subscription=key, server="desk")

    owner = await site.as_admin()
    read = [await each.get("secretAnswers", "value", subscription=key) for each in (support, owner)]
    assert read == [[], [{"value": "Secret-77"}]]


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


def template(pve):
    return pve.guest(TEMPLATE)


def task_kinds(pve):
    return [upid.split(":")[5] for upid in pve.tasks]


def new_ssh_key():
    key = Ed25519PrivateKey.generate().public_key()
    return key.public_bytes(Encoding.OpenSSH, PublicFormat.OpenSSH).decode()


async def connection_test(admin):
    return await admin.call("testServer", "ok message", on="ConnectionTest", key="one")


@pytest.mark.parametrize(
    ("inherited", "own"),
    [
        ({}, {"ipconfig0": "ip=dhcp"}),
        ({"ipconfig0": "ip6=dhcp"}, {"ipconfig0": "ip6=dhcp"}),
        (
            {"ipconfig0": "gw=192.0.2.1,ip=192.0.2.5/24", "ipconfig1": "ip6=2001:db8::5/64"},
            {"ipconfig0": "ip=dhcp", "ipconfig1": "ip6=auto"},
        ),
    ],
)
async def test_a_clone_does_not_share_its_templates_address(pve, delivered, inherited, own):
    template(pve).config.update(inherited)

    await delivered(item("s"))

    assert {k: v for k, v in machines(pve)[0].config.items() if "ipconfig" in k} == own


async def test_what_staff_set_on_a_machine_later_is_kept(site, pve, cy, delivered):
    key = await delivered(item("s"))
    (machine,) = machines(pve)
    machine.config.update(theirs := {"ipconfig0": "ip=192.0.2.9/24", "protection": "1"})

    await cy.change(key, item("m"))
    await site.call_servers()

    assert theirs.items() <= (machine.config | machine.pending).items()


async def test_the_customers_valid_ssh_keys_replace_the_templates(site, pve, cy, delivered):
    await site.load("""option_groups.g.options.ssh_keys.name = "SSH keys"
        option_groups.g.options.ssh_keys.type = "secret\"""")
    template(pve).config["sshkeys"] = "the-sellers"
    first, second = new_ssh_key(), new_ssh_key()

    # A browser drops the line breaks of what is pasted.
    key = await delivered(item("s", ssh_keys=Typed(f"{first}{second} cy@home {first[:-9]}")))

    assert unquote(machines(pve)[0].config["sshkeys"]).splitlines() == [first, second]
    assert (await cy.service(key))["details"]["SSH keys"].count("SHA256:") == 2


@pytest.mark.parametrize("hears_the_power_button", [True, False])
async def test_suspending_shuts_down_first(site, pve, admin, delivered, hears_the_power_button):
    key = await delivered(item("s"))
    machines(pve)[0].acpi = hears_the_power_button

    await admin.manage("suspendSubscription", subscription=key)
    await site.call_servers()

    assert (task_kinds(pve)[-1], machines(pve)[0].status) == ("qmshutdown", "stopped")


@pytest.mark.parametrize("was_set_up", [True, False])
async def test_a_protected_templates_clone_can_be_removed(site, pve, cy, delivered, was_set_up):
    template(pve).config["protection"] = 1
    if not was_set_up:
        pve.fail("PUT", "/config", 500, "busy", times=1)
    key = await delivered(item("s"))

    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()

    assert machines(pve) == []


@pytest.mark.parametrize(
    ("disks", "storage", "fault"),
    [
        (
            "local-lvm",
            "ceph",
            "template 9000 cannot be cloned to pve2, since local-lvm is not shared",
        ),
        (
            "ceph",
            "local-lvm",
            "template 9000 cannot be cloned to pve2, since local-lvm is not shared",
        ),
        ("ceph", "ceph", ""),
    ],
)
async def test_the_connection_test_says_whether_another_node_can_be_used(
    site, pve, admin, delivered, disks, storage, fault
):
    pve.nodes["pve2"] = {"online": True}
    pve.add_ceph_storage("ceph")
    for name in ("scsi0", "ide2"):
        template(pve).config[name] = template(pve).config[name].replace("local-lvm", disks)
    await site.load(f"""products.s.server_settings.storage = "{storage}"
        option_groups.g.options.size.values.big.server_settings.node = "pve2"
        products.m.server = \"\"""")

    tested = await connection_test(admin)
    await delivered(item("s", size="big"))

    assert (tested["ok"], fault in tested["message"]) == (not fault, True)
    assert [each.node for each in machines(pve)] == ([] if fault else ["pve2"])


async def test_the_connection_test_names_what_does_not_exist(site, pve, admin):
    await site.load("""products.s.server_settings = { node = "pve7", storage = "fast" }
        products.m.server_settings.template = 9001""")

    assert (await connection_test(admin))["message"] == (
        "Proxmox VE 9.0.10 answered, but there is no node pve7; the token sees no storage fast on "
        "pve1; the token sees no template 9001."
    )


async def test_the_manuals_privileges_suffice_and_missing_ones_are_named(
    site, pve, cy, admin, delivered, monkeypatch
):
    pve.apitokens["shop@pve!shop"] = "secret"
    monkeypatch.setenv("TILLHOUSE_SERVER_ONE_TOKEN", "shop@pve!shop=secret")
    pve.grant("shop@pve", "/vms", "VM.Audit", "Datastore.AllocateSpace")
    lacking = (await connection_test(admin))["message"]
    manual, listed = (ROOT / "docs/provisioning.md").read_text(encoding="utf-8"), {"VM.Audit"}
    for path, names in re.findall(r"^\| `(/\S+)` \| (.*) \|$", manual, re.MULTILINE):
        pve.grant("shop@pve", path, *(granted := re.findall(r"`(\S+)`", names)))
        listed.update(granted)

    key = await delivered(item("m"))
    assert (await cy.service(key))["state"] == "ACTIVE"
    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()

    assert set(re.findall(r"[A-Z]\w+(?:\.\w+)+", lacking)) == listed - {"VM.Audit", "VM.Monitor"}
    assert ((await connection_test(admin))["ok"], machines(pve)) == (True, [])


@pytest.fixture
async def upgraded(site, pve, cy, delivered):
    key = await delivered(item("s"))
    assert codes(await cy.manage("restartService", subscription=key)) == ["NO_RESTART_DUE"]
    await cy.change(key, item("m"))
    await site.call_servers()
    return key


async def restart_of(client, key):
    found = await client.service(key, "needsRestart restarting")
    return "asked for" if found["restarting"] else "due" if found["needsRestart"] else None


async def drift_of(site, admin, key):
    await admin.manage("inspectService", subscription=key)
    await site.call_servers()
    return (await admin.service(key, "work { drift }"))["work"]["drift"]


@pytest.mark.parametrize("area", ["", "/admin"])
async def test_an_upgrade_waits_for_a_restart_that_is_offered(site, pve, cy, admin, upgraded, area):
    client, page = admin if area else cy, f"{area}/subscriptions/{upgraded}"
    assert await drift_of(site, admin, upgraded) is None
    assert (machines(pve)[0].config["cores"], await restart_of(cy, upgraded)) == ("1", "due")
    assert "Restart now" in await client.text(page)
    assert sum("needs a restart" in each["subject"] for each in await site.mails()) == 1

    assert "It is being restarted" in text_of(await client.submit(page, {"action": "restart"}))
    assert await restart_of(cy, upgraded) == "asked for"
    await site.call_servers()

    assert (machines(pve)[0].config["cores"], await restart_of(cy, upgraded)) == ("4", None)
    assert "Restart now" not in await client.text(page)


async def test_a_new_password_waits_for_a_restart_too(site, pve, cy, delivered):
    key = await delivered(item("s"))

    await cy.change(key, item("s", password=Typed("a new one")))
    await site.call_servers()

    assert await restart_of(cy, key) == "due"


async def test_a_downgrade_that_waits_for_its_restart_is_drift(site, pve, cy, admin, upgraded):
    machines(pve)[0].apply_pending()
    assert (await drift_of(site, admin, upgraded), await restart_of(cy, upgraded)) == (None, None)

    await cy.change(upgraded, item("s"))
    await site.bill("2027-03-01")
    await site.call_servers()

    assert "4, not 1, until it is restarted" in await drift_of(site, admin, upgraded)


async def test_a_restart_whose_answer_was_lost_is_not_repeated(site, pve, cy, upgraded):
    pve.fail("GET", "/status", 596, "Connection timed out", times=1)

    await cy.manage("restartService", subscription=upgraded)
    await site.call_servers()
    assert await restart_of(cy, upgraded) == "asked for"
    await site.call_servers()

    assert (task_kinds(pve).count("qmreboot"), await restart_of(cy, upgraded)) == (1, None)


async def test_a_restart_that_keeps_failing_is_offered_again(site, pve, cy, upgraded):
    machines(pve)[0].acpi = False

    await cy.manage("restartService", subscription=upgraded)
    for _ in range(4):
        await site.call_servers()

    assert (task_kinds(pve).count("qmreboot"), await restart_of(cy, upgraded)) == (3, "due")


async def test_a_restart_that_is_asked_for_during_a_call_follows_it(
    site, pve, cy, admin, upgraded, monkeypatch
):
    async def ask(*_):
        await cy.manage("restartService", subscription=upgraded)

    monkeypatch.setattr(ProxmoxServer, "inspect", ask)

    await drift_of(site, admin, upgraded)

    assert task_kinds(pve).count("qmreboot") == 1


async def test_a_suspended_machine_is_not_restarted(site, pve, cy, admin, upgraded):
    await cy.manage("restartService", subscription=upgraded)
    await admin.manage("suspendSubscription", subscription=upgraded)

    assert codes(await cy.manage("restartService", subscription=upgraded)) == ["NO_RESTART_DUE"]
    await site.call_servers()
    assert (machines(pve)[0].status, "qmreboot" in task_kinds(pve)) == ("stopped", False)
