"""Finding templates, for pages and for mail."""

from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined


def template_environment(folders: tuple[Path, ...], *, autoescape: bool) -> Environment:
    """Searches the folders in order. The last is the built-in one, also found as `tillhouse/`."""
    built_in = PrefixLoader({"tillhouse": FileSystemLoader(folders[-1])})
    return Environment(
        loader=ChoiceLoader([FileSystemLoader(folders, "utf-8-sig"), built_in]),
        autoescape=autoescape,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
