"""The form for each activity that yields a record."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Work
from compliance.forms import questions
from compliance.forms.model import FieldShape, FieldUse, Part, given, number, text
from compliance.planning.activities import Activity, Plan, WorkMethod
from compliance.planning.worksheets import dynamics, forms, scale_factors
from compliance.planning.worksheets.checks import check_parts, joined_checks
from compliance.planning.worksheets.forms import Worksheet
from compliance.planning.worksheets.initial_tests import initial_test_parts
from compliance.records.sections.record import Polarity, Result
from compliance.records.sections.systems import EventKind, Kind, Range, System
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.iec60060_2.test_parts import tests_of


def _test_parts(
    activity: Activity, assessment: Assessment, system: System, range_: Range
) -> Iterator[Part]:
    lab, procedure = assessment.lab, activity.procedure
    rules = assessment.rulebook[IEC_60060_2].select(system.system_class, range_.voltage_type)
    polarity = activity.polarity or range_.polarities
    earlier = [test for test in tests_of(lab, system, range_) if test.date <= activity.day]
    last = next((t for t in earlier[::-1] if t.polarity.serves(polarity.each[0])), None)
    fields = forms.identity(activity)
    if range_.voltage_type.has_polarity:
        side = given(
            "Polarity", "polarity", polarity.value, hint="Change it if only one was tested."
        )
        fields.append(side._replace(choices=tuple(Polarity)))
    is_certified = procedure.way is WorkMethod.CERTIFICATE
    fields += forms.occasion(activity, lab.lab.id, is_certified)
    if procedure.reference or procedure.way not in (WorkMethod.CERTIFICATE, WorkMethod.COMPONENTS):
        fields.append(given("Reference system", "reference", procedure.reference))
    yield Part("The test", fields)
    components = [lab.components[name] for name in procedure.components]
    top = procedure.linearity_levels[0] if procedure.linearity_levels else range_.highest
    yield from scale_factors.scale_factor_parts(procedure, components, (range_.lowest, top), last)
    if procedure.linearity_levels:
        yield scale_factors.linearity(procedure.linearity_levels, last)
    if procedure.frequencies:
        yield dynamics.frequency_response(procedure.frequencies, range_, rules, last)
    yield from dynamics.impulse_parts(procedure, range_, rules, last)
    yield from scale_factors.budget(procedure, last)


def _calibration_parts(activity: Activity, assessment: Assessment) -> Iterator[Part]:
    lab, procedure = assessment.lab, activity.procedure
    is_certified = procedure.way is not WorkMethod.COMPARISON
    fields = [
        *forms.identity(activity, "component"),
        *forms.occasion(activity, lab.lab.id, is_certified),
    ]
    if not is_certified:
        fields.append(given("Calibrated against", "reference", procedure.reference))
    if procedure.voltage_type:
        fields.append(given("Type of voltage", "voltage_type", procedure.voltage_type.value))
    yield Part("The calibration", fields)
    if lab.components[activity.subject].kind is Kind.THERMOMETER:
        results = questions.stated_uncertainty(unit="K", key="temperature_uncertainty")
    else:
        had_level = any(each.up_to for each in lab.equipment_calibrations.get(activity.subject, ()))
        level = number("Highest level", "up_to", "kV").used_as(FieldUse.DETAIL)
        results = [*questions.stated_uncertainty(), level.optional(not had_level)]
    hint = "pass or fail, if the certificate says so."
    yield Part("Result", [*results, text("Result", "result", hint, Result)])


def _investigation(activity: Activity) -> Part:
    cause = text("The cause that was found", "note")._replace(shape=FieldShape.PROSE)
    return Part(
        "The investigation",
        [
            given("System", "system", activity.subject),
            given("Kind of event", "kind", EventKind.INVESTIGATION.value),
            questions.date_of_work(),
            questions.document().optional(),
            cause,
        ],
    )


def _form(activity: Activity, assessment: Assessment) -> Worksheet | None:
    system = assessment.lab.systems.get(activity.subject)
    range_ = next((r for r in system.ranges if r.id == activity.range), None) if system else None
    match activity.kind:
        case Work.PERFORMANCE_CHECK if system:
            pack = assessment.rulebook[IEC_60060_2]
            ranges = system.ranges_meant(activity.range, activity.day)
            selections = [pack.select(system.system_class, r.voltage_type) for r in ranges]
            parts = check_parts(activity, assessment, selections)
            return Worksheet(activity, "performance_checks", (*parts, questions.remarks()))
        case Work.PERFORMANCE_TEST if system and range_:
            parts = _test_parts(activity, assessment, system, range_)
            return Worksheet(activity, "performance_tests", (*parts, questions.remarks()))
        case Work.CALIBRATION if activity.subject in assessment.lab.components:
            parts = _calibration_parts(activity, assessment)
            return Worksheet(activity, "equipment_calibrations", (*parts, questions.remarks()))
        case Work.INVESTIGATION if system:
            return Worksheet(activity, "events", (_investigation(activity),))
        case Work.INITIAL_TEST if tests := tuple(initial_test_parts(activity, assessment, range_)):
            return Worksheet(activity, "initial_tests", tests)
    return None


def forms_of(plan: Plan) -> list[Worksheet]:
    found = (_form(activity, plan.assessment) for activity in joined_checks(plan.activities))
    return [form for form in found if form is not None]
