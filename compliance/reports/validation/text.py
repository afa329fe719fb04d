"""The validation report as text."""

from rich.text import Text

from compliance.evaluation.findings import Status
from compliance.reports.findings import LABELS, STYLES
from compliance.reports.terminal import Terminal, table
from compliance.reports.validation import words
from compliance.validation.figures import ExampleResult
from compliance.validation.selftest import Validation, count

_MOST_FAULTS = 20


def _label(passed: bool) -> Text:
    status = Status.PASS if passed else Status.FAIL
    return Text(LABELS[status], STYLES[status])


def _print_overview(terminal: Terminal, result: Validation) -> None:
    terminal.print()
    rows = table("Result", "Source", "Example", ">Figures")
    for each in result.examples:
        passed, total = count(figure.passed for figure in each.figures)
        rows.add_row(
            _label(each.passed), each.example.citation, each.example.title, f"{passed}/{total}"
        )
    terminal.print(rows)
    terminal.print()
    rows = table("Result", "Rule pack", ">Rules")
    for standard in dict.fromkeys(each.rule.standard for each in result.rules):
        rules = count(each.passed for each in result.rules if each.rule.standard == standard)
        rows.add_row(_label(rules.is_whole), standard, f"{rules.passed}/{rules.total}")
    terminal.print(rows)


def _print_example(terminal: Terminal, result: ExampleResult, show_all: bool) -> None:
    terminal.heading(f"{result.example.citation}: {result.example.title}")
    terminal.print(words.inputs(result.example))
    rows = table("Result", "Figure", ">Printed", ">Recomputed", ">Computed", ">Tolerance", "Why")
    for figure in result.figures:
        if show_all or not figure.passed:
            rows.add_row(_label(figure.passed), *words.figure_cells(figure, result))
    terminal.print(rows)
    for remark in words.remarks(result):
        terminal.print(remark)


def _print_rules(terminal: Terminal, result: Validation) -> None:
    terminal.heading("Rules")
    rows = table("Result", "Rule", "Clauses", "Limit", ">Scenarios")
    for each in result.rules:
        cited, limit = ", ".join(words.clauses(each.rule)), str(each.rule.limit or "")
        rows.add_row(_label(each.passed), each.rule.id, cited, limit, str(len(each.scenarios)))
    terminal.print(rows)


def _print_faults(terminal: Terminal, result: Validation, show_all: bool) -> None:
    faults = [(f"{s.source}: {s.name}", found) for s, found in result.scenarios if found]
    faults += [(rule.id, (words.NO_SCENARIO,)) for rule, tried in result.rules if not tried]
    shown = faults if show_all else faults[:_MOST_FAULTS]
    for heading, found in shown:
        terminal.print()
        terminal.print(Text.assemble(_label(False), f"  {heading}"))
        for fault in found:
            terminal.print(f"      {fault}")
    if len(shown) < len(faults):
        terminal.print(f"\n{len(faults) - len(shown)} more fail; --all lists them.")


def print_validation(terminal: Terminal, result: Validation, show_all: bool) -> None:
    installed = result.installation
    terminal.print(f"Validation of hvcheck on {result.on}", "bold")
    for name, value in words.facts(installed):
        terminal.print(f"{name}: {value}")
    _print_overview(terminal, result)
    for example in result.examples:
        if show_all or not example.passed:
            _print_example(terminal, example, show_all)
    if show_all:
        _print_rules(terminal, result)
        terminal.heading("SHA-256")
        for name, sha256 in (*installed.packs, *installed.parts):
            terminal.print(f"{sha256}  {name}")
        terminal.heading("Method and scope")
        terminal.print("\n\n".join([*words.METHOD, words.SCOPE]))
    _print_faults(terminal, result, show_all)
    terminal.print()
    terminal.print(Text.assemble(_label(result.passed), f"  {words.summary(result)}"))
    if not result.passed:
        terminal.print(words.REMEDY)
    elif not show_all:
        terminal.print(
            "For the report to file: hvcheck selftest -o validation.html (or .pdf, .xlsx)"
        )
