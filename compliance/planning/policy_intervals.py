"""The intervals that a policy sets in place of the laboratory's own."""

from compliance.engine.findings import Work
from compliance.metrology.intervals import Interval
from compliance.planning.activities import Proposal
from compliance.planning.policies import Intervals, Policy
from compliance.planning.ranges import CHECK, TEST, PolicyInterval
from compliance.planning.stability import propose
from compliance.records.sections.systems import SystemClass
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.tested_case import TestCase


def policy_intervals(
    case: RangeCase, policy: Policy
) -> tuple[dict[Work, PolicyInterval], Proposal | None]:
    test = check = PolicyInterval()
    proposal = None
    if policy.intervals is Intervals.ANNUAL:
        is_approved = case.system.system_class is SystemClass.APPROVED
        if is_approved and case.usual_interval.years < case.test_interval.years:
            test = PolicyInterval(False, case.usual_interval, "as is recommended")
    elif policy.intervals is Intervals.LONGEST:
        check = PolicyInterval(False)
        # Without a whole budget there is no telling how long U_M stays within its limit.
        if isinstance(case, TestCase) and case.uncertainty is not None:
            test = PolicyInterval(False)
    elif policy.intervals is Intervals.STABILITY:
        proposal = propose(case, policy.stability)
        test, check = (
            PolicyInterval(False, Interval(months), "as its recorded stability supports")
            if months
            else PolicyInterval()
            for months in (proposal.test_months, proposal.check_months)
        )
    return {TEST: test, CHECK: check}, proposal
