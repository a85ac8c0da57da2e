"""The shape of the package: what may import what, and what an import costs."""

import ast
import pkgutil
import subprocess
import sys
from pathlib import Path

import beamlib as bl

ROOT = Path(bl.__file__).parent
LEVELS = {"model": 0, "exact": 1, "ritz": 1, "analysis": 2, "view": 3, "practice": 4, "classroom": 5, "cli": 6}


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            package = path.relative_to(ROOT.parent).parts[: -node.level]
            names = [".".join(filter(None, [*package, node.module, alias.name])) for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("beamlib."))


def test_imports_point_only_down_and_the_solvers_are_strangers():
    edges = {
        (path.relative_to(ROOT).parts[0].removesuffix(".py"), target, path.name)
        for path in ROOT.rglob("*.py")
        for target in imported_layers(path)
    }
    layered = [edge for edge in edges if edge[0] != edge[1] and {*edge[:2]} <= {*LEVELS}]
    assert {edge[0] for edge in layered} == {*LEVELS} - {"model"}
    assert [edge for edge in layered if LEVELS[edge[0]] <= LEVELS[edge[1]]] == []


def test_no_module_hides_a_public_name():
    assert "modes" in bl.__all__
    assert not {module.name for module in pkgutil.iter_modules([str(ROOT)])} & {*bl.__all__}


def test_exact_frequencies_load_nothing_heavy():
    script = """
import sys, beamlib as bl
bl.modes(bl.Beam.uniform(1, bl.Section.circle(0.03), bl.STEEL, "clamped", "free", [bl.Mass(1, 2)]), 3)
print([name for name in ("scipy", "matplotlib", "ipywidgets", "anywidget") if name in sys.modules])
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True, cwd=ROOT.parent)
    assert run.stdout.strip() == "[]"
