"""Checking a theme at start, so that its mistakes are not left for a buyer to find."""

from pathlib import Path

from jinja2 import TemplateSyntaxError

from tillhouse.core.problems import SetupError
from tillhouse.core.resources import TEMPLATES
from tillhouse.core.wording.words import BUILT_IN_ENGLISH
from tillhouse.web.templating import page_templates


def check_theme(theme: Path | None) -> None:
    """Raises SetupError if the folder is no theme, or one of its templates cannot be read."""
    if theme is None:
        return
    own = theme / "templates"
    if not any((theme / part).is_dir() for part in ("templates", "static", "locale")):
        raise SetupError(f"TILLHOUSE_THEME: {theme} has none of templates/, static/ and locale/.")
    templates = page_templates((own, TEMPLATES), theme, BUILT_IN_ENGLISH)
    for path in (*own.rglob("*.html"), *own.rglob("*.txt")):
        try:
            templates.get_template(path.relative_to(own).as_posix())
        except TemplateSyntaxError as error:
            raise SetupError(f"{path}, line {error.lineno}: {error.message}") from None
        except UnicodeError:
            raise SetupError(f"{path} is not UTF-8 text.") from None
