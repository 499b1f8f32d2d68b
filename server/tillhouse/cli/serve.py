"""tillhouse serve"""

import os
import socket
from typing import Annotated

import typer

from tillhouse.cli.running import reporting_faults, with_shop
from tillhouse.demo.seed import seed_demo
from tillhouse.problems import SetupError
from tillhouse.shop import Shop


def serve(
    demo: Annotated[bool, typer.Option("--demo", help="Serve the demo shop.")] = False,
    host: str = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Server processes.")] = 1,
) -> None:
    """Serve the shop."""
    import uvicorn

    # Worker processes read their settings from the environment.
    if demo:
        os.environ["TILLHOUSE_DEMO"] = "true"
    with reporting_faults():
        _check_port(host, port)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"

    async def prepare(shop: Shop) -> None:
        """Here, rather than in the workers, a fault in the set-up makes one clear message."""
        if shop.settings.demo:
            await seed_demo(shop)
        typer.echo(f"Shop      {address}/  ({shop.settings.mode} mode)")
        typer.echo(f"GraphiQL  {address}/graphql")

    with_shop(prepare)
    uvicorn.run(
        "tillhouse.app:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        access_log=False,
        server_header=False,
        ws="none",
    )


def _check_port(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error
        raise SetupError(f"Cannot listen on {host}:{port}: {reason}. Try another --port.") from None
