"""How a loss and its uncertainty are written, in findings and in reports alike."""

from collections.abc import Iterable, Sequence

from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.quantities import Dimension, percent, show
from compliance.metrology.statement import state
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.channel import MeasuringChannel


def watts(value: float, digits: int = 5) -> str:
    return show(value, Dimension.POWER, digits)


def declaration(budget: LossBudget) -> str:
    """What 9.1 asks a test report to state."""
    unit, size = ("kW", 1e3) if budget.loss >= 1e3 else ("W", 1.0)
    return (
        f"{state(budget.loss / size, budget.expanded_uncertainty / size, unit)}, "
        f"U {'≥' if budget.lacking else '='} {percent(budget.relative_uncertainty)} "
        f"(k = {COVERAGE_FACTOR:g}), u = {percent(budget.relative_standard_uncertainty)}"
    )


def lacks(gaps: Sequence[str]) -> str:
    return f"The budget lacks {'; '.join(gaps)}." if gaps else ""


def own_classes(chains: Iterable[MeasuringChannel]) -> str:
    """A sentence, with its space, for each class whose limits the laboratory has set itself."""
    classes = (each.own_class for chain in chains for each in chain.transformers if each.own_class)
    sentences = (
        f"The limits of class {c.name} are the laboratory's own ({c.source}). " for c in classes
    )
    return "".join(dict.fromkeys(sentences))
