"""Extracts translatable messages into the .pot and .po files. See `make wording`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from tillhouse.core.resources import LOCALE, OPERATIONS, TEMPLATES

TEMPLATE_FILE = LOCALE / "messages.pot"
_API = OPERATIONS.parent / "tillhouse_graphql"
_IN_PYTHON = {"translate": None, "translatable": None, "translate_plural": (1, 2)}
_IN_TEMPLATES: dict[str, Any] = {"_": None, "ngettext": (1, 2), "pgettext": ((1, "c"), 2)}
_HEADER = "# The wording that customers see. Machine-made, and not reviewed."


def _sources() -> Iterator[tuple[str, Path, Path]]:
    package = LOCALE.parent
    yield from (("python", path, package) for path in sorted(package.rglob("*.py")))
    yield from (("python", path, _API.parent) for path in sorted(_API.rglob("*.py")))
    for path in sorted((*TEMPLATES.rglob("*.html"), *TEMPLATES.rglob("*.txt"))):
        yield "jinja2.ext:babel_extract", path, TEMPLATES.parent


def messages_in_source() -> Catalog:
    """Every message that the source and the templates mark."""
    catalog = Catalog(project="Tillhouse", header_comment="# The wording that customers see.")
    for method, path, root in _sources():
        keywords = _IN_PYTHON if method == "python" else _IN_TEMPLATES
        found = extract_from_file(method, path, keywords, ("Translators:",), {"silent": "false"})
        for _line, message, comments, context in found:
            place = (path.relative_to(root).as_posix(), 0)
            catalog.add(message, None, [place], auto_comments=comments, context=context)
    return catalog


def _write(path: Path, catalog: Catalog) -> None:
    catalog.version, catalog.last_translator = "", ""
    catalog.msgid_bugs_address = catalog.language_team = ""
    with path.open("wb") as file:
        write_po(file, catalog, width=0, ignore_obsolete=True, include_lineno=False)


def update_wording_files() -> None:
    """Writes the template, and adds its new messages to each language's file."""
    messages = messages_in_source()
    _write(TEMPLATE_FILE, messages)
    for path in LOCALE.glob("*.po"):
        with path.open("rb") as file:
            catalog = read_po(file, locale=path.stem)
        catalog.update(messages, no_fuzzy_matching=True, update_creation_date=False)
        catalog.header_comment, catalog.fuzzy, catalog.project = _HEADER, False, "Tillhouse"
        _write(path, catalog)


if __name__ == "__main__":
    update_wording_files()
