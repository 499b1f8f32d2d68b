import asyncio
import shutil
import subprocess

import pytest

from support.site import ROOT, serving

EXAMPLE = ROOT / "examples/typescript"


async def npm(*arguments):
    done = await asyncio.to_thread(
        subprocess.run, ["npm", *arguments], cwd=EXAMPLE, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.clients
@pytest.mark.one_database
async def test_the_typed_client_orders_and_pays_and_the_http_audits_pass(site, cannot_run):
    if not shutil.which("npm"):
        cannot_run("The TypeScript example needs Node 20 and npm.")
    await npm("install", "--ignore-scripts", "--no-package-lock", "--no-audit", "--prefer-offline")
    await npm("run", "build")
    async with serving(site.asgi) as url:
        assert "MAIN-000001: $28.99 SUCCEEDED" in await npm("start", "--", f"{url}/graphql")
        assert "61 of 61 audits pass" in await npm("run", "audit-http", "--", f"{url}/graphql")
