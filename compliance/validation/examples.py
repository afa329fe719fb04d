"""The published examples, as the files in `published` write them."""

from functools import cache
from pathlib import Path
from typing import Any, Self

import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from compliance.records.problems import Source, unusable

FOLDER = Path(__file__).with_name("published")
# Named one by one, so that a file that is lost cannot pass unnoticed.
FILES = tuple(
    FOLDER / f"{name}.yaml"
    for name in ("iec-60060-2", "annex-h", "en-60076-19", "li", "euramet-em-s46", "closed-forms")
)


class _Entry(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class PublishedFigures(_Entry):
    """Figures that share a unit and a tolerance, which is by default their own rounding."""

    of: str = Field("{}", description="Makes a figure's name from its key.")
    unit: str = ""
    printed: dict[str, str] = Field({}, description="As the source has them, with all digits.")
    recomputed: dict[str, str] = Field({}, description="Found without hvcheck; these then decide.")
    digits: int | None = Field(None, description="Significant digits, where zeros are not.")
    within: float | None = Field(None, description="A tolerance in the unit of the figures.")
    within_percent: float | None = Field(None, description="One relative to each figure.")
    because: str = Field("", description="Why the rounding of a print is not the measure.")

    @model_validator(mode="after")
    def _is_explained(self) -> Self:
        if not (self.printed or self.recomputed):
            raise ValueError("give `printed` or `recomputed`")
        if (self.recomputed or self.within or self.within_percent) and not self.because:
            raise ValueError("a departure from the print needs its reason, in `because`")
        return self


class Example(_Entry):
    id: str
    source: str
    place: str
    title: str
    recipe: str
    inputs: dict[str, Any]
    figures: tuple[PublishedFigures, ...] = Field(min_length=1)
    remarks: tuple[str, ...] = Field((), description="Misprints and oddities of the source.")

    @property
    def citation(self) -> str:
        return f"{self.source}, {self.place}"


class _File(_Entry):
    examples: tuple[Example, ...] = Field(min_length=1)


def _read(path: Path) -> tuple[Example, ...]:
    try:
        # Every scalar stays text: the zeros of 2.00 are its precision.
        content = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
        return _File.model_validate(content).examples
    except (OSError, UnicodeError, yaml.YAMLError, ValidationError) as error:
        cause = f"This part of hvcheck is lost or damaged. Install hvcheck again. {error}"
        raise unusable(Source(str(path)), cause) from None


@cache
def published_examples() -> dict[str, Example]:
    return {example.id: example for path in FILES for example in _read(path)}
