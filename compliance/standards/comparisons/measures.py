"""A laboratory's own results in comparisons with others."""

from compliance.engine.measures import measure
from compliance.engine.observations import Observation, value_of
from compliance.metrology.quantities import Dimension
from compliance.standards.comparisons.own_results import ComparisonCase, ComparisonScope, OwnResult


def _doubt(result: OwnResult) -> str:
    """Why a small E_n would prove nothing."""
    point = result.point
    if not point.has_reference:
        return "The results are not consistent, so there is no reference value."
    if result.equivalence.result.name in point.consensus.tied:
        return "The result was kept only by the alphabet: one as far out was excluded."
    if point.is_weak:
        return "Half or more of the results are excluded, so the reference value is weak."
    if point.best_excluded and result.equivalence.included:
        return (
            f"{point.best_excluded} is excluded although it has the smallest uncertainty. If it is "
            "the reference laboratory, name it under `reference`."
        )
    return ""


def _en(case: ComparisonCase, opening: str) -> Observation:
    result, record = case.result, case.result.record
    name = f"comparison {record.id}" if record.id else "the comparison"
    where = f" at {result.point.name}" if result.point.name else ""
    where += f" against {against}" if (against := result.point.consensus.reference) else ""
    text = f"{opening}In {name} of {result.day}, the E_n of {record.system}{where} is"
    seen = value_of(text, result.equivalence.en, record.source)
    return seen._replace(lacking=_doubt(result))


@measure(ComparisonScope.RESULT, Dimension.NUMBER)
def own_en(case: ComparisonCase) -> Observation | None:
    return _en(case, "") if case.use is None else None


@measure(ComparisonScope.RESULT, Dimension.NUMBER)
def reference_en(case: ComparisonCase) -> Observation | None:
    if (use := case.use) is None:
        return None
    return _en(case, f"Its calibration rests on the link {use}. ")._replace(evidence=(use.source,))
