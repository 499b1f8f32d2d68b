import pytest
from graphql import get_introspection_query

from support.api import Client, codes, item
from support.processes import http_client
from tillhouse.settings import Rate

NESTED = "query($n: Int! = 100) { subscriptions(first: $n) { nodes { invoices(first: $n) { nodes { id number status issuedAt tax { amount } total { amount } balance { amount } dueAt } } } } }"
BOMB = "{ ...f0 } " + " ".join(
    f"fragment f{n} on Query {{ ...f{n + 1} ...f{n + 1} }}" for n in range(60)
)
TOO_MUCH = {
    "{ quote(input: { items: [" + "{} " * 6000 + "] }) { __typename } }": "tokens",
    "{ a " * 16 + "}" * 16: "levels deep",
    "{ a " * 2000 + "}" * 2000: "deep",
    "{" + " ".join(f"a{n}: __typename" for n in range(51)) + "}": "aliases",
    "{" + " __typename" * 4000 + "}": "times in one place",
    BOMB: "selections",
    NESTED: "smaller pages",
    NESTED.replace("first", "last"): "smaller pages",
    NESTED.replace("nodes {", "edges { node {") + "} }": "smaller pages",
    "{ products(first: 101) { nodes { slug } } }": "from 0 to 100",
    "{ products(first: -1) { nodes { slug } } }": "from 0 to 100",
    '{ quote(input: { items: [{ product: "business", cycle: "monthly" }] }) { ... on Quote { forecast(count: 61) { issuedAt } } } }': "from 0 to 60",
}


async def test_past_a_limit_the_refusal_says_which(admin):
    for query, cause in TOO_MUCH.items():
        (error,) = (await admin.raw(query))["errors"]
        assert cause in error["message"], query[:60]
        assert error["extensions"]["code"] == "LIMIT_EXCEEDED", query[:60]


async def test_real_use_is_within_the_limits(admin):
    assert await admin(NESTED, n=20) == {"nodes": []}
    assert await admin(get_introspection_query())
    quoted = await admin.quote(*[item()] * 100, select="forecast(count: 60) { issuedAt }")
    assert len(quoted["forecast"]) == 60


async def test_an_upload_has_its_own_limit(site, admin):
    path = "/admin/catalog/price_lists/bulk/rows"
    sheet = b"product,cycle,currency,price\n" + b" " * 100_000
    submitted = await admin.submit(path, files={"file": (sheet + b"\n") * 20})
    assert submitted.status_code != 413
    submitted = await admin.submit(path, files={"file": b" " * 20_000_001})
    assert submitted.status_code == 413
    submitted = await site.guest.submit("/order/business", {"x": "x" * 1_000_001})
    assert submitted.status_code == 413


@pytest.fixture
def limited(site):
    site.shop.settings.rate_limits = True
    for action in ("coupon", "order", "card", "account_mail"):
        setattr(site.shop.settings, f"rate_{action}", Rate(2, 600))


async def test_wrong_coupons_are_counted_and_right_ones_are_not(guest, limited):
    tried = [
        await guest.quote(item(), coupon=code)
        for code in ("SPRING25",) * 3 + ("A", "B", "SPRING25")
    ]
    assert [codes(each)[0] if "problems" in each else "ok" for each in tried] == [
        *["ok"] * 3,
        *["UNKNOWN_COUPON"] * 2,
        "RATE_LIMITED",
    ]


async def test_orders_cards_and_account_mail_are_limited_but_not_for_admins(guest, admin, limited):
    orders = [await guest.order(idempotencyKey=key) for key in "1213"]
    assert orders[2] == orders[0]
    assert codes(orders[3]) == ["RATE_LIMITED"]
    cards = [await guest.pay(orders[0]["invoice"], "declined") for _ in range(3)]
    assert "Try again in 10 minutes" in cards[2]["problems"][0]["message"]
    resets = [await guest.submit("/account/forgot", {"email": "a@example.com"}) for _ in range(3)]
    assert [each.status_code for each in resets] == [200, 200, 429]
    assert all(["reference" in await admin.order() for _ in range(3)])


@pytest.mark.parametrize(
    ("proxies", "placed"), [("127.0.0.1", [True, False, True]), ("192.0.2.9", [True, False, False])]
)
async def test_a_forwarded_address_counts_only_from_a_trusted_proxy(site, command, proxies, placed):
    settings = {
        "TILLHOUSE_RATE_LIMITS": "true",
        "TILLHOUSE_RATE_ORDER": "1/600",
        "TILLHOUSE_TRUSTED_PROXIES": proxies,
    }
    server, outcomes = await command.serve("--no-jobs", **settings), []
    for forwarded in ("192.0.2.1", "192.0.2.7, 192.0.2.1", "192.0.2.2"):
        async with http_client(base_url=server.url, headers={"x-forwarded-for": forwarded}) as http:
            outcomes.append("reference" in await Client(http).order())
    assert outcomes == placed
