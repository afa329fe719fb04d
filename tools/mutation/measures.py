"""Alters the measures of IEC 60060-2 and the history of scale factors, and runs the scenarios.

Functions are altered in memory; no file is touched. A change meets only scenarios that run its
line: those that are about its function, and a few others for each path through its module.
"""

import argparse
import ast
import gc
import signal
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path, PurePosixPath
from types import CodeType, FrameType, FunctionType
from typing import Any

from compliance.standards import iec60060_2
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.running import Scenario, scenarios_of
from tools.mutation.survivors import Mutant, report

PACKAGE = Path(iec60060_2.__file__).parent
HISTORY = (
    "agreement", "component_steps", "incident_index", "incidents", "scale_factor_history",
    "settings", "values",
)  # fmt: skip
# The scenarios on the history, which belongs to no one rule.
HISTORY_FILES = (
    "history.yaml", "settings.yaml", "shared-components.yaml", "hard-cases.yaml",
    "hidden-faults.yaml",
)  # fmt: skip
OF_EACH_PATH, MOST_SCENARIOS, MOST_SECONDS = 2, 40, 20
_PAIRS = [
    ("at_most", "less_than"),
    ("at_least", "greater_than"),
    ("min", "max"),
    ("any", "all"),
    ("met", "broken"),
]
_NAMES = {**dict(_PAIRS), **{second: first for first, second in _PAIRS}, "absent": "met"}
_OPERATORS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.And: ast.Or,
    ast.Or: ast.And, ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt,
}  # fmt: skip


def path_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")).with_suffix(".py")


def all_modules() -> list[str]:
    measures = sorted((PACKAGE / "measures").glob("[!_]*.py"))
    return [*HISTORY, "dynamics", *(f"measures.{path.stem}" for path in measures)]


def lines_run(scenario: Scenario, files: set[str]) -> dict[str, set[int]]:
    lines: dict[str, set[int]] = defaultdict(set)

    def trace(frame: FrameType, *_: Any) -> Any:
        if (file := frame.f_code.co_filename) not in files:
            return None
        lines[file].add(frame.f_lineno)
        return trace

    sys.settrace(trace)
    try:
        if scenario.run():
            sys.exit(f"{scenario.source} fails with no change made.")
    finally:
        sys.settrace(None)
    return lines


def _is_wording(node: ast.AST) -> bool:
    if isinstance(node, ast.If):
        return all(map(_is_wording, [*node.body, *node.orelse]))
    targets = getattr(node, "targets", [getattr(node, "target", None)])
    return isinstance(node, ast.JoinedStr) or any(getattr(t, "id", "") == "text" for t in targets)


def changes(node: ast.AST) -> Iterator[tuple[ast.expr, ast.AST, str, Any]]:
    """Each expression that can be altered, with the node and attribute to set and the new value."""
    if _is_wording(node):
        return
    if isinstance(node, ast.BinOp | ast.BoolOp) and type(node.op) in _OPERATORS:
        yield node, node, "op", _OPERATORS[type(node.op)]()
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in _OPERATORS:
        yield node, node, "ops", [_OPERATORS[type(node.ops[0])](), *node.ops[1:]]
    elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in _NAMES:
        yield node, node.func, "id", _NAMES[node.func.id]
    children = node.body if isinstance(node, ast.FunctionDef) else ast.iter_child_nodes(node)
    for child in children:
        yield from changes(child)


def _code_of(module: CodeType, qualified: str) -> CodeType:
    for name in qualified.split("."):
        codes = (each for each in module.co_consts if isinstance(each, CodeType))
        module = next(each for each in codes if each.co_name == name)
    return module


def functions_of(tree: ast.Module) -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in tree.body:
        owner = f"{node.name}." if isinstance(node, ast.ClassDef) else ""
        for member in node.body if isinstance(node, ast.ClassDef) else [node]:
            if isinstance(member, ast.FunctionDef):
                yield owner + member.name, member


def users_of(name: str, trees: Iterable[ast.Module]) -> set[str]:
    """A function's name, and those of all functions that lead to it."""
    uses = [
        (function.name, {node.id for node in ast.walk(function) if isinstance(node, ast.Name)})
        for tree in trees
        for _, function in functions_of(tree)
    ]
    found = {name}
    while more := {user for user, used in uses if used & found} - found:
        found |= more
    return found


def is_about(scenario: Scenario, module: str, users: set[str]) -> bool:
    file = PurePosixPath(scenario.source.file).name
    if module in HISTORY:
        return file in HISTORY_FILES
    if (module, file) == ("dynamics", "frequency-response.yaml"):
        return True  # The budget asks it for the frequencies that count.
    return any(shipped_rulebook().rules[name].measure.name in users for name in scenario.rule_ids)


def chosen(line: int, own: set[Scenario], ran: dict[Scenario, set[int]]) -> list[Scenario]:
    """Of those that run the line, all of `own` and then a few of each path, the rarest first."""
    first, others = defaultdict(list), defaultdict(list)
    for scenario, lines in ran.items():
        if line in lines:
            (first if scenario in own else others)[frozenset(lines)].append(scenario)
    some = [each for path in sorted(others.values(), key=len) for each in path[-OF_EACH_PATH:]]
    return [*chain(*sorted(first.values(), key=len)), *some[:MOST_SCENARIOS]]


@contextmanager
def running_as(function: FunctionType, code: CodeType) -> Iterator[None]:
    original, function.__code__ = function.__code__, code
    signal.alarm(MOST_SECONDS)
    try:
        yield
    finally:
        signal.alarm(0)
        function.__code__ = original


def is_caught(scenarios: list[Scenario]) -> bool:
    try:
        return any(scenario.run() for scenario in scenarios)
    except Exception:  # Also the alarm, for a change that makes a run hang.
        return True


def mutants(modules: list[str]) -> Iterator[Mutant]:
    files = {str(path_of(module)): module for module in modules}
    ran = {
        each: lines_run(each, set(files)) for each in scenarios_of(shipped_rulebook()[IEC_60060_2])
    }
    live = {
        (each.__code__.co_filename, each.__code__.co_qualname): each
        for each in gc.get_objects()
        if isinstance(each, FunctionType)
    }
    trees = {each: ast.parse(path_of(each).read_text(encoding="utf-8")) for each in all_modules()}
    for file, module in files.items():
        tree = trees[module]
        lines = {scenario: found[file] for scenario, found in ran.items() if file in found}
        # A measure's helpers are its module's own, but `dynamics` serves several modules.
        callers = list(trees.values()) if module == "dynamics" else [tree]
        for name, function in functions_of(tree):
            users = users_of(function.name, callers)
            own = {scenario for scenario in lines if is_about(scenario, module, users)}
            for shown, node, attribute, new in list(changes(function)):
                before, old = ast.unparse(shown), getattr(node, attribute)
                setattr(node, attribute, new)
                code, after = _code_of(compile(tree, file, "exec"), name), ast.unparse(shown)
                setattr(node, attribute, old)
                with running_as(live[file, name], code):
                    caught = is_caught(chosen(shown.lineno, own, lines))
                yield Mutant(module, f"{module}.{name}: {before} -> {after}", caught)


def _time_out(*_: object) -> None:
    raise TimeoutError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", metavar="MODULE", nargs="*", help="such as measures.checks")
    signal.signal(signal.SIGALRM, _time_out)
    return report("measures", mutants(parser.parse_args().modules or all_modules()))


if __name__ == "__main__":
    sys.exit(main())
