"""Alters the formulas of compliance/metrology with mutmut, and runs each module's own tests.

mutmut passes over decorated functions and a module's constants. So the copy has its decorators
written as calls, and each constant is altered here.
"""

import argparse
import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import cache_from_source
from pathlib import Path

from tools.mutation.survivors import Mutant, report

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = Path("compliance", "metrology")
SETTINGS = Path(__file__).with_name("mutmut.toml").read_text(encoding="utf-8")
CAUGHT = {"killed", "timeout", "segfault"}
UNCAUGHT = {"survived", "no tests"}
# One core, and no plugin to load for each of the many runs.
ENVIRONMENT = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
_LONE = ast.Constant | ast.Name | ast.operator | ast.cmpop | ast.boolop | ast.unaryop
_INVERSE = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}


def path_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")).with_suffix(".py")


def all_modules() -> list[str]:
    paths = sorted((ROOT / PACKAGE).rglob("[!_]*.py"))
    return [".".join(path.relative_to(ROOT / PACKAGE).with_suffix("").parts) for path in paths]


@contextmanager
def copy_of(*names: str, under: Path | None) -> Iterator[Path]:
    """A temporary folder with these files and folders of the checkout."""
    with tempfile.TemporaryDirectory(prefix="mutation-", dir=under) as temporary:
        for name in names:
            source, target = ROOT / name, Path(temporary, name)
            if source.is_dir():
                shutil.copytree(source, target)
            else:
                shutil.copy(source, target)
        yield Path(temporary)


class Undecorated(ast.NodeTransformer):
    def visit_FunctionDef(self, node: ast.FunctionDef) -> list[ast.stmt]:
        decorators, node.decorator_list = node.decorator_list, []
        # A cache would answer for the mutant with what the original gave.
        # That of a function without arguments stays: it holds the one registry of units.
        caches = ("cache", "lru_cache") if node.args.args else ()
        kept = [text for text in map(ast.unparse, decorators) if text.split("(")[0] not in caches]
        calls = [f"{node.name} = {text}({node.name})" for text in reversed(kept)]
        return [node, *ast.parse("\n".join(calls)).body]


def difference(old: ast.AST, new: ast.AST) -> str:
    """The smallest expression that holds the change, with a neighbour if it is a lone value."""
    ours, theirs = list(ast.iter_child_nodes(old)), list(ast.iter_child_nodes(new))
    if type(old) is type(new) and len(ours) == len(theirs):
        changed = [(a, b) for a, b in zip(ours, theirs, strict=True) if ast.dump(a) != ast.dump(b)]
        if len(changed) == 1 and not isinstance(changed[0][0], _LONE):
            return difference(*changed[0])
    before, after = (ast.unparse(node).splitlines()[0] for node in (old, new))
    return f"{before} -> {after}"


def python(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-m", *arguments]
    return subprocess.run(
        command, cwd=folder, env=ENVIRONMENT, capture_output=True, encoding="utf-8"
    )


def tests_of(module: str) -> list[str]:
    """Its own file of tests, which a subpackage shares. Equations and units are met in budgets."""
    if module.startswith(("equation", "units")):
        return [
            "tests/metrology/test_equation.py",
            "tests/metrology/test_budget.py",
            "tests/budgets",
        ]
    return [f"tests/metrology/test_{module.split('.')[0]}.py"]


def function_mutants(folder: Path, module: str) -> Iterator[Mutant]:
    path = folder / path_of(module)
    tree = Undecorated().visit(ast.parse(path.read_text(encoding="utf-8")))
    path.write_text(ast.unparse(tree), encoding="utf-8")
    with (folder / "pyproject.toml").open("a", encoding="utf-8") as stream:
        stream.write(f"\n{SETTINGS}only_mutate = ['{path_of(module).as_posix()}']\n")
        stream.write(f"pytest_add_cli_args_test_selection = {json.dumps(tests_of(module))}\n")
    if (run := python(folder, "mutmut", "run", "--max-children", "1")).returncode:
        sys.exit(run.stdout[-4000:] + run.stderr)
    results = python(folder, "mutmut", "results", "--all", "true").stdout.splitlines()
    tree = ast.parse((folder / "mutants" / path_of(module)).read_text(encoding="utf-8"))
    functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
    for line in results:
        name, fate = line.rpartition(".")[2].split(": ")
        if fate not in CAUGHT | UNCAUGHT:
            sys.exit(f"mutmut could not run the tests on {module}.{name}: {fate}.")
        stem = name.partition("__mutmut_")[0]
        function, original = functions[name], functions[f"{stem}__mutmut_orig"]
        function.name = original.name
        place = stem[2:].replace("ǁ", ".")
        yield Mutant(module, f"{module}.{place}: {difference(original, function)}", fate in CAUGHT)


def _altered(node: ast.AST) -> tuple[str, object] | None:
    """The attribute to change, and its new value: a tenth larger, one more, or the inverse."""
    if isinstance(node, ast.BinOp) and type(node.op) in _INVERSE:
        return "op", _INVERSE[type(node.op)]()
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return "op", ast.UAdd()
    if isinstance(node, ast.Constant) and type(node.value) is int:
        return "value", node.value + 1
    if isinstance(node, ast.Constant) and type(node.value) is float:
        return "value", float(f"{node.value * 1.1:.6g}")
    return None


def constant_mutants(folder: Path, module: str) -> Iterator[Mutant]:
    """Each number and operator in the assignments at the top of a module."""
    options = tomllib.loads(SETTINGS)["tool"]["mutmut"]["pytest_add_cli_args"]
    path = folder / path_of(module)
    text = path.read_text(encoding="utf-8")
    tree = ast.parse(text)
    changes = [
        (statement, node, *change)
        for statement in tree.body
        if isinstance(statement, ast.Assign | ast.AnnAssign)
        for node in ast.walk(statement)
        if (change := _altered(node))
    ]

    def tests_fail() -> bool:
        path.write_text(ast.unparse(tree), encoding="utf-8")
        # Python would take a change of the same length, in the same second, for none.
        Path(cache_from_source(str(path.resolve()))).unlink(missing_ok=True)
        return python(folder, "pytest", "-x", *options, *tests_of(module)).returncode != 0

    if changes and tests_fail():
        sys.exit(f"The tests of {module} fail with no change made.")
    for statement, node, attribute, new in changes:
        name = re.split("[:=]", ast.unparse(statement))[0].strip()
        before, old = ast.unparse(node), getattr(node, attribute)
        setattr(node, attribute, new)
        yield Mutant(module, f"{module}.{name}: {before} -> {ast.unparse(node)}", tests_fail())
        setattr(node, attribute, old)
    path.write_text(text, encoding="utf-8")


def mutants(modules: list[str], work: Path | None) -> Iterator[Mutant]:
    for module in modules:
        with copy_of(
            "compliance", "examples", "rules", "tests", "pyproject.toml", under=work
        ) as folder:
            yield from constant_mutants(folder, module)
            yield from function_mutants(folder, module)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", metavar="MODULE", nargs="*", help="such as losses.power")
    parser.add_argument("--work", type=Path, help="where the copy is made")
    options = parser.parse_args()
    return report("formulas", mutants(options.modules or all_modules(), options.work))


if __name__ == "__main__":
    sys.exit(main())
