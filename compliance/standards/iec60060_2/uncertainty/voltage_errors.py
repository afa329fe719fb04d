"""What non-linearity and recorder noise add to the uncertainty of T1 and T2, after Y. Li."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from compliance.metrology.combination import rectangular
from compliance.metrology.time_sensitivities import to_noise, to_non_linearity
from compliance.records.problems import Source
from compliance.records.sections.record import Influence, VoltageType
from compliance.records.sections.time_parameters import Parameter
from compliance.standards.iec60060_2.budget import NORMAL, RECTANGULAR, SystemBudget, Term
from compliance.standards.iec60060_2.cases import CalibratedCase


class VoltageError(NamedTuple):
    name: str
    given: float
    """The largest deviation for non-linearity, the standard deviation for noise."""
    is_noise: bool
    source: Source


def voltage_errors(case: CalibratedCase, budget: SystemBudget) -> Iterator[VoltageError]:
    """The test's non-linearity and noise. If it states no non-linearity, that of U_M serves."""
    if case.range.voltage_type is not VoltageType.LIGHTNING:
        return
    test = case.test
    compared = [t for t in budget.terms if t.symbol == budget.method.terms["non_linearity"].symbol]
    if test.non_linearity is not None:
        yield VoltageError("Non-linearity", test.non_linearity, False, test.source)
    elif terms := compared + budget.terms_of(Influence.LINEARITY):
        size = math.hypot(*(term.given for term in terms))
        yield VoltageError("Non-linearity", size, False, terms[0].source)
    if test.recorder_noise is not None:
        yield VoltageError("Recorder noise", test.recorder_noise, True, test.source)


def time_terms(
    case: CalibratedCase, budget: SystemBudget, parameter: Parameter, gaps: list[str]
) -> Iterator[Term]:
    """The larger effect of those on the waveforms at the two ends of the nominal epoch."""
    epoch, t2 = case.range.epoch, case.range.t2_max
    if epoch is None or t2 is None or parameter not in (Parameter.T1, Parameter.T2):
        return
    kind = case.evaluator.budget_method.terms["time_use"]
    for error in voltage_errors(case, budget):
        sensitivity = to_noise if error.is_noise else to_non_linearity
        try:
            ends = [sensitivity(t1, t2, independent=case.test.independent_errors) for t1 in epoch]
        except ValueError:
            gaps.append(f"the effect of {error.name.lower()}, as no impulse has this T1 and T2")
            continue
        ratio = max(end.t1 if parameter is Parameter.T1 else end.t2 for end in ends)
        divisor, shape = (1, NORMAL) if error.is_noise else (1 / rectangular(1), RECTANGULAR)
        name = f"{error.name}, times {ratio:.3g} (Y. Li)"
        if round(ratio, 6):
            size = error.given * ratio
            yield Term(kind.symbol, kind.clause, name, size, divisor, shape, error.source)
