"""Filling in the admin pages in a browser."""

from playwright.async_api import expect


async def save(page, path, texts=None, choices=None, ticks=(), files=None, button="Save"):
    if path:
        await page.goto(f"/admin/catalog/{path}")
    for label, choice in (choices or {}).items():
        await page.get_by_label(label, exact=True).select_option(label=choice)
    for label, text in (texts or {}).items():
        await page.get_by_label(label, exact=True).fill(text)
    for label in ticks:
        await page.get_by_label(label, exact=True).click()
    for label, content in (files or {}).items():
        await page.get_by_label(label, exact=True).set_input_files(
            {"name": "a.png", "mimeType": "image/png", "buffer": content}
        )
    await page.get_by_role("button", name=button, exact=True).click()
    await expect(page.get_by_role("status").filter(has_text="Saved.").last).to_be_visible()
