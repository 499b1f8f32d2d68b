"""A guest's ids are their links, so roles that may not move money get references instead."""

import base64
import html
import io
import re

import pytest
from pypdf import PdfReader

from support.api import EXAMPLE, codes, link_in
from support.statements import as_ofx, import_statement
from tillhouse.customers.guests import merge_guests
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.orders.models import Order
from tillhouse.payments.models import Payment
from tillhouse.subscriptions.models import Subscription

ID = re.compile("(?:ord|inv|sub|crn|pmt)_[0-9a-f]{32}")
QUERIES = (
    "{ orders { nodes { reference invoice { id payments { id } creditNotes { id } } subscriptions { id } } } }",
    "{ services { nodes { id service { work { account } } } } }",
    "{ payments { nodes { id reference allocations { paymentId } } } }",
    "{ auditLog { nodes { subject before after } } }",
    "{ booksCsv(books: PAYMENTS) journal }",
    "query($c: String!) { customerTimeline(customer: $c) { nodes { path detail } } }",
    "query($c: ID!) { exportCustomer(id: $c) }",
)


@pytest.fixture
async def ids(site, guest, admin):
    """Of a guest with a service, a refund and an open invoice."""
    await site.load('servers.one.kind = "manual"\nproducts.business.server = "one"')
    key = await guest.subscribe()
    await admin.call("refundPayment", payment=(await Payment.get()).public_id, amount="1")
    await admin.call(
        "completeServiceTask", subscription=key, revision=(await Subscription.get()).revision
    )
    await guest.change(key, EXAMPLE | {"quantity": 2})
    found = {each.reference for each in await Order.all()}
    for model in (Invoice, CreditNote, Subscription, Payment):
        found |= {each.public_id for each in await model.all()}
    assert {each[:3] for each in found} == {"ord", "inv", "sub", "crn", "pmt"}
    return found


async def all_that_is_shown_to(staff):
    """The API's answers, and each page, export and PDF that can be reached from the home page."""
    customer = (await Customer.first().order_by("id")).public_id
    answers = [await staff.raw(query, c=customer) for query in QUERIES]
    assert all("data" in each for each in answers), answers
    shown = list(map(str, answers))
    waiting, seen = ["/admin", "/admin/export/payments.csv", "/admin/search?search=000001"], set()
    while waiting:
        if (path := waiting.pop()) not in seen and "/catalog/" not in path and "/mail" not in path:
            seen.add(path)
            response = await staff.http.get(path)
            assert response.status_code in (200, 403), path
            if path.endswith(".pdf"):
                links = PdfReader(io.BytesIO(response.content)).pages[0].get("/Annots", [])
                shown += [str(each.get_object()) for each in links]
            else:
                shown += [response.text, str(response.url)]
                waiting += map(html.unescape, re.findall(r'href="(/admin[^"#]*)', response.text))
    return set(ID.findall(" ".join(shown)))


@pytest.mark.parametrize("role", ["support", "viewer"])
@pytest.mark.postgres
async def test_nothing_that_such_a_role_sees_opens_a_guests_things(site, guest, ids, role):
    staff, other = await site.as_admin(role), await site.as_customer("b@example.com")
    shown = await all_that_is_shown_to(staff)
    assert (shown & ids, len(shown)) == (set(), len(ids))
    order, key = (next(each for each in shown if each.startswith(p)) for p in ("ord", "sub"))
    for stranger in (guest, other):
        assert codes(await stranger.cancel(key, immediately=True)) == ["UNKNOWN_SUBSCRIPTION"]
        assert (await stranger.http.get(f"/orders/{order}")).status_code == 404
    assert await staff.find_order(order, "reference") == {"reference": order}
    assert await staff.get("subscriptions", "nodes { id }", search=key) == {"nodes": [{"id": key}]}


async def test_those_who_move_money_see_the_ids_and_take_a_reference_too(site, ids):
    billing, support = await site.as_admin("billing"), await site.as_admin("support")
    assert await all_that_is_shown_to(billing) == ids
    (reference,) = (
        each["id"] for each in (await support.get("subscriptions", "nodes { id }"))["nodes"]
    )
    assert (await support.cancel(reference))["id"] == reference
    assert (await billing.subscription(reference, "id"))["id"] in ids


async def test_searching_does_not_spell_an_id_out(site, ids):
    viewer, key = await site.as_admin("viewer"), (await Subscription.get()).public_id
    for name in ("auditLog", "services"):
        assert (await viewer.get(name, "nodes { __typename }", search=key))["nodes"]
        for part in (key[:8], key[-8:]):
            assert await viewer.get(name, "nodes { __typename }", search=part) == {"nodes": []}


@pytest.mark.postgres
async def test_searching_payments_does_not_spell_their_ids_out(site, ids):
    viewer, payment = await site.as_admin("viewer"), await Payment.filter(amount__gt=0).first()
    assert payment.public_id in payment.reference
    for search, count in ((payment.public_id[:8], 0), (payment.public_id[-8:], 0), ("ada@", 2)):
        assert len((await viewer.get("payments", "nodes { id }", search=search))["nodes"]) == count


async def test_an_order_keeps_its_references_until_an_account_confirms_it(site, ids):
    viewer, ada = await site.as_admin("viewer"), await site.as_customer("ada@example.com")
    await merge_guests(site.shop, await Customer.get(login="ada@example.com"))
    assert not await all_that_is_shown_to(viewer) & ids
    await ada.call("confirmOrder", reference=(await Order.get()).reference)
    assert await all_that_is_shown_to(viewer) == ids


async def test_an_id_that_someone_typed_is_masked_in_bank_entries_and_pdfs(site, admin, ids):
    key, viewer = (await Subscription.get()).public_id, await site.as_admin("viewer")
    await import_statement(admin, as_ofx(("1.00", key.upper().replace("_", " "))))
    payment = await Payment.filter(amount__gt=0).order_by("id").first()
    await admin.call("refundPayment", payment=payment.public_id, amount="1", reason=f"For {key}")
    note = (await CreditNote.all().order_by("-id").first()).public_id

    async def shown_to(staff):
        entries = await staff.get("bankEntries", "nodes { text }")
        found = await staff.get("bankEntries", "nodes { id }", search=key[-8:])
        pdf = PdfReader(io.BytesIO((await staff.http.get(f"/admin/documents/{note}.pdf")).content))
        drawn = pdf.pages[0].extract_text().replace("\n", "")
        return [key[4:] in str(entries).lower(), bool(found["nodes"]), key in drawn]

    assert (await shown_to(admin), await shown_to(viewer)) == ([True] * 3, [False] * 3)


async def test_an_id_that_a_bank_has_cut_or_moved_is_masked_too(site, admin, ids):
    key, viewer = (await Subscription.get()).public_id.upper(), await site.as_admin("viewer")
    numbers = f"INV 2027000012 2027000013 record 1 {'AB' * 12}"
    rows = (
        f"2027-02-03,Ada {key},{text},1,USD"
        for text in (key[:35], f"{key[:14]} {key[14:]}", numbers)
    )
    await import_statement(admin, "\n".join(["Date,Name,Text,Amount,Currency", *rows]))

    shown = str(await viewer.get("bankEntries", "nodes { payer text }"))
    assert (key[4:14] in shown, key[14:30] in shown, numbers in shown) == (False, False, True)
    assert await viewer.get("bankEntries", "nodes { id }", search=key[:9]) == {"nodes": []}


@pytest.mark.postgres
async def test_a_banks_text_is_neither_searched_in_parts_nor_shown_to_support(site, admin):
    order = await site.guest.order(select="invoice { id number } subscriptions { id }")
    digits = order["subscriptions"][0]["id"][4:].upper()
    text = f"{order['invoice']['number']} SUB {digits}"
    statement = f"Date,Amount,Currency,Text\n2026-01-01,28.99,USD,{text}".encode()
    await admin.call("importBankStatement", input={"base64": base64.b64encode(statement).decode()})
    support = await site.as_admin("support")

    async def found(client, search):
        return (await client.get("payments", "nodes { reference }", search=search))["nodes"]

    assert await found(admin, digits[-8:]) == [{"reference": text}]
    assert await found(support, digits[-8:]) == []
    assert await found(support, text) == [{"reference": None}]
    assert " SUB " not in await support.text(f"/admin/invoices/{order['invoice']['id']}")


async def test_a_mailed_link_that_a_guest_quotes_is_crossed_out(site, admin):
    await site.load('stores.main.support_email = "help@example.com"')
    key = await site.guest.subscribe()
    await site.guest.call("requestCancellation", email="ada@example.com")
    link = link_in((await site.mails())[-1])
    await site.guest.call("contactSupport", message=link, subscription=key)
    page, start = link_in((await site.mails())[-1]), link[:40]

    assert start in await admin.text(page)
    assert start not in await (await site.as_admin("viewer")).text(page)
