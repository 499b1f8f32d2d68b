"""Reading the gettext files that hold each language's translations."""

import io
import re
from gettext import GNUTranslations
from pathlib import Path

from babel.messages.catalog import Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import PoFileError, read_po

from tillhouse.core.problems import SetupError
from tillhouse.money.locales import find_locale

_PLACEHOLDER = re.compile(r"%\((\w+)\)s")


def load_wording(path: Path) -> GNUTranslations:
    """Reads a file such as `de.po`. Raises SetupError for what would fail on a page."""
    try:
        text = path.read_text(encoding="utf-8-sig")
        catalog = read_po(io.StringIO(text), locale=path.stem, charset="utf-8", abort_invalid=True)
    except (PoFileError, ValueError) as error:
        raise SetupError(f"{path} cannot be read as a UTF-8 .po file: {error}") from None
    for message in catalog:
        if message.id and (fault := why_unusable(message)):
            raise SetupError(f"{path}, line {message.lineno}: {fault}")
    compiled = io.BytesIO()
    catalog.charset = "utf-8"
    write_mo(compiled, catalog)
    return GNUTranslations(io.BytesIO(compiled.getvalue()))


def check_wording(theme: Path | None) -> None:
    """Raises SetupError if one of a theme's translation files cannot be used."""
    for path in (theme / "locale").glob("*.po") if theme else ():
        try:
            name = str(find_locale(path.stem))
        except ValueError:
            name = "de"
        if name != path.stem:
            raise SetupError(f"{path} must be named for its language, like {name}.po.")
        load_wording(path)


def forms_of(texts: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """A message's id or translation as a list, whether or not it has plural forms."""
    return [texts] if isinstance(texts, str) else list(texts or ())


def placeholders_in(text: str) -> set[str]:
    """The names that a text has as `%(name)s`."""
    return set(_PLACEHOLDER.findall(text))


def why_unusable(message: Message) -> str | None:
    """Why a translation could not be filled in, if it could not."""
    known = placeholders_in(" ".join(forms_of(message.id)))
    for text in forms_of(message.string):
        if unknown := placeholders_in(text) - known:
            return f"%({min(unknown)})s is not in the original"
        if known and "%" in _PLACEHOLDER.sub("", text.replace("%%", "")):
            return "write a placeholder like %(name)s, and a percent sign as %%"
    return None
