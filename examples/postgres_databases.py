"""Sells PostgreSQL databases: one role and one database for each subscription.

    [servers.db]
    kind = "postgres"
    url = "postgres://admin@db.example.com:5432/postgres"   # its password is the server's token

    [products.database]
    server = "db"
    server_settings.connections = 20

The admin role must be a superuser, and `pg_hba.conf` must let each role in to its own database.
"""

import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import urlsplit

import asyncpg

from tillhouse.plugins import (
    AccountTaken,
    Registry,
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
    ServiceState,
)

_FIND_ROLE = """SELECT rolcanlogin AS may_log_in, shobj_description(oid, 'pg_authid') AS mark
    FROM pg_roles WHERE rolname = $1"""
_FIND_OWNER = "SELECT pg_get_userbyid(datdba) FROM pg_database WHERE datname = $1"


@asynccontextmanager
async def connect(server: ServerAccess) -> AsyncIterator[asyncpg.Connection]:
    is_local = urlsplit(server.url).hostname in ("localhost", "127.0.0.1")
    tls = "prefer" if is_local else "verify-full"
    connection = await asyncpg.connect(server.url, password=server.token, ssl=tls, timeout=10)
    try:
        yield connection
    except asyncpg.PostgresError as error:
        raise ServerError(str(error)) from None
    finally:
        await connection.close()


async def run(connection: asyncpg.Connection, statement: str, *values: object) -> None:
    """These statements take no parameters, so the server's own `format` quotes the values."""
    texts = [str(value) for value in values]
    await connection.execute(
        await connection.fetchval("SELECT format($1, VARIADIC $2::text[])", statement, texts)
    )


class PostgresDatabases:
    name = "postgres"
    url_schemes = ("postgres", "postgresql")
    makes_one_account = True
    settings = {"connections": int}

    async def test(self, server: ServerAccess) -> str:
        async with connect(server) as connection:
            return f"PostgreSQL {await connection.fetchval('SHOW server_version')} answered."

    async def name_account(self, request: ServiceRequest) -> str:
        return f"db_{os.urandom(6).hex()}"

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        name = request.account
        async with connect(request.server) as db:
            role, owner = await db.fetchrow(_FIND_ROLE, name), await db.fetchval(_FIND_OWNER, name)
            is_ours = role is None or role["mark"] == request.id or request.is_adopted
            if not is_ours or owner not in (None, name):
                raise AccountTaken(f"{name} is not this subscription's.")
            if request.state is ServiceState.TERMINATED:
                await run(db, "DROP DATABASE IF EXISTS %I WITH (FORCE)", name)
                await run(db, "DROP ROLE IF EXISTS %I", name)
                return ServiceDetails()
            if request.was_created and not (role and owner):
                raise ServerError(f"{name} is missing. It is not created a second time.")
            if request.state is ServiceState.SUSPENDED:
                if role:
                    await self._lock_out(db, request)
                return ServiceDetails()
            # Together, so that no crash leaves a role without its mark.
            async with db.transaction():
                if role is None:
                    await run(db, "CREATE ROLE %I", name)
                await run(db, "COMMENT ON ROLE %I IS %L", name, request.id)
            if owner is None:
                await run(db, "CREATE DATABASE %1$I OWNER %1$I", name)
            await run(db, "REVOKE ALL ON DATABASE %I FROM PUBLIC", name)
            limit = int(request.settings.get("connections", 10))
            await run(db, "ALTER ROLE %I LOGIN CONNECTION LIMIT %s", name, limit)
            if request.password:
                await run(db, "ALTER ROLE %I PASSWORD %L", name, request.password)
        url = urlsplit(request.server.url)
        return ServiceDetails(
            {"Host": f"{url.hostname}:{url.port or 5432}", "Database": name, "Username": name},
            {"Password": request.password} if request.password else {},
        )

    async def _lock_out(self, db: asyncpg.Connection, request: ServiceRequest) -> None:
        await run(db, "COMMENT ON ROLE %I IS %L", request.account, request.id)
        await run(db, "ALTER ROLE %I NOLOGIN", request.account)
        sessions = "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = $1"
        await db.execute(sessions, request.account)

    async def inspect(self, request: ServiceRequest) -> str | None:
        async with connect(request.server) as db:
            role = await db.fetchrow(_FIND_ROLE, request.account)
            owner = await db.fetchval(_FIND_OWNER, request.account)
        if role is None or owner is None:
            return f"{request.account} is missing." if request.was_created else None
        if role["may_log_in"] != (request.state is ServiceState.ACTIVE):
            return "It may log in." if role["may_log_in"] else "It may not log in."
        return None


def register(registry: Registry) -> None:
    registry.add_provisioner(PostgresDatabases())
