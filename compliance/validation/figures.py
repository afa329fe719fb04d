"""Recomputes an example, and sets each figure against the published one."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from compliance.metrology.limits import covers
from compliance.validation.examples import Example, PublishedFigures
from compliance.validation.recipes import RECIPES, Computed

_NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")


class RecomputedFigure(NamedTuple):
    name: str
    unit: str
    printed: str | None
    recomputed: str | None
    """Found without hvcheck. Where there is one, it is what `computed` must meet."""
    computed: float | str | None
    tolerance: float | None
    """None for words, which must be the same."""
    reason: str
    """Of the tolerance."""
    note: str
    """Why the rounding of the print is not the measure."""

    @property
    def expected(self) -> str:
        return self.recomputed or self.printed or ""

    @property
    def passed(self) -> bool:
        if self.tolerance is None:
            return self.computed == self.expected
        if self.computed is None or isinstance(self.computed, str):
            return False
        expected = float(self.expected)
        return covers((expected - self.tolerance, expected + self.tolerance), (self.computed,) * 2)


class ExampleResult(NamedTuple):
    example: Example
    figures: tuple[RecomputedFigure, ...]
    error: str
    """Why nothing could be computed."""

    @property
    def passed(self) -> bool:
        return all(figure.passed for figure in self.figures)

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(figure.note for figure in self.figures if figure.note))


def _tolerance(expected: str, group: PublishedFigures) -> tuple[float | None, str]:
    if not _NUMBER.fullmatch(expected):
        return None, "the same words"
    if group.within is not None:
        return group.within, "as noted"
    if group.within_percent is not None:
        return abs(float(expected)) * group.within_percent / 100, f"{group.within_percent:g} %"
    number = Decimal(expected)
    last_place = number.adjusted() - (group.digits or len(number.as_tuple().digits)) + 1
    return 10.0**last_place / 2, "rounding"


def expected_figures(example: Example) -> Iterator[RecomputedFigure]:
    """The expected figures of an example, with nothing computed yet."""
    for group in example.figures:
        for key, expected in (group.printed | group.recomputed).items():
            given = group.printed.get(key), group.recomputed.get(key)
            tolerance = _tolerance(expected, group)
            yield RecomputedFigure(
                group.of.format(key), group.unit, *given, None, *tolerance, group.because
            )


def _finite(value: float | str | None) -> float | str | None:
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def recompute(example: Example) -> ExampleResult:
    computed: Computed = {}
    error = ""
    try:
        computed = RECIPES[example.recipe](**example.inputs)
    except Exception as failure:  # Whatever breaks on this installation belongs in the report.
        error = f"{type(failure).__name__}: {failure}"
    figures = (
        figure._replace(computed=_finite(computed.get(figure.name)))
        for figure in expected_figures(example)
    )
    return ExampleResult(example, tuple(figures), error)
