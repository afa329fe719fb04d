import json

import pytest
import yaml
from jsonschema import Draft7Validator

from compliance.cli.file_kinds import KINDS
from tests.places import EXAMPLES, ROOT


class EditorLoader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
    """Editors follow YAML 1.2, in which a date is text."""


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def validator(run, *kind):
    return Draft7Validator(json.loads(run("schema", *kind).stdout))


def kind_of(path):
    if path.parent.name == "policies":
        return "policy"
    kinds = {"budget": "budgets", "requirements": "requirements"}
    return kinds.get(path.stem.partition("-")[0], "records")


def test_the_examples_are_valid_in_an_editor(run):
    validators = {kind: validator(run, kind) for kind in KINDS}
    paths = [*EXAMPLES.rglob("*.yaml"), *(ROOT / "plans" / "policies").glob("*.yaml")]
    assert len(paths) > 20
    for path in paths:
        document = yaml.load(path.read_text(encoding="utf-8"), EditorLoader)
        errors = validators[kind_of(path)].iter_errors(document)
        assert [error.json_path for error in errors] == [], path


@pytest.mark.parametrize("kind", KINDS)
def test_each_schema_is_a_json_schema(run, kind):
    assert Draft7Validator(Draft7Validator.META_SCHEMA).is_valid(validator(run, kind).schema)


@pytest.mark.parametrize(
    "change",
    [
        {"clas": "x"},
        {"class": "good"},
        {"rated_voltage": 500},
        {"environment": {"humidity": ["1 %"]}},
    ],
)
def test_an_editor_can_point_out_a_mistake(run, change):
    records, system = validator(run), {"id": "A", "class": "approved", "components": "DIV"}
    assert records.is_valid({"systems": [system]})
    assert not records.is_valid({"systems": [system | change]})


@pytest.mark.parametrize(
    ("power", "valid"), [("73.9 kW", True), ({"value": "73.9 kW"}, True), (73.9, False)]
)
def test_a_reading_may_be_its_value_alone(run, power, valid):
    phase = {"voltage": "17 kV", "current": "216 A", "power": power}
    record = {"kind": "load", "rated_current": "216 A", "phases": [phase]}
    assert validator(run).is_valid({"loss_measurements": [record]}) is valid
