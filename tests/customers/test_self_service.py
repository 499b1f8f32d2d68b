"""Changing one's address, naming billing contacts, and asking for help."""

import json

import pytest

from support.api import body_of, codes, hidden_fields, item, link_in, text_of
from support.slow_gateway import SlowGateway
from tillhouse.customers.models import Customer
from tillhouse.outbox.models import Message

ADA = {"email": "ada@example.com", "password": "correct horse"}
NEW, BOOKS = "ada@new.example", "books@example.com"


@pytest.fixture
async def ada(site):
    session = await site.guest.call("register", "token", on="Session", name="Ada", **ADA)
    await site.mails()
    return site.client(token=session["token"])


async def change_email(client, email=NEW, password=ADA["password"]):
    return await client.call("changeEmail", on="Done", email=email, password=password)


async def verify(client, mail):
    token = link_in(mail).partition("token=")[2]
    return await client.call("verifyEmail", "email emailVerified", on="Customer", token=token)


async def name_contacts(client, *addresses):
    asked = {"billingEmails": addresses}
    return await client.call("updateDetails", "billingEmails", on="Customer", input=asked)


async def test_a_new_address_proves_itself_and_the_old_one_is_told_and_shut_out(site, ada):
    await site.guest.call("requestPasswordReset", email=ADA["email"])
    assert codes(await change_email(ada, password="wrong")) == ["WRONG_CREDENTIALS"]
    await change_email(ada, "typo@new.example")
    await change_email(ada)
    reset, withdrawn, link = await site.mails()
    assert (link["to"], (await ada.get("me", "email"))["email"]) == (NEW, ADA["email"])
    assert codes(await verify(ada, withdrawn)) == ["INVALID_TOKEN"]
    assert codes(await verify(await site.as_customer(), link)) == ["INVALID_TOKEN"]

    assert await verify(ada, link) == {"email": NEW, "emailVerified": True}

    assert [mail["to"] for mail in await site.mails()] == [ADA["email"]]
    stale = await site.client().submit(link_in(reset), {"password": "taken over"})
    assert "This link has expired" in text_of(stale)
    assert "token" in await site.guest.call("signIn", "token", on="Session", **ADA | {"email": NEW})


@pytest.mark.postgres
async def test_an_address_that_is_taken_meanwhile_is_refused(site, ada):
    await change_email(ada)
    await site.as_customer(NEW)
    assert codes(await verify(ada, (await site.mails())[0])) == ["EMAIL_TAKEN"]
    assert codes(await change_email(ada)) == ["EMAIL_TAKEN"]


async def test_erasure_reaches_the_old_address_and_the_contacts_mail(site, ada, admin):
    await name_contacts(ada, BOOKS)
    await ada.pay((await ada.order(item("messages", "one_time", 100)))["invoice"])
    await change_email(ada)
    await verify(ada, (await site.mails())[-1])
    exported = json.loads((await ada.http.get("/account/export")).text)
    assert exported["customers"][0]["billing_emails"] == BOOKS

    await ada.top_up("5")
    await change_email(ada, "never@confirmed.example")
    await admin.call("runBilling")

    await admin.call("eraseCustomer", id=NEW)

    assert await site.mails() == []
    assert await Message.all().values_list("destination", flat=True) == []


async def test_a_contacts_link_opens_and_pays_that_invoice_alone(site, ada):
    gateway = SlowGateway(site)
    await name_contacts(ada, BOOKS)
    key = await ada.subscribe(token="hers", gateway="slow")
    paid, other = (await ada.invoices_of(key))[0], await ada.renew_now(key)
    first, mail = (each for each in await site.mails() if each["to"] == BOOKS)
    assert "We received $28.99" in body_of(first)
    assert "/orders/" not in body_of(first)
    link, accountant = link_in(mail), site.client()
    signature = link.partition(".")[2]

    page = await accountant.http.get(link)
    assert key not in page.text
    document = f"/documents/{other['id']}.pdf?invoice={other['id']}.{signature}"
    assert document in page.text
    assert (await accountant.http.get(document)).content.startswith(b"%PDF")
    for path in (
        f"/invoices/{paid['id']}.{signature}",
        document.replace(other["id"], paid["id"], 1),
    ):
        assert (await accountant.http.get(path)).status_code == 404
    await accountant.http.post(link, data=hidden_fields(page) | {"way": "slow:theirs:"})

    assert (await ada.invoice(other))["status"] == "PAID"
    assert gateway.charges()[-1].other_card is None
    assert await ada.get("paymentMethods", "label") == [{"label": "hers"}]
    select = "status customer { id } order { reference } subscriptions { id }"
    seen = await accountant.get("invoice", select, id=link.rpartition("/")[2])
    assert seen == {"status": "PAID", "customer": None, "order": None, "subscriptions": []}
    await name_contacts(ada)
    assert (await accountant.http.get(link)).status_code == 404


async def test_contacts_are_checked_and_survive_a_checkout(site, ada):
    assert codes(await name_contacts(ada, "nobody")) == ["INVALID_EMAIL"]
    assert codes(await name_contacts(ada, *(f"{n}@b.example" for n in range(6)))) == [
        "TOO_MANY_ITEMS"
    ]
    typed = {"name": "Ada", "billingEmails": f" {BOOKS}; b@example.com,\n{BOOKS} "}
    await ada.submit("/account/details", typed)
    await ada.call("updateDetails", input={"city": "Bath"})
    assert await ada.get("me", "billingEmails") == {"billingEmails": [BOOKS, "b@example.com"]}
    support = await site.as_admin("support")
    added = f'mutation {{ saveCustomer(id: "{ADA["email"]}", input: {{ billingEmails: [] }}) {{ __typename }} }}'
    assert await support.error(added) == "FORBIDDEN"


async def test_a_request_for_help_reaches_the_desk_and_the_timeline(site, ada, admin):
    key = await ada.subscribe(token=None)
    ask = {"on": "Done", "message": "It is <down>.\nBcc: x@example.com", "subscription": key}
    assert codes(await ada.call("contactSupport", **ask)) == ["NO_SUPPORT_EMAIL"]
    await site.load('stores.main.support_email = "help@example.com"')
    await site.mails()
    site.shop.settings.rate_limits = True

    answers = [await ada.call("contactSupport", **ask) for _ in range(6)]

    assert (answers[4], codes(answers[5])) == ({"__typename": "Done"}, ["RATE_LIMITED"])
    mail = (await site.mails())[0]
    assert (mail["to"], mail["reply-to"], mail["bcc"]) == ("help@example.com", ADA["email"], None)
    for said in ("It is <down>.", "Service: Business Hosting Plan (pending)", "Owes: $28.99"):
        assert said in body_of(mail)
    assert "Asked for help" in await admin.text(link_in(mail))


async def test_get_help_is_on_every_page_and_leads_to_the_sellers_desk(site, ada):
    await site.load('stores.main.support_url = "https://desk.example/new"')
    key = await ada.subscribe()
    paths = [f"/account{tab}" for tab in ("", "/invoices", "/cards", "/details", "/security")]
    paths += [f"/subscriptions/{key}", f"/invoices/{(await ada.last_invoice(key))['id']}"]
    for path in paths:
        assert 'href="https://desk.example/new">Get help' in (await ada.http.get(path)).text, path


async def test_resetting_a_password_returns_to_where_they_were(site, ada):
    visitor = site.client()
    assert (
        "/account/login?next=%2Forder%2Fbusiness"
        in (await visitor.http.get("/order/business")).text
    )
    assert (
        "/account/forgot?next=%2Fcart" in (await visitor.http.get("/account/login?next=/cart")).text
    )
    await visitor.submit("/account/forgot?next=/cart", {"email": ADA["email"]})

    back = await visitor.submit(link_in((await site.mails())[0]), {"password": "another horse"})

    assert back.url.path == "/cart"


async def test_no_stranger_guest_or_viewer_gains_a_contacts_link(site, ada, admin):
    await site.load('stores.main.support_email = "help@example.com"')
    await name_contacts(ada, BOOKS)
    await ada.order()
    link = link_in((await site.mails())[-1])
    await ada.call("contactSupport", message=f"They cannot open {link}")
    page = link_in((await site.mails())[-1])
    assert link in await admin.text(page)
    assert link[-32:] not in await (await site.as_admin("viewer")).text(page)

    await site.guest.call("requestPasswordReset", email=ADA["email"])
    await site.client().submit(link_in((await site.mails())[-1]), {"password": "the real owner"})
    assert (await site.guest.http.get(link)).status_code == 404

    await site.guest.order(customer={"email": "g@example.com", "name": "G"})
    asked = {"id": (await Customer.last()).public_id, "input": {"billingEmails": [BOOKS]}}
    assert codes(await admin.call("saveCustomer", on="Customer", **asked)) == ["NOT_FOR_GUESTS"]
