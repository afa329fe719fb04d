"""A file of uncertainty budgets (IEC 60060-2, Annex A)."""

import math
from typing import Annotated, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from compliance.metrology.budget import Method
from compliance.metrology.decision_rules import DecisionRule
from compliance.metrology.distributions import Distribution
from compliance.metrology.equation_parser import (
    NAME,
    UnknownNameError,
    parse_equation,
)
from compliance.metrology.quantities import Dimension
from compliance.records.fields import (
    Count,
    Flag,
    Id,
    Keyword,
    Reading,
    Scalar,
    Several,
    Text,
    one_of,
)
from compliance.records.problems import suggestion
from compliance.records.schema import Document, Model
from compliance.records.sections.coverage_factors import StatedK
from compliance.records.syntax.tree import keyword
from compliance.records.written import Written, as_written

MOST_INPUTS = 200

_INFINITE = ("inf", ".inf", "infinite", "infinity", "∞")
_WAYS = (
    *("standard_uncertainty", "uncertainty", "half_width", "limits"),
    *("resolution", "readings", "std_dev"),
)


def _between(lowest: float, highest: float, dimension: Dimension, hint: str) -> Scalar:
    def read(text: str, reading: Reading) -> float:
        if math.isinf(highest) and keyword(text) in _INFINITE:
            return math.inf
        if not lowest <= (value := reading.notation.quantity(text, dimension).value) <= highest:
            raise ValueError(f"'{text}' must be {hint}")
        return value

    return Scalar(read, hint, (dimension,))


class EvaluationType(Keyword):
    A = "A"
    B = "B"


Value = Annotated[Written, as_written()]
Spread = Annotated[Written, as_written("not_negative")]
Dof = Annotated[float, _between(1, math.inf, Dimension.NUMBER, "1 or more, or inf")]
CoverageFactor = Annotated[float, _between(1, 1000, Dimension.NUMBER, "from 1 to 1000")]
Confidence = Annotated[float, _between(0.5, 0.99999, Dimension.RATIO, "from 50 % to 99.999 %")]
Coefficient = Annotated[float, _between(-1, 1, Dimension.NUMBER, "from -1 to 1")]
Beta = Annotated[float, _between(0, 1, Dimension.NUMBER, "from 0 to 1")]
Shape = Annotated[
    Distribution,
    one_of(
        Distribution,
        gaussian=Distribution.NORMAL,
        uniform=Distribution.RECTANGULAR,
        arcsine=Distribution.U_SHAPED,
    ),
]


class EarlierSeries(Model):
    std_dev: Spread = Field(description="The standard deviation of its single readings.")
    n: Count = Field(description="The number of its readings.")


class InputRecord(Model):
    name: Id = Field(description="How the model calls this input.")
    description: Text = ""
    value: Value | None = Field(None, description="The estimate; without a model it may be absent.")
    standard_uncertainty: Spread | None = None
    uncertainty: Spread | None = Field(None, description="Expanded; needs k or confidence.")
    k: StatedK | None = Field(None, description="The coverage factor of `uncertainty`.")
    confidence: Confidence | None = Field(None, description="In place of k, such as 95 %.")
    half_width: Spread | None = Field(None, description="The value lies within ± this.")
    limits: tuple[Value, ...] | None = Field(None, description="[lowest, highest], with no value.")
    resolution: Spread | None = Field(None, description="The smallest step of a display.")
    distribution: Shape | None = None
    beta: Beta | None = Field(None, description="A trapezoid's top divided by its base.")
    readings: tuple[Value, ...] | None = Field(None, description="Their mean is the value.")
    std_dev: Spread | None = Field(None, description="Of the n readings whose mean is the value.")
    n: Count | None = Field(None, description="The number of readings whose mean is the value.")
    pooled: tuple[EarlierSeries, ...] = Field(
        (), description="Earlier series, whose pooled variance stands for today's."
    )
    dof: Dof | None = Field(None, description="Degrees of freedom; infinite if absent.")
    type: EvaluationType | None = Field(
        None, description="The type of evaluation of a stated uncertainty, for Annex H."
    )
    relative_to: Id | None = Field(None, description="The input of which a per cent is taken.")
    sensitivity: Value | None = Field(None, description="Only without a model; it may have a unit.")

    @model_validator(mode="after")
    def _one_evaluation(self) -> Self:
        given = {key for key in self.model_fields_set if key != "source"}
        ways = [way for way in _WAYS if way in given]
        if self.pooled and ways != ["readings"]:
            ways.append("pooled")
        if len(ways) != 1:
            raise ValueError(
                f"{self.name} has both {ways[0]} and {ways[1]}: make each an input of its own"
                if ways
                else f"{self.name} needs one of {', '.join(_WAYS)} or pooled. For a constant, "
                "write standard_uncertainty: 0"
            )
        stated = {"value", "dof", "relative_to"}
        companions = {
            "standard_uncertainty": stated | {"distribution", "beta", "type"},
            "uncertainty": stated | {"distribution", "beta", "type", "k", "confidence"},
            "half_width": stated | {"distribution", "beta"},
            "limits": {"dof", "distribution", "beta"},
            "resolution": stated,
            "readings": {"pooled"},
            "std_dev": {"value", "relative_to", "n"},
            "pooled": {"value", "relative_to", "n"},
        }[way := ways[0]]
        if odd := given - companions - {way, "name", "description", "sensitivity"}:
            raise ValueError(f"{self.name}: {', '.join(sorted(odd))} cannot go with {way}")
        if fault := self._fault(way):
            raise ValueError(f"{self.name}: {fault}")
        return self

    def _fault(self, way: str) -> str | None:
        if way == "uncertainty" and (self.k is None) == (self.confidence is None):
            return "an expanded uncertainty needs either k or confidence"
        if self.confidence and self.distribution not in (None, Distribution.NORMAL):
            return "confidence is for a normal distribution; give k"
        if way in ("half_width", "limits") and self.distribution is Distribution.NORMAL:
            return "a normal distribution has no limits; give uncertainty with k"
        if (self.distribution is Distribution.TRAPEZOIDAL) != (self.beta is not None):
            return "beta and distribution: trapezoidal go together"
        if self.limits is not None and len(self.limits) != 2:
            return "limits are two values, as [lowest, highest]"
        if way in ("std_dev", "pooled") and self.n is None:
            return f"{way} needs n, the number of readings whose mean is the value"
        counts = [series.n for series in self.pooled] or [self.n or len(self.readings or ())]
        if way in ("readings", "std_dev", "pooled") and min(counts) < 2:
            return "a standard deviation needs at least two readings"
        return None


class CorrelationRecord(Model):
    between: Several[Id] = Field(description="Two or more inputs; each pair of them has r.")
    r: Coefficient | None = Field(None, description="The correlation coefficient.")
    paired: Flag = Field(False, description="Their readings were taken together, and give r.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.r is None) != self.paired:
            raise ValueError("give either r, or `paired: true` to take it from the readings")
        return self


class ToleranceRecord(Model):
    lower: Value | None = None
    upper: Value | None = None
    decision_rule: Annotated[DecisionRule, one_of(DecisionRule)] = DecisionRule.SIMPLE

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.lower is None and self.upper is None:
            raise ValueError("give lower, upper or both")
        return self


class BudgetRecord(Model):
    id: Id
    description: Text = ""
    unit: Text | None = Field(None, description="The unit of the result.")
    method: Annotated[Method, one_of(Method)] = Method.ANNEX_A
    k: CoverageFactor | None = Field(None, description="A fixed k, in place of Student's t.")
    coverage_probability: Confidence | None = Field(None, description="95.45 % if absent.")
    figures: Count = Field(2, description="Significant figures of the stated uncertainty.")
    inputs: tuple[InputRecord, ...]
    model: Several[Text] | None = Field(
        None, description="The equation, after any intermediate ones; if absent, inputs are added."
    )
    correlations: tuple[CorrelationRecord, ...] = ()
    tolerance: ToleranceRecord | None = Field(None, description="Limits to judge the result by.")

    @property
    def equations(self) -> str:
        return "\n".join(self.model or ())

    @field_validator("model")
    @classmethod
    def _parses(cls, model: tuple[str, ...] | None, info: ValidationInfo) -> tuple[str, ...] | None:
        names = tuple(item.name for item in info.data.get("inputs", ()))
        # Faults in the names are reported where the names stand.
        if model is not None and len(set(filter(NAME.fullmatch, names))) == len(names) > 0:
            try:
                parse_equation("\n".join(model), names)
            except UnknownNameError as error:
                raise ValueError(f"{error}.{suggestion(error.name, names)}") from None
        return model

    @model_validator(mode="after")
    def _within_bounds(self) -> Self:
        if len(self.inputs) > MOST_INPUTS:
            raise ValueError(f"a budget may have at most {MOST_INPUTS} inputs")
        if self.k is not None and self.coverage_probability is not None:
            raise ValueError("give k or coverage_probability, since each fixes the other")
        if self.figures > 2:
            raise ValueError("figures must be 1 or 2 (A.10)")
        return self


class BudgetFile(Document):
    budgets: tuple[BudgetRecord, ...]
