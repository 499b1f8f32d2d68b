import re
import runpy

import pytest

from support.site import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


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


@pytest.mark.one_database
async def test_the_manuals_files_import_and_its_plugin_runs(empty_site, command):
    pages = ("catalogue.md", "pricing.md", "subscriptions.md", "webhooks.md")
    changes = await empty_site.load(
        "\n".join(block for page in pages for block in blocks(page, "toml"))
    )
    assert changes
    for page in ("storefront.md", "languages.md", "invoices.md", "provisioning.md", "domains.md"):
        changes = await empty_site.load(blocks(page, "toml")[0])
        assert changes
    output = await command.run("tlds", "import", "-", stdin=blocks("domains.md", "csv")[0])
    assert "tlds.org" in output
    changes = await empty_site.load_prices(blocks("pricing.md", "csv")[0])
    assert len(changes) == 2
    sheet = blocks("subscriptions.md", "csv")[0].replace("2027", "2127")
    output = await command.run("subscriptions", "import", "-", stdin=sheet)
    assert "2 changes saved" in output
    (command.folder / "happy_hour.py").write_text(blocks("plugins.md", "python")[0])
    explained = await command.run(
        "prices",
        "explain",
        "business",
        "--at",
        "2027-01-01T17:30Z",
        PYTHONPATH=".",
        TILLHOUSE_PLUGINS="happy_hour",
    )
    assert "price: 17.99 USD" in explained
