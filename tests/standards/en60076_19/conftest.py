import pytest
import yaml

from compliance.records.loading import load_laboratory
from compliance.records.sections.loss_standards import merged
from compliance.standards.en60076_19.measurement import evaluate_measurement
from compliance.standards.en60076_19.published_limits import published_limits
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.shipped import shipped_rulebook
from tests.places import CASES


def _example(name):
    text = (CASES / f"loss-{name}.yaml").read_text(encoding="utf-8")
    return yaml.safe_load(text)["loss_measurements"][0]


@pytest.fixture
def annex_a():
    """The record of Annex A as plain data, for a test to change."""
    return _example("annex-a")


@pytest.fixture
def annex_b():
    return _example("annex-b")


@pytest.fixture
def no_load():
    return {
        "id": "no-load",
        "kind": "no_load",
        "rated_voltage": "12 kV",
        "phases": [
            {
                "power": {"value": "80 W", "accuracy": "0.2 %"},
                "current": {"value": "1.1 A"},
                "voltage": {"value": "101 V"},
                "mean_voltage": {"value": "99 V", "accuracy": "0.15 %"},
                "current_transformer": {
                    "ratio": "2/1",
                    "ratio_error": {"value": "-0.2 %", "standard_uncertainty": "0.05 %"},
                    "phase_displacement": {"value": "6 min", "standard_uncertainty": "1 min"},
                },
                "voltage_transformer": {
                    "ratio": "12000/100",
                    "ratio_error": {"value": "0.3 %", "standard_uncertainty": "0.08 %"},
                    "phase_displacement": {"value": "-3 min", "standard_uncertainty": "2 min"},
                },
            }
        ],
    }


@pytest.fixture
def write(tmp_path):
    def write_sections(**sections):
        path = tmp_path / "loss.yaml"
        path.write_text(yaml.safe_dump(sections), encoding="utf-8")
        return path

    return write_sections


@pytest.fixture
def evaluate(write):
    def evaluate_record(record, **sections):
        file = load_laboratory(write(loss_measurements=[record], **sections)).records
        standards = merged(
            [*file.loss_standards, published_limits(shipped_rulebook()[EN_60076_19])]
        )
        return evaluate_measurement(file.loss_measurements[0], standards)

    return evaluate_record
