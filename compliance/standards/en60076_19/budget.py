"""An uncertainty budget of a loss, as in Tables 1 to 4."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from compliance.metrology.losses.contributions import COVERAGE_FACTOR
from compliance.metrology.quantities import Quantity


class Ground(StrEnum):
    """What an uncertainty rests on, from the best support to the poorest."""

    CERTIFICATE = "certificate"
    CLASS = "class"
    DECLARATION = "declaration"
    """A figure that was typed in, such as a specification, and that no certificate holds."""
    NOTHING = "nothing"


class Estimate(NamedTuple):
    """A standard uncertainty, with where it came from and what could not be put into it."""

    uncertainty: float
    basis: str = ""
    lacking: tuple[str, ...] = ()
    by_class: bool = False
    """It rests on the limits of an accuracy class."""
    in_watts: bool = False
    """It is in watts of the meter's reading, and not a share of that reading."""


@dataclass(frozen=True)
class LossContribution:
    quantity: str
    standard_uncertainty: Quantity
    sensitivity: float
    watts: float
    share: float
    """The same contribution, as a fraction of the loss."""
    basis: str


@dataclass(frozen=True)
class LossBudget:
    loss: float
    contributions: tuple[LossContribution, ...]
    lacking: tuple[str, ...] = ()
    """What the records do not give. With any, the uncertainty is only a lower bound."""

    @property
    def standard_uncertainty(self) -> float:
        return math.hypot(*(contribution.watts for contribution in self.contributions))

    @property
    def expanded_uncertainty(self) -> float:
        return COVERAGE_FACTOR * self.standard_uncertainty

    @property
    def relative_standard_uncertainty(self) -> float:
        return self.standard_uncertainty / abs(self.loss)

    @property
    def relative_uncertainty(self) -> float:
        """The expanded uncertainty as a fraction of the loss."""
        return self.expanded_uncertainty / abs(self.loss)


def budget_of(
    loss: float, rows: list[tuple[str, Quantity, float, str]], lacking: tuple[str, ...]
) -> LossBudget:
    """A budget from rows of quantity, standard uncertainty, sensitivity and basis."""
    contributions = []
    for quantity, uncertainty, sensitivity, basis in rows:
        watts = abs(sensitivity * uncertainty.absolute(loss))
        share = watts / abs(loss) if loss else math.inf
        contributions.append(
            LossContribution(quantity, uncertainty, sensitivity, watts, share, basis)
        )
    return LossBudget(loss, tuple(contributions), tuple(dict.fromkeys(lacking)))
