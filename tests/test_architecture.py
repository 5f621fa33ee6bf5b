import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]
MAY_IMPORT = {
    "analytic": set(),
    "inputs": set(),
    "geometry": {"analytic", "inputs"},
    "cases": {"analytic", "inputs", "geometry"},
    "workflow": {"analytic", "inputs", "geometry", "cases"},
}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_one_way(package):
    imported = set()
    for path in (CHECKOUT / package).rglob("*.py"):
        depth = len(path.relative_to(CHECKOUT).parts)
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                module = (node.module or "").removeprefix("shipwind.")
                if node.level == depth or module != (node.module or ""):
                    imported.add(module.split(".")[0])
    assert imported == MAY_IMPORT[package]


def imports_of(path):
    """The package's modules that this one imports when it runs, at its top or in a function."""
    tree = ast.parse(path.read_text())
    for node in ast.walk(tree):
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            node.body = []
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            home = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for alias in node.names:
                files = (home / f"{alias.name}.py", home.with_suffix(".py"), home / "__init__.py")
                yield next(file for file in files if file.exists())


def test_no_modules_import_each_other():
    files = [path for package in MAY_IMPORT for path in (CHECKOUT / package).rglob("*.py")]
    order = list(TopologicalSorter({path: set(imports_of(path)) for path in files}).static_order())
    assert set(order) == set(files)
