"""What no record can show. The finding repeats the requirement, as a line of a checklist."""

from compliance.engine.measures import measure
from compliance.engine.observations import Observed, on_site
from compliance.records.fields import Keyword, Several
from compliance.records.sections.scale_factors import LinearityMethod, Method
from compliance.standards.iec60060_2.cases import SystemCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase


class Practice(Keyword):
    OWN_CALIBRATION = "own_calibration"
    CALIBRATION_BY_COMPONENTS = "calibration_by_components"
    CHECK_BY_AIR_GAP = "check_by_air_gap"


def _follows(case: TestCase, practice: Practice) -> bool:
    if practice is Practice.OWN_CALIBRATION:
        return any(
            part.performed_by not in case.lab.organisations
            for part in case.test.parts
            if part.scale_factor or part is case.test
        )
    if practice is Practice.CALIBRATION_BY_COMPONENTS:
        return case.calibration.method is Method.COMPONENTS
    checks = case.state.counted.records if case.state.counted else ()
    return any(check.comparison and check.comparison.air_gap for check in checks)


@measure(Scope.SYSTEM, on_site=True)
def verify_on_site(case: SystemCase, *, where: Practice | None = None) -> Observed:
    """One line of the checklist; with `where`, only if a result in force was obtained so."""
    if where is None or any(isinstance(c, TestCase) and _follows(c, where) for c in case.ranges):
        return on_site("", case.system.source)
    return None


@measure(Scope.TEST, on_site=True)
def verify_linearity_on_site(case: TestCase, *, methods: Several[LinearityMethod]) -> Observed:
    record = case.test.linearity
    return on_site("", record.source) if record and record.method in methods else None
