"""Reads the constants of the impulse evaluation: the shipped ones, under a user's own."""

from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from compliance.records.fields import Fraction, Number, Positive, Span, Time
from compliance.records.files import read_document
from compliance.records.schema import Document, Model
from compliance.waveforms.impulse_method import ImpulseMethod


def _level(value: float) -> float:
    if not 0 < value < 1:
        raise ValueError("a level must lie between 0 % and 100 %")
    return value


def _apart(levels: tuple[float, float]) -> tuple[float, float]:
    if levels[0] == levels[1]:
        raise ValueError("the two levels must differ")
    return levels


Level = Annotated[Fraction, AfterValidator(_level)]
Levels = Annotated[Span[Level], AfterValidator(_apart)]


class MethodChanges(Model):
    """Constants of IEC 60060-1 to use in place of the shipped ones."""

    test_voltage_function: Positive | None = Field(None, description="a in 1/(1 + a f²), f in MHz.")
    fit_from: Level | None = Field(None, description="Where the fit starts on the front.")
    fit_to: Level | None = Field(None, description="Where the fit ends on the tail.")
    front_levels: Levels | None = Field(None, description="The levels that define T1.")
    collapse_levels: Levels | None = Field(None, description="The levels that define the chop.")
    longest_lightning_front: Time | None = None
    standard_tail: Time | None = Field(None, description="τ1 of the standard lightning impulse.")
    time_to_peak: tuple[Number, Number, Number] | None = Field(
        None, description="c0, c1 and c2 in Tp = (c0 + c1 T_AB + c2 T2) T_AB, times in µs."
    )

    def stated(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(ImpulseMethod)}
        return {name: value for name, value in values.items() if value is not None}


class _MethodFile(MethodChanges, Document):
    pass


@cache
def shipped_method() -> ImpulseMethod:
    path = Path(__file__).with_name("impulse_method.yaml")
    return ImpulseMethod(**read_document(_MethodFile, path).stated())


def read_method(path: Path | None = None, name: str | None = None) -> ImpulseMethod:
    changes = read_document(_MethodFile, path, name).stated() if path else {}
    return replace(shipped_method(), **changes)
