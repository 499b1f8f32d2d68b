"""tillhouse admin, tillhouse token"""

import sys
from typing import Annotated

import typer

from tillhouse.cli.running import with_shop
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.roles import Role
from tillhouse.identity.manage_factors import reset_factors
from tillhouse.identity.models import Admin
from tillhouse.identity.staff import change_role, remove_admin, require_admin_named, save_admin
from tillhouse.identity.tokens import create_api_token, live_tokens, revoke_token
from tillhouse.shop import Shop

admins = typer.Typer(help="Create, recover and remove admins.", no_args_is_help=True)
tokens = typer.Typer(help="Admins' API tokens and sessions.", no_args_is_help=True)


@admins.command("create")
def create_admin(
    name: str,
    password_stdin: Annotated[
        bool, typer.Option("--password-stdin", help="Read the password from standard input.")
    ] = False,
    role: Annotated[Role | None, typer.Option(help="A new admin is an owner without this.")] = None,
) -> None:
    """Create an admin, or give an existing one a new password, which revokes their tokens."""
    if password_stdin:
        password = sys.stdin.readline().rstrip("\r\n")
    else:
        password = typer.prompt("Password", hide_input=True, confirmation_prompt=True)

    async def create(shop: Shop) -> Admin:
        admin = await save_admin(shop, COMMAND_LINE, name, password, role)
        await change_role(shop, COMMAND_LINE, name, role or admin.role)
        return admin

    typer.echo(f"{with_shop(create).name} can now sign in at /admin.")


@admins.command()
def recover(name: str) -> None:
    """Reset two-factor sign-in for an admin who is locked out. Their password stays."""

    async def reset(shop: Shop) -> None:
        await reset_factors(shop, COMMAND_LINE, await require_admin_named(name))

    with_shop(reset)
    typer.echo(f"{name} can now sign in with their password, and set up a new second factor.")


@admins.command("remove")
def remove(name: str) -> None:
    """Remove an admin, with their sessions and tokens."""
    with_shop(lambda shop: remove_admin(shop, COMMAND_LINE, name))
    typer.echo(f"Removed {name}.")


@tokens.command("create")
def create_token(
    admin: Annotated[str, typer.Option(help="Its admin, who is created if missing.")],
    label: Annotated[str, typer.Option(help="What it is for.")] = "",
    role: Annotated[Role | None, typer.Option(help="Defaults to its admin's role.")] = None,
) -> None:
    """Print a new API token. It cannot be shown again."""

    async def create(shop: Shop) -> str:
        owner = await save_admin(shop, COMMAND_LINE, admin, role=role)
        return await create_api_token(shop, COMMAND_LINE, owner, label, role=role)

    typer.echo(with_shop(create))


@tokens.command("list")
def list_tokens() -> None:
    """List admins' tokens and sessions, by id."""
    for token in with_shop(
        lambda shop: live_tokens(shop, None).select_related("admin"), read_only=True
    ):
        owner = token.admin.name if token.admin else ""
        typer.echo(
            f"{token.public_id}  {token.purpose:<7}  {token.created_at:%F}  {owner}  {token.label}"
            + (f"  ({token.role})" if token.role else "")
        )


@tokens.command()
def revoke(token_id: str) -> None:
    """Revoke a token or session, by the id that `token list` shows."""
    with_shop(lambda shop: revoke_token(shop, COMMAND_LINE, token_id))
    typer.echo("Revoked.")
