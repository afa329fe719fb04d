"""The base of every model and of every file, and the keys that each has."""

from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, GetPydanticSchema, TypeAdapter, model_validator
from pydantic_core import CoreSchema, core_schema

from compliance.metrology.quantities import DecimalMark
from compliance.records.fields import Attachment, Count, Keyword, Scalar
from compliance.records.problems import Source
from compliance.records.syntax.encodings import known_encoding
from compliance.records.syntax.notation import DateOrder, Notation
from compliance.records.syntax.tree import Mapping, scalars

FORMAT = 1
# No file can spell this key, since keys are read in lower case.
_SOURCE_KEY = "SOURCE"
_Place = Annotated[Source, GetPydanticSchema(lambda *_: core_schema.is_instance_schema(Source))]


class Model(BaseModel):
    """Part of an input file. It is frozen, and it knows where it was written."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    source: _Place = Field(default=Source(""), alias=_SOURCE_KEY, repr=False)

    @model_validator(mode="before")
    @classmethod
    def _locate(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        fields = {**data, _SOURCE_KEY: data.source}
        if all(data.values()):
            return fields
        # A key that is left empty is absent; an unknown one stays, to be reported.
        return {key: node for key, node in fields.items() if node or key not in keys_of(cls)}


_KEYS: dict[type[BaseModel], dict[str, str]] = {}


def keys_of(model: type[BaseModel]) -> dict[str, str]:
    """The keys that a file may give for `model`, each with the name of its field."""
    if model not in _KEYS:
        _KEYS[model] = {
            field.alias or name: name
            for name, field in model.model_fields.items()
            if name != "source"
        }
    return _KEYS[model]


class Mark(Keyword):
    POINT = "point"
    COMMA = "comma"


class Order(Keyword):
    DAY_FIRST = "day_first"
    MONTH_FIRST = "month_first"


Encoding = Annotated[str, Scalar(lambda text, _: known_encoding(text), "such as cp1251")]


class Settings(Model):
    decimal: Mark | None = Field(None, description="The decimal mark; it settles 1,025.")
    dates: Order | None = Field(None, description="The order of a date; it settles 03/04/2026.")
    encoding: Encoding | None = Field(None, description="Of text files that are not Unicode.")

    def notation(self, tree: Mapping | None = None, *, has_settings: bool = True) -> Notation:
        marks: dict[Mark | None, DecimalMark] = {Mark.POINT: "point", Mark.COMMA: "comma"}
        orders: dict[Order | None, DateOrder] = {
            Order.DAY_FIRST: "day_first",
            Order.MONTH_FIRST: "month_first",
        }
        mark, order = marks.get(self.decimal), orders.get(self.dates)
        return Notation(lambda: scalars(tree), mark, order, has_settings=has_settings)


class Document(Model):
    """A whole file."""

    format: Count = Field(FORMAT, description="The version of the file format.")
    settings: Settings | None = None


M = TypeVar("M", bound=Model)
D = TypeVar("D", bound=Document)


def _built_on_first_use(annotation: Any, _: object) -> CoreSchema:
    adapter = cache(lambda: TypeAdapter(annotation))
    return core_schema.with_info_plain_validator_function(
        lambda value, info: adapter().validate_python(value, context=info.context)
    )


SeldomUsed = Annotated[tuple[M, ...], GetPydanticSchema(_built_on_first_use)]
"""A list that most files lack, so that no command waits for its validator to be built."""


def model_in(annotation: Any) -> type[Model] | None:
    """The model that a field holds, alone, optionally or in a list."""
    if get_origin(annotation) in (Annotated, Union, UnionType, tuple, list):
        return next(filter(None, map(model_in, get_args(annotation))), None)
    is_model = isinstance(annotation, type) and issubclass(annotation, Model)
    return annotation if is_model else None


def parts_of(value: object) -> Iterator[Model | Attachment]:
    """A record, all the models within it, and the files that they name."""
    if isinstance(value, Model | Attachment):
        yield value
    if isinstance(value, Model | tuple):
        for each in vars(value).values() if isinstance(value, Model) else value:
            yield from parts_of(each)
