"""What the storefront's tests do again and again."""

import io

from PIL import Image

from support.api import Typed, item

SECRET = "hunter2-hunter2"
BUYER = {"email": "ada@example.com", "name": "Ada"}


def hosting(product="s", domain="example.com", **more):
    return item(product, domain=Typed(domain), **more)


def server(product="vm", **more):
    return item(product, **{"host": Typed("web-1"), "root": Typed(SECRET)} | more)


def picture(size=(60, 20), color="navy", kind="PNG", mode="RGB", **options):
    file = io.BytesIO()
    Image.new(mode, size, color).save(file, kind, **options)
    return file.getvalue()
