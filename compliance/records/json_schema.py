"""The JSON Schema of a document, for completion and checks in an editor."""

from typing import Any

from compliance.records.fields import FLAG, Scalar
from compliance.records.schema import Model
from compliance.records.sections.loss_readings import BareReading
from compliance.records.shapes import Form, Key, shape_of

Schema = dict[str, Any]


def _value(scalar: Scalar) -> Schema:
    if scalar is FLAG:
        return {"enum": [True, False, "yes", "no", "true", "false"]}
    if scalar.choices:
        return {"enum": list(scalar.choices)}
    # An editor's YAML parser types bare scalars, though hvcheck reads them all as text.
    return {"type": "string" if scalar.has_unit else ["string", "number", "boolean"]}


class _Definitions:
    def __init__(self) -> None:
        self.names: dict[type[Model], str] = {}
        self.schemas: dict[str, Schema] = {}

    def reference(self, model: type[Model]) -> Schema:
        if model not in self.names:
            name = model.__name__
            while name in self.names.values():
                name += "_"
            self.names[model] = name
            self.schemas[name] = self.mapping(model)
        return {"$ref": f"#/definitions/{self.names[model]}"}

    def key(self, key: Key) -> Schema:
        one = _value(key.scalar) if key.scalar else self.reference(key.model) if key.model else {}
        forms = [one]
        if key.form in (Form.VALUES, Form.ENTRIES, Form.SPAN):
            ends = {"minItems": 2, "maxItems": 2} if key.form is Form.SPAN else {}
            forms = [{"type": "array", "items": one, **ends}, *([one] if key.shorthand else [])]
        if key.model and issubclass(key.model, BareReading):
            forms.append({"type": "string"})
        if not key.required:
            forms.append({"type": "null"})
        hint = "" if key.hint in ("", "text") else f"({key.hint})"
        description = f"{key.description} {hint}".strip()
        return {**({"description": description} if description else {}), "anyOf": forms}

    def mapping(self, model: type[Model]) -> Schema:
        keys = shape_of(model)
        return {
            "type": "object",
            "properties": {name: self.key(key) for name, key in keys.items()},
            "required": [name for name, key in keys.items() if key.required],
            "additionalProperties": False,
        }


def json_schema(model: type[Model], title: str) -> Schema:
    """The JSON Schema of the canonical spelling. hvcheck itself accepts more."""
    definitions = _Definitions()
    top = definitions.mapping(model)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": title,
        **top,
        "definitions": definitions.schemas,
    }
