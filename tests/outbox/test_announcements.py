"""Staff writing to customers."""

import re

import pytest

from support.api import body_of, codes, hidden_fields, item, text_of
from tillhouse.outbox.models import Message

SAID = {"subject": "Maintenance {{ 1 + 1 }}", "text": "Down <b>tonight</b>.\n{% raw %}"}


async def write(admin, dry_run=False, key=None, **to):
    select, asked = "count preview { text }", {"dryRun": dry_run, "idempotencyKey": key}
    return await admin.call("writeToCustomers", select, on="Announcement", input=SAID | to, **asked)


@pytest.fixture
async def cy(site):
    """Cy has one service on the server, Ada two as a guest, and Bo's has ended."""
    await site.load('servers.one.kind = "sandbox"\nproducts.business.server = "one"')
    cy, bo = await site.as_customer(), await site.as_customer("bo@example.com")
    for buyer in (cy, site.guest, site.guest):
        await buyer.subscribe(item())
    await bo.cancel(await bo.subscribe(item()), immediately=True)
    await bo.order(item(quantity=2))
    await site.mails()
    return cy


@pytest.mark.postgres
async def test_all_on_a_server_get_one_mail_each_as_it_was_typed(site, admin, cy):
    assert (await write(admin, True, server="one"))["count"] == 2
    assert await site.mails() == []

    assert [(await write(admin, key="k", server="one"))["count"] for _ in range(2)] == [2, 2]

    mails = await site.mails()
    assert [(m["to"], m["subject"]) for m in mails] == [
        (to, SAID["subject"]) for to in ("cy@example.com", "ada@example.com")
    ]
    assert body_of(mails[1]).replace("\r", "").startswith(SAID["text"])
    assert body_of(mails[1]).count("- Business Hosting Plan") == 2
    assert "&lt;b&gt;tonight" in mails[1].get_body(("html",)).get_content()
    me = (await cy.get("me", "id"))["id"]
    assert f"Mail: {SAID['subject']}" in await admin.text(f"/admin/customers/{me}")


async def test_what_names_nobody_or_too_much_is_refused(admin, cy):
    for to, code in (
        ({}, "REQUIRED"),
        ({"customer": "cy@example.com", "server": "one"}, "REQUIRED"),
        ({"product": "messages"}, "NO_RECIPIENTS"),
        ({"server": "two"}, "UNKNOWN_SERVER"),
        ({"server": "one", "subject": "a\nBcc: x@example.com"}, "INVALID_TEXT"),
    ):
        assert codes(await write(admin, **to)) == [code]


async def test_the_page_sends_only_what_was_previewed(site, admin, cy):
    typed = SAID | {"customer": "cy@example.com"}
    preview = await admin.submit("/admin/write", typed)
    send = {"send": re.search(r'name="send" value="(\w+)"', preview.text)[1]}
    form = hidden_fields(preview) | typed | send

    widened = await admin.http.post("/admin/write", data=form | {"customer": "", "server": "one"})
    assert "Send 2 mails" in text_of(widened)
    for _ in range(2):
        await admin.http.post("/admin/write", data=form)

    assert [mail["to"] for mail in await site.mails()] == ["cy@example.com"]


async def test_many_leave_in_batches_so_that_other_mail_does_not_wait(site, admin, cy, monkeypatch):
    monkeypatch.setattr("tillhouse.admin.announcements._BATCH", 1)
    await write(admin, product="business")
    assert len(await site.mails()) == 1
    assert await Message.filter(topic="announcement", status="pending").count() == 1
