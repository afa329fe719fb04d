"""An instrument transformer's errors where it is used, and their uncertainty (10.1 to 10.3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal, NamedTuple

from compliance.metrology.combination import rectangular
from compliance.metrology.interpolation import Interpolated, interpolate, interpolate_rows
from compliance.metrology.limits import covers, greater_than
from compliance.metrology.losses import contributions
from compliance.metrology.losses.power import actual_ratio
from compliance.metrology.quantities import Dimension, percent, show
from compliance.records.problems import unusable
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.instrument_transformers import (
    CertificatePoint,
    InstrumentTransformer,
)
from compliance.records.sections.loss_standards import ClassLimits
from compliance.records.sections.losses import NEEDS_RATIO
from compliance.standards.en60076_19.budget import Estimate, Ground
from compliance.standards.en60076_19.certificates import Instrument, certified
from compliance.standards.en60076_19.meters import stated_uncertainty
from compliance.standards.en60076_19.published_limits import PublishedClass
from compliance.wording import sentence

Key = Literal["ratio_error", "phase_displacement"]
_DIMENSIONS = {"ratio_error": Dimension.RATIO, "phase_displacement": Dimension.ANGLE}


class Error(NamedTuple):
    """A ratio error or a phase displacement."""

    value: float
    """What the measurement is corrected for."""
    estimate: Estimate
    ground: Ground
    class_limit: float | None = None
    """Set if no more is known than that the error lies within this limit."""


@dataclass(frozen=True)
class TransformerErrors:
    name: str
    rated_ratio: float
    """What is left to apply to a reading: 1 if the meter shows primary values."""
    ratio: Error
    phase: Error
    own_class: ClassLimits | None
    """The limits of its class, if they are relied on and are the laboratory's own figures."""

    @property
    def actual_ratio(self) -> float:
        return actual_ratio(self.rated_ratio, self.ratio.value)


def _ground_of(limit: Estimate) -> Ground:
    if limit.by_class:
        return Ground.CLASS
    return Ground.DECLARATION if limit.uncertainty else Ground.NOTHING


def _poorest(grounds: Sequence[Ground]) -> Ground:
    return max(grounds, key=list(Ground).index)


@dataclass(frozen=True)
class _InUse:
    """A transformer at the level of one reading."""

    name: str
    transformer: InstrumentTransformer
    primary: float
    classes: tuple[ClassLimits, ...]
    calibration: EquipmentCalibration | None
    """The errors that it holds take the place of any that were typed."""

    @property
    def level(self) -> float | None:
        rated = self.transformer.primary
        return self.primary / rated if rated else None

    def subject(self, key: Key) -> str:
        return f"the {self.name}'s {key.replace('_', ' ')}"

    def error(self, key: Key) -> Error:
        if self.transformer.advanced:
            return self._advanced(key)
        if self._points(key) or self._value(key) is not None:
            return self._calibrated(key)
        limit = self._limit(key)
        estimate = limit._replace(uncertainty=rectangular(limit.uncertainty))
        return Error(0.0, estimate, _ground_of(limit), class_limit=limit.uncertainty)

    def _is_certified(self, key: Key) -> bool:
        record = self.calibration
        return record is not None and (bool(record.points) or getattr(record, key) is not None)

    def _points(self, key: Key) -> tuple[CertificatePoint, ...]:
        if self.calibration and self._is_certified(key):
            return self.calibration.points
        return self.transformer.certificate

    def _value(self, key: Key) -> float | None:
        value: float | None
        if self._is_certified(key):
            value = getattr(self.calibration, key)
        else:
            value = stated.value if (stated := getattr(self.transformer, key)) else None
        return value

    def _uncertainty(self, key: Key, name: str) -> tuple[Estimate, Ground]:
        """The certificate's, unless a larger one was typed."""
        typed, record = stated_uncertainty(getattr(self.transformer, key), name), self.calibration
        size = record and (record.uncertainty if key == "ratio_error" else record.phase_uncertainty)
        if not (record and size):
            return typed, Ground.DECLARATION if typed.uncertainty else Ground.NOTHING
        found = certified(record, size, _DIMENSIONS[key])
        if not greater_than(found.uncertainty, typed.uncertainty):
            return typed, Ground.CERTIFICATE
        if key == "phase_displacement" or self._is_certified(key):
            return found, Ground.CERTIFICATE
        # A bare `uncertainty` may be of anything, so a rule holds the typed figure against it.
        return typed, Ground.DECLARATION if typed.uncertainty else Ground.NOTHING

    def _from_certificate(self, key: Key) -> Interpolated:
        points = self._points(key)
        # A certificate with no burden, or with the only one known, is for the actual burden.
        burden = self.transformer.burden
        is_known = burden is not None or len({point.burden for point in points}) == 1
        if burden is None or points[0].burden is None:
            burden = points[0].burden or 0.0
        table = ((point.burden or 0.0, point.level, getattr(point, key)) for point in points)
        found = interpolate_rows(table, burden, self.level or 0.0)
        return found._replace(covered=found.covered and is_known and self.level is not None)

    def _calibrated(self, key: Key) -> Error:
        estimate, ground = self._uncertainty(key, self.subject(key))
        if not (points := self._points(key)):
            return Error(self._value(key) or 0.0, estimate, ground)
        found = self._from_certificate(key)
        added = contributions.interpolation_uncertainty(found.correction)
        gap = f"a certificate that covers the {self.name} at {self._conditions()}"
        if self.transformer.burden is None and len({point.burden for point in points}) > 1:
            gap = f"the {self.name}'s `burden`, as its certificate has several"
        return Error(
            found.value,
            Estimate(
                math.hypot(estimate.uncertainty, added),
                estimate.basis + (", interpolated" if added else ""),
                estimate.lacking + (() if found.covered else (gap,)),
            ),
            ground,
        )

    def _advanced(self, key: Key) -> Error:
        limit = self._limit(key)
        found = self._from_certificate(key).value if self._points(key) else self._value(key)
        if found and limit.uncertainty and greater_than(abs(found), limit.uncertainty):
            raise unusable(
                self.transformer.source,
                f"The calibration gives {show(found, _DIMENSIONS[key], 3)} for "
                f"{self.subject(key)}, outside its specification ({limit.basis}). An advanced "
                "transformer is not corrected: state a limit that it keeps, or remove `advanced`.",
            )
        if key == "ratio_error" and not (self.transformer.ratio_error or self._is_certified(key)):
            estimate = limit._replace(uncertainty=rectangular(limit.uncertainty))  # 10.2
            return Error(0.0, estimate, _ground_of(limit))
        calibration, ground = self._uncertainty(key, f"the calibration of {self.subject(key)}")
        return Error(
            0.0,
            Estimate(
                contributions.advanced_uncertainty(calibration.uncertainty, limit.uncertainty),
                f"{limit.basis}, calibration {calibration.basis}",
                limit.lacking + calibration.lacking,
                limit.by_class,
            ),
            # Its limit is only declared, unless a certificate shows an error within it.
            ground if self._is_certified(key) else _poorest([ground, _ground_of(limit)]),
        )

    def _conditions(self) -> str:
        level = f"{percent(self.level)} of its rating" if self.level else "an unknown level"
        burden = self.transformer.burden
        return level if burden is None else f"{level} and {show(burden, Dimension.APPARENT_POWER)}"

    def _limit(self, key: Key) -> Estimate:
        """The limit of error itself, as specified or by the class."""
        transformer = self.transformer
        specified = transformer.ratio_limit if key == "ratio_error" else transformer.phase_limit
        if specified:
            return Estimate(specified, f"±{show(specified, _DIMENSIONS[key], 3)}")
        if transformer.accuracy_class is None:
            known = "specified limit" if transformer.advanced else "calibrated value or class"
            return Estimate(0.0, "not stated", (f"a {known} for {self.subject(key)}",))
        limits = self.class_limits()
        table = ((point.level, getattr(point, key)) for point in limits.limits)
        found = interpolate(table, self.level or 1.0)
        basis = f"class {limits.name}: ±{show(found.value, _DIMENSIONS[key], 3)}"
        # 10.2: a class holds only within its admissible levels and burdens.
        holds = found.covered and self.level is not None
        if transformer.burden is not None and transformer.rated_burden:
            share = transformer.burden / transformer.rated_burden
            holds = holds and covers(limits.burden, (share, share))
        advice = "" if self.level else " (write its `ratio` as primary/secondary)"
        gap = (
            f"the {self.name}'s errors at {self._conditions()}, "
            f"where class {limits.name} is not known to hold{advice}"
        )
        return Estimate(found.value, basis, () if holds else (gap,), by_class=True)

    def class_limits(self) -> ClassLimits:
        name = self.transformer.accuracy_class or ""
        for limits in self.classes:
            if limits.name == name:
                return limits
        known = sorted({limits.name for limits in self.classes})
        raise unusable(
            self.transformer.source,
            f"The limits of class '{name}' are not known. Give `ratio_limit` and `phase_limit`, or "
            f"add the class under `loss_standards`. Known: {', '.join(known)}.",
        )


def _pooled(errors: Sequence[Error]) -> Error:
    """One error for several transformers, where it is not known which carried how much power."""
    if len(errors) == 1:
        return errors[0]
    mean, poorest = fmean(e.value for e in errors), max(errors, key=lambda e: e.estimate)
    spread = rectangular(max(abs(error.value - mean) for error in errors))
    estimate = poorest.estimate._replace(
        uncertainty=math.hypot(poorest.estimate.uncertainty, spread),
        basis=f"{poorest.estimate.basis}, mean of {len(errors)}",
        lacking=tuple(gap for error in errors for gap in error.estimate.lacking),
    )
    return Error(mean, estimate, _poorest([error.ground for error in errors]), poorest.class_limit)


def transformer_errors(
    name: str,
    transformer: InstrumentTransformer,
    reading: float,
    classes: tuple[ClassLimits, ...],
    instruments: Sequence[Instrument],
    *,
    primary_values: bool,
) -> TransformerErrors:
    """The errors of `transformer`, which stands for `instruments`, at the meter's `reading`."""
    rated_ratio = 1.0
    if not primary_values:
        if transformer.ratio is None:
            raise unusable(transformer.source, sentence(NEEDS_RATIO))
        rated_ratio = transformer.ratio.value
    uses = [
        _InUse(name, transformer, reading * rated_ratio, classes, calibration)
        for calibration in [each.certificate for each in instruments] or [None]
    ]
    ratio = _pooled([use.error("ratio_error") for use in uses])
    phase = _pooled([use.error("phase_displacement") for use in uses])
    by_class = any(error.estimate.by_class for error in (ratio, phase))
    own = uses[0].class_limits() if by_class else None
    if isinstance(own, PublishedClass):
        own = None
    return TransformerErrors(name, rated_ratio, ratio, phase, own)
