"""What each key of a model holds. Workbooks, the JSON Schema and the manual derive from this."""

from enum import Enum, auto
from functools import cache
from itertools import takewhile
from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from pydantic import BeforeValidator

from compliance.records.fields import Keyword, Scalar
from compliance.records.schema import Model, keys_of
from compliance.records.sections.record import Record
from compliance.records.sections.traces import Traced


class Form(Enum):
    VALUE = auto()
    VALUES = auto()
    SPAN = auto()
    GROUP = auto()
    """Keys of its own."""
    ENTRIES = auto()
    """A list whose entries have keys of their own."""
    FREE = auto()
    """Anything else, such as a mapping whose keys are not fixed."""


class Key(NamedTuple):
    name: str
    form: Form
    required: bool
    description: str
    default: str
    scalar: Scalar | None = None
    model: type[Model] | None = None
    shorthand: bool = False
    """One value may stand for the list or the span."""
    seldom: bool = False
    """It only says how to read an unusual trace."""

    @property
    def hint(self) -> str:
        """What to write as one value."""
        if self.scalar is None:
            return ""
        return ", ".join(self.scalar.choices) or self.scalar.hint


def _unwrapped(annotation: Any, marks: list[Any]) -> Any:
    """`annotation` without `Annotated` and `| None`, whose metadata is added to `marks`."""
    while not any(isinstance(mark, Scalar) for mark in marks):
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin is Annotated:
            marks += arguments[1:]
        elif origin not in (Union, UnionType) or arguments[1:] != (NoneType,):
            break
        annotation = arguments[0]
    return annotation


def _single(annotation: Any, marks: list[Any]) -> tuple[Scalar | None, type[Model] | None]:
    annotation = _unwrapped(annotation, marks)
    if scalars := [mark for mark in marks if isinstance(mark, Scalar)]:
        return scalars[-1], None
    if get_origin(annotation) is None and isinstance(annotation, type):
        if issubclass(annotation, Keyword):
            return annotation.scalar(), None
        if issubclass(annotation, Model):
            return None, annotation
    return None, None


def _default(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float) and value:
        return f"{value:g}"
    return str(value) if isinstance(value, str) else ""


def _key(model: type[Model], name: str) -> Key:
    field = model.model_fields[keys_of(model)[name]]
    marks = list(field.metadata)
    annotation = _unwrapped(field.annotation, marks)
    scalar, inner = _single(annotation, marks)
    rewrites = sum(isinstance(mark, BeforeValidator) for mark in marks)
    form = Form.VALUE if scalar else Form.GROUP if inner else Form.FREE
    if form is Form.FREE and get_origin(annotation) is tuple:
        first, *others = get_args(annotation)
        scalar, inner = _single(first, [])
        if others == [...]:
            form = Form.VALUES if scalar else Form.ENTRIES if inner else Form.FREE
        elif scalar and others == [first]:
            form, rewrites = Form.SPAN, rewrites - 1  # Every span has one, to count its ends.
    is_quantity = scalar is not None and scalar.has_unit
    default = "" if is_quantity else _default(field.default)
    description = field.description or ""
    return Key(name, form, field.is_required(), description, default, scalar, inner, rewrites > 0)


@cache
def shape_of(model: type[Model]) -> dict[str, Key]:
    """The keys of `model`, in the order in which somebody would fill them in."""
    keys = {name: _key(model, name) for name in keys_of(model)}
    inherited = {n for base in model.__mro__[1:] if issubclass(base, Model) for n in keys_of(base)}
    own = [key for key in keys.values() if key.name not in inherited]
    leading = {key.name for key in takewhile(lambda key: key.model is None, own)}
    seldom = keys_of(Traced).keys() - {"file"} if issubclass(model, Traced) else set()

    def rank(key: Key) -> int:
        if key.required:
            return 0 if key.name == "id" else 1
        if key.name in inherited:
            return 5 if key.name in (*seldom, *keys_of(Record)) else 3
        return 2 if key.name in leading else 4

    return {k.name: k._replace(seldom=k.name in seldom) for k in sorted(keys.values(), key=rank)}
