"""How a loss and its uncertainty are written, in findings and in reports alike."""

from collections.abc import Iterable, Sequence

from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.quantities import Dimension, percent, show
from compliance.metrology.statement import state
from compliance.records.sections.loss_standards import LossStandards
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.channel import MeasuringChannel
from compliance.standards.en60076_19.published_limits import PublishedPlausibility
from compliance.standards.en60076_19.support import Reach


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


def chance(probability: float | None) -> str:
    if probability is None:
        return "is not known"
    rounded = round(probability, 3)
    return "is " + {0.0: "below 0.1 %", 1.0: "over 99.9 %"}.get(rounded, percent(rounded))


def reaches(reach: Reach) -> str:
    current = show(reach.current, Dimension.CURRENT) if reach.current else "an unknown current"
    voltage = show(reach.voltage, Dimension.VOLTAGE) if reach.voltage else "an unknown voltage"
    return f"{current} and {voltage} in each channel"


def own_classes(chains: Iterable[MeasuringChannel], standards: LossStandards) -> str:
    """A sentence, with its space, for each class or limit that the laboratory has set."""
    classes = (each.own_class for chain in chains for each in chain.transformers if each.own_class)
    sentences = (
        f"The limits of class {c.name} are the laboratory's own ({c.source}). " for c in classes
    )
    own = "".join(dict.fromkeys(sentences))
    if not isinstance(limits := standards.limits, PublishedPlausibility):
        own += f"The limits of plausibility are the laboratory's own ({limits.source}). "
    return own
