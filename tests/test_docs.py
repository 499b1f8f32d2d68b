import re
import runpy

import pytest

from support.site import ROOT

MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [*sorted(ROOT.glob("*.md")), *MANUAL]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)


def anchors(page):
    """The anchors of a page's headings, as GitHub makes them."""
    prose = re.sub("```.*?```", "", page.read_text(), flags=re.S)
    headings = re.findall("^#+ (.*)", prose, re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_the_reference_is_current():
    pages = runpy.run_path(str(ROOT / "docs/reference/generate.py"))["pages"]()

    assert {path: path.read_text() for path in pages} == pages, "Run `make reference`."


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\(([^)]+)\)", page.read_text()):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")

    assert broken == []


def test_the_readme_lists_every_page():
    table = (ROOT / "README.md").read_text().partition("## Manual")[2]
    listed = re.findall(r"\]\((docs/.*?)\)", table)

    assert sorted(ROOT / path for path in listed) == MANUAL


def shown_output(page, command_line):
    """What a page shows a command to print, up to where it cuts that short."""
    session = next(each for each in blocks(page, "console") if f"$ {command_line}\n" in each)
    return session.partition(f"$ {command_line}\n")[2].removesuffix("...\n")


@pytest.mark.one_database
async def test_the_manuals_files_import_and_its_plugin_runs(empty_site, command):
    for page in (
        *("catalogue.md", "options.md", "pricing.md", "coupons.md", "tax.md"),
        *("storefront.md", "languages.md", "webhooks.md", "subscriptions.md"),
    ):
        changes = [await empty_site.load(block) for block in blocks(page, "toml")]
        assert changes and all(changes), page
    for page in ("invoices.md", "provisioning.md", "domains.md"):
        assert await empty_site.load(blocks(page, "toml")[0])
    output = await command.run("tlds", "import", "-", stdin=blocks("domains.md", "csv")[0])
    assert "tlds.org" in output
    changes = await empty_site.load_prices(blocks("pricing.md", "csv")[0])
    assert len(changes) == 2
    sheet = blocks("subscriptions.md", "csv")[0].replace("2027", "2127")
    output = await command.run("subscriptions", "import", "-", stdin=sheet)
    assert "2 changes saved" in output

    line = "tillhouse prices explain business --quantity 10"
    assert await command.run(*line.split()[1:]) == shown_output("pricing.md", line)

    (command.folder / "happy_hour.py").write_text(blocks("plugins.md", "python")[0])
    line = "tillhouse prices explain business --at 2027-01-01T17:30Z"
    output = await command.run(*line.split()[1:], PYTHONPATH=".", TILLHOUSE_PLUGINS="happy_hour")
    assert output.startswith(shown_output("plugins.md", line))


def test_the_paths_that_the_architecture_names_exist():
    named = re.findall(r"`([\w/]+/(?:\w+\.py)?)`", (ROOT / "docs/architecture.md").read_text())
    folders = ("server", "graphql", "templates", "static", "tests", "docs")
    paths = {f"{path}/" for folder in folders for path in (ROOT / folder).glob("**/*")}
    paths |= {f"{ROOT / folder}/" for folder in folders}

    missing = [
        name for name in named if not any(each.endswith(f"/{name.rstrip('/')}/") for each in paths)
    ]

    assert missing == ["graphql/__init__.py"], "which the page says must never be added"
