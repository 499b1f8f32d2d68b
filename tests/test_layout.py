"""The source keeps the shape that the architecture page describes."""

import tomllib
from collections import Counter
from graphlib import TopologicalSorter

import grimp

from support.site import ROOT

LAYERS = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]["contracts"][
    0
]


def import_graph():
    return grimp.build_graph("tillhouse", "tillhouse_graphql", cache_dir=None)


def test_no_files_import_each_other_in_a_circle():
    graph = import_graph()
    for exception in LAYERS["ignored_imports"]:
        importer, imported = exception.split(" -> ")
        graph.remove_import(importer=importer, imported=imported)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}

    order = list(TopologicalSorter(imports).static_order())

    assert order.index("tillhouse.money") < order.index("tillhouse.app")


def test_every_package_has_its_layer():
    layers = {name for layer in LAYERS["layers"] for name in layer.split(" | ")}
    graph = import_graph()

    parts = graph.find_children("tillhouse") | graph.find_children("tillhouse.catalog")

    assert parts - layers == {"tillhouse.__main__", "tillhouse.catalog"}


def test_few_modules_lie_loose_and_no_folder_is_crowded():
    packages = (ROOT / "server/tillhouse", ROOT / "graphql/tillhouse_graphql")
    files = [each for package in packages for each in package.rglob("*.py")]
    sizes = Counter(each.parent for each in files if each.name != "__init__.py")

    assert sizes[packages[0]] <= 7
    assert {folder.name: size for folder, size in sizes.items() if size > 20} == {}
