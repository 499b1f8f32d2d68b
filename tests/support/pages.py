"""Checks on a page in a real browser."""

from axe_playwright_python.async_playwright import Axe


async def assert_accessible(page):
    """No axe violations and no sideways scrolling, on a dark phone and a light desktop."""
    for width, scheme in ((390, "dark"), (1280, "light")):
        await page.set_viewport_size({"width": width, "height": 800})
        await page.emulate_media(color_scheme=scheme)
        results = await Axe().run(page)
        assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"
        assert await page.evaluate("document.documentElement.scrollWidth") <= width, page.url
