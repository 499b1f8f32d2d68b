"""The Stripe gateway, through the SDK, against an imitation of Stripe that is not our own."""

import pytest
from aiohttp import web
from localstripe import resources, server, webhooks

from support.api import item
from support.databases import free_port
from support.processes import http_client, until
from support.site import serving
from tillhouse.integrations.stripe.gateway import StripeGateway


def without(function, names):
    return lambda self, **given: function(
        self, **{k: v for k, v in given.items() if k not in names}
    )


@pytest.fixture
async def localstripe(site, monkeypatch):
    # Its own command listens on every interface, and saves its state in a shared file.
    monkeypatch.setattr(type(resources.store), "dump_to_disk", lambda _: None)
    # It refuses these parameters, which Stripe documents. The SDK's types check them elsewhere.
    unknown = ("description", "return_url", "setup_future_usage")
    monkeypatch.setattr(
        resources.PaymentIntent, "__init__", without(resources.PaymentIntent.__init__, unknown)
    )
    runner, port = web.AppRunner(server.app), free_port()
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", port).start()
    site.shop.registry.add_gateway(
        StripeGateway("sk_test_1", "whsec_1", f"http://127.0.0.1:{port}")
    )
    async with http_client(base_url=f"http://127.0.0.1:{port}/v1", auth=("sk_test_1", "")) as http:
        yield http
    await runner.cleanup()


async def test_charges_renewals_declines_refunds_and_signed_webhooks(
    site, guest, admin, localstripe
):
    async def card(number):
        fields = {"number": number, "exp_month": 12, "exp_year": 2040, "cvc": "123"}
        made = await localstripe.post(
            "/payment_methods", data={"type": "card"} | {f"card[{k}]": v for k, v in fields.items()}
        )
        return made.json()["id"]

    answered = []

    async def noting_answers(scope, receive, send):
        async def note(message):
            answered.extend([message["status"]] if "status" in message else [])
            await send(message)

        await site.asgi(scope, receive, note)

    await site.set_clock("2027-01-01")
    good = await card("4242424242424242")
    async with serving(noting_answers) as url:
        webhooks.register_webhook(
            "shop", f"{url}/webhooks/stripe", "whsec_1", ["payment_intent.succeeded"]
        )
        key = await guest.subscribe(item(), good, "stripe", currency="JPY")
        await site.bill("2027-02-01")

        async def both_arrived():
            return len(answered) == 2

        await until(both_arrived)
    assert answered == [200, 200]
    invoices = [await guest.invoice(each) for each in await guest.invoices_of(key)]
    assert [(each["status"], len(each["payments"])) for each in invoices] == [("PAID", 1)] * 2
    assert [each["amount"] for each in (await localstripe.get("/charges")).json()["data"]] == [
        2900,
        2900,
    ]

    refund = await admin.call(
        "refundPayment",
        "status",
        on="Refund",
        payment=invoices[1]["payments"][0]["id"],
        amount="900",
    )
    assert refund == {"status": "SUCCEEDED"}
    assert [each["amount"] for each in (await localstripe.get("/refunds")).json()["data"]] == [900]

    other = (await guest.order())["invoice"]
    for token, message in (
        (await card("4000000000000341"), "declined"),
        (await card("4000002760003184"), "bank wants you to confirm"),
        (good, "cannot be used here"),
    ):
        payment = await guest.pay(other, token, "stripe")
        assert payment["status"] == "FAILED"
        assert message in payment["message"]
    assert await site.faults_in_books() == []
