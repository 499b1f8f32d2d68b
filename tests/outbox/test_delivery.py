import asyncio
from datetime import UTC, datetime

import pytest
from pydantic import SecretStr
from standardwebhooks.webhooks import Webhook

from support.api import body_of, item
from support.peers import mail_server, webhook_receiver
from support.processes import until
from tillhouse.catalog.models import RetiredSalt
from tillhouse.core.retries import RETRY_SECONDS
from tillhouse.jobs.run import run_billing
from tillhouse.jobs.worker import purge_old_rows
from tillhouse.outbox.models import Message
from tillhouse.outbox.signed_requests import is_public


@pytest.fixture
async def receiver(site):
    async with webhook_receiver() as peer:
        site.shop.settings.webhook_allow_private = True
        await site.load(f'webhooks.provisioning.url = "{peer.url}/hook"')
        yield peer


@pytest.fixture
async def smtp(site):
    async with mail_server() as peer:
        site.shop.settings.smtp_url = SecretStr(peer.url)
        yield peer


async def make_due():
    await Message.filter(status="pending").update(due_at=datetime.now(UTC))


async def test_mail_outlasts_a_failing_smtp_server_and_goes_out_once(site):
    async with mail_server() as smtp:
        site.shop.settings.smtp_url, site.shop.settings.mail_pdfs = SecretStr(smtp.url), True
        await site.load('stores.main.name = "Café \\"Ω\\", Bcc: x@example.com"')
        smtp.mode = "fail"
        await site.guest.order()
        await run_billing(site.shop)
        assert "451" in (await Message.get()).log[0]["outcome"]
        smtp.mode = "ok"
        await make_due()
        await asyncio.gather(*(run_billing(site.shop) for _ in range(3)))
    ((recipients, mail),) = smtp.received
    assert recipients == ["ada@example.com"]
    assert mail["from"].addresses[0].display_name == 'Café "Ω", Bcc: x@example.com'
    assert "$28.99 is due" in body_of(mail)
    assert next(mail.iter_attachments()).get_content().startswith(b"%PDF")


async def test_a_failing_pdf_neither_undoes_the_payment_nor_stops_the_mail(site, monkeypatch):
    site.shop.settings.mail_pdfs = True
    monkeypatch.setattr("tillhouse.jobs.send_mails.render_pdf", lambda *_: 1 / 0)
    key = await site.guest.subscribe()
    sent = await site.mails()
    assert len(sent) == 1
    assert await site.guest.status(key) == "ACTIVE"


async def test_events_are_signed_and_carry_the_chosen_options(site, admin, receiver):
    await site.set_clock("2027-01-01")
    key = await site.guest.subscribe(item(disk="50gb", ips=2), "ok_then_declined")
    await admin.call("advanceClock", to="2027-02-20T00:00:00Z")
    await run_billing(site.shop)
    verifier = Webhook(await admin.get("webhookSecret", key="provisioning"))
    events = [verifier.verify(body, headers) for headers, body in receiver.received]
    assert sorted(event["type"] for event in events) == sorted([
        "invoice.issued", "order.placed", "invoice.paid", "subscription.activated", "order.completed",
        "subscription.renewed", "invoice.issued", *["invoice.payment_failed"] * 4,
        "subscription.past_due", "subscription.canceled",
    ])  # fmt: skip
    data = {event["type"]: event["data"] for event in events}
    options = {"disk": "50gb", "backups": False, "ips": 2}
    assert data["subscription.activated"]["options"] == options
    assert data["order.completed"]["items"] == [
        {
            "product": "business",
            "cycle": "monthly",
            "quantity": 1,
            "options": options,
            "subscription": key,
        }
    ]
    await site.load('webhooks.provisioning.secret_salt = "new"')
    with pytest.raises(Exception, match="signature"):
        Webhook(await admin.get("webhookSecret", key="provisioning")).verify(
            *receiver.received[0][::-1]
        )


async def test_failures_back_off_are_logged_and_can_be_resent(site, admin, receiver):
    await site.load('webhooks.provisioning.events = ["order.placed"]')
    await site.guest.order()
    receiver.mode, waits = "redirect", []
    for _ in range(len(RETRY_SECONDS) + 1):
        await make_due()
        await run_billing(site.shop)
        message = await Message.get(channel="webhook")
        waits.append(message.due_at and message.due_at - message.created_at)
    assert waits[:-1] == sorted(waits[:-1])
    assert message.status == "failed"
    assert {attempt["outcome"] for attempt in message.log} == {"NotDelivered: HTTP 307"}
    assert "Failed mail and webhooks 1" in await admin.text("/admin")
    receiver.mode = "ok"
    await admin.submit("/admin/deliveries", {"resend": message.public_id})
    await run_billing(site.shop)
    assert [headers["webhook-id"] for headers, _ in receiver.received] == [message.public_id]


async def test_a_private_address_needs_the_setting(site, receiver):
    site.shop.settings.webhook_allow_private = False
    await site.guest.order()
    await run_billing(site.shop)
    assert not receiver.received
    assert (
        "address is private" in (await Message.filter(channel="webhook").first()).log[0]["outcome"]
    )


def test_which_addresses_are_private():
    private = [
        "127.0.0.1",
        "10.1.2.3",
        "169.254.1.1",
        "100.64.0.1",
        "::1",
        "::ffff:10.0.0.1",
        "fd00::1",
        "0.0.0.0",
    ]
    assert not any(map(is_public, private))
    assert is_public("1.1.1.1")


async def test_a_refused_order_leaves_no_message(site, receiver):
    await site.guest.order(expectedTotal="1")
    assert not await Message.exists()


async def test_the_server_does_due_work_itself_while_a_receiver_hangs(site, receiver, command):
    await site.set_clock("2027-01-01")
    key = await site.guest.subscribe()
    receiver.mode = "hang"
    await command.serve(TILLHOUSE_WEBHOOK_ALLOW_PRIVATE="true")
    await site.set_clock("2027-02-01")

    async def renewed():
        return [invoice["status"] for invoice in await site.guest.invoices_of(key)] == [
            "PAID",
            "PAID",
        ]

    await until(renewed)
    assert not receiver.received
    receiver.mode = "ok"

    async def delivered():
        return not await Message.exists(status="pending")

    await until(delivered)
    assert len(receiver.received) == await Message.filter(channel="webhook").count()


@pytest.mark.parametrize(
    ("refusal", "status"),
    [
        (("RCPT", "550 No such user"), "failed"),
        (("DATA", "554 Rejected"), "failed"),
        (("RCPT", "450 Greylisted"), "pending"),
        (("RCPT", "530 Authentication required"), "pending"),
        (("RCPT", "550 5.1.1 User unknown in relay recipient table"), "failed"),
        (("RCPT", "554 5.7.1 Relay access denied"), "pending"),
        (("DATA", "550 5.4.5 Daily user sending limit exceeded"), "pending"),
        (("MAIL", "550 Sender not verified"), "pending"),
    ],
)
async def test_only_a_final_refusal_of_the_recipient_or_the_mail_is_not_retried(
    site, refusal, status
):
    async with mail_server() as smtp:
        site.shop.settings.smtp_url, smtp.refusal = SecretStr(smtp.url), refusal
        await site.guest.order()

        await run_billing(site.shop)

    assert (await Message.get()).status == status


@pytest.mark.parametrize(
    "name",
    [
        "Miller, Smith, Jones and Partners: Hosting, Domains, Mail and Much More Besides, Ltd.",
        "Müller, Schmidt, Größer und Söhne: Hosting, Domains, Mail und vieles mehr, GmbH",
    ],
)
async def test_the_sender_is_one_plain_address(site, name):
    await site.load(f'stores.main = {{ name = "{name}", email = "shop@xn--bcher-kva.example" }}')
    async with mail_server() as smtp:
        site.shop.settings.smtp_url = SecretStr(smtp.url)
        await site.guest.order()

        await run_billing(site.shop)

    ((_, mail),) = smtp.received
    assert [(each.display_name, each.addr_spec) for each in mail["from"].addresses] == [
        (name, "shop@xn--bcher-kva.example")
    ]
    assert name in body_of(mail)


@pytest.mark.parametrize(
    ("refusal", "minutes"),
    [
        ((410, {}), None),
        ((429, {"retry-after": "600"}), 10),
        ((503, {"retry-after": "Fri, 31 Dec 2999 23:59:59 GMT"}), 24 * 60),
        ((503, {"retry-after": "soon"}), 0),
    ],
)
async def test_a_receiver_says_when_to_try_again(site, receiver, refusal, minutes):
    await site.load('webhooks.provisioning.events = ["order.placed"]')
    receiver.refusal = refusal
    await site.guest.order()

    await run_billing(site.shop)

    message = await Message.get(channel="webhook")
    assert (
        message.due_at and (message.due_at - message.created_at).total_seconds() // 60
    ) == minutes


async def test_an_old_secret_signs_too_for_a_day(site, admin, receiver):
    old = Webhook(await admin.get("webhookSecret", key="provisioning"))
    await site.load('webhooks.provisioning = { secret_salt = "2", events = ["order.placed"] }')
    new = Webhook(await admin.get("webhookSecret", key="provisioning"))

    for _ in range(2):
        await site.guest.order()
        await run_billing(site.shop)
        await RetiredSalt.all().update(signs_until=datetime.now(UTC))

    (first_headers, first), (later_headers, later) = receiver.received
    assert old.verify(first, first_headers) == new.verify(first, first_headers)
    assert new.verify(later, later_headers)
    with pytest.raises(Exception, match="signature"):
        old.verify(later, later_headers)


async def test_the_audit_log_has_who_read_a_secret_and_no_secret(site, admin):
    await site.load(
        'webhooks.panel = { url = "https://example.com/hunter2?key=hunter2", secret_salt = "hunter2" }'
    )

    assert "whsec_" not in await admin.text("/admin/catalog/webhooks/panel")
    assert await admin.get("webhookSecret", key="panel") in await admin.text(
        "/admin/catalog/webhooks/panel?secret=1"
    )

    log = (await admin.get("auditLog", "nodes { action before after }", search="webhooks.panel"))[
        "nodes"
    ]
    assert [entry["action"] for entry in log] == ["webhook.read_secret"] * 2 + ["catalog.change"]
    assert "hunter2" not in str(log)


async def test_old_deliveries_are_purged_unless_pending(site):
    for status in ("delivered", "failed", None):
        await site.guest.order()
        if status:
            await Message.filter(status="pending").update(status=status, due_at=None)
    await Message.all().update(created_at=datetime(2020, 1, 1, tzinfo=UTC))

    await purge_old_rows(site.shop)

    assert await Message.all().values_list("status", flat=True) == ["pending"]


async def test_mails_share_a_connection_and_a_refusal_spoils_no_other(site, smtp):
    for number in range(6):
        await site.guest.order(customer={"email": f"buyer{number}@example.com", "name": "B"})
    sessions, accept = [], smtp.handle_RCPT

    async def refuse_one(server, session, envelope, address, options):
        sessions.append(session)
        refused = address.startswith("buyer2")
        return (
            "550 No such user"
            if refused
            else await accept(server, session, envelope, address, options)
        )

    smtp.handle_RCPT = refuse_one
    await site.mails()
    statuses = await Message.all().order_by("id").values_list("status", flat=True)
    assert statuses == ["delivered"] * 2 + ["failed"] + ["delivered"] * 3
    assert (len(smtp.received), len(set(map(id, sessions)))) == (5, 2)


async def test_a_batch_that_runs_out_of_time_is_recorded_and_goes_on(site, smtp, monkeypatch):
    monkeypatch.setattr("tillhouse.outbox.deliver._BATCH_SECONDS", 0)
    for _ in range(3):
        await site.guest.order()
    await site.mails()
    assert await Message.all().values_list("status", "tries") == [("delivered", 1)] * 3
    assert len(smtp.received) == 3
