import pytest

from payments.stripe_steps import checkout
from support.site import serving
from support.stripe_simulator import WEBHOOK_SECRET, StripeSimulator
from support.stripe_types import TypeChecked
from tillhouse.integrations.stripe.gateway import StripeGateway


@pytest.fixture
async def stripe(site):
    """The simulator. Every request to it must fit the SDK's parameter types."""
    simulator, misfits = StripeSimulator(), []
    await site.set_clock("2027-01-01")
    async with serving(simulator.asgi) as simulator.url:
        gateway = StripeGateway("sk_test_1", WEBHOOK_SECRET, simulator.url, simulator.methods)
        gateway._api = simulator.sdk = TypeChecked(gateway._api, set(), misfits)
        site.shop.registry.add_gateway(gateway)
        yield simulator
    assert misfits == []
    assert await site.faults_in_books() == []


@pytest.fixture
async def subscription(site, guest, stripe):
    """A guest's, paid by card on 1 January."""
    key = await guest.subscribe(token=None)
    stripe.complete(await checkout(guest, (await guest.invoices_of(key))[0]))
    await site.bill()
    await site.mails()
    return key
