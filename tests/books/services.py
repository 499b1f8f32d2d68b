"""The server that a history's plans are delivered on, and what must hold of its accounts."""

from tillhouse.plugins import ServerError, ServiceDetails, ServiceState
from tillhouse.subscriptions.models import SubscriptionInvoice

HOSTED = ("s", "m", "l")
KEEP_DAYS = 3


class ForgetfulServer:
    name, url_schemes, settings = "forgetful", (), None

    def __init__(self):
        self.accounts, self.names = {}, 0
        self.mode = "ok"

    async def name_account(self, request):
        self.names += 1
        return f"account{self.names}"

    async def apply(self, request):
        if self.mode == "fail":
            raise ServerError("Not now")
        if request.state is ServiceState.TERMINATED:
            self.accounts.pop(request.account, None)
        elif request.state is ServiceState.ACTIVE or request.account in self.accounts:
            if not (request.account in self.accounts or request.was_created):
                await self.before_creating(request)
            self.accounts[request.account] = request
        if self.mode == "lose":
            raise TimeoutError
        return ServiceDetails()

    async def before_creating(self, request):
        """For a test to look at the shop at that moment."""

    async def inspect(self, request):
        return None


class WatchedServer(ForgetfulServer):
    """Notes each account that is created while its running period is not paid for."""

    def __init__(self, history):
        super().__init__()
        self.history, self.created_unpaid, self.confirmed = history, [], set()

    async def before_creating(self, request):
        now, paying = self.history.site.shop.clock.now(), []
        links = SubscriptionInvoice.filter(subscription__public_id=request.id)
        for link in await links.select_related("invoice"):
            invoice, times = link.invoice, [line for line in link.invoice.lines if line.period]
            if times and invoice.status != "void" and not invoice.awaits_delivery:
                start, end = link.period_start or times[0].period.start, link.period_end
                paying += [invoice] if start <= now < (end or times[0].period.end) else []
        is_paid = any(each.credited < each.total or not each.total for each in paying)
        may_wait = request.cycle in ("trial", "postpaid")
        if any(each.status == "open" for each in paying) or not (is_paid or may_wait):
            self.created_unpaid.append(request.id)


async def add_server(history):
    site = history.site
    site.shop.registry.add_provisioner(server := WatchedServer(history))
    products = "".join(f'\nproducts.{key}.server = "one"' for key in HOSTED)
    await site.load(f'servers.one = {{ kind = "forgetful", keep_days = {KEEP_DAYS} }}{products}')
    return server


async def check_services(history):
    """Nothing unpaid is there, nothing twice, and once it answers, all is as billing says."""
    server = history.server
    accounts = {each.id: each for each in server.accounts.values()}
    assert len(accounts) == len(server.accounts), "a service was created twice"
    assert accounts.keys() <= {o.subscription for o in history.orders if o.delivered}
    assert server.created_unpaid == [], "a service was started that does not stand"
    for order in (each for each in history.orders if each.dunned and each.subscription in accounts):
        ended_on, unpaid = order.dunned
        is_kept = order.model.plan.product in HOSTED and (history.today - ended_on).days < KEEP_DAYS
        is_kept &= accounts[order.subscription].account in server.confirmed
        assert not (is_kept and unpaid <= set(history.with_status("PAID"))), (
            "all is paid while its service is kept, and it stays canceled"
        )
    if server.mode != "ok":
        return
    active = {key: each for key, each in accounts.items() if each.state is ServiceState.ACTIVE}
    allowed = {}
    for order in (
        o for o in history.running if o.model.plan.product in HOSTED and o.status != "SUSPENDED"
    ):
        key, rows = order.subscription, [history.rows[k] for k in history.invoices_of(order)]
        allowed[key] = order.model.plan.product, order.model.plan.quantity
        is_paid_up = all(each.status == "paid" and not each.credited for each in rows)
        has_run = key in accounts and accounts[key].account in server.confirmed
        assert key in active or not (is_paid_up or has_run), "a paid service is not delivered"
    assert {
        key: (each.product, each.quantity) for key, each in active.items()
    }.items() <= allowed.items()
    server.confirmed = (
        server.confirmed | {each.account for each in active.values()}
    ) & server.accounts.keys()
