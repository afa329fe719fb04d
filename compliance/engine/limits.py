"""The limit of a rule: what it admits, and how it is written."""

import math
from collections.abc import Callable
from typing import NamedTuple

from compliance.metrology import limits
from compliance.metrology.intervals import Interval
from compliance.metrology.quantities import Dimension, show
from compliance.records.fields import Keyword


class Bound(Keyword):
    WITHIN = "within"
    AT_MOST = "at_most"
    LESS_THAN = "less_than"
    AT_LEAST = "at_least"
    GREATER_THAN = "greater_than"


_BOUNDS: dict[Bound, tuple[Callable[[float, float], bool], str]] = {
    Bound.WITHIN: (lambda value, limit: limits.at_most(abs(value), limit), "±"),
    Bound.AT_MOST: (limits.at_most, "≤ "),
    Bound.LESS_THAN: (limits.less_than, "< "),
    Bound.AT_LEAST: (limits.at_least, "≥ "),
    Bound.GREATER_THAN: (limits.greater_than, "> "),
}


class Limit(NamedTuple):
    bound: Bound
    value: float
    """For an interval, its length in years."""
    dimension: Dimension = Dimension.NUMBER
    interval: Interval = Interval()
    exceptions: tuple[tuple[str, float], ...] = ()
    """The parameters that have a value of their own."""

    def of(self, parameter: str | None) -> "Limit":
        """The limit that holds for one parameter."""
        if not self.exceptions:
            return self
        return self._replace(
            value=dict(self.exceptions).get(parameter or "", self.value), exceptions=()
        )

    def admits(self, value: float) -> bool:
        return _BOUNDS[self.bound][0](value, self.value)

    @property
    def tolerance(self) -> tuple[float, float]:
        if self.bound in (Bound.AT_LEAST, Bound.GREATER_THAN):
            return self.value, math.inf
        return -self.value if self.bound is Bound.WITHIN else -math.inf, self.value

    def beside(self, value: float) -> str:
        """`value` with enough digits to tell it from the limit."""
        digits = 5 if self.dimension is Dimension.VOLTAGE else 3
        if 0.9 * self.value < abs(value) < 1.1 * self.value and not limits.same(
            abs(value), self.value
        ):
            while digits < 12 and f"{abs(value):.{digits}g}" == f"{self.value:.{digits}g}":
                digits += 1
        # What is left of a difference between equal numbers is no figure to show.
        value = 0 if abs(value) < abs(self.value) * 1e-10 else value
        return show(value, self.dimension, digits, signed=self.bound is Bound.WITHIN)

    def __str__(self) -> str:
        size = self.interval if any(self.interval) else show(self.value, self.dimension, 6)
        others = "".join(f"; {name} {self.of(name)}" for name, _ in self.exceptions)
        return f"{_BOUNDS[self.bound][1]}{size}{others}"
