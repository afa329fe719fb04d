"""What every JSON output has in common."""

import json
import math
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import islice
from typing import Any

from pydantic_core import PydanticSerializationError, to_json

from compliance.records.problems import Source

JSON_FORMAT = 1
_PART = 100


def finite(value: float | None) -> float | None:
    """JSON has no infinity, so infinite degrees of freedom are written as null."""
    return value if value is not None and math.isfinite(value) else None


def source_json(source: Source) -> dict[str, Any]:
    place: dict[str, Any] = {"file": source.file, "line": source.line}
    if source.sheet:
        place |= {"sheet": source.sheet, "cell": source.cell}
    return place


def _encoded(document: Mapping[str, Any]) -> str:
    try:
        # Several times faster than the standard library's encoder, when it indents.
        return to_json(document, indent=1, ensure_ascii=True, inf_nan_mode="null").decode()
    except PydanticSerializationError:  # A file's name need not be valid Unicode.
        return json.dumps(document, indent=1, allow_nan=False, default=date.isoformat)


def _member(key: str, value: Any) -> Iterator[str]:
    """The text of one field of a document. An iterator is written as a list, a part at a time."""
    if not isinstance(value, Iterator):
        yield _encoded({key: value}).removeprefix("{\n").removesuffix("\n}")
        return
    opening, closing, before = f' "{key}": [', "\n ]", ""
    yield opening
    while part := list(islice(value, _PART)):
        yield before
        yield _encoded({key: part})[len("{\n" + opening) : -len(closing + "\n}")]
        before = ","
    yield closing if before else "]"


def json_pieces(fields: Mapping[str, Any]) -> Iterator[str]:
    """`fields` after the format version, in ASCII so that it survives any console."""
    yield f'{{\n "format": {JSON_FORMAT}'
    for key, value in fields.items():
        yield ",\n"
        yield from _member(key, value)
    yield "\n}\n"


def json_text(fields: Mapping[str, Any]) -> str:
    return "".join(json_pieces(fields))
