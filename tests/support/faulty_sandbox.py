"""A plugin that makes the sandbox gateway, or its whole process, fail as FAULT says."""

import asyncio
import os
import random
import signal


def register(registry):
    sandbox = registry.gateways["sandbox"]
    charge, fault = sandbox.charge, os.environ["FAULT"]

    async def die(request):
        if fault == "die after":
            await charge(request)
        os.kill(os.getpid(), signal.SIGKILL)

    async def terminate(request):
        os.kill(os.getpid(), signal.SIGTERM)
        await asyncio.sleep(1)
        return await charge(request)

    async def flaky(request):
        """The same request always meets the same fate."""
        chance = random.Random(request.id).random()
        if chance < 0.05:
            raise ConnectionError("never arrived")
        await asyncio.sleep(7 if chance < 0.08 else 0)
        outcome = await charge(request)
        if chance > 0.95:
            raise TimeoutError("the answer was lost")
        await asyncio.sleep(3 if chance > 0.92 else 0)
        return outcome

    sandbox.charge = {"terminate": terminate, "flaky": flaky}.get(fault, die)
