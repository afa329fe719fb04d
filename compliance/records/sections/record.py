"""What all records share, and the words that several kinds of record use."""

import re
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.quantities import Dimension
from compliance.records.fields import (
    Day,
    File,
    Fraction,
    Id,
    Keyword,
    Reading,
    Scalar,
    Several,
    Temperature,
    Text,
    measured,
)
from compliance.records.schema import Model

Uncertainty = Annotated[float, measured(Dimension.RATIO, "such as 0.8 % or 20 ppm", "positive")]
Pressure = Annotated[float, measured(Dimension.PRESSURE, "such as 1013 hPa", "positive")]


def _digest(text: str, _: Reading) -> str:
    if not re.fullmatch("[0-9a-f]{64}", digest := text.strip().lower()):
        raise ValueError("a SHA-256 is 64 of the signs 0 to 9 and a to f")
    return digest


Sha256 = Annotated[str, Scalar(_digest, "64 hexadecimal digits")]


class Record(Model):
    """An entry of a top-level section."""

    id: Id | None = Field(None, description="A name, so that a correction can refer to it.")
    supersedes: Id | None = Field(None, description="The id of the record that this corrects.")
    note: Text | None = None
    attachments: Several[File] = Field((), description="Scans of the papers, or other documents.")
    sha256: Several[Sha256] = Field((), description="Of each attachment, in the same order.")
    recorded_by: Text | None = Field(None, description="Who entered or corrected the record.")
    recorded_on: Day | None = Field(None, description="The day on which it was entered.")
    correction_reason: Text | None = Field(None, description="Why it supersedes the other.")

    @model_validator(mode="after")
    def _one_digest_each(self) -> Self:
        if self.sha256 and len(self.sha256) != len(self.attachments):
            raise ValueError("give one `sha256` for each of the `attachments`")
        return self


class VoltageType(Keyword):
    DC = "dc"
    RIPPLE = "ripple"
    AC = "ac"
    LIGHTNING = "lightning"
    FRONT_CHOPPED = "front_chopped"
    SWITCHING = "switching"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        # Full and tail-chopped lightning impulses have the same requirements (8.1.1).
        return {"direct": "dc", "alternating": "ac", "tail_chopped": "lightning"}

    @cached_property
    def words(self) -> str:
        return {
            "dc": "direct voltage",
            "ripple": "ripple",
            "ac": "alternating voltage",
            "lightning": "lightning impulse",
            "front_chopped": "front-chopped impulse",
            "switching": "switching impulse",
        }[self]

    @cached_property
    def is_impulse(self) -> bool:
        return self in ("lightning", "front_chopped", "switching")

    @cached_property
    def has_polarity(self) -> bool:
        return self not in ("ac", "ripple")


class Polarity(Keyword):
    POSITIVE = "positive"
    NEGATIVE = "negative"
    BOTH = "both"

    def serves(self, other: "Polarity") -> bool:
        return self in (Polarity.BOTH, other)

    @cached_property
    def each(self) -> tuple["Polarity", ...]:
        return (Polarity.POSITIVE, Polarity.NEGATIVE) if self is Polarity.BOTH else (self,)


class Result(Keyword):
    PASS = "pass"
    FAIL = "fail"

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        passes = ("passed", "ok", "o.k.", "okay", "✓", "i.o.", "i._o.", "bestanden", "conforme")
        failures = ("failed", "not_ok", "nok", "✗", "n.i.o.", "nicht_bestanden", "non_conforme")
        return dict.fromkeys(passes, "pass") | dict.fromkeys(failures, "fail")


class Influence(Keyword):
    """The influence quantities of 5.3 to 5.9."""

    LINEARITY = "linearity"
    DYNAMIC_BEHAVIOUR = "dynamic_behaviour"
    SHORT_TERM_STABILITY = "short_term_stability"
    LONG_TERM_STABILITY = "long_term_stability"
    AMBIENT_TEMPERATURE = "ambient_temperature"
    PROXIMITY = "proximity"
    SOFTWARE = "software"


class Conditions(Model):
    """The conditions under which a result was obtained (4.4.1)."""

    temperature: Temperature | None = None
    humidity: Fraction | None = None
    pressure: Pressure | None = None

    @property
    def stated(self) -> bool:
        return (self.temperature, self.humidity, self.pressure) != (None, None, None)


class Evidence(Record):
    """The record of a test, check or calibration."""

    document: Text | None = Field(None, description="The number of the report or certificate.")
    replaces_document: Text | None = Field(None, description="The number of one that it withdraws.")
    conditions: Conditions | None = None
    operator: Text | None = Field(None, description="The person who did the work.")

    @property
    def is_documented(self) -> bool:
        return bool(self.document) or (self.conditions is not None and self.conditions.stated)
