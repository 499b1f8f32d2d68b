import pytest

from support.api import Typed, body_of, codes, item
from support.pages import assert_accessible
from tillhouse.admin.notifications import notify_of_attention
from tillhouse.outbox.models import Message


@pytest.fixture
async def site(site):
    await site.set_clock("2027-04-01")
    return site


def html_of(mail):
    return mail.get_body(("html",)).get_content()


async def test_the_html_part_has_the_stores_look_and_only_our_links(site, guest):
    await site.load("""stores.main.accent = "#ffd400"
        option_groups.extras.options.note = { name = "Note", type = "text" }""")
    order = await guest.order(item(note=Typed("<b>http://evil.example</b>")))

    (mail,) = await site.mails()

    assert "background:#ffd400; color:#000000" in html_of(mail)
    assert f'href="http://127.0.0.1:8000/orders/{order["reference"]}"' in html_of(mail)
    assert "&lt;b&gt;http://evil.example&lt;/b&gt;" in html_of(mail)
    assert 'href="http://evil' not in html_of(mail)


@pytest.mark.parametrize(
    ("action", "warning", "status"),
    [("cancel", "will be canceled.", "CANCELED"), ("suspend", "will be suspended", "SUSPENDED")],
)
async def test_a_reminder_names_the_day_on_which_it_really_happens(
    site, admin, guest, action, warning, status
):
    await site.load(f'schedules.monthly = {{ retry_days = [2, 5], after_retries = "{action}" }}')
    key = await guest.subscribe(token="ok_then_declined")
    await site.mails()

    await admin.call("advanceClock", to="2027-05-07T23:00:00Z")
    warnings, before = await site.mails(), await guest.status(key)
    await admin.call("advanceClock", to="2027-05-08T00:00:00Z")

    assert len(warnings) == 2
    assert all(f"on May 8, 2027, your subscription {warning}" in body_of(each) for each in warnings)
    assert before == "PAST_DUE"
    assert await guest.status(key) == status


async def test_suspending_resuming_and_a_new_price_tell_the_customer(site, admin, guest):
    key = await guest.subscribe(item())
    await site.mails()

    for action in ("suspendSubscription", "resumeSubscription", "repriceSubscription"):
        await admin.manage(action, subscription=key)
    await admin.manage("repriceSubscription", subscription=key, unitPrice="25")

    suspended, resumed, repriced = await site.mails()
    assert suspended["subject"] == "Business Hosting Plan: suspended"
    assert resumed["subject"] == "Business Hosting Plan: running again"
    assert (
        "From May 1, 2027, each period of Business Hosting Plan costs $25.00 instead of $19.99."
        in body_of(repriced)
    )


async def test_the_seller_hears_of_an_order_and_once_of_what_needs_attention(site, guest):
    await site.load('stores.main.notify_email = "boss@example.com"')
    await guest.subscribe(item(), token="ok_then_declined")

    for day in ("04-02", "05-01", "05-01"):
        await site.bill(f"2027-{day}")

    order, attention = (mail for mail in await site.mails() if mail["to"] == "boss@example.com")
    assert order["subject"] == "New order MAIN-000001: $19.99"
    assert "Subscriptions past due: 1" in body_of(attention)

    await Message.filter(topic="staff_attention").update(status="failed")
    await notify_of_attention(site.shop)
    assert await site.mails() == []


async def test_an_admin_sends_a_test_in_a_language_of_the_stores(site, admin):
    await site.load('stores.main.languages = ["en", "de"]')

    await admin.submit("/admin/mail?topic=invoice&language=de", {"to": "boss@example.com"})
    refused = await admin.call(
        "sendTestMail", on="Done", topic="invoice", to="boss@example.com", language="fr"
    )

    (mail,) = await site.mails()
    assert mail["subject"] == "[Test] Business Hosting Plan: Rechnung MAIN-000000"
    assert codes(refused) == ["UNKNOWN_LANGUAGE"]


async def test_mail_reads_well_on_a_phone(site, admin, browse):
    await site.load('stores.main = { languages = ["en", "ar"], terms_url = "/' + "t" * 200 + '" }')
    page = await browse(
        site,
        extra_http_headers={"authorization": admin.http.headers["authorization"]},
        bypass_csp=True,
    )

    for path in ("/admin/mail/html?topic=order", "/admin/mail/html?topic=reminder&language=ar"):
        await page.goto(path)
        await assert_accessible(page)


async def test_whoever_keeps_a_canceled_subscription_is_told_of_its_new_price(site, admin, guest):
    key = await guest.subscribe(item())
    await guest.cancel(key)
    await site.mails()
    await admin.manage("repriceSubscription", subscription=key, unitPrice="99")
    assert await site.mails() == []

    await guest.manage("undoCancellation", subscription=key)

    (mail,) = await site.mails()
    assert "$99.00 instead of $19.99" in body_of(mail)


async def test_a_suspended_subscriptions_new_price_has_no_past_date(site, admin, guest):
    key = await guest.subscribe(item())
    await admin.manage("suspendSubscription", subscription=key)
    await site.bill("2027-06-10")

    await admin.manage("repriceSubscription", subscription=key, unitPrice="30")

    assert "Once it is resumed, each period" in body_of((await site.mails())[-1])


async def test_resuming_a_canceled_subscription_says_when_it_ends(site, admin, guest):
    key = await guest.subscribe(item())
    await guest.cancel(key)

    for action in ("suspendSubscription", "resumeSubscription"):
        await admin.manage(action, subscription=key)

    assert "It ends on May 1, 2027." in body_of((await site.mails())[-1])


async def test_an_order_that_is_paid_by_the_time_of_its_mail_is_not_asked_for(site, guest):
    await guest.subscribe(item())
    await guest.order(item())

    paid, unpaid = [body_of(m) for m in await site.mails() if ": order " in m["subject"]]

    assert "Nothing is left to pay" in paid
    assert "Account 12345" not in paid
    assert "$19.99 is due by" in unpaid
    assert "If you have just paid, there is nothing more to do" in unpaid


async def test_a_reminder_names_no_due_date_that_has_passed(site, admin, guest):
    invoice = (await guest.order(item()))["invoice"]
    await guest.pay(invoice, None, "manual")
    await admin.submit(f"/admin/invoices/{invoice['id']}", {"action": "record", "amount": "19.99"})
    await admin.call("advanceClock", to="2027-05-20T00:00:00Z")

    reminders = [body_of(m) for m in await site.mails() if "overdue" in m["subject"]]

    assert reminders
    assert all("$19.99 is due. " in each for each in reminders)


async def test_a_cancellation_is_confirmed_with_the_time_that_it_came(site, guest):
    await site.load('stores.main.time_zone = "Europe/Berlin"')
    key = await guest.subscribe(item())
    await site.set_clock("2027-04-09T22:30")

    await guest.cancel(key)

    assert "was received on April 10, 2027, 12:30" in body_of((await site.mails())[-1])
