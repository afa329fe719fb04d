"""The worksheet of the type and routine tests that are lacking or have failed."""

from collections.abc import Iterator

from compliance.evaluation.evaluator import Evaluator
from compliance.evaluation.findings import Finding
from compliance.evaluation.initial_evidence import WITHSTAND_TESTS
from compliance.planning.activities import Activity
from compliance.planning.worksheets import forms
from compliance.planning.worksheets.forms import Field, Part, given, number, text
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.record import Influence, Polarity, Result
from compliance.records.sections.systems import Range
from compliance.records.worksheet import Use

Needed = tuple[str, TestName, Stage]


def _needed(finding: Finding, evaluator: Evaluator) -> Iterator[Needed]:
    """A finding cites the faulty record if there is one, and else the subject that lacks it."""
    lab, parameters = evaluator.lab, evaluator.pack.rules[finding.rule].parameters
    cited = [r for r in lab.records.initial_tests if r.source == finding.source]
    for record in cited:
        stages = [parameters["stage"]] if "stage" in parameters else record.stage
        yield from ((record.subject, record.test, stage) for stage in stages)
    if not cited:
        parts = [c.id for c in lab.records.components if c.source == finding.source]
        named = [name for name in parts if name in finding.message] or [finding.subject]
        yield from (
            (subject, test, stage)
            for subject in named
            for test in TestName
            for stage in Stage
            if f"{test.words} {stage} test" in finding.message
        )


def _results(prefix: str, test: TestName, range_: Range | None) -> Iterator[Field]:
    verdict = text("Result", f"{prefix}result", "pass or fail.", Result)
    if test is TestName.SCALE_FACTOR:
        yield number("Scale factor", f"{prefix}value")
        yield verdict.optional()
    elif test in WITHSTAND_TESTS:
        if range_ and range_.voltage_type.has_polarity:
            yield text("Polarity", f"{prefix}polarity", "", Polarity).used_as(Use.DETAIL)
        yield number("Test voltage", f"{prefix}voltage", "kV")
        yield verdict
    elif test.name in Influence.__members__:
        hint = "Of the scale factor" + (
            "; per year." if test is TestName.LONG_TERM_STABILITY else "."
        )
        yield number("Largest change", f"{prefix}change", "%", hint).unless(f"{prefix}result")
        yield verdict.optional()
    else:
        yield verdict


def initial_test_parts(
    activity: Activity, evaluator: Evaluator, range_: Range | None
) -> Iterator[Part]:
    """A part that stays empty records nothing, so the tests can be recorded as they are done."""
    stages: dict[tuple[str, TestName], dict[Stage, None]] = {}
    excusable: dict[tuple[str, TestName], bool] = {}
    for finding in activity.findings:
        may_lapse = bool(evaluator.pack.rules[finding.rule].parameters.get("if_applicable"))
        for subject, test, stage in _needed(finding, evaluator):
            stages.setdefault((subject, test), {})[stage] = None
            excusable[subject, test] = excusable.get((subject, test), True) and may_lapse
    for index, ((subject, test), wanted) in enumerate(stages.items()):
        prefix = f"{index}."
        fields = [
            given("Subject", f"{prefix}subject", subject),
            given("Test", f"{prefix}test", test.value),
            given("Stage", f"{prefix}stage", "; ".join(wanted)).several(),
        ]
        if range_:
            hint = "Clear it if the test serves every type."
            fields += [
                given(
                    "Type of voltage", f"{prefix}voltage_type", range_.voltage_type.value, hint=hint
                )
            ]
        excuse = f"{prefix}not_applicable"
        entries = [
            forms.date_of_work(prefix),
            forms.document(prefix=prefix),
            *_results(prefix, test, range_),
        ]
        if excusable[subject, test]:
            entries = [field.unless(*field.slot.unless, excuse) for field in entries]
            why = text("Or why it does not apply", excuse)._replace(shape=forms.Shape.PROSE)
            entries.append(why.optional())
        yield Part(f"{test.words.capitalize()} of {subject}", [*fields, *entries])
