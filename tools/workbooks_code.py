"""Turns the formulas of a problem file into the code of its solved workbook."""

import ast
import textwrap
from collections.abc import Callable, Collection
from typing import Any

from beamlib.practice import bank
from beamlib.practice.parts import Function
from beamlib.practice.working import Formula, arguments


class Listing:
    """Writes code for the formulas of one file, each after the helpers and constants that it uses.

    Attributes:
        imports: The import lines that the code written so far needs.
    """

    def __init__(self, file: bank.ProblemFile) -> None:
        self._path = str(file.path)
        self._source = bank.read_source(file.path.read_bytes())
        self._lines = self._source.split("\n")
        self._tree = ast.parse(self._source)
        self._functions = [node for node in ast.walk(self._tree) if isinstance(node, ast.Lambda | ast.FunctionDef)]
        self._written: set[str] = set()
        self.imports: set[str] = set()

    def start_problem(self) -> None:
        """Write helpers again when they are next used, so that each problem's code stands alone."""
        self._written.clear()

    def assignment(self, name: str, formula: Formula) -> list[str]:
        """The statements that work out one quantity."""
        if not callable(formula):
            return [f"{name} = {self._literal(formula)}"]
        node = self._node(formula)
        if isinstance(node, ast.FunctionDef):
            lines = [*self._define(node.name, formula), f"{name} = {node.name}({', '.join(arguments(formula))})"]
        else:
            optional = node.args.args[len(arguments(formula)) :]
            defaults = zip(optional, formula.__defaults__ or (), strict=True)
            lines = [line for argument, value in defaults for line in self._bind(argument.arg, value)]
            lines += [*self._needs(node, formula), f"{name} = ({self._text(node.body)})"]
        self._written.discard(name)
        return lines

    def function(self, part: Function) -> list[str]:
        """The statements that define a part's right function, under the name that the student is asked for."""
        node = self._node(part.solution)
        return [*self._needs(node, part.solution), self._definition(part.name, node)]

    def _node(self, function: Callable[..., Any]) -> ast.Lambda | ast.FunctionDef:
        """Where a function is written. Several lambdas can share a line, so their columns decide."""
        code = getattr(getattr(function, "__wrapped__", function), "__code__", None)
        if code is None or code.co_filename != self._path:
            raise ValueError(f"{function!r} is not written in the problem file. Wrap it in a lambda.")
        spots = [(line, start) for line, _, start, end in code.co_positions() if line and start is not None and end]
        found = [node for node in self._functions if _first_line(node) == code.co_firstlineno]
        return max(found, key=lambda node: (sum(_holds(node, spot) for spot in spots), node.col_offset))

    def _needs(self, node: ast.AST, function: Callable[..., Any] | None = None) -> list[str]:
        """The definitions of the names that this code takes from outside itself."""
        closure = getattr(function, "__closure__", None) if not hasattr(function, "__wrapped__") else None
        names = function.__code__.co_freevars if function and closure else ()
        lines = [
            line for n, cell in zip(names, closure or (), strict=True) for line in self._bind(n, cell.cell_contents)
        ]
        for name in _outside_names(node, names):
            lines += self._top_level(name)
        return lines

    def _bind(self, name: str, value: Any) -> list[str]:
        return self._define(name, value) if callable(value) else [f"{name} = {self._literal(value)}"]

    def _define(self, name: str, function: Callable[..., Any]) -> list[str]:
        node = self._node(function)
        if node in self._tree.body and getattr(node, "name", "") == name:
            return self._top_level(name)
        return [*self._needs(node, function), self._definition(name, node)]

    def _definition(self, name: str, node: ast.Lambda | ast.FunctionDef) -> str:
        if isinstance(node, ast.Lambda):
            return f"def {name}({ast.unparse(node.args)}):\n    return ({self._text(node.body)})"
        self._written.add(name)
        return self._statement(node).replace(f"def {node.name}(", f"def {name}(", 1)

    def _top_level(self, name: str) -> list[str]:
        lines: list[str] = []
        if name not in self._written:
            self._written.add(name)
            for node in self._tree.body:
                if isinstance(node, ast.Import | ast.ImportFrom):
                    start = "import" if isinstance(node, ast.Import) else f"from {node.module} import"
                    used = (a for a in node.names if (a.asname or a.name).partition(".")[0] == name)
                    self.imports |= {f"{start} {ast.unparse(alias)}" for alias in used}
                elif name in _defined_by(node):
                    self._written |= _defined_by(node)
                    lines += [*self._needs(node), self._statement(node)]
        return lines

    def _statement(self, node: ast.stmt) -> str:
        return textwrap.dedent("\n".join(self._lines[_first_line(node) - 1 : node.end_lineno]))

    def _text(self, node: ast.expr) -> str:
        lines = [line.encode() for line in self._lines[node.lineno - 1 : node.end_lineno]]
        lines[-1] = lines[-1][: node.end_col_offset]
        return b"\n".join(lines)[node.col_offset :].decode()

    def _literal(self, value: Any) -> str:
        if getattr(value, "ndim", 0):
            self.imports.add("import numpy as np")
            return f"np.array({value.tolist()})"
        written = repr(value.item() if hasattr(value, "item") else value)
        try:
            ast.literal_eval(written)
        except (SyntaxError, ValueError):
            raise ValueError(f"The constant {written:.60} cannot be written as code. Make it in a lambda.") from None
        return written


def _first_line(node: ast.stmt | ast.Lambda) -> int:
    return min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])


def _holds(node: ast.Lambda | ast.FunctionDef, spot: tuple[int, int]) -> bool:
    return (node.lineno, node.col_offset) <= spot < (node.end_lineno or 0, node.end_col_offset or 0)


def _defined_by(node: ast.stmt) -> set[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    targets = node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AnnAssign) else []
    return {name.id for target in targets for name in ast.walk(target) if isinstance(name, ast.Name)}


def _outside_names(node: ast.AST, besides: Collection[str]) -> list[str]:
    """The names that code reads but does not set, in the order written."""
    inner = list(ast.walk(node))
    names = sorted((n for n in inner if isinstance(n, ast.Name)), key=lambda n: (n.lineno, n.col_offset))
    own = {n.id for n in names if isinstance(n.ctx, ast.Store)} | {n.arg for n in inner if isinstance(n, ast.arg)}
    own |= {n.name for n in inner if isinstance(n, ast.FunctionDef)}
    return list(dict.fromkeys(n.id for n in names if n.id not in own and n.id not in besides))
