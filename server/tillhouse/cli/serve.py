"""tillhouse serve"""

import os
import socket
from contextlib import ExitStack
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from tillhouse.cli.running import with_shop
from tillhouse.core.problems import SetupError
from tillhouse.customers.models import Customer
from tillhouse.demo.account import DEMO_CUSTOMER
from tillhouse.demo.seed import DEMO_ADMIN, demo_password, seed_demo
from tillhouse.identity.models import Admin
from tillhouse.settings import load_settings
from tillhouse.shop import Shop

_REQUESTS_FINISH_WITHIN_SECONDS = 70


def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Serve the demo shop.")] = False,
    host: str = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Server processes.")] = 1,
    no_jobs: Annotated[bool, typer.Option("--no-jobs", help="Run no background jobs.")] = False,
) -> None:
    """Serve the shop, and run its background jobs."""
    import uvicorn

    from tillhouse.web.templating import check_theme

    # Worker processes read their settings from the environment.
    for name, asked, value in (("DEMO", demo, "true"), ("JOBS", no_jobs, "false")):
        if asked:
            os.environ[f"TILLHOUSE_{name}"] = value
    _check_port(host, port)
    settings = load_settings()
    check_theme(settings.theme)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    os.environ["TILLHOUSE_PUBLIC_URL"] = settings.public_url or address

    async def prepare(shop: Shop) -> None:
        """Runs before the server processes start, so that a set-up error is reported once."""
        if shop.registry.api_fields:
            from tillhouse.app import check_plugins_api

            check_plugins_api(shop)
        if settings.demo:
            await seed_demo(shop)
        typer.echo(f"Shop      {address}/  ({settings.mode} mode)")
        typer.echo(f"GraphiQL  {address}/graphql")
        typer.echo(f"Admin     {address}/admin{await _how_to_sign_in(shop)}")
        if settings.demo and await Customer.exists(login=DEMO_CUSTOMER):
            sign_in = f"email: {DEMO_CUSTOMER}, password: {demo_password(shop, DEMO_CUSTOMER)}"
            typer.echo(f"Customer  {address}/account  ({sign_in})")
        if not settings.is_test and not settings.public_url:
            typer.echo(f"Links in mail lead to {address}. Set TILLHOUSE_PUBLIC_URL to change that.")
        if not settings.smtp_url:
            typer.echo(f"Mail is written to {settings.data_dir / 'mail'}, and not sent.")

    with_shop(prepare)
    with ExitStack() as stack:
        if workers > 1 and "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = stack.enter_context(TemporaryDirectory())
        uvicorn.run(
            "tillhouse.app:create_app",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            forwarded_allow_ips=settings.trusted_proxies,
            timeout_graceful_shutdown=_REQUESTS_FINISH_WITHIN_SECONDS,
            log_config=None,
            access_log=False,
            server_header=False,
            ws="none",
        )


async def _how_to_sign_in(shop: Shop) -> str:
    if shop.settings.demo:
        return f"  (name: {DEMO_ADMIN}, password: {demo_password(shop)})"
    if not await Admin.exists(password_hash__isnull=False):
        return "  (first run: tillhouse admin create NAME)"
    return ""


def _check_port(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error
        raise SetupError(f"Cannot listen on {host}:{port}: {reason}. Try another --port.") from None
