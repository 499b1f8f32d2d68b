import pytest
from playwright.async_api import expect

from support.api import body_of
from support.pages import assert_accessible
from support.site import ROOT
from tillhouse.app import create_app
from tillhouse.core.problems import SetupError
from tillhouse.core.resources import TEMPLATES
from tillhouse.core.templates import template_environment


@pytest.fixture
def settings(settings):
    return settings.model_copy(update={"theme": ROOT / "examples/theme"})


async def test_the_example_theme_restyles_the_shop_but_not_the_admin_pages(site, admin, browse):
    page = await browse(site)
    for path in ("/", "/order/vm"):
        await page.goto(path)
        await assert_accessible(page)

    await expect(page.locator("body")).to_have_css("background-color", "rgb(246, 240, 227)")
    await expect(page.locator("footer")).to_contain_text("Set, bound and served by")
    await expect(page.locator("footer")).to_contain_text("Cancel a contract")
    assert "theme.css" not in (await admin.http.get("/admin")).text


async def test_a_themes_mistake_is_named_at_start(settings, tmp_path):
    slot = tmp_path / "theme/templates/slots/footer.html"
    slot.parent.mkdir(parents=True)
    slot.write_text("\n{% if %}")

    with pytest.raises(SetupError, match=r"footer\.html, line 2"):
        create_app(settings.model_copy(update={"theme": tmp_path / "theme"}))


async def test_only_built_in_templates_lose_their_indentation(site, tmp_path):
    (tmp_path / "own/slots").mkdir(parents=True)
    (tmp_path / "own/slots/home.html").write_text("<pre>a\n  b</pre>")
    folders = (tmp_path / "own", TEMPLATES)
    templates = template_environment(folders, site.shop.catalog.snapshot.words, autoescape=True)

    assert templates.get_template("slots/home.html").render() == "<pre>a\n  b</pre>"
    assert "  " not in templates.get_template("parts/update_failed.html").render()


async def test_a_theme_replaces_english_wording(guest):
    page = await guest.text("/")

    assert "Make it yours" in page
    assert "Configure" not in page


@pytest.mark.parametrize("name", ["tillhouse/receipt.txt", "tillhouse/mail/receipt.txt"])
async def test_a_mail_can_add_to_the_built_in_one(site, guest, tmp_path, name):
    (tmp_path / "own/mail").mkdir(parents=True)
    (tmp_path / "own/mail/receipt.txt").write_text(f'{{% include "{name}" %}}\n\nAhoy.')
    site.shop.registry.add_templates(tmp_path / "own")

    await guest.subscribe()

    assert "Ahoy." in body_of((await site.mails())[-1])
