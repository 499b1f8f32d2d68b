import base64
import io
import itertools
import re

import pytest
from PIL import Image
from pypdf import PdfReader

from support.site import ROOT
from support.storefront import picture
from tillhouse.catalog.colors import contrast, read_color
from tillhouse.core.problems import Refused


async def save_logo(admin, content):
    url = f"data:image/png;base64,{base64.b64encode(content).decode()}"
    return await admin.call(
        "saveStore", "count", on="CatalogChange", key="main", input={"logo": url}
    )


async def served_logo(guest):
    return await guest.http.get((await guest.get("store", "logoUrl"))["logoUrl"])


async def test_a_logo_is_shrunk_turned_upright_and_stripped(admin, guest):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "where I live"

    await save_logo(admin, picture((500, 3000), kind="JPEG", exif=exif) + b"<script>")

    served = await served_logo(guest)
    assert Image.open(io.BytesIO(served.content)).size == (720, 120)
    assert b"where I live" not in served.content
    assert b"<script>" not in served.content
    assert "immutable" in served.headers["cache-control"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"<svg onload='a()'/>", "export an SVG as PNG"),
        (picture((300, 300))[:200], "damaged"),
        (picture((8000, 8000), 0, mode="1"), "50 megapixels"),
    ],
    ids=["svg", "cut short", "huge"],
)
async def test_what_is_no_usable_image_is_refused(admin, content, message):
    refused = await save_logo(admin, content)

    assert message in refused["problems"][0]["message"]


@pytest.mark.parametrize(
    ("color", "ending"), [((0, 0, 40, 200), "-dark.png"), ((255, 255, 255, 200), "-light.png")]
)
async def test_a_see_through_logo_says_which_page_it_would_vanish_on(admin, guest, color, ending):
    await save_logo(admin, picture(color=color, mode="RGBA"))

    assert (await served_logo(guest)).url.path.endswith(ending)


async def test_a_pdf_has_the_logo(site, admin, guest):
    await save_logo(admin, picture())
    await site.load('stores.main.accent = "FD0"')
    order = await guest.order()

    pdf = await guest.http.get(f"/documents/{order['invoice']['id']}.pdf")

    assert [each.image.size for each in PdfReader(io.BytesIO(pdf.content)).pages[0].images] == [
        (60, 20)
    ]


async def test_only_the_command_reads_images_from_files(site, guest, command):
    (command.folder / "a.png").write_bytes(picture())
    (command.folder / "c.toml").write_text('products.s.images = ["a.png"]')
    with pytest.raises(Refused, match="must be an image"):
        await site.load(f'products.s.images = ["{command.folder}/a.png"]')

    await command.run("catalog", "import", "c.toml")
    again = await command.run("catalog", "import", "c.toml")

    await site.shop.catalog.fresh()
    (url,) = (await guest.get("product", "imageUrls", slug="s"))["imageUrls"]
    assert again == "No changes.\n"
    assert (await guest.http.get(url)).headers["content-type"] == "image/png"


async def test_every_accent_can_be_read_in_light_and_dark(guest):
    base = (ROOT / "static/css/base.css").read_text().replace("#fff;", "#ffffff;")
    schemes = [dict(re.findall(r"--([\w-]+): (#\w{6})", part)) for part in base.split("@media")[:2]]
    for accent in map("".join, itertools.product(("00", "40", "77", "b0", "ff"), repeat=3)):
        styles = (await guest.http.get(f"/accent/{accent}.css")).text
        for usual, line in zip(schemes, styles.splitlines(), strict=True):
            named = usual | dict(re.findall(r"--([\w-]+): (#\w{6})", line))
            color = {name: read_color(code) for name, code in named.items()}
            assert contrast(color["accent"], color["on-accent"]) >= 4.5, accent
            assert contrast(color["accent-edge"], color["surface"]) >= 3, accent
            for text, ground in itertools.product(
                ("accent-text", "muted"), ("page", "surface", "accent-wash")
            ):
                assert contrast(color[text], color[ground]) >= 4.5, (accent, text, ground)
