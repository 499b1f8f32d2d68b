import html
import re

import pytest
from tortoise import Tortoise

from support.api import Typed, body_of, codes, hidden_fields, item, lines_of, problems, text_of
from support.storefront import BUYER, SECRET, hosting, server
from tillhouse.core.encryption import decrypt
from tillhouse.core.problems import Refused
from tillhouse.db.sql import fetch
from tillhouse.subscriptions.models import SecretAnswer, Subscription


@pytest.mark.parametrize(
    "typed",
    [
        "https://xn--bcher-kva.example/",
        " Bücher.Example ",
        "BÜCHER.example.",
        "http://bücher.example:8080/a?b",
    ],
)
async def test_a_domain_is_taken_as_people_type_it(guest, typed):
    quote = await guest.quote(hosting(domain=typed))

    assert lines_of(quote) == [("PRODUCT", "S (bücher.example)", "5.00")]


@pytest.mark.parametrize(
    "typed",
    [
        "example",
        "a b.com",
        "-a.com",
        "a..com",
        "ada@example.com",
        "10.0.0.1",
        "a" * 64 + ".com",
        "xn--0.com",
        "a\x00.com",
        "a\n.com",
        "https://",
    ],
)
async def test_what_is_no_domain_is_refused(guest, typed):
    refused = await guest.quote(hosting(domain=typed))

    assert problems(refused) == [("INVALID_DOMAIN", "items.0.options.0.text")]


@pytest.mark.parametrize(
    ("host", "code"),
    [(" ", "OPTION_REQUIRED"), ("web_1", "INVALID_TEXT"), ("a" * 21, "INVALID_TEXT")],
)
async def test_text_is_held_to_its_options_rules(guest, host, code):
    refused = await guest.order(server(host=Typed(host)))

    assert codes(refused) == [code]


async def test_a_pattern_cannot_be_made_to_run_long(site, guest):
    await site.load(
        'option_groups.machine.options.host = { pattern = "(a+)+b", max_length = 4000 }'
    )

    refused = await guest.quote(server(host=Typed("a" * 4000)))

    assert codes(refused) == ["INVALID_TEXT"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("host.pattern = '(a)\\1'", "backreferences"),
        ("host.pattern = 'a)|(b'", "regular expression"),
        ("host.default = 'x'", "has no default"),
        ("os.required = true", "only to text"),
        ("os.slider = true", "with a max"),
        ("seats.shown_if = { oss = 'windows' }", "did you mean os"),
        ("seats.shown_if = { os = 'mac' }", "is never 'mac'"),
        ("seats.shown_if = { os = [] }", "must be a value's key"),
        ("os.shown_if = { office = true }", "depends on itself"),
    ],
)
async def test_an_option_that_cannot_work_is_refused(site, change, message):
    with pytest.raises(Refused, match=message):
        await site.load(f"option_groups.machine.options.{change}")


@pytest.mark.parametrize(
    ("answers", "total", "asked"),
    [
        ({"seats": 5}, "20.00", []),
        ({"os": "windows"}, "127.00", ["seats", "office"]),
        ({"os": "windows", "seats": 3, "office": True}, "41.00", ["seats"]),
    ],
)
async def test_a_hidden_option_is_neither_asked_nor_charged(guest, answers, total, asked):
    order = await guest.order(
        server(**answers), select="total { amount } items { choices { option } }"
    )

    assert order["total"] == total
    assert [each["option"] for each in order["items"][0]["choices"]] == [
        "host",
        "root",
        "os",
        *asked,
    ]


async def test_the_first_answer_names_the_service_for_good(site, admin, guest):
    key = await guest.subscribe(hosting())
    await admin.manage("repriceSubscription", subscription=key)
    await guest.change(key, item("m"))
    await site.bill("2027-05-01")

    descriptions = [each["lines"][0]["description"] for each in await guest.invoices_of(key)]
    assert descriptions == ["S (example.com)", "M (example.com)", "M (example.com)"]
    assert "M (example.com)" in await admin.text("/admin/subscriptions?search=example.com")
    assert "- S (example.com): $5.00" in body_of((await site.mails())[0])


async def everything_stored():
    tables = [model._meta.db_table for model in Tortoise.apps["models"].values()]
    return str([await fetch(f'SELECT * FROM "{table}"') for table in tables])


async def test_a_secret_is_kept_sealed_and_never_shown(site, admin, guest, caplog):
    await site.load('webhooks.all.url = "https://hooks.example/x"')
    entries = {"o.host": "web-1", "o.root": SECRET}
    updated = await guest.submit("/order/vm", entries | {"action": "update"})
    live = await guest.http.post(
        "/order/vm", data=hidden_fields(updated) | entries, headers={"hx-request": "true"}
    )
    cart = await guest.http.post("/order/vm", data=hidden_fields(updated) | {"o.host": "web-1"})
    edit_url = html.unescape(re.search(r'href="(/order/vm[^"]+)"', cart.text)[1])
    edited = await guest.submit(edit_url, {"o.host": "web-2"})
    in_cart = await everything_stored()
    placed = await guest.submit("/checkout", BUYER | {"way": "sandbox:ok:"})
    key = (await Subscription.get()).public_id
    await admin.change(key, item("big"))
    choices = (await guest.subscription(key, "plan { choices { text answer } }"))["plan"]["choices"]

    shown = [
        each.text + str(each.url) + str(each.headers)
        for each in (updated, live, cart, edited, placed)
    ]
    mails = [body_of(mail) for mail in await site.mails()]
    assert SECRET not in str([shown, mails, in_cart, await everything_stored(), caplog.text])
    assert choices[:2] == [
        {"text": "web-2", "answer": "web-2"},
        {"text": None, "answer": "Not shown"},
    ]
    assert await guest.plan_name(key) == "Big (web-2)"
    assert decrypt(site.shop.keys.encryption, (await SecretAnswer.get(holder=key)).sealed) == SECRET


async def test_a_refused_secret_is_not_repeated_and_none_is_read_from_a_url(guest):
    refused = await guest.quote(server(root=Typed("tiny1")))
    page = await guest.http.get(f"/order/vm?o.root={SECRET}")

    assert codes(refused) == ["INVALID_TEXT"]
    assert "tiny1" not in str(refused)
    assert "sealed.root" not in page.text


@pytest.mark.parametrize("cycle", ["monthly", "one_time"])
async def test_the_secret_of_a_lapsed_order_is_forgotten(site, guest, cycle):
    await guest.order(server(cycle=cycle))
    assert await SecretAnswer.exists()

    await site.bill("2027-04-20")

    assert not await SecretAnswer.exists()


async def test_the_form_has_a_total_before_anything_is_typed_but_adds_nothing(guest):
    opened = await guest.text("/order/vm")
    refused = await guest.submit("/order/vm")

    assert "Due today $20.00" in opened
    assert "required" not in opened
    assert "Seats" not in opened
    assert refused.status_code == 422
    assert "Hostname is required." in text_of(refused)


async def test_an_admin_need_not_know_the_answers_and_an_import_can_give_them(site, admin, command):
    await site.as_customer()
    asked = {"customer": "cy@example.com", "product": "vm", "cycle": "monthly"}
    sheet = "email,name,product,cycle,paid_until,options\nb@example.com,B,s,monthly,2027-05-01,domain=B.example"

    await admin.manage("createSubscription", input=asked)
    await command.run("subscriptions", "import", "-", stdin=sheet)

    assert [each.name for each in await Subscription.all().order_by("id")] == [
        "VM",
        "S (b.example)",
    ]


async def test_a_key_stored_before_requests_had_their_new_fields_still_matches(guest):
    first = await guest.order(idempotencyKey="k")

    # What release 0.1 stored for this same request.
    await fetch(
        "UPDATE idempotency_key SET fingerprint = $1",
        "68afbb911af03b83ea6256a6f2daf83d44f4a01f74033d0cd4124bb63fff3492",
    )
    again = await guest.order(idempotencyKey="k")

    assert again["reference"] == first["reference"]


async def test_a_secret_stays_out_of_sight_when_its_option_changes(site, guest):
    form = hidden_fields(await guest.http.get("/order/vm")) | {"o.host": "a", "o.root": SECRET}
    with pytest.raises(Refused, match="a secret stays one"):
        await site.load('option_groups.machine.options.root.type = "text"')
    await site.load("option_groups.machine.options.root.archived = true")

    page = await guest.http.post("/order/vm", data=form | {"action": "update"})

    assert SECRET not in str(page.url)
    assert "Due today $20.00" in text_of(page)


async def test_an_optional_secret_stays_until_it_is_taken_back(site, guest):
    await site.load(
        "option_groups.machine.options.root = { required = false, prices.monthly.USD = 10 }"
    )
    key = await guest.subscribe(server())

    kept = await guest.change(key, item("vm"))
    removed = await guest.change(key, item("vm", root=Typed("")))
    page = await guest.submit(f"/subscriptions/{key}/change", {"remove.root": "1"})

    assert kept["forecast"][0]["total"] == "30.00"
    assert removed["forecast"][0]["total"] == "20.00"
    assert "The next invoice is $20.00" in text_of(page)


async def test_a_stricter_pattern_holds_only_for_a_new_answer(site, guest):
    key = await guest.subscribe(server())
    await site.load("option_groups.machine.options.host.pattern = '[a-z]+'")

    renamed = await guest.change(key, item("big", host=Typed("web-2")))
    upgraded = await guest.change(key, item("big"))

    assert codes(renamed) == ["INVALID_TEXT"]
    assert upgraded["plan"]["name"] == "Big (web-1)"


async def test_a_charge_that_the_form_never_drew_is_shown_before_it_is_added(guest):
    page = await guest.submit("/order/vm", {"o.host": "a", "o.root": SECRET, "o.os": "windows"})

    assert page.status_code == 422
    assert "Please check Seats, which now applies." in text_of(page)


async def test_a_sheet_may_not_hold_a_secret(site, command):
    sheet = "email,name,product,cycle,paid_until,options\nb@example.com,B,vm,monthly,2027-05-01,root=one;Two"

    output = await command.run("subscriptions", "import", "-", stdin=sheet, succeeds=False)

    assert "root is a secret" in output
    assert "Two" not in output
