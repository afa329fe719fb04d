"""The worksheet of a performance check."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.engine.packs import Selection
from compliance.forms import questions
from compliance.forms.model import (
    Field,
    FieldTable,
    FieldUse,
    Part,
    given,
    number,
)
from compliance.metrology.quantities import show_number, volts
from compliance.planning.activities import Activity, WorkMethod
from compliance.planning.worksheets import forms
from compliance.records.sections.time_parameters import Parameter
from compliance.records.syntax.tree import keyword
from compliance.standards.iec60060_2.measures.checks import (
    dynamic_behaviour_checked,
    interference_checked,
)


def _comparison(activity: Activity, parameters: list[Parameter]) -> Part:
    procedure = activity.procedure
    other = keyword(procedure.air_gap) if procedure.air_gap else procedure.reference
    level = f"At about {volts(procedure.levels[0])}; " if procedure.levels else "Inside the range; "
    return questions.comparison(activity.subject, other, f"{level}as shown.", parameters)


def _components(activity: Activity, assessment: Assessment) -> Part:
    procedure, system = activity.procedure, assessment.lab.systems[activity.subject]
    cases = assessment.cases_on(system, activity.day)
    meant = [case for case in cases if activity.range in (None, case.range.id)] or cases
    settings = {
        setting: value
        for name in procedure.components
        for case in meant
        for setting, value in case.last_values(name, activity.day)
    }
    path, rows = "components.values.+.", []
    for setting, value in settings.items():
        last = Field("Last on record", given("", f"{path}last", "").slot).used_as(FieldUse.LABEL)
        if value:
            last = last._replace(value=show_number(value.scale_factor, 8))
        row = [
            given("Component", f"{path}component", setting.component),
            number("Scale factor", f"{path}scale_factor"),
            last,
            number("Previous, if none on record", f"{path}previous")
            .used_as(FieldUse.DETAIL)
            .optional(bool(value)),
        ]
        if any(each.name for each in settings):
            row.insert(1, given("Setting", f"{path}setting", setting.name).optional())
        rows.append(row)
    hint = "As used, if larger than on its certificate."
    uncertainty = number("Its expanded uncertainty", "components.calibrator_uncertainty", "%", hint)
    lines: list[Field | FieldTable] = [
        given("Calibrator", "components.calibrator", procedure.reference),
        uncertainty.used_as(FieldUse.DETAIL).optional(),
    ]
    return Part("Components", [*lines, FieldTable(rows)] if rows else lines)


def check_parts(activity: Activity, assessment: Assessment, rules: Selection) -> Iterator[Part]:
    way = activity.procedure.way
    dynamic = rules.measuring(dynamic_behaviour_checked)
    parameters = [parameter for rule in dynamic for parameter in rule.parameters["parameters"]]
    occasion = forms.occasion(activity, assessment.lab.lab.id, is_certified=False)
    yield Part("The check", [*forms.identity(activity), *occasion])
    if way is WorkMethod.COMPONENTS:
        yield _components(activity, assessment)
    else:
        yield _comparison(activity, [] if way is WorkMethod.AIR_GAP else parameters)
    if dynamic and way in (WorkMethod.COMPONENTS, WorkMethod.AIR_GAP):
        yield questions.fingerprint()
    if rules.measuring(interference_checked):
        yield questions.interference()
