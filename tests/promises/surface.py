"""What programs may rely on, besides the schema, as one line for each fact."""

import dataclasses
import enum
import inspect

import typer.main

from tillhouse import money, plugins
from tillhouse.app import create_app
from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.sections import SECTIONS
from tillhouse.catalog.entries.webhook import EVENTS
from tillhouse.catalog.price_sheets.read_rows import COLUMNS as PRICE_COLUMNS
from tillhouse.cli.main import COMMANDS, command_tree
from tillhouse.importing.subscription_sheet import COLUMNS as SUBSCRIPTION_COLUMNS
from tillhouse.settings import Settings


def parameters(name, function):
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if each.kind is each.KEYWORD_ONLY else f"position {position}"
        yield f"{name}({each.name}) {place}, {'required' if each.default is each.empty else 'optional'}"


def python_api():
    for module in (money, plugins):
        for name in module.__all__:
            thing, name = getattr(module, name), f"python {module.__name__}.{name}"
            yield name
            if not inspect.isclass(thing):
                yield from (
                    parameters(name, thing) if inspect.isfunction(inspect.unwrap(thing)) else ()
                )
            elif issubclass(thing, enum.Enum):
                yield from (f"{name}.{member.name} = {member.value}" for member in thing)
            elif not issubclass(thing, Exception):
                if dataclasses.is_dataclass(thing) or issubclass(thing, tuple):
                    yield from parameters(name, thing)
                for member in (each for each in vars(thing) if not each.startswith("_")):
                    yield f"{name}.{member}"
                    if inspect.isroutine(method := getattr(thing, member)):
                        yield from parameters(f"{name}.{member}", method)


def commands(command, name="command tillhouse"):
    yield name
    for each in command.params:
        yield from (
            f"{name} {flag}, {'required' if each.required else 'optional'}" for flag in each.opts
        )
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


def surface():
    yield from python_api()
    yield from commands(typer.main.get_command(command_tree(COMMANDS)))
    yield from (f"setting TILLHOUSE_{name.upper()}" for name in Settings.model_fields)
    for route in create_app(Settings()).routes:
        yield from (
            f"route {method} {route.path}"
            for method in sorted(getattr(route, "methods", ["GET"]))
            if method != "HEAD"
        )
    for section, kind in (SECTIONS | {"options": Option, "values": OptionValue}).items():
        yield from (
            f"catalogue {section}.{name}, {'required' if field.is_required() else 'optional'}"
            for name, field in kind.model_fields.items()
        )
    yield from (f"price column {name}" for name in PRICE_COLUMNS)
    yield from (f"subscription column {name}" for name in SUBSCRIPTION_COLUMNS)
    yield from (f"event {name}" for name in EVENTS)
