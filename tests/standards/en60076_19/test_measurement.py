"""Whole measurements against GTC and closed forms."""

import cmath
import math

import GTC
import pytest
from pytest import approx

from compliance.records.problems import InputError

MINUTE = math.pi / 10800


def shares(budget):
    return {row.quantity: 100 * row.share for row in budget.contributions}


def test_annex_a_is_complete_and_annex_b_stays_at_ambient_temperature(evaluate, annex_a, annex_b):
    """Their figures are among the published examples of tests/validation."""
    assert not evaluate(annex_a).reported.lacking
    assert evaluate(annex_b).reference is None


@pytest.mark.parametrize("exponent", [2, 3.5])
def test_no_load_budget_against_gtc(evaluate, no_load, exponent):
    """GTC differentiates equation 1 itself, so it knows nothing of Table 1's coefficients."""
    current_error, voltage_error = GTC.ureal(-0.002, 0.0005), GTC.ureal(0.003, 0.0008)
    shift = GTC.ureal(-3 * MINUTE, 2 * MINUTE) - GTC.ureal(6 * MINUTE, MINUTE)
    power = GTC.ureal(80, GTC.type_b.uniform(80 * 0.002))
    voltage = GTC.ureal(99, GTC.type_b.uniform(99 * 0.0015))
    waveform = GTC.ureal(1, (101 - 99) / (4 * 99)) * (1 + (99 - 101) / 99)
    angle = math.acos(80 / (1.1 * 101)) - shift
    expected = (
        (2 / (1 + current_error) * 120 / (1 + voltage_error))
        * (power / (1 - shift * GTC.tan(angle)))
        * (12000 / (120 / (1 + voltage_error) * voltage)) ** exponent
        * waveform
    )
    budget = evaluate(no_load | {"exponent": exponent}).measured
    assert budget.loss == approx(expected.x, rel=1e-12)
    assert budget.standard_uncertainty == approx(expected.u, rel=5e-4)
    for name, component in [("VT ratio error", voltage_error), ("Voltmeter", voltage)]:
        share = 100 * abs(GTC.component(expected, component)) / expected.x
        assert shares(budget)[name] == approx(share, rel=0.004)


def test_corrections_recover_the_true_loss_from_simulated_phasors(evaluate, annex_a):
    voltage, current = 17000, cmath.rect(200, -math.acos(0.02))
    seen_voltage = voltage / 200 * 1.0008 * cmath.exp(0.0009j)
    seen_current = current / 60 * 1.0009 * cmath.exp(-0.0011j)
    phase = annex_a["phases"][0]
    phase["power"]["value"] = f"{(seen_voltage * seen_current.conjugate()).real:.9f} W"
    phase["voltage"]["value"] = f"{abs(seen_voltage):.9f} V"
    phase["current"]["value"] = f"{abs(seen_current):.9f} A"
    true_loss = 17000 * 200 * 0.02 * (216.5 / 200) ** 2
    assert evaluate(annex_a).measured.loss == approx(true_loss, rel=1e-5)


def test_aluminium_has_its_own_constant(evaluate, annex_a):
    result = evaluate(annex_a | {"conductor": "Aluminum"})
    additional = result.measured.loss - 69500
    assert result.reference.loss == approx(69500 * 300 / 249.2 + additional * 249.2 / 300)


def test_three_phases_average_their_instruments_but_not_their_temperature(evaluate, annex_a):
    one, three = evaluate(annex_a), evaluate(annex_a | {"phases": annex_a["phases"] * 3})
    assert three.reference.loss == approx(3 * one.reference.loss)
    assert three.measured.relative_uncertainty == approx(one.measured.relative_uncertainty / 3**0.5)
    growth = [
        whole.watts / part.watts
        for whole, part in zip(
            three.reference.contributions, one.reference.contributions, strict=True
        )
    ]
    assert growth == approx([3**0.5, 3**0.5, 3])


def test_three_wattmeters_are_referred_to_the_phase_voltage(evaluate, no_load):
    three = no_load | {"phases": no_load["phases"] * 3}
    by_nameplate = evaluate(three | {"rated_voltage": f"{12 * 3**0.5:.9f} kV"})
    assert by_nameplate.measured.loss == approx(3 * evaluate(no_load).measured.loss)
    assert evaluate(three).measured.loss == approx(by_nameplate.measured.loss)


def test_one_phase_of_a_no_load_test_may_read_negative(evaluate):
    def phase(power):
        return {"power": {"value": power, "accuracy": "1 %"}} | {
            "current": {"value": "5 A"},
            "voltage": {"value": "230 V"},
        }

    phases = [phase("400 W"), phase("-100 W"), phase("300 W")]
    budget = evaluate({"kind": "no_load", "rated_voltage": "230 V", "phases": phases}).measured
    assert (budget.loss, budget.standard_uncertainty) == approx((600, math.sqrt(26 / 3)))


def test_two_wattmeters_are_referred_by_their_mean_current(evaluate):
    phases = [
        {"power": {"value": power}, "current": {"value": current}, "voltage": {"value": "400 V"}}
        for power, current in [("1100 W", "5.1 A"), ("-900 W", "4.9 A")]
    ]
    result = evaluate({"kind": "load", "rated_current": "5 A", "phases": phases})
    assert result.measured.loss == approx(200)


def test_the_i2r_loss_from_cold_resistances(evaluate, annex_a):
    del annex_a["phases"][0]["i2r_loss"]
    method = {"voltage": "0.1 %", "shunt_voltage": "0.2 %", "shunt": "0.2 %"}
    annex_a["resistance_temperature"] = {"value": "20 °C", "standard_uncertainty": "0.5 K"}
    annex_a["windings"] = [
        {"rated_current": "100 A", "count": 2, "resistance": {"value": "2 Ω", "accuracy": "0.3 %"}},
        {
            "rated_current": "1000 A",
            "between_terminals": True,
            "resistance": {"value": "20 mΩ", "volt_ampere": method},
        },
    ]
    first = 40000 * GTC.ureal(1, GTC.type_b.uniform(0.003))
    second = 30000 * math.prod(GTC.ureal(1, GTC.type_b.uniform(a)) for a in (0.001, 0.002, 0.002))
    expected = (first + second) * (235 + 24.2) / (235 + GTC.ureal(20, 0.5))
    result = evaluate(annex_a).at_reference
    assert result.i2r_loss == approx(expected.x)
    assert result.additional.contributions[1].watts == approx(expected.u)


@pytest.mark.parametrize(
    ("key", "value", "lacking"),
    [
        ("power", {"value": "6.625 W"}, "the power reading"),
        ("power", {"value": "6.625 W", "accuracy": "0 %"}, "the power reading"),
        ("power", {"value": "6.625 W", "phase_accuracy": "1 min"}, "power meter's `accuracy`"),
        ("current", {"value": "3.608 A"}, "the current reading"),
        ("i2r_loss", {"value": "69.5 kW"}, "`i2r_loss`"),
        ("current_transformer", {"ratio": "300/5"}, "current transformer's phase displacement"),
    ],
)
def test_an_absent_uncertainty_is_named(evaluate, annex_a, key, value, lacking):
    annex_a["phases"][0][key] = value
    assert lacking in " ".join(evaluate(annex_a).reported.lacking)


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (["power", "value"], "313 W", "more than the apparent power"),
        (["power", "value"], "-6.625 W", "cannot give out power"),
        (["power", "value"], "0.5 W", "diverges"),
        (["current_transformer", "phase_displacement", "value"], "2.5 crad", "diverges"),
        (["current_transformer", "phase_displacement", "value"], "-0.11 rad", "diverges"),
        (["current_transformer", "ratio_error", "value"], "-100 %", "100 % or more"),
        (["i2r_loss", "value"], "208.5 kW", "more than the whole measured loss"),
        (["mean_voltage"], {"value": "86 V"}, "no part in a load measurement"),
        (["current", "range_accuracy"], "0.1 %", "needs the `range`"),
        (["current", "k"], 2, "belongs to an `uncertainty`"),
        (["current", "accuracy"], "0.1 V", "has the unit 'V'"),
    ],
)
def test_impossible_input_is_refused_with_its_line(evaluate, annex_a, path, value, cause):
    node = annex_a["phases"][0]
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    with pytest.raises(InputError, match=r"loss\.yaml:\d+: .*" + cause):
        evaluate(annex_a)


def test_a_phase_voltage_is_not_referred_to_a_line_voltage(evaluate, no_load):
    with pytest.raises(InputError, match="too far from `rated_voltage`"):
        evaluate(no_load | {"rated_voltage": "20.8 kV"})


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"circuit": "three_wattmeter"}, "has 3 under `phases`, not 1"),
        ({"phases": []}, "either `phases` or `three_phase`"),
        ({"rated_current": None}, "needs `rated_current`"),
        ({"reference_temperature": "-235 °C"}, "lies between"),
        ({"tolerance": "ten"}, "IEC 60076-1"),
    ],
)
def test_a_record_that_contradicts_itself_is_refused(evaluate, annex_a, change, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(annex_a | change)


def test_primary_readings_are_not_multiplied_by_the_ratio_again(evaluate, annex_b):
    annex_b["three_phase"]["current"]["value"] = "192.5 A"
    annex_b["three_phase"]["power"]["value"] = "13.5 kW"
    with pytest.raises(InputError, match="times `rated_current`"):
        evaluate(annex_b)
