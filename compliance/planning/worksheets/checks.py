"""The worksheet of a performance check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Work
from compliance.engine.packs import Selection
from compliance.forms import questions
from compliance.forms.model import (
    Field,
    FieldTable,
    FieldUse,
    Part,
    given,
    number,
    text,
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

_FOR_ALL = (
    "This check serves every range of the system. Where the ranges give different results for the "
    "fingerprint or the interference, enter the worst."
)
_SAME_ROUND = timedelta(days=31)


def _for_all_ranges(checks: Sequence[Activity]) -> Activity:
    first = checks[0]
    procedure = replace(
        first.procedure,
        components=tuple(dict.fromkeys(n for c in checks for n in c.procedure.components)),
        limits=tuple({a.rule: a for c in checks for a in c.procedure.limits}.values()),
        steps=tuple(dict.fromkeys(step for c in checks for step in c.procedure.steps)),
    )
    named = min(checks, key=lambda check: check.id)
    return replace(
        first,
        id=named.id.replace(f"{named.subject}/{named.range}/", f"{named.subject}/", 1),
        range=None,
        procedure=procedure,
        clauses=tuple(dict.fromkeys(clause for check in checks for clause in check.clauses)),
        due=min(check.due for check in checks),
        deadline=min(check.deadline for check in checks),
    )


def joined_checks(activities: Sequence[Activity]) -> list[Activity]:
    """The activities, with one check of a system's components in place of one for each range."""
    groups: list[list[Activity]] = []
    latest: dict[str, list[Activity]] = {}
    for activity in sorted(activities, key=lambda each: each.day):
        by_components = activity.procedure.way is WorkMethod.COMPONENTS
        if activity.kind is not Work.PERFORMANCE_CHECK or not by_components:
            groups.append([activity])
            continue
        group = latest.get(activity.subject, [])
        is_near = bool(group) and activity.day - group[0].day <= _SAME_ROUND
        if not is_near or any(each.range == activity.range for each in group):
            groups.append(group := [])
            latest[activity.subject] = group
        group.append(activity)
    return [_for_all_ranges(group) if group[1:] else group[0] for group in groups]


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
        other = text("Calibrator, if another", f"{path}calibrator").used_as(FieldUse.DETAIL)
        rows.append([*row, other.optional()])
    hint = "As used, if larger than on its certificate."
    uncertainty = number("Its expanded uncertainty", "components.calibrator_uncertainty", "%", hint)
    lines: list[Field | FieldTable] = [
        given("Calibrator", "components.calibrator", procedure.reference),
        uncertainty.used_as(FieldUse.DETAIL).optional(),
    ]
    return Part("Components", [*lines, FieldTable(rows)] if rows else lines)


def check_parts(
    activity: Activity, assessment: Assessment, selections: Sequence[Selection]
) -> Iterator[Part]:
    way = activity.procedure.way
    dynamic = [rule for rules in selections for rule in rules.measuring(dynamic_behaviour_checked)]
    parameters = [parameter for rule in dynamic for parameter in rule.parameters["parameters"]]
    occasion = forms.occasion(activity, assessment.lab.lab.id, is_certified=False)
    yield Part("The check", [*forms.identity(activity), *occasion])
    if activity.range is None:
        yield Part("All ranges", [_FOR_ALL])
    if way is WorkMethod.COMPONENTS:
        yield _components(activity, assessment)
    else:
        yield _comparison(activity, [] if way is WorkMethod.AIR_GAP else parameters)
    if dynamic and way in (WorkMethod.COMPONENTS, WorkMethod.AIR_GAP):
        yield questions.fingerprint()
    if any(rules.measuring(interference_checked) for rules in selections):
        yield questions.interference()
