"""The index finds what reading every row would."""

import random

from support.api import GUEST
from tillhouse.admin import lists
from tillhouse.admin.text_search import filter_by_search
from tillhouse.customers.models import Customer
from tillhouse.db import search_index

NAMES = ['Zoë "Z" Ärmel', "O'Neil 100% a_b", "ИВАН Петров", "山田太郎", "Ann AND Bob*", "a\\b {c}"]


async def test_it_agrees_with_a_scan_after_rows_have_changed(site, monkeypatch):
    for name in NAMES:
        await site.guest.order(customer=GUEST | {"name": name})
    await Customer.filter(name=NAMES[0]).update(company="Renamed Ltd")
    assert len(await search_index.ids_with_text("customer", "named l")) == 1
    monkeypatch.setattr(search_index, "_MOST_IDS", 3)
    rng, hits = random.Random(1), 0
    for _ in range(80):
        name = rng.choice([*NAMES, "Renamed Ltd", GUEST["email"], "nobody"])
        start = rng.randrange(len(name) - 2)
        text = rng.choice([str, str.upper, str.lower])(name[start : start + rng.randint(2, 9)])
        scanned = await filter_by_search(Customer.all(), text, "id", "name", "company", "email_key")
        assert set(await (await lists.customers(text))) == set(scanned), text
        assert await (await lists.orders(text, None, None)).count() >= len(scanned)
        hits += bool(scanned)
    assert hits > 50


async def test_words_match_in_any_order_and_with_either_apostrophe(site):
    for name in ("Éloïse O'Brien-Müller", "Jan Müller", "Sam D\u2019Arcy"):
        await site.guest.order(customer=GUEST | {"name": name})

    async def found(text):
        return [each.name.split()[0] for each in await (await lists.customers(text)).order_by("id")]

    assert await found("müller") == ["Éloïse", "Jan"]
    assert await found("Müller  éloïse") == await found("O\u2019Brien") == ["Éloïse"]
    assert await found("d'arcy s") == ["Sam"]
    assert await found("Jan Brien") == []
