import math

import pytest
from pytest import approx

from compliance.records.loading import load_laboratory
from compliance.standards.en60076_19.capability import Capability, capability_of
from compliance.standards.en60076_19.published_limits import published_limits
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.shipped import shipped_rulebook

BENCH = {
    "id": "BENCH",
    "power": {"standard_uncertainty": "0.36 %", "phase_accuracy": "0.03 crad"},
    "current": {"value": "5 A", "standard_uncertainty": "0.24 %"},
    "voltage": {"value": "100 V"},
}


@pytest.fixture
def capability(write):
    def of(**changes):
        file = load_laboratory(write(loss_systems=[BENCH | changes])).records
        return capability_of(
            file.loss_systems[0], published_limits(shipped_rulebook()[EN_60076_19])
        )

    return of


def test_the_lowest_power_factor_against_the_closed_form(capability):
    # (1 %)² = (0.36 %)² + (2 × 0.24 %)² + (0.0003 tan φ)²/3
    expected = math.cos(math.atan(0.008 * math.sqrt(3) / 0.0003))
    assert capability().lowest_power_factor(0.02) == approx(expected)
    assert capability().lowest_power_factor(0.01) is None


def test_the_instruments_of_annex_a_achieve_its_uncertainty(capability, annex_a):
    phase = annex_a["phases"][0]
    del phase["i2r_loss"]
    phase["power"] = {"accuracy": f"{0.0091 * 6.625} W"}
    budget = capability(**phase).budget(math.cos(math.radians(88.670)))
    assert budget.relative_uncertainty == approx(0.0161, abs=6e-5)  # A.8


def test_three_channels_average(capability):
    one, three = capability().budget(0.05), capability(circuit="three_wattmeter").budget(0.05)
    assert three.relative_uncertainty == approx(one.relative_uncertainty / math.sqrt(3))


@pytest.mark.parametrize("change", [{"power": {"accuracy": "0.1 %"}}, {"circuit": "two_wattmeter"}])
def test_a_specification_that_is_silent_on_low_power_factors_meets_nothing(capability, change):
    assert not capability(**change).meets(0.03, 0.01)


def test_a_curve_ends_the_capability_where_it_ends(capability):
    curve = [{"power_factor": 1, "accuracy": "0.1 %"}, {"power_factor": 0.07, "accuracy": "0.5 %"}]
    assert capability(power={"accuracy_curve": curve}).lowest_power_factor(0.03) == approx(0.07)


def test_there_is_no_budget_where_the_correction_diverges(capability):
    bench = capability(current_transformer={"ratio": "300/5", "class": "1"})
    assert bench.budget(0.01) is None
    assert bench.meets(0.03, 0.9)


@pytest.mark.parametrize("required", [0.015, 0.02, 0.05, 0.3])
@pytest.mark.parametrize(
    "change", [{}, {"current_transformer": {"ratio": "300/5", "class": "0.2"}}]
)
def test_the_search_ends_on_the_limit_after_few_budgets(capability, monkeypatch, required, change):
    bench, tried, budget = capability(**change), [], Capability.budget
    monkeypatch.setattr(Capability, "budget", lambda *call: tried.append(call) or budget(*call))
    lowest = bench.lowest_power_factor(required)
    assert len(tried) <= 14
    assert bench.meets(required, lowest)
    assert not bench.meets(required, lowest * 0.9999)
