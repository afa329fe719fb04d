"""A measure: a function that reports what the records show, and leaves the limit to its rule."""

import inspect
import pkgutil
from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cached_property
from importlib import import_module
from typing import Any

from pydantic import create_model

from compliance.engine.observations import Observed
from compliance.metrology.intervals import Interval
from compliance.metrology.quantities import Dimension
from compliance.records.fields import Keyword
from compliance.records.schema import Model


@dataclass(frozen=True, eq=False)
class Measure:
    """A function of a case. Its keyword-only arguments come from the rule's `with`.

    An argument named `limit` is given the rule's limit instead.
    """

    function: Callable[..., Observed]
    scope: StrEnum
    """The kind of case that it is given, in the words of its standard."""
    limit_in: Dimension | type[Interval] | None
    formula: str | None
    """How it arrives at a value that the records do not state."""
    roles: Collection[Enum]
    """What its rules mean to others, such as that they set the deadline of a test."""
    limit_for: type[Keyword] | None
    """The parameters for each of which a rule may set a limit of its own."""
    cacheable: bool
    """It does not read the day, so its result holds until the records that it reads change."""
    on_site: bool
    """It only asks for a look on site, and so never finds a fault."""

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


def measure(
    scope: StrEnum,
    limit_in: Dimension | type[Interval] | None = None,
    *,
    formula: str | None = None,
    roles: Collection[Enum] = (),
    limit_for: type[Keyword] | None = None,
    cacheable: bool = False,
    on_site: bool = False,
) -> Callable[[Callable[..., Observed]], Measure]:
    """Turn a function into a measure. Rules call it by the function's name."""
    return lambda function: Measure(
        function, scope, limit_in, formula, roles, limit_for, cacheable, on_site
    )


def measures_in(name: str) -> dict[str, Measure]:
    """Find the measures of a module, or of all the modules of a package."""
    modules = [top := import_module(name)]
    for part in pkgutil.iter_modules(getattr(top, "__path__", [])):
        modules.append(import_module(f"{name}.{part.name}"))
    found = {each for m in modules for each in vars(m).values() if isinstance(each, Measure)}
    by_name = {each.name: each for each in sorted(found, key=lambda each: each.name)}
    assert len(by_name) == len(found), f"Two measures of {name} have one name."
    return by_name
