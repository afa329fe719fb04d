"""`hvcheck rules`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import click

from compliance.assessment.catalogue import Query, requirements_in, rules_in, tables_in
from compliance.cli.options import Word, clause_option
from compliance.cli.output import emit, output_options, say
from compliance.cli.rule_options import rules_option
from compliance.engine.coverage import coverage_of
from compliance.engine.rulebook import Rulebook
from compliance.records.problems import suggestion
from compliance.records.sections.record import VoltageType
from compliance.reports import rules as report
from compliance.reports.json_text import json_text
from compliance.reports.terminal import Terminal


class _Listing(NamedTuple):
    key: str
    entries: list[dict[str, Any]]
    draw: Callable[[Terminal], None]


def _rules(rulebook: Rulebook, query: Query) -> _Listing:
    found = [(pack, listed) for pack in rulebook.packs.values() for listed in rules_in(pack, query)]
    named = [(pack, listed) for pack, listed in found if [listed.rule.id] == [*query.words]]
    others = [listed for _, listed in found if [listed.rule.id] != [*query.words]]

    def draw(terminal: Terminal) -> None:
        for pack, listed in named:
            answers = [entry for entry in coverage_of(pack) if listed.rule.id in entry.rules]
            report.print_rule(terminal, listed, answers)
        for standard in dict.fromkeys(listed.rule.standard for listed in others):
            own = [listed for listed in others if listed.rule.standard == standard]
            report.print_rules(terminal, f"Also in {standard}" if named else standard, own)

    in_order = [*(listed for _, listed in named), *others]
    return _Listing("rules", [report.rule_json(listed) for listed in in_order], draw)


def _coverage(rulebook: Rulebook, query: Query, unchecked: bool) -> _Listing:
    if query.voltage_types:
        raise click.UsageError("The coverage goes by clause, not by type of voltage: use --clause.")
    for pack in rulebook.packs.values():
        if not coverage_of(pack):
            say(f"{pack.standard} has no coverage list; only its rules are checked.")
    found = {
        pack.standard: [e for e in requirements_in(pack, query) if not (unchecked and e.is_checked)]
        for pack in rulebook.packs.values()
    }

    def draw(terminal: Terminal) -> None:
        for standard, entries in found.items():
            if entries:
                report.print_coverage(terminal, standard, entries)

    entries = [report.requirement_json(name, e) for name, own in found.items() for e in own]
    return _Listing("coverage", entries, draw)


def _tables(rulebook: Rulebook, query: Query) -> _Listing:
    found = [
        (pack.standard, table)
        for pack in rulebook.packs.values()
        for table in tables_in(pack, query)
    ]

    def draw(terminal: Terminal) -> None:
        for standard, table in found:
            report.print_table(terminal, standard, table)

    return _Listing("tables", [report.table_json(*pair) for pair in found], draw)


@click.command("rules")
@click.argument("words", nargs=-1)
@clause_option
@click.option(
    "--voltage-type",
    "voltage_types",
    multiple=True,
    type=Word(VoltageType),
    help="Only what applies to this type of voltage.",
)
@click.option("--coverage", is_flag=True, help="List each requirement, and how it is checked.")
@click.option("--unchecked", is_flag=True, help="List the requirements that no record can settle.")
@click.option("--tables", is_flag=True, help="Show Tables 1 to 5.")
@rules_option
@output_options("text", "json")
def command(
    words: tuple[str, ...],
    clauses: tuple[str, ...],
    voltage_types: tuple[VoltageType, ...],
    coverage: bool,
    unchecked: bool,
    tables: bool,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """List and search the rules, and see what is not checked.

    Only what holds all of WORDS is listed. The id of a rule shows that rule in full.
    """
    if tables and (coverage or unchecked):
        raise click.UsageError("Give --tables by itself, without --coverage or --unchecked.")
    query = Query(words, clauses, voltage_types)
    if tables:
        listing = _tables(rulebook, query)
    elif coverage or unchecked:
        listing = _coverage(rulebook, query, unchecked)
    else:
        listing = _rules(rulebook, query)
    if not listing.entries:
        ids = rulebook.rules
        is_misspelt = listing.key == "rules" and len(words) == 1 and "-" in words[0]
        hint = suggestion(words[0], ids) if is_misspelt and words[0] not in ids else ""
        say(f"Nothing in the {listing.key} matches.{hint}")
    emit(format_name, output, listing.draw, json=lambda: json_text({listing.key: listing.entries}))
