"""What can still be read of a faulty record, so that its further errors come in the same run."""

from functools import cache
from inspect import signature
from typing import Annotated, Any, cast

from pydantic import TypeAdapter, ValidationError

from compliance.records.fields import Reading
from compliance.records.problems import Problem
from compliance.records.schema import M, Model, keys_of
from compliance.records.shapes import Form, shape_of
from compliance.records.syntax.tree import Items, Mapping
from compliance.wording import sentence


@cache
def _adapter(model: type[Model], name: str) -> TypeAdapter[Any]:
    field = model.model_fields[name]
    annotation: Any = field.annotation
    return TypeAdapter(Annotated[annotation, *field.metadata] if field.metadata else annotation)


def remnant(model: type[M], mapping: Mapping, reading: Reading, problems: list[Problem]) -> M:
    """`mapping` with its unreadable values left empty. It serves only to look for errors.

    What its readable values contradict among themselves is added to `problems`.
    """
    sound: dict[str, Any] = {}
    faulty: dict[str, Any] = {}
    for key, shape in shape_of(model).items():
        name, node = keys_of(model)[key], mapping.get(key)
        empty = () if shape.form in (Form.VALUES, Form.ENTRIES) else None
        if not node:
            if shape.required:
                faulty[name] = empty
            continue
        try:
            sound[name] = _adapter(model, name).validate_python(node, context=reading)
        except ValidationError:
            faulty[name] = empty
            if shape.model and shape.form is Form.GROUP and isinstance(node, Mapping):
                faulty[name] = remnant(shape.model, node, reading, problems)
            elif shape.model and shape.form is Form.ENTRIES and isinstance(node, Items):
                entries = (entry for entry in node if isinstance(entry, Mapping))
                faulty[name] = tuple(remnant(shape.model, e, reading, problems) for e in entries)
    record = model.model_construct(source=mapping.source)
    fields = vars(record)
    fields.update(sound)
    # Beside an unknown key, a value that seems to be absent may only be misspelt.
    if faulty and mapping.keys() <= keys_of(model).keys():
        for name in faulty:
            fields.pop(name, None)
        problems += _contradictions(record)
    fields.update(faulty)
    return cast(M, record)


def _contradictions(record: Model) -> list[Problem]:
    found = []
    for validator in type(record).__pydantic_decorators__.model_validators.values():
        # One that also takes the context of the reading waits until the record is whole.
        if validator.info.mode == "after" and len(signature(validator.func).parameters) == 1:
            try:
                validator.func(record)
            except AttributeError:  # It needs one of the values that could not be read.
                continue
            except ValueError as error:
                found.append(Problem(record.source, sentence(str(error))))
    return found
