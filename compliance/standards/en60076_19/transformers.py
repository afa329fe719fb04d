"""An instrument transformer's errors where it is used, and their uncertainty (10.1 to 10.3)."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from compliance.metrology.combination import rectangular
from compliance.metrology.interpolation import Interpolated, interpolate, interpolate_rows
from compliance.metrology.limits import covers, greater_than
from compliance.metrology.losses import contributions
from compliance.metrology.losses.power import actual_ratio
from compliance.metrology.quantities import Dimension, percent, show
from compliance.records.problems import unusable
from compliance.records.sections.instrument_transformers import InstrumentTransformer
from compliance.records.sections.loss_standards import ClassLimits
from compliance.standards.en60076_19.budget import Estimate
from compliance.standards.en60076_19.meters import stated_uncertainty
from compliance.standards.en60076_19.published_limits import PublishedClass

Key = Literal["ratio_error", "phase_displacement"]
_DIMENSIONS = {"ratio_error": Dimension.RATIO, "phase_displacement": Dimension.ANGLE}


class Error(NamedTuple):
    """A ratio error or a phase displacement."""

    value: float
    """What the measurement is corrected for."""
    estimate: Estimate
    class_limit: float | None = None
    """Set if no more is known than that the error lies within this limit."""


@dataclass(frozen=True)
class TransformerErrors:
    name: str
    rated_ratio: float
    ratio: Error
    phase: Error
    own_class: ClassLimits | None
    """The limits of its class, if they are relied on and are the laboratory's own figures."""

    @property
    def actual_ratio(self) -> float:
        return actual_ratio(self.rated_ratio, self.ratio.value)


@dataclass(frozen=True)
class _InUse:
    """A transformer at the level of one reading."""

    name: str
    transformer: InstrumentTransformer
    reading: float
    classes: tuple[ClassLimits, ...]

    @property
    def level(self) -> float | None:
        secondary = self.transformer.ratio.secondary
        return self.reading / secondary if secondary else None

    def subject(self, key: Key) -> str:
        return f"the {self.name}'s {key.replace('_', ' ')}"

    def error(self, key: Key) -> Error:
        if self.transformer.advanced:
            return self._advanced(key)
        if self.transformer.certificate or getattr(self.transformer, key):
            return self._calibrated(key)
        limit = self._limit(key)
        estimate = limit._replace(uncertainty=rectangular(limit.uncertainty))
        return Error(0.0, estimate, class_limit=limit.uncertainty)

    def _from_certificate(self, key: Key) -> Interpolated:
        points = self.transformer.certificate
        # A certificate with no burden, or with the only one known, is for the actual burden.
        burden = self.transformer.burden
        if burden is None or points[0].burden is None:
            burden = points[0].burden or 0.0
        table = ((point.burden or 0.0, point.level, getattr(point, key)) for point in points)
        return interpolate_rows(table, burden, self.level or 0.0)

    def _calibrated(self, key: Key) -> Error:
        stated = getattr(self.transformer, key)
        estimate = stated_uncertainty(stated, self.subject(key))
        if not self.transformer.certificate:
            return Error(stated.value, estimate)
        found = self._from_certificate(key)
        added = contributions.interpolation_uncertainty(found.correction)
        gap = f"a certificate that covers the {self.name} at {self._conditions()}"
        return Error(
            found.value,
            Estimate(
                math.hypot(estimate.uncertainty, added),
                estimate.basis + (", interpolated" if added else ""),
                estimate.lacking + (() if found.covered else (gap,)),
            ),
        )

    def _advanced(self, key: Key) -> Error:
        stated, limit = getattr(self.transformer, key), self._limit(key)
        found = self._from_certificate(key).value if self.transformer.certificate else None
        found = stated.value if stated and found is None else found
        if found and limit.uncertainty and greater_than(abs(found), limit.uncertainty):
            raise unusable(
                self.transformer.source,
                f"The calibration gives {show(found, _DIMENSIONS[key], 3)} for "
                f"{self.subject(key)}, outside its specification ({limit.basis}). An advanced "
                "transformer is not corrected: state a limit that it keeps, or remove `advanced`.",
            )
        if key == "ratio_error" and stated is None:
            return Error(0.0, limit._replace(uncertainty=rectangular(limit.uncertainty)))  # 10.2
        calibration = stated_uncertainty(stated, f"the calibration of {self.subject(key)}")
        return Error(
            0.0,
            Estimate(
                contributions.advanced_uncertainty(calibration.uncertainty, limit.uncertainty),
                f"{limit.basis}, calibration {calibration.basis}",
                limit.lacking + calibration.lacking,
                limit.by_class,
            ),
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


def transformer_errors(
    name: str, transformer: InstrumentTransformer, reading: float, classes: tuple[ClassLimits, ...]
) -> TransformerErrors:
    """The errors of `transformer` when its secondary current or voltage is `reading`."""
    in_use = _InUse(name, transformer, reading, classes)
    ratio, phase = in_use.error("ratio_error"), in_use.error("phase_displacement")
    by_class = any(error.estimate.by_class for error in (ratio, phase))
    own = in_use.class_limits() if by_class else None
    if isinstance(own, PublishedClass):
        own = None
    return TransformerErrors(name, transformer.ratio.value, ratio, phase, own)
