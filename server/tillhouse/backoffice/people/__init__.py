"""All that the shop holds about one person: their timeline, their export, and erasing them."""
