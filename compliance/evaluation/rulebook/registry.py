"""The closed set of measuring functions that a rule may name."""

import inspect
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from importlib import import_module
from typing import Any, TypeVar

from pydantic import create_model

from compliance.evaluation.observations import Observed
from compliance.metrology.intervals import Interval
from compliance.metrology.quantities import Dimension
from compliance.records.schema import Model

F = TypeVar("F", bound=Callable[..., Observed])


class Scope(StrEnum):
    """What a measuring function is given."""

    SYSTEM = "system"
    RANGE = "range"
    TEST = "test"
    """A range together with its valid performance test."""
    CHECK = "check"
    """One day's performance checks of a range."""
    LOSS_MEASUREMENT = "loss_measurement"
    LOSS_SYSTEM = "loss_system"
    LOSS_INSTRUMENTS = "loss_instruments"
    """The instruments of either of those."""
    COMPARISON = "comparison"
    """The laboratory's result at one point of a comparison with others."""


@dataclass(frozen=True)
class Measure:
    """A function of a case. Its keyword-only arguments come from the rule's `with`.

    An argument named `limit` is given the rule's limit instead.
    """

    function: Callable[..., Observed]
    scope: Scope
    limit_in: Dimension | type[Interval] | None
    steady: bool = False
    """It reads neither the day nor the checks and events, so it need not be asked again on another
    day while the test, the components, their initial tests and T_use are the same."""

    @property
    def name(self) -> str:
        return self.function.__name__

    @cached_property
    def _arguments(self) -> dict[str, inspect.Parameter]:
        arguments = inspect.signature(self.function).parameters
        return {name: a for name, a in arguments.items() if a.kind is a.KEYWORD_ONLY}

    @cached_property
    def takes_limit(self) -> bool:
        return "limit" in self._arguments

    @cached_property
    def parameters(self) -> type[Model] | None:
        """The model of the rule's `with`."""
        fields: dict[str, Any] = {
            name: (a.annotation, ... if a.default is a.empty else a.default)
            for name, a in self._arguments.items()
            if name != "limit"
        }
        return create_model(self.name, __base__=Model, **fields) if fields else None


_MEASURES: dict[str, Measure] = {}


def measure(
    scope: Scope, limit_in: Dimension | type[Interval] | None = None, *, steady: bool = False
) -> Callable[[F], F]:
    """Registers a measuring function under its own name."""

    def register(function: F) -> F:
        assert function.__name__ not in _MEASURES, function.__name__
        _MEASURES[function.__name__] = Measure(function, scope, limit_in, steady)
        return function

    return register


@cache
def measures() -> dict[str, Measure]:
    """Every function that a module of the package `measures` registers."""
    package = import_module("compliance.evaluation.measures")
    for module in pkgutil.iter_modules(package.__path__):
        import_module(f"{package.__name__}.{module.name}")
    return _MEASURES
