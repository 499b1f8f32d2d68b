"""Checks on a page in a real browser."""

from axe_playwright_python.async_playwright import Axe

# Loading axe and sending its passes back take longer than its checks.
AXE = f"{Axe().axe_script}\n;0"
VIOLATIONS = """axe.run({resultTypes: ["violations"]}).then(
    ({violations}) => violations.map(each => [each.help, each.nodes.map(node => node.html)]))"""


async def assert_accessible(page):
    """No axe violations and no sideways scrolling, on a dark phone and a light desktop."""
    await page.evaluate(AXE)
    for width, scheme in ((390, "dark"), (1280, "light")):
        await page.set_viewport_size({"width": width, "height": 800})
        await page.emulate_media(color_scheme=scheme)
        assert await page.evaluate(VIOLATIONS) == [], page.url
        assert await page.evaluate("document.documentElement.scrollWidth") <= width, page.url
