"""The server that a history's plans are delivered on, and what must hold of its accounts."""

from tillhouse.plugins import ServerError, ServiceDetails, ServiceState

HOSTED = ("s", "m", "l")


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
            self.accounts[request.account] = request
        if self.mode == "lose":
            raise TimeoutError
        return ServiceDetails()

    async def inspect(self, request):
        return None


async def add_server(site):
    site.shop.registry.add_provisioner(server := ForgetfulServer())
    products = "".join(f'\nproducts.{key}.server = "one"' for key in HOSTED)
    await site.load(f'servers.one = {{ kind = "forgetful", keep_days = 3 }}{products}')
    return server


async def check_services(history):
    """Nothing unpaid is there, nothing twice, and once it answers, all is as billing says."""
    await history.site.call_servers()
    accounts = {each.id: each for each in history.server.accounts.values()}
    assert len(accounts) == len(history.server.accounts), "a service was created twice"
    assert accounts.keys() <= {o.subscription for o in history.orders if o.delivered}
    if history.server.mode != "ok":
        return
    wanted = {}
    for order in (each for each in history.running if each.model.plan.product in HOSTED):
        if await history.admin.status(order.subscription) != "SUSPENDED":
            wanted[order.subscription] = order.model.plan.product, order.model.plan.quantity
    active = (each for each in accounts.values() if each.state is ServiceState.ACTIVE)
    assert {each.id: (each.product, each.quantity) for each in active} == wanted
