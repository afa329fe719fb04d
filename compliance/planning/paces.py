"""The intervals that a policy sets in place of the laboratory's own."""

from compliance.evaluation.cases import RangeCase, TestCase
from compliance.evaluation.findings import Work
from compliance.metrology.intervals import Interval
from compliance.planning.activities import Proposal
from compliance.planning.policies import Intervals, Policy
from compliance.planning.ranges import CHECK, TEST, Pace
from compliance.planning.stability import propose
from compliance.records.sections.systems import SystemClass


def paces_of(case: RangeCase, policy: Policy) -> tuple[dict[Work, Pace], Proposal | None]:
    test = check = Pace()
    proposal = None
    if policy.intervals is Intervals.ANNUAL:
        defaults = case.evaluator.pack.manifest.default_intervals
        own = case.evaluator.test_interval(case.system)
        is_approved = case.system.system_class is SystemClass.APPROVED
        if defaults and is_approved and defaults.approved.years < own.years:
            test = Pace(False, defaults.approved, "as is recommended")
    elif policy.intervals is Intervals.LONGEST:
        check = Pace(False)
        # Without a whole budget there is no telling how long U_M stays within its limit.
        if isinstance(case, TestCase) and case.uncertainty is not None:
            test = Pace(False)
    elif policy.intervals is Intervals.STABILITY:
        proposal = propose(case, policy.stability)
        test, check = (
            Pace(False, Interval(months), "as its recorded stability supports")
            if months
            else Pace()
            for months in (proposal.test_months, proposal.check_months)
        )
    return {TEST: test, CHECK: check}, proposal
