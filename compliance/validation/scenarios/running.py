"""Runs the scenarios of the rule packs: stories that change an example and state its findings.

    for scenario in shipped_scenarios():
        faults = scenario.run(rulebook)  # empty when all is as expected

A scenario keeps its laboratory, so that it is quick to run again under other packs.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache, cached_property
from pathlib import Path

from compliance.assessment.assessment import Assessment, assess
from compliance.engine.findings import GRAVITY, Finding, verdict_of
from compliance.engine.packs import Pack
from compliance.engine.rulebook import Rulebook
from compliance.records.discovery import holds_records, record_files
from compliance.records.files import read_document
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.loading import laboratory_from, read_trees
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.shipped import shipped
from compliance.records.syntax import tree
from compliance.standards.shipped import shipped_rulebook
from compliance.validation.scenarios.changes import apply_change, copied, keep_related
from compliance.validation.scenarios.files import Expectation, ScenarioChange, ScenarioFile, Story

DEFAULT_LAB = "reference-lab"
DEFAULT_DAY = date(2026, 12, 18)
_OF_A_FINDING = {"says", "value", "due", "basis", "on_limit"}
_CLAIMS = {"status", "silent", "verdict", "scale_factor", "uncertainty", *_OF_A_FINDING}


@cache
def example_trees(path: Path) -> tuple[tuple[InputFile, tree.Mapping], ...]:
    """The trees of an example, read once and shared: they must not be changed."""
    problems: list[Problem] = []
    files = record_files(path, None, problems) if path.is_dir() else [InputFile(path.name, path)]
    trees = [(file, each) for file in sorted(files) for each in read_trees(file, problems)]
    if problems:
        raise InputError(problems)
    return tuple((file, each) for file, each in trees if holds_records(each))


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    source: Source
    pack: str
    """The name of its pack's folder."""
    example: str = DEFAULT_LAB
    on: date = DEFAULT_DAY
    changes: tuple[ScenarioChange, ...] = field(default=(), repr=False)
    expectations: tuple[Expectation, ...] = field(default=(), repr=False)

    @property
    def rule_ids(self) -> frozenset[str]:
        return frozenset(rule for expected in self.expectations for rule in expected.rule)

    @cached_property
    def laboratory(self) -> Laboratory:
        """The changed example, cut down to the subjects and all that they rely on."""
        path = shipped("examples") / self.example
        folder = path if path.is_dir() else path.parent
        files = [(file, copied(each)) for file, each in example_trees(path)]
        # Added records get a file of their own, at the top of the example's folder.
        files.append((InputFile(self.source.file, folder / "added"), tree.Mapping(self.source)))
        trees = [each for _, each in files]
        for change in self.changes:
            apply_change(trees, change)
        keep_related(trees, {expected.subject or "" for expected in self.expectations})
        return laboratory_from(files, folder)

    def assess(self, rulebook: Rulebook | None = None) -> Assessment:
        return assess(self.laboratory, self.on, rulebook, today=max(self.on, DEFAULT_DAY))

    def run(self, rulebook: Rulebook | None = None) -> list[str]:
        """Each way in which the result is not as expected. A faulty story is an InputError."""
        return self.faults_in(self.assess(rulebook))

    def faults_in(self, assessment: Assessment) -> list[str]:
        return [fault for expected in self.expectations for fault in _faults(expected, assessment)]


def gravest_findings(expected: Expectation, rule: str, assessment: Assessment) -> list[Finding]:
    """The findings of `rule` that `expected` is about: those with the gravest status."""
    found = [
        finding
        for finding in assessment.findings
        if (finding.subject, finding.rule) == (expected.subject, rule)
        and (expected.range is None or finding.range in (None, expected.range))
    ]
    gravity = min((GRAVITY[finding.status] for finding in found), default=0)
    return [finding for finding in found if GRAVITY[finding.status] == gravity]


def _differences(expected: Expectation, finding: Finding) -> Iterator[str]:
    if finding.status is not expected.status:
        yield str(expected.status or "no finding")
    yield from (f"the words '{words}'" for words in expected.says if words not in finding.message)
    if expected.value and not expected.value.matches(finding.value):
        yield f"the value {expected.value.text}, not {finding.value}"
    if expected.due and expected.due != finding.due:
        yield f"the last day {expected.due}, not {finding.due}"
    if expected.basis and expected.basis != finding.basis:
        yield f"a {expected.basis} result"


def _rule_faults(expected: Expectation, rule: str, assessment: Assessment) -> Iterator[str]:
    found = gravest_findings(expected, rule, assessment)
    if rule not in assessment.rulebook.rules:
        yield "there is no such rule."
    elif not found and not expected.silent:
        yield f"expected {expected.status}; there is no finding."
    elif found and all(wanted := [list(_differences(expected, finding)) for finding in found]):
        yield f"expected {' and '.join(wanted[0])}; found {found[0].status}: {found[0].message}"


def _faults(expected: Expectation, assessment: Assessment) -> Iterator[str]:
    about = " ".join(filter(None, [expected.subject, expected.range]))
    system = next((each for each in assessment.systems if each.id == expected.subject), None)
    own = [finding for finding in assessment.findings if finding.subject == expected.subject]
    if not (system or own):
        yield f"{about}: there is no such subject."
        return
    if system and expected.range and all(r.id != expected.range for r in system.system.ranges):
        yield f"{about}: there is no such range."
        return
    for rule in expected.rule:
        yield from (f"{about} {rule}: {f}" for f in _rule_faults(expected, rule, assessment))
    verdict = system.verdict if system else verdict_of(own)
    if expected.verdict and verdict is not expected.verdict:
        causes = "".join(f" {f.rule}: {f.message}" for f in own if f.status.needs_action)
        yield f"{about}: expected the verdict {expected.verdict}; found {verdict}.{causes}"
    ranges = [r for r in system.ranges if expected.range in (None, r.id)] if system else []
    for figure, values in (
        (expected.scale_factor, [r.scale_factor for r in ranges]),
        (expected.uncertainty, [(u := r.uncertainty_percent) and u / 100 for r in ranges]),
    ):
        if figure and not (values and all(map(figure.matches, values))):
            yield f"{about}: expected the figure {figure.text}; found {values}."


def _under(outer: Expectation, inner: Expectation) -> Expectation:
    """`inner` with the subject, range and rules that it leaves to `outer`."""
    same_subject = inner.subject in (None, outer.subject) or outer.subject is None
    handed = {
        "subject": inner.subject or outer.subject,
        "range": inner.range or (outer.range if same_subject else None),
        "rule": inner.rule or outer.rule,
    }
    return inner.model_copy(update=handed)


def _checked(expected: Expectation) -> Expectation:
    given, is_on_rule = expected.model_fields_set, expected.silent or expected.status
    if not expected.subject or not given & _CLAIMS:
        raise unusable(expected.source, "Name a `subject`, and what is expected of it.")
    if (is_on_rule and not expected.rule) or (given & _OF_A_FINDING and not expected.status):
        raise unusable(expected.source, "What is expected of a finding needs `rule` and `status`.")
    return expected if is_on_rule else expected.model_copy(update={"rule": ()})


def _scenarios(story: Story, outer: Scenario, handed: Expectation) -> Iterator[Scenario]:
    scenario = replace(
        outer,
        name=story.name or "",
        source=story.source,
        example=story.lab or outer.example,
        on=story.on or outer.on,
        changes=(*outer.changes, *story.changes),
    )
    handed = _under(handed, story)
    stated = [handed] if story.model_fields_set & _CLAIMS else []
    stated += [_under(handed, expected) for expected in story.expect]
    if bool(stated) == bool(story.scenarios) or (stated and not story.name):
        raise unusable(story.source, "Give either `scenarios`, or a `name` and what is expected.")
    if stated:
        yield replace(scenario, expectations=tuple(map(_checked, stated)))
    for member in story.scenarios:
        yield from _scenarios(member, scenario, handed)


def read_scenarios(path: Path) -> list[Scenario]:
    """The scenarios of one file in the folder `scenarios` of a pack."""
    pack = path.parent.parent.name
    file = read_document(ScenarioFile, path, f"{pack}/{path.parent.name}/{path.name}")
    return list(_scenarios(file, Scenario("", file.source, pack), Expectation()))


def scenario_files(pack: Pack) -> list[Path]:
    """A pack's own, and those of the pack it extends unless it has one of the same name."""
    inherited = scenario_files(pack.extends) if pack.extends else []
    files = {path.name: path for path in [*inherited, *pack.folder.glob("scenarios/*.yaml")]}
    return sorted(files.values())


def scenarios_of(pack: Pack) -> Iterator[Scenario]:
    """Its scenarios, without the inherited ones on a rule that has been changed since."""
    for path in scenario_files(pack):
        changed: set[str] = set()
        edition = pack
        while edition.extends and edition.folder != path.parent.parent:
            changed, edition = changed | edition.changed, edition.extends
        yield from (each for each in read_scenarios(path) if changed.isdisjoint(each.rule_ids))


@cache
def shipped_scenarios() -> tuple[Scenario, ...]:
    return tuple(each for pack in shipped_rulebook().packs.values() for each in scenarios_of(pack))
