"""A quantity of any kind, kept in the unit in which it was written."""

import re
from typing import NamedTuple

from compliance.metrology.quantities import Dimension
from compliance.records.fields import Reading, Scalar, Sign

_NUMBER_AND_UNIT = re.compile(
    r"([^\d.,]*[\d.,](?:[\d.,]|[\s'’](?=\d{3}))*(?:[eE][-+]?\d+)?)(.*)", re.S
)


class Written(NamedTuple):
    number: float
    symbol: str
    """The unit, which is looked up only when a budget is evaluated."""

    def __str__(self) -> str:
        return f"{self.number:g} {self.symbol}".rstrip()


def as_written(sign: Sign = "any") -> Scalar:
    def read(text: str, reading: Reading) -> Written:
        match = _NUMBER_AND_UNIT.fullmatch(text)
        digits, symbol = (match[1], match[2].strip()) if match else (text, "")
        number = reading.notation.quantity(digits, Dimension.NUMBER).value
        if sign == "not_negative" and number < 0:
            raise ValueError(f"'{text}' must not be negative")
        return Written(number, symbol)

    return Scalar(read, "a number, with its unit if it has one")
