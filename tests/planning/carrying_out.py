"""Carries out a plan: records a good result for each activity, made as its procedure says."""

from datetime import timedelta

from compliance.assessment.assessment import assess
from compliance.records.configuration import Moment
from compliance.records.sections.systems import SystemClass
from tests.planning.records import (
    MADE,
    against,
    by_certificate,
    by_comparison,
    response,
    volts,
    with_calibrator,
)

DAY = timedelta(1)
_TIMES = {"lightning": ("T1", "T2"), "front_chopped": ("Tc",), "switching": ("Tp", "T2")}


def _component_values(lab):
    found = [(t.date, t.subject, t.value) for t in lab.records.initial_tests if t.value]
    for test in lab.records.performance_tests:
        found += [(test.date, e.component, e.value) for e in test.scale_factor.components]
    for check in lab.records.performance_checks:
        values = check.components.values if check.components else ()
        found += [(check.date, each.component, each.scale_factor) for each in values]
    return {name: value for _, name, value in sorted(found, key=lambda x: str(x[0] or ""))}


def _impulses(procedure, value):
    ends = [f"{waveform.time} s" for waveform in procedure.waveforms]
    tail = procedure.waveforms[0].time_to_half_value
    times = []
    for name, at in zip(_TIMES[procedure.voltage_type], (ends, [f"{tail} s"]), strict=False):
        if procedure.way == "certificate":
            stated = {"error": "0 %", "uncertainty": "1 %", "k": 2, "calibrated_at": at}
            times.append({"parameter": name, **stated})
        else:
            points = [{"reference": t, "measured": t, "std_dev": "0.1 %", "n": 10} for t in at]
            times.append({"parameter": name, "points": points, "corrected": True})
    return {
        "time_parameters": times,
        "epoch_scale_factors": [{"time": end, "scale_factor": value} for end in ends],
        "interference": {"ratio": "0.1 %"},
        "reference_record": {"document": "D-1"},
    }


def _test(activity, assessment, values):
    procedure, system = activity.procedure, assessment.lab.systems[activity.subject]
    (range_,) = system.ranges_meant(activity.range, activity.day)
    earlier = assessment.lab.performance_tests.get(system.id, [])
    earlier = [test for test in earlier if test.range in (None, range_.id)]
    value = assessment.evaluator.calibration(earlier[-1]).value if earlier else 1000
    if procedure.way == "certificate":
        of = "measurement" if system.system_class is SystemClass.REFERENCE else "calibration"
        how = by_certificate(procedure.organisation, value, range_.span, "0.5 %", of)
    elif procedure.way == "comparison":
        levels = procedure.levels, procedure.linearity_levels, procedure.readings
        how = by_comparison(procedure.reference, value, *levels)
    else:
        certificate = {"issued_by": procedure.organisation, "date": activity.day, "document": "C"}
        stated = {"uncertainty": "0.6 %", "k": 2, "calibrated_range": [*map(volts, range_.span)]}
        stated |= {"certificate": certificate}
        entries = [{"component": c, "value": values[c], **stated} for c in procedure.components]
        factor = {"method": "components", "components": entries}
        how = {"reference": procedure.reference, "scale_factor": factor}
    if range_.frequency:
        how["frequency_response"] = response(procedure.frequencies or (50, 350))
    if procedure.waveforms:
        how |= _impulses(procedure, value)
    return how | {"polarity": activity.polarity}


def _check(activity, assessment, values):
    procedure = activity.procedure
    (range_,) = assessment.lab.systems[activity.subject].ranges_meant(activity.range, activity.day)
    if procedure.way == "components":
        how = with_calibrator(procedure.reference, {c: values[c] for c in procedure.components})
    else:
        level = procedure.levels[0] if procedure.levels else range_.highest
        how = against(procedure.reference or procedure.air_gap, level)
    if names := _TIMES.get(range_.voltage_type):
        how["interference"] = {"ratio": "0.1 %"}
        if procedure.way == "comparison":
            times = [{"parameter": n, "reading": "1 µs", "other_reading": "1 µs"} for n in names]
            how["comparison"]["time_parameters"] = times
        else:
            how["fingerprint"] = {"result": "pass"}
    return how


def carry_out(plan, records, supply=None):
    """`supply` adds the records for an initial test or for documentation."""
    values = _component_values(plan.assessment.lab)
    for activity in plan.activities:
        name, day, procedure = activity.subject, activity.day, activity.procedure
        if activity.kind == "calibration":
            more = {"reference": procedure.reference, "voltage_type": procedure.voltage_type}
            records.calibration(name, day, procedure.organisation, **more)
        elif activity.kind == "investigation":
            records.event(name, day, "investigation")
        elif activity.kind in ("performance_test", "performance_check"):
            result = _test if activity.kind == "performance_test" else _check
            made = {"system": name, "range": activity.range, "date": day, **MADE}
            records.add(f"{activity.kind}s", **made, **result(activity, plan.assessment, values))
        else:
            supply(activity)


def _turning_points(plan, system):
    """A lapse lasts until work is done or a range ends, so it shows on one of these days."""
    days = {plan.on, plan.last_day}
    days |= {range_.valid_until for range_ in system.ranges if range_.valid_until}
    for activity in plan.activities:
        if activity.subject == system.id:
            days.add(activity.day - DAY)
    for lapse in plan.lapses:
        if lapse.subject == system.id:
            days |= {lapse.first_day - DAY, lapse.first_day, (lapse.last_day or plan.on) + DAY}
    return sorted(day for day in days if plan.on <= day <= plan.last_day)


def surprises(plan, records, days=None):
    """Where `check` and the plan's lapses disagree, and planned checks that do not count."""
    assessment = assess(records.load(), plan.last_day, plan.assessment.rulebook)
    for system in assessment.lab.records.systems:
        for day in days or _turning_points(plan, system):
            is_out = assessment.evaluator.out_of_service(system, Moment(day))
            findings = [] if is_out else assessment.findings_on(system, day)
            faults = [finding.message for finding in findings if finding.status.needs_action]
            reported = any(
                lapse.subject == system.id and lapse.first_day <= day <= (lapse.last_day or day)
                for lapse in plan.lapses
            )
            if bool(faults) != reported:
                yield system.id, day, faults
    for result in assessment.systems:
        for each in result.ranges:
            timeline = assessment.evaluator.timeline(result.system, each.case.range, each.polarity)
            for check in timeline.checks:
                if check.day > plan.on and not check.counts:
                    yield result.id, check.day, [finding.message for finding in check.findings]
