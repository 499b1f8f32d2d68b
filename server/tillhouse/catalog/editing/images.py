"""Validating and resizing the images in a catalogue patch."""

import base64
import hashlib
import io
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tillhouse.catalog.entries.base.entry import Document
from tillhouse.catalog.entries.base.markers import Picture, marker_of
from tillhouse.catalog.entries.base.values import IMAGE_NAME
from tillhouse.catalog.entries.sections import SECTIONS, catalog_problem
from tillhouse.core.problems import Problem, Refused

if TYPE_CHECKING:
    from PIL.Image import Image

# A JPEG can be decoded at a fraction of its size, and WebP's decoder keeps several copies.
_MOST_MEGAPIXELS = {"JPEG": 50, "PNG": 25, "GIF": 25, "WEBP": 17}
_MOST_BYTES = 20_000_000
_DATA_URL = re.compile(r"data:[^,]{0,100};base64,")
_DARK_BELOW, _LIGHT_ABOVE = 110, 200
PICTURE_FIELDS = [
    (section, name, picture)
    for section, kind in SECTIONS.items()
    for name, field in kind.model_fields.items()
    if (picture := marker_of(field, Picture))
]


def extract_images(patch: Document, folder: Path | None) -> tuple[Document, dict[str, bytes]]:
    """Returns the patch with a name in place of each new image, and the images by those names.

    An image is given as bytes, as a data: URL, or with a `folder`, as a path from there.
    """
    patch, images = dict(patch), dict[str, bytes]()
    problems: list[Problem] = []

    def take(given: Any, picture: Picture, *path: str) -> Any:
        if isinstance(given, list):
            return [take(each, picture, *path) for each in given]
        try:
            if (content := _content_of(given, folder)) is None:
                return given
            name, images[name] = _prepare_image(content, picture)
        except ValueError as error:
            problems.append(catalog_problem(str(error), *path))
            return given
        return name

    for section, name, picture in PICTURE_FIELDS:
        if isinstance(patch.get(section), dict):
            table = patch[section] = dict(patch[section])
            for key, entry in table.items():
                if isinstance(entry, dict) and name in entry:
                    table[key] = entry | {name: take(entry[name], picture, section, key, name)}
    if problems:
        raise Refused(*problems)
    return patch, images


def _content_of(given: object, folder: Path | None) -> bytes | None:
    if isinstance(given, bytes):
        return given
    if not isinstance(given, str) or not given or IMAGE_NAME.fullmatch(given):
        return None
    if start := _DATA_URL.match(given):
        return base64.b64decode(given[start.end() :])
    if folder is None:
        return None
    try:
        with (folder / given).open("rb") as file:
            return file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise ValueError(f"{given[:200]} cannot be read: {error.strerror}") from None


def _prepare_image(content: bytes, picture: Picture) -> tuple[str, bytes]:
    """Re-encodes an image, so that only its pixels are kept. Returns its name and content."""
    image = _open_image(content, picture)
    written = io.BytesIO()
    is_opaque = image.getchannel("A").getextrema()[0] == 255
    # Photographs have many colours, and are far smaller as JPEG.
    if is_opaque and image.getcolors(4096) is None:
        image.convert("RGB").save(written, "JPEG", quality=88, optimize=True)
        ending = ".jpg"
    else:
        image.save(written, "PNG")
        ending = f"{'' if is_opaque else _tone_of(image)}.png"
    return hashlib.sha256(written.getvalue()).hexdigest()[:32] + ending, written.getvalue()


def _open_image(content: bytes, picture: Picture) -> "Image":
    # Imported here, because it is large and images seldom change.
    from PIL import Image, ImageOps, UnidentifiedImageError

    most = ", ".join(f"{limit} megapixels as {name}" for name, limit in _MOST_MEGAPIXELS.items())
    too_large = f"must be at most {_MOST_BYTES // 10**6} MB, and {most}"
    size = (picture.width, picture.height)
    try:
        image: Image.Image = Image.open(io.BytesIO(content), formats=list(_MOST_MEGAPIXELS))
        # A camera's JPEG with a second picture in it is reported as MPO.
        megapixels = _MOST_MEGAPIXELS.get(image.format or "", _MOST_MEGAPIXELS["JPEG"])
        if len(content) > _MOST_BYTES or image.width * image.height > megapixels * 10**6:
            raise Image.DecompressionBombError
        image.draft(None, (2 * max(size), 2 * max(size)))
        ImageOps.exif_transpose(image, in_place=True)
        image = image if image.mode == "RGBA" else image.convert("RGBA")
        image.thumbnail(size, Image.Resampling.LANCZOS)
    except Image.DecompressionBombError:
        raise ValueError(too_large) from None
    except UnidentifiedImageError:
        raise ValueError("must be a PNG, JPEG, WebP or GIF image; export an SVG as PNG") from None
    except (OSError, SyntaxError, ValueError):
        raise ValueError("is a damaged image; save it again") from None
    image.info = {}
    return image


def _tone_of(image: "Image") -> str:
    """Returns a name suffix for a transparent image that would vanish on a dark or light page."""
    from PIL import ImageStat

    drawn = image.getchannel("A").point(lambda alpha: 255 * (alpha > 127))
    if drawn.getbbox() is None:
        return ""
    brightness = ImageStat.Stat(image.convert("L"), drawn).mean[0]
    return "-dark" if brightness < _DARK_BELOW else "-light" if brightness > _LIGHT_ABOVE else ""
