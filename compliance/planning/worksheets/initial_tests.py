"""The worksheet of the type and routine tests that are lacking or have failed."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.forms import questions
from compliance.forms.model import Field, FieldShape, FieldUse, Part, given, number, text
from compliance.planning.activities import Activity
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.record import Influence, Polarity, Result
from compliance.records.sections.systems import Range
from compliance.standards.iec60060_2.initial_evidence import WITHSTAND_TESTS


def _results(prefix: str, test: TestName, range_: Range | None) -> Iterator[Field]:
    verdict = text("Result", f"{prefix}result", "pass or fail.", Result)
    if test is TestName.SCALE_FACTOR:
        yield number("Scale factor", f"{prefix}value")
        yield verdict.optional()
    elif test in WITHSTAND_TESTS:
        if range_ and range_.voltage_type.has_polarity:
            yield text("Polarity", f"{prefix}polarity", "", Polarity).used_as(FieldUse.DETAIL)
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
    activity: Activity, assessment: Assessment, range_: Range | None
) -> Iterator[Part]:
    """A part that stays empty records nothing, so the tests can be recorded as they are done."""
    stages: dict[tuple[str, TestName], dict[Stage, None]] = {}
    excusable: dict[tuple[str, TestName], bool] = {}
    for finding in activity.findings:
        may_lapse = bool(assessment.rulebook.rules[finding.rule].parameters.get("if_applicable"))
        facts = finding.facts
        if facts.component and facts.test and facts.stage:
            key = facts.component, TestName(facts.test)
            stages.setdefault(key, {})[Stage(facts.stage)] = None
            excusable[key] = excusable.get(key, True) and may_lapse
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
            questions.date_of_work(prefix),
            questions.document(prefix=prefix),
            *_results(prefix, test, range_),
        ]
        if excusable[subject, test]:
            entries = [field.unless(*field.slot.unless, excuse) for field in entries]
            why = text("Or why it does not apply", excuse)._replace(shape=FieldShape.PROSE)
            entries.append(why.optional())
        yield Part(f"{test.words.capitalize()} of {subject}", [*fields, *entries])
