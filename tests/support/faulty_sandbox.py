"""A plugin that kills its own process before or after the sandbox takes a charge."""

import os
import signal


def register(registry):
    sandbox = registry.gateways["sandbox"]
    charge = sandbox.charge

    async def charge_and_die(request):
        if os.environ["DIE"] == "after":
            await charge(request)
        os.kill(os.getpid(), signal.SIGKILL)

    sandbox.charge = charge_and_die
