"""Current and voltage transformers, and what is known of their errors (EN 60076-19, 10.1)."""

import math
import re
from collections.abc import Sequence
from typing import Annotated, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import Flag, Fraction, Reading, Scalar, either, measured
from compliance.records.schema import Model
from compliance.records.sections.loss_readings import (
    ACCURACY,
    EXPANDED,
    STANDARD,
    AngleLimit,
    Stated,
)

_ROOT_THREE = re.compile(r"\s*/\s*(?:√|sqrt) ?\(?3\)?")


class RatedRatio(NamedTuple):
    value: float
    secondary: float | None
    """The rated secondary current or voltage, unless the ratio is a single number."""
    to_earth: bool = False
    """It is written with √3, as for a transformer between line and earth."""

    @property
    def primary(self) -> float | None:
        return self.value * self.secondary if self.secondary else None


def _rated_ratio(text: str, reading: Reading) -> RatedRatio:
    """Read `300/5`, `300:5 A`, `20 kV/100 V`, `20000/√3 : 100/√3` or `60`."""
    plain, roots = _ROOT_THREE.subn("", text)
    parts = re.split("[/:]", plain)
    if len(parts) > 2 or roots not in (0, 2):
        raise ValueError(f"'{text}' is not a ratio such as 300/5")
    dimensions = Dimension.NUMBER, Dimension.CURRENT, Dimension.VOLTAGE
    sides = [reading.notation.quantity(part, *dimensions) for part in parts]
    if any(side.value <= 0 for side in sides):
        raise ValueError(f"'{text}' must be greater than zero")
    if sides[0].dimension is Dimension.NUMBER and re.search(r"[kKmM][aAvV]\s*$", plain):
        raise ValueError(f"'{text}' needs a unit on both sides, as in 20 kV/100 V")
    if len(sides) == 1:
        return RatedRatio(sides[0].value, None)
    secondary = sides[1].value / (3**0.5 if roots else 1)
    return RatedRatio(sides[0].value / sides[1].value, secondary, to_earth=bool(roots))


def _accuracy_class(text: str, _: Reading) -> str:
    """One spelling for `0,2 s` and `0.2S`, and for `1.0` and `1`."""
    return re.sub(r"\.0+$", "", text.replace(",", ".").replace(" ", "").upper())


def _ratio_error(error: float) -> float:
    if abs(error) >= 1:
        raise ValueError("a ratio error cannot be 100 % or more")
    return error


AccuracyClass = Annotated[str, Scalar(_accuracy_class, "such as 0.1")]
Burden = Annotated[float, measured(Dimension.APPARENT_POWER, "such as 5 VA", "not_negative")]
Angle = Annotated[float, measured(Dimension.ANGLE, "such as -0.11 crad or 3.8 min")]
RatioError = Annotated[
    float, measured(Dimension.RATIO, "such as -0.09 %"), AfterValidator(_ratio_error)
]
_RatioSize = Annotated[Quantity, either(Dimension.RATIO, hint="such as 0.01 %")]
_AngleSize = Annotated[Quantity, either(Dimension.ANGLE, hint="such as 0.02 crad or 0.7 min")]
_RatedPrimary = Annotated[
    Quantity,
    either(Dimension.CURRENT, Dimension.VOLTAGE, hint="such as 2000 A or 100 kV", sign="positive"),
]


class StatedRatioError(Stated):
    value: RatioError | None = None
    accuracy: _RatioSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _RatioSize | None = Field(None, description=STANDARD)
    uncertainty: _RatioSize | None = Field(None, description=EXPANDED)


class StatedDisplacement(Stated):
    value: Angle | None = Field(None, description="Positive when the secondary leads.")
    accuracy: _AngleSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _AngleSize | None = Field(None, description=STANDARD)
    uncertainty: _AngleSize | None = Field(None, description=EXPANDED)


class CertificatePoint(Model):
    level: Fraction = Field(description="The current or voltage, as a share of the rated one.")
    burden: Burden | None = None
    ratio_error: RatioError
    phase_displacement: Angle


def require_a_table(points: Sequence[CertificatePoint], key: str) -> None:
    """Refuse calibrated points between which nothing can be interpolated."""
    if len({(point.level, point.burden) for point in points}) < len(points):
        raise ValueError(f"`{key}` gives the same level and burden twice")
    burdens = {point.burden for point in points}
    if len(burdens) > 1 and None in burdens:
        raise ValueError(f"give a `burden` at every point of `{key}`, or at none")


class InstrumentTransformer(Model):
    ratio: Annotated[RatedRatio, Scalar(_rated_ratio, "such as 300/5")] | None = None
    rated_primary: _RatedPrimary | None = Field(
        None, description="Of one transformer. With `primary_values` it stands in for `ratio`."
    )
    accuracy_class: AccuracyClass | None = Field(
        None, alias="class", description="Its limits stand in for errors that are not given."
    )
    advanced: Flag = Field(
        False, description="Zero-flux, two-stage or electronically aided: it is not corrected."
    )
    ratio_limit: Fraction | None = Field(None, description="Specified, in place of the class's.")
    phase_limit: AngleLimit | None = Field(None, description="Specified, in place of the class's.")
    burden: Burden | None = Field(None, description="The burden during the measurement.")
    rated_burden: Burden | None = None
    ratio_error: StatedRatioError | None = None
    phase_displacement: StatedDisplacement | None = None
    certificate: tuple[CertificatePoint, ...] = Field(
        (), description="Calibrated points, between which the errors are interpolated."
    )

    @property
    def primary(self) -> float | None:
        """The rated current through one transformer, or the rated voltage across it."""
        if self.rated_primary:
            return self.rated_primary.value
        return self.ratio.primary if self.ratio else None

    @property
    def has_phase_voltage(self) -> bool:
        """Whether its rating is a voltage from line to earth, and not from line to line."""
        return self.ratio.to_earth if self.ratio and self.ratio.secondary else bool(self.primary)

    @model_validator(mode="after")
    def _has_one_rating(self) -> Self:
        by_ratio = self.ratio.primary if self.ratio else None
        if by_ratio and self.primary and not math.isclose(by_ratio, self.primary, rel_tol=0.01):
            raise ValueError("`rated_primary` is not the primary value of `ratio`: give only one")
        return self

    @model_validator(mode="after")
    def _errors_have_one_source(self) -> Self:
        errors = {"ratio_error": self.ratio_error, "phase_displacement": self.phase_displacement}
        for key, error in errors.items():
            if error is None:
                continue
            if error.value is not None and self.certificate:
                raise ValueError(f"`{key}` has a value, and so has `certificate`: give only one")
            if error.value is None and not self.certificate and not self.advanced:
                raise ValueError(f"`{key}` needs a `value`, or a `certificate` to take it from")
        return self

    @model_validator(mode="after")
    def _certificate_is_a_table(self) -> Self:
        if not self.certificate:
            return self
        if self.primary is None:
            raise ValueError("a `certificate` needs the ratio as primary/secondary, such as 300/5")
        require_a_table(self.certificate, "certificate")
        if len({point.burden for point in self.certificate}) > 1 and self.burden is None:
            raise ValueError("`certificate` has several burdens: give the actual `burden`")
        return self
