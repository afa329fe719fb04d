"""What speaks against relying on a range during the window, whatever the level or the limit."""

import math
from collections.abc import Iterator
from datetime import date

from compliance.engine.findings import Finding, Status, Work
from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import hertz, percent
from compliance.prequalification.awaited_drift import drift_not_shown, with_awaited_drift
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.findings import request_for, shortfall_of
from compliance.prequalification.forecast import RangeForecast
from compliance.prequalification.results import Remark, Severity, Topic, lack, remark_on
from compliance.records.configuration import is_equivalent_swap
from compliance.records.sections.systems import EventKind, SystemClass
from compliance.standards.comparisons.standard import COMPARISONS
from compliance.standards.iec60060_2.measures.checks import (
    check_cumulative_change,
    check_difference,
)
from compliance.standards.iec60060_2.measures.doubt import providers_not_in_doubt
from compliance.standards.iec60060_2.measures.history import scale_factors_agree
from compliance.standards.iec60060_2.measures.initial_tests import is_excused_by_age
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import from_to, listed


def unavailable(forecast: RangeForecast) -> Remark:
    system, range_ = forecast.system, forecast.range
    if forecast.last_day < max(forecast.assessment.on, forecast.window.first_day):
        text, source = f"Its range {range_.id} ends on {range_.valid_until}.", range_.source
    elif forecast.first_day > forecast.last_day:
        text, source = f"It does not serve until {forecast.first_day}.", system.source
    else:
        text, source = f"It {forecast.result.reason or 'is withdrawn'}.", system.source
    action = f"Offer a system for {range_.voltage_type.words} that is in service in the window."
    return Remark(Severity.SHORTFALL, system.id, text, action, source)


def _service(forecast: RangeForecast, dossier: Dossier) -> Iterator[Remark]:
    system, range_, window = forecast.system, forecast.range, forecast.window
    name = system.id
    if system.system_class is SystemClass.REFERENCE:
        text = "It is a reference system, which should serve for calibrations only, and of which"
        text += " no type and routine tests are asked."
        action = f"Confirm that {name} is offered for the tests, and show that it bears such use."
        yield Remark(
            Severity.CONDITION, name, text, action, system.source, topic=Topic.USE_OF_REFERENCES
        )
    if (first := forecast.first_day) > dossier.on:
        text = f"Its range {range_.id} is not in service until {first}."
        action = f"Confirm that {name} has entered service, and test no earlier."
        yield Remark(Severity.CONDITION, name, text, action, system.source, first)
    if (last := forecast.last_day) < window.last_day:
        text = f"Its range {range_.id} ends on {last}, before the window does."
        action = f"Finish the tests with {name} by then, or send the approval that extends it."
        yield Remark(Severity.CONDITION, name, text, action, range_.source, last)
    events = [event for event in dossier.announced(name) if event.date <= window.last_day]
    for event in events:
        if event.kind in (EventKind.INVESTIGATION, EventKind.RETURNED_TO_SERVICE):
            continue
        text = f"The dossier announces an event for {event.date}: {event.kind.words}."
        severity, cure = Severity.CONDITION, "a performance test"
        if event.kind is EventKind.WITHDRAWN:
            cure = "its return to service"
            later = (other.kind for other in events if other.date >= event.date)
            returns = EventKind.RETURNED_TO_SERVICE in later
            severity = severity if returns or event.date > window.first_day else Severity.SHORTFALL
        elif event.kind is EventKind.MINOR_REPAIR or is_equivalent_swap(event, dossier.lab):
            cure = "a performance check"
        action = f"After that, send the record of {cure} before {name} is used for the order."
        yield Remark(severity, name, text, action, event.source, event.date)


def _falling_due(forecast: RangeForecast) -> Iterator[Remark]:
    """The standard's deadlines and the supplier's own alike, each day once."""
    dated = {
        (finding.work, finding.due): finding
        for finding in reversed(forecast.findings)
        if finding.due and finding.due < forecast.last_day and forecast.is_own(finding)
    }
    test_due = min((due for work, due in dated if work is Work.PERFORMANCE_TEST), default=date.max)
    for (work, due), finding in dated.items():
        if not finding.status.needs_action:
            # A performance test restarts the year as a check does (4.3).
            needed = Work.PERFORMANCE_TEST if test_due <= due else work or Work.PERFORMANCE_CHECK
            action = f"Make the {needed.words} of {finding.subject}, and send its record."
            yield remark_on(finding, Severity.CONDITION, action)._replace(due=due)


def _arising(forecast: RangeForecast) -> Iterator[Remark]:
    """The rules that are met at first but not in the end, as U_M grows with the drift."""
    known = {finding.rule for finding in forecast.faults(forecast.first_day)}
    for finding in forecast.faults(forecast.last_day):
        if finding.rule not in known and finding.due is None:

            def fails(day: date, rule: str = finding.rule) -> bool:
                return any(fault.rule == rule for fault in forecast.faults(day))

            remark = remark_on(finding, Severity.CONDITION, request_for(finding))
            text = f"On {forecast.last_day}: {remark.text}"
            yield remark._replace(text=text, due=forecast.last_day_before(fails))


def _doubts_what_is_in_force(forecast: RangeForecast, finding: Finding) -> bool:
    """Whether it says that the present test or check relied on something that has since failed."""
    if (case := forecast.tested(forecast.first_day)) is None:
        return False
    if finding.rule not in {rule.id for rule in case.rules.measuring(providers_not_in_doubt)}:
        return False
    check, linearity = case.state.counted, case.test.linearity
    links = [*case.links, *(check.links if check and check.day > case.test.date else ())]
    in_force = [link.source for link in links] + ([linearity.source] if linearity else [])
    return finding.source in in_force


def _shortfall(finding: Finding, forecast: RangeForecast, dossier: Dossier) -> Remark:
    rulebook, name = dossier.assessment.rulebook, finding.subject
    roles = rulebook.rules[finding.rule].measure.roles
    case = forecast.tested(forecast.first_day) if MeasureRole.UNCERTAINTY_LIMIT in roles else None
    if case and with_awaited_drift(case, dossier, case.uncertainty_limit) is not None:
        return drift_not_shown(case)._replace(clauses=finding.clauses)
    if MeasureRole.CHECK_DEADLINE in roles and name in dossier.left_open:
        action = f"Fill in all of the last check of {name}, or make one if there is none."
        return lack(name, finding.message, action, finding.source)._replace(clauses=finding.clauses)
    return shortfall_of(finding, rulebook)


def _findings(forecast: RangeForecast, dossier: Dossier, allowed: float) -> Iterator[Remark]:
    rulebook = forecast.assessment.rulebook
    compared = rulebook[COMPARISONS].rules
    name, elsewhere = forecast.system.id, []
    for finding in forecast.findings:
        if not forecast.is_own(finding):
            elsewhere += [finding] if finding.status.needs_action else []
        elif finding.status.needs_action:
            yield _shortfall(finding, forecast, dossier)
        elif (
            finding.status is Status.ADVISORY
            and rulebook.rules[finding.rule].measure is scale_factors_agree
            and greater_than(abs(finding.value or 0), allowed)
        ):
            action = f"Explain the difference, which is more than the order allows {name}."
            yield remark_on(finding, Severity.CONTRADICTION, action)
        elif finding.status is Status.ADVISORY and finding.rule in compared:
            action = f"Explain the result of the comparison, and what it means for {name}."
            yield remark_on(finding, Severity.CONTRADICTION, action)
        elif finding.status is Status.ADVISORY and _doubts_what_is_in_force(forecast, finding):
            action = f"Repeat that work on {name} with a sound reference, and send its record."
            yield remark_on(finding, Severity.CONDITION, action)
        elif finding.status is Status.ADVISORY and finding.due is None:
            yield remark_on(finding, Severity.QUESTION, f"Say how this bears on the use of {name}.")
    if elsewhere:
        first = min(elsewhere, key=lambda finding: finding.status is not Status.FAIL)
        action = f"Put that right, or show that it leaves the range {forecast.range.id} unaffected."
        text = f"{name} does not conform in its range {first.range}. {first.message}"
        yield remark_on(first, Severity.CONDITION, action)._replace(text=text)


def _check_against_budget(case: TestCase) -> Iterator[Remark]:
    """A check may pass its own wide limit and still show that U_M is too small: |E_n| > 1."""
    check, differences = (
        case.state.counted,
        case.rules.measuring(check_difference, check_cumulative_change),
    )
    others = [link.uncertainty for link in check.links if link.uncertainty] if check else []
    if check is None or not others or case.uncertainty is None:
        return
    allowed = math.hypot(case.uncertainty, max(others))
    for finding in check.findings:
        is_difference = any(rule.id == finding.rule for rule in differences)
        if is_difference and finding.value and greater_than(abs(finding.value), allowed):
            text = f"The check of {check.day} found {percent(finding.value, signed=True)}, which is"
            text += f" more than the {percent(allowed)} that U_M and the check's own uncertainty"
            action = f"Explain the difference, or repeat the performance test of {case.system.id}."
            remark = remark_on(finding, Severity.CONTRADICTION, action)
            yield remark._replace(text=f"{text} allow.")


def _long_interval(forecast: RangeForecast, case: TestCase) -> Iterator[Remark]:
    """4.2 bases the interval on past stability, so it is stretched by no more than the history."""
    system, usual, own = case.system, case.usual_interval, case.test_interval
    if system.system_class is SystemClass.REFERENCE or own.years <= usual.years:
        return
    due = usual.after(case.test.date)
    history = case.test.date - min((day for day, _ in case.scale_factors), default=case.test.date)
    if history < forecast.last_day - due:
        text = f"The window ends {(forecast.last_day - due).days} days past the usual {usual} after"
        text += f" the test of {case.test.date}. Its interval is {own}, but its performance tests"
        text += f" show its stability over {history.days} days only."
        action = f"Send the history that supports the interval of {system.id}, or test it again."
        yield Remark(
            Severity.CONDITION,
            system.id,
            text,
            action,
            system.source,
            due,
            topic=Topic.TEST_INTERVAL,
        )


def _taken_on_trust(case: TestCase) -> Iterator[Remark]:
    system, parts = case.system, case.configuration.components
    remark = Remark(Severity.CONFIRM, system.id, "", "", system.source)
    text = f"The operating conditions of {system.id} are those that the supplier states."
    action = "See on site that the tests keep to its temperature, clearance and duty."
    yield remark._replace(text=text, action=action)
    subjects = [system.id, *case.configuration.ids_with_predecessors]
    excused = [r for s in subjects for r in case.lab.initial_tests.get(s, ()) if r.not_applicable]
    if excused:
        tests = listed(f'{r.test.words} of {r.subject} ("{r.not_applicable}")' for r in excused)
        action = "See on site that these reasons hold for the arrangement of the order."
        text = f"Tests are said not to apply: {tests}."
        yield remark._replace(text=text, action=action, source=excused[0].source)
    for part in parts:
        if is_excused_by_age(case, part):
            text = (
                f"{part.id} is said to date from {part.manufactured}, which excuses absent tests."
            )
            action = f"See the rating plate of {part.id}."
            yield Remark(
                Severity.CONFIRM, part.id, text, action, part.source, topic=Topic.OLD_EQUIPMENT
            )
    if zeros := [term for term in case.budget.terms if not term.given]:
        text = f"Its budget has terms of exactly zero: {listed(term.name for term in zeros)}."
        action = "Compare them with the test reports."
        yield remark._replace(text=text, action=action, source=zeros[0].source)
    if corrected := [entry.parameter for entry in case.test.time_parameters if entry.corrected]:
        text = f"Readings of {listed(corrected)} are said to be corrected by their mean error."
        action = "See in a test report that they are."
        yield remark._replace(text=text, action=action, source=case.test.source)
    if (response := case.test.frequency_response) and response.span and not response.points:
        text = f"The certificate of {system.id} is said to cover {from_to(response.span, hertz)}."
        action = "Read in the certificate itself that it does."
        yield remark._replace(text=text, action=action, source=response.source)


def range_objections(forecast: RangeForecast, dossier: Dossier, allowed: float) -> Iterator[Remark]:
    """What speaks against a range that is available. `allowed` is the order's limit on U_M."""
    yield from _service(forecast, dossier)
    yield from _findings(forecast, dossier, allowed)
    yield from _falling_due(forecast)
    yield from _arising(forecast)
    if case := forecast.tested(forecast.first_day):
        yield from _check_against_budget(case)
        yield from _long_interval(forecast, case)
        yield from _taken_on_trust(case)
