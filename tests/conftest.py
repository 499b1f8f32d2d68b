import functools
import gc
import inspect
import os
import shutil
import sqlite3
import subprocess
import sys
import warnings
from contextlib import closing
from pathlib import Path

import pytest
import uvloop
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from playwright.async_api import async_playwright

pytest.register_assert_rewrite("support", "books")

from support.databases import Postgres, memory_folder  # noqa: E402
from support.forked_command import ForkedCommand  # noqa: E402
from support.inline_sqlite import run_sqlite_inline  # noqa: E402
from support.passwords import use_cheap_hash  # noqa: E402
from support.processes import Command  # noqa: E402
from support.quick_start import start_shops_quickly  # noqa: E402
from support.site import CATALOG_FILE, running, serving  # noqa: E402
from tillhouse.money.shop_digits import use_shop_digits  # noqa: E402
from tillhouse.pricing.resolver_failures import unsaved_failures  # noqa: E402
from tillhouse.settings import Settings  # noqa: E402

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("seeded")
use_cheap_hash()
start_shops_quickly()
if folder := memory_folder():
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", folder)

for name in [name for name in os.environ if name.startswith("TILLHOUSE_")]:
    del os.environ[name]

MARKER_OF_FIXTURE = (
    ("database_url", "database"),
    ("browse", "browser"),
    ("browse", "slow"),
    ("command", "slow"),
)


def pytest_addoption(parser):
    parser.addoption("--database", choices=["sqlite", "postgres"], default="sqlite")
    parser.addoption("--release", help="the version to save under tests/promises/releases")
    parser.addoption("--pictures", help="the folder to save the manual's pictures in")
    parser.addoption("--kills", type=int, default=4, help="for the soak test")
    parser.addoption("--histories", type=int, default=2, help="for the state machine")
    parser.addoption("--history-seed", type=int, default=0, help="for the state machine")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for test in items:
        for fixture, marker in MARKER_OF_FIXTURE:
            if fixture in test.fixturenames:
                test.add_marker(marker)
        if can_differ_on_postgres(test):
            test.add_marker("postgres")


def can_differ_on_postgres(test):
    """Storage, upgrades and races can. So can handwritten SQL, whose tests are marked by hand."""
    return (
        test.path.parent.name in ("db", "faults", "promises")
        or "postgres" in inspect.signature(test.function).parameters
        or "gather(" in inspect.getsource(test.function)
    )


def pytest_asyncio_loop_factories():
    """The loop that the server runs on."""
    return {"uvloop": uvloop.new_event_loop}


def pytest_collection_finish():
    # What is imported by now lives for ever, so the collector need not go over it again.
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def process_state():
    """Neither an old shop's digits nor a resolver's failure may outlast its test."""
    yield
    unsaved_failures.clear()
    use_shop_digits({})


@pytest.fixture(autouse=True)
def inline_sqlite(request):
    with pytest.MonkeyPatch.context() as patch:
        if not (request.node.get_closest_marker("postgres") or "command" in request.fixturenames):
            run_sqlite_inline(patch)
        yield


@pytest.fixture(scope="session")
def cannot_run():
    def report(reason):
        if os.environ.get("CI"):
            pytest.fail(reason)
        warnings.warn(f"TESTS NOT RUN: {reason}", stacklevel=1)
        pytest.skip(f"NOT RUN: {reason}")

    return report


@pytest.fixture(scope="session")
def postgres(request, cannot_run):
    """None when the tests run on SQLite."""
    if request.config.getoption("--database") == "sqlite":
        return None
    try:
        server = Postgres()
    except Exception as error:
        cannot_run(f"PostgreSQL did not start: {error}")
    request.addfinalizer(server.close)
    return server


@pytest.fixture(scope="session")
def migrated_database(postgres, tmp_path_factory):
    """A shop's tables, made once. Copying them is quicker than migrating for each test."""
    folder = tmp_path_factory.mktemp("migrated")
    url = postgres.create() if postgres else f"sqlite://{folder}/shop.sqlite3"
    command = Command(folder, url)
    subprocess.run([*command.program, "check"], env=command.env, cwd=folder, check=True)
    # Without this row, each copy becomes a new shop with a secret of its own.
    forget_shop = "DELETE FROM shop_state"
    if postgres:
        postgres.execute(url, forget_shop)
    else:
        with closing(sqlite3.connect(url.removeprefix("sqlite://"))) as connection, connection:
            connection.execute(forget_shop)
    return url


@pytest.fixture
def database_url(request, postgres, tmp_path):
    """Has its tables already in a test that is given a running shop, and is otherwise empty."""
    is_for_site = {"empty_site", "with_plugin"} & set(request.fixturenames)
    tables = request.getfixturevalue("migrated_database") if is_for_site else None
    if postgres is None:
        if tables:
            shutil.copy(tables.removeprefix("sqlite://"), tmp_path / "shop.sqlite3")
        yield f"sqlite://{tmp_path}/shop.sqlite3"
    else:
        yield (url := postgres.create(tables) if tables else postgres.create())
        postgres.drop(url)


@pytest.fixture
def settings(database_url, tmp_path):
    # No test may reach the real VIES or IANA, even one that forgets its simulator.
    return Settings(
        database_url=database_url,
        data_dir=tmp_path,
        mode="test",
        jobs=False,
        vies_url="http://127.0.0.1:9/",
        rdap_list_url="http://127.0.0.1:9/",
    )


@pytest.fixture
async def empty_site(settings):
    async with running(settings) as site:
        yield site


@pytest.fixture
async def site(empty_site):
    await empty_site.load(CATALOG_FILE.read_text(encoding="utf-8"))
    return empty_site


@pytest.fixture
def guest(site):
    return site.guest


@pytest.fixture
async def admin(site):
    return await site.as_admin()


@pytest.fixture
def command(database_url, tmp_path):
    runner = ForkedCommand(tmp_path, database_url)
    yield runner
    runner.close()


@functools.cache
def _install_chromium():
    command = [sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"]
    subprocess.run(command, capture_output=True, check=False)


@pytest.fixture
async def browse(cannot_run):
    """Opens a page on a site, or on a server's address."""
    async with async_playwright() as playwright:
        # The headless shell has no windows to draw, and so takes less CPU.
        first = os.environ.get("CHROMIUM", "chromium-headless-shell")
        names = (first, "chromium", "chromium-browser", "google-chrome")
        path = next(filter(None, map(shutil.which, names)), playwright.chromium.executable_path)
        if not Path(path).exists():
            _install_chromium()
        if not Path(path).exists():
            cannot_run(
                "Chromium was not found and could not be installed. Set CHROMIUM to its path."
            )
        browser = await playwright.chromium.launch(executable_path=path)
        faults = []

        async def open_page(where, **options):
            if not isinstance(where, str):
                where = await where.stack.enter_async_context(serving(where.asgi))
            context = await browser.new_context(base_url=where, **{"locale": "en-US"} | options)
            page = await context.new_page()
            page.on("pageerror", faults.append)
            page.on(
                "console", lambda m: "Content Security Policy" in m.text and faults.append(m.text)
            )
            return page

        yield open_page
        await browser.close()
        assert not faults
