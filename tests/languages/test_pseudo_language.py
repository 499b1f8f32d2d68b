"""A shop in which every word is in Greek letters, so that any Latin one was not translated."""

import html
import io
import re

import httpx
import pyotp
import pytest
from babel.messages.pofile import write_po
from jinja2 import Environment
from pypdf import PdfReader

from support.api import Typed, body_of, domain, hidden_fields, item, link_in, text_of
from tillhouse.admin.sample_mail import TOPICS, preview_mail
from tillhouse.core.resources import TEMPLATES
from tillhouse.core.wording.extract import messages_in_source
from tillhouse.core.wording.files import forms_of
from tillhouse.customers.models import Customer
from tillhouse.invoicing.models import CreditNote, Invoice
from tillhouse.orders.models import Order
from tillhouse.subscriptions.models import Subscription

GREEK = str.maketrans("abcdefghijklmnopqrstuvwxyz", "αβψδεφγηιξκλμνοπϙρστυϝωχϋζ")
# Addresses, codes, numbers and the sandbox's token are the same in every language.
NOT_WORDS = re.compile(
    r"https?://\S+|\S+@\S+|\b(EUR|USD|MAIN-[A-Z]*|CN-\S*|ok|declined|English|example\.com)\b"
)
BUYER = {"email": "ada@example.com", "name": "Άντα"}
SHOP = """
stores.main = { name = "Κατάστημα", currencies = ["EUR", "USD"], country = "GR", languages = ["el", "en"], prices_include_tax = true, bank_instructions = "Τράπεζα", terms_url = "/t", privacy_url = "/p", imprint_url = "/i", withdrawal_url = "/w" }
tax_rates.gr = { name = "VAT", country = "GR", percent = 24, translations.el.name = "ΦΠΑ" }
schedules.fixed = { name = "Σταθερό", every = "1 month", anchor = "fixed", trial = "14 days" }
servers.one.kind = "manual"
registrars.test.kind = "sandbox"
tlds.xn--qxam = { registrar = "test", register.EUR = 9, renew.EUR = 15, transfer.EUR = 9 }
coupons.25 = { percent = 25, invoices = 3 }
categories.c = { name = "Web", translations.el.name = "Ιστός" }

[option_groups.site]
name = "Ιστός"
options.domain = { name = "Τομέας", type = "domain" }

[option_groups.g]
name = "Ομάδα"
options.d = { name = "Όνομα", type = "text", required = true }
options.k = { name = "Κλειδί", type = "secret" }
options.b = { name = "Backups", type = "checkbox", prices.monthly.EUR = { price = 2, setup_fee = 1 }, translations.el.name = "Αντίγραφα" }
options.n = { name = "Αριθμός", type = "quantity", max = 4, prices.monthly.EUR = 1 }

[products]
s = { name = "Small", server = "one", category = "c", option_groups = ["g"], prices = { monthly.EUR = 10, annual.EUR = { price = 90, list_price = 120, setup_fee = 5 }, fixed.EUR = 10 }, translations.el.name = "Μικρό" }
m = { name = "Μεγάλο", server = "one", category = "c", option_groups = ["g"], prices.monthly.EUR = 30 }
d = { name = "Τομέας", type = "domain" }
w = { name = "Ιστός", option_groups = ["site"], prices.annual.EUR = 9, free_domain_tlds = ["xn--qxam"] }
x = { name = "Τίποτα", stock = 0, prices.one_time.EUR = 1 }
"""


def in_greek_letters(text):
    parts = re.split(r"(%\(\w+\)s|<[^>]*>)", text)
    return "".join(part if n % 2 else part.lower().translate(GREEK) for n, part in enumerate(parts))


def latin_words(text):
    return re.findall("[A-Za-z]{2,}", NOT_WORDS.sub(" ", text))


def said_in(page):
    spoken = re.findall(r'(?:alt|aria-label|placeholder)="([^"]*)"', page)
    return html.unescape(" ".join([re.sub(r"<[^>]+>", " ", page), *spoken]))


@pytest.fixture
def settings(settings, tmp_path):
    catalog = messages_in_source()
    catalog.locale, catalog.fuzzy = "el", False
    for message in (each for each in catalog if each.id):
        forms = tuple(map(in_greek_letters, forms_of(message.id)))
        message.string = forms if message.pluralizable else forms[0]
    (tmp_path / "theme/locale").mkdir(parents=True)
    with (tmp_path / "theme/locale/el.po").open("wb") as file:
        write_po(file, catalog)
    return settings.model_copy(update={"theme": tmp_path / "theme"})


@pytest.fixture
async def site(empty_site):
    await empty_site.load(SHOP)
    await empty_site.set_clock("2027-04-01")
    return empty_site


async def walk_through_the_shop(site):
    """Gives every page that a customer can come to, in many of its states."""
    guest, admin = site.guest, await site.as_admin()
    get, submit = guest.http.get, guest.submit
    await site.load('stores.main.embed_origins = ["https://www.example.com"]')
    for path in (
        "/",
        "/embed/order/s",
        "/?search=ζζ",
        "/categories/c?cycle=annual",
        "/cart",
        "/nowhere",
        "/order/no",
        "/order/x",
        "/order/s?cycle=fixed",
        "/order/s?o.n=9&currency=USD",
        "/regions?country=GR&currency=EUR",
        "/cancel?token=x",
    ):
        yield await get(path)
    yield await submit("/order/s?currency=EUR")
    yield await submit(
        "/order/s", {"cycle": "monthly", "o.d": "Α", "o.b": "1", "o.n": "2", "o.k": "Β"}
    )
    yield await submit("/cart", {"coupon": "7"})
    yield await submit("/cart", {"coupon": "25"})
    yield await submit("/checkout", {"email": "no", "vatNumber": "1"})
    yield await submit("/checkout", BUYER | {"acceptTerms": "/t", "way": "sandbox:declined:"})
    order = await Order.get().select_related("invoice")
    yield await submit(f"/orders/{order.reference}", {"way": "manual::"})
    yield await site.client().http.get(f"/invoices/{order.invoice.public_id}")
    yield await submit(f"/orders/{order.reference}", {"way": "sandbox:ok:"})
    key = (await Subscription.get()).public_id
    yield await get(f"/subscriptions/{key}/service")
    revision = (await admin.service(key, "work { revision }"))["work"]["revision"]
    details = [{"label": label, "value": "Δ"} for label in ("Username", "Password")]
    await admin.manage("completeServiceTask", subscription=key, revision=revision, details=details)
    await site.set_clock("2027-04-11")
    change = f"/subscriptions/{key}/change"
    yield await get(change)
    yield await submit(change, {"product": "m"})
    await guest.change(key, item("m"))
    await guest.change(key, item("s", d=Typed("Γ")))
    yield await get(f"/subscriptions/{key}")
    await site.bill("2027-05-01")
    for action in ("suspendSubscription", "resumeSubscription"):
        await admin.manage(action, subscription=key)
    yield await submit("/cancel", {"email": BUYER["email"]})
    yield await submit(f"/subscriptions/{key}", {"action": "cancel"})
    for path in ("/account/login", "/account/forgot", "/account/reset"):
        yield await submit(path, {"email": "a@example.com", "password": "x"})
    yield await submit("/account/register", BUYER | {"password": "x"})
    yield await submit("/account/register", BUYER | {"password": "long enough"})
    yield await get("/account/verify")
    yield (mails := await site.mails())
    yield await get(link_in(mails[-3]))
    yield await submit("/account/verify", {"token": link_in(mails[-1]).rpartition("=")[2]})
    await site.load('stores.main.support_email = "help@example.com"')
    yield await submit("/help", {"message": ""})
    yield await submit("/account/credit", {"amount": "1", "way": "sandbox:ok:"})
    yield await submit("/account/credit", {"amount": "5", "way": "sandbox:ok:"})
    account = await Customer.get(login=BUYER["email"])
    written = {"customer": account.public_id, "lines": [{"description": "Ω", "unitPrice": "9"}]}
    owed = [
        (await admin.call("createInvoice", "id", on="Invoice", input=written))["id"] for _ in "12"
    ]
    yield await submit(f"/pay/{','.join(owed)}", {"way": "manual::"})
    for path in ("", "/orders", "/invoices", "/subscriptions", "/cards", "/details", "/security"):
        yield await get(f"/account{path}")
    yield await submit(f"/subscriptions/{key}", {"action": "cancel_now"})
    yield await get(f"/invoices/{(await Invoice.last()).public_id}")
    for path in (
        "/domains",
        "/domains?name=ζ.ζζ",
        "/domains/offer?name=ζ.ελ",
        "/order/w?domainAction=transfer",
    ):
        yield await get(path)
    yield await submit("/domains?name=ζ.ελ", {"years": "2"})
    bought = await guest.order(
        domain("ζ.ελ") | {"product": "d"},
        acceptTerms=True,
        select="invoice { id } subscriptions { id }",
    )
    await guest.pay(bought["invoice"])
    await site.bill()
    yield await get(f"/subscriptions/{bought['subscriptions'][0]['id']}")
    yield await get("/account/security?add=passkey")
    fields = hidden_fields(await get("/account/security?add=app"))
    fields |= {
        "factor": "app",
        "confirm": "long enough",
        "code": pyotp.TOTP(fields["secret"]).now(),
    }
    shown = await guest.http.post("/account/security?add=app", data=fields)
    yield httpx.Response(
        200, text=re.sub(r"\w{4}(-\w{4}){3}", "", shown.text), request=shown.request
    )
    yield await get("/account/security")
    yield await site.client().submit("/account/login", BUYER | {"password": "long enough"})
    yield await guest.http.post("/cart", data=hidden_fields(await get("/cart")) | {"csrf": ""})


async def test_every_customer_page_mail_and_pdf_is_translated(site, monkeypatch):
    drawn, find = set(), Environment.get_template
    monkeypatch.setattr(
        Environment,
        "get_template",
        lambda self, name, *rest: drawn.add(name) or find(self, name, *rest),
    )

    texts = {}
    async for seen in walk_through_the_shop(site):
        if isinstance(seen, list):
            texts |= {
                f"mail {n}": f"{mail['subject']} {body_of(mail)}" for n, mail in enumerate(seen)
            }
        else:
            assert seen.status_code < 500, text_of(seen)
            texts[f"{len(texts)} {seen.url.path}"] = said_in(seen.text)
    for document in (*await Invoice.all(), *await CreditNote.all()):
        pdf = await site.guest.http.get(f"/documents/{document.public_id}.pdf")
        texts[document.number] = PdfReader(io.BytesIO(pdf.content)).pages[0].extract_text()
    for topic in (each for each in TOPICS if not each.startswith("staff_")):
        mail = preview_mail(site.shop, topic, site.shop.catalog.snapshot.stores["main"], "el")
        texts[topic] = f"{mail.text} {said_in(mail.html)}"

    assert {name: words for name, text in texts.items() if (words := latin_words(text))} == {}
    pages = {path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.html")}
    assert {each for each in pages - drawn if not re.match("admin|graphiql|mail", each)} == set()
    assert {path.stem for path in TEMPLATES.glob("mail/[!_]*.txt")} == TOPICS.keys()
