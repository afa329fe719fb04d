"""Records that look complete and prove nothing, and readings that look wrong and are normal."""

import json
import math
import random

import GTC
import pytest
from pytest import approx

from compliance.records.problems import InputError

MINUTE = math.pi / 10800
ONE_KELVIN = {"value": "20 °C", "standard_uncertainty": "1 K"}


def reading(value, accuracy="0.1 %"):
    return {"value": value, "accuracy": accuracy}


def winding(current, resistance, **keys):
    return {"rated_current": current, "resistance": reading(resistance)} | (
        keys or {"between_terminals": True}
    )


HV, LV = winding("57.7 A", "0.92 Ω"), winding("1443 A", "1.15 mΩ")
READINGS = {"power": reading("8.82 kW"), "current": reading("57.7 A"), "voltage": reading("600 V")}
LOAD = {
    "kind": "load",
    "circuit": "three_wattmeter",
    "rated_current": "57.7 A",
    "conductor": "copper",
    "reference_temperature": "75 °C",
    "winding_temperature": ONE_KELVIN,
    "resistance_temperature": ONE_KELVIN,
    "windings": [HV, LV],
    "guaranteed_loss": "11 kW",
    "three_phase": READINGS,
}
AT_80 = {
    "power": reading("22 kW"),
    "current": {"value": "60 A"},
    "voltage": {"value": "320 V"},
    "mean_voltage": reading("320 V"),
}
NO_LOAD = {"kind": "no_load", "rated_voltage": "400 V", "exponent": 2, "three_phase": AT_80}
AT_2_PER_CENT = {"power": reading("3.5 W"), "current": reading("1.154 A"), "voltage": "12 V"}
AT_RATED = READINGS | {"power": reading("2.94 kW"), "voltage": "346 V"}
AT_10_PER_CENT = {"power": reading("29.4 W"), "current": reading("5.77 A"), "voltage": "34.6 V"}


def no_load_at(volts, power):
    return AT_80 | {"power": power, "voltage": f"{volts} V", "mean_voltage": reading(f"{volts} V")}


UNBALANCED = {
    "three_phase": None,
    "phases": [no_load_at(v, reading(f"{p} kW")) for v, p in ((208, 7), (254, 3), (231, 7))],
}


@pytest.fixture
def statuses(run, write):
    def of(record):
        result = run("loss", write(loss_measurements=[record]), "--format", "json")
        return {each["rule"]: each["status"] for each in json.loads(result.stdout)["findings"]}

    return of


@pytest.mark.parametrize(
    ("record", "reason"),
    [
        (LOAD | {"three_phase": READINGS | {"voltage": "30 kV"}}, "the voltage transformer"),
        (
            LOAD
            | {"rated_current": "101 A", "three_phase": READINGS | {"current": reading("101 A")}},
            "the current transformer",
        ),
        (LOAD | {"windings": [HV]}, "the other winding"),
        (LOAD | {"windings": [winding("57.7 A", "0.46 Ω", count=1)] * 3}, "the other winding"),
        (
            LOAD
            | {"windings": [winding(f"{amperes} A", "0.4 Ω", count=1) for amperes in (57, 30, 20)]},
            "all three phases",
        ),
        (LOAD | {"windings": [winding("57.7 A", "0.46 Ω", count=1)]}, "the other winding"),
        (LOAD | {"windings": [HV, winding("1443 A", "0.575 mΩ", count=1)]}, "all three phases"),
        (LOAD | {"windings": [HV, winding("1443 A", "1.15 µΩ")]}, "the other winding"),
        (LOAD | {"three_phase": None, "phases": [AT_RATED, AT_RATED, AT_10_PER_CENT]}, "not 10 %"),
        (NO_LOAD | UNBALANCED | {"guaranteed_loss": "19 kW"}, "`exponent_uncertainty`"),
        (LOAD | {"windings": None, "i2r_loss": reading("4.6 kW")}, "every winding and phase"),
        (LOAD | {"three_phase": AT_2_PER_CENT}, "50 % of rated current"),
        (LOAD | {"three_phase": AT_2_PER_CENT, "guaranteed_loss": "5 kW"}, "not 2 %"),
        (NO_LOAD | {"guaranteed_loss": "42 kW"}, "`exponent_uncertainty`"),
        (NO_LOAD | {"guaranteed_loss": "16 kW", "rated_voltage": "280 V"}, "114.3 %"),
    ],
)
def test_it_is_missing_with_its_reason(evaluate, statuses, record, reason):
    assert reason in " ".join(evaluate(record).reported.lacking)
    found = statuses(record)
    assert (found["loss-guarantee"], found["loss-uncertainty"]) == ("missing", "missing")


@pytest.mark.parametrize(("guaranteed", "status"), [("22.7 kW", "missing"), ("23.1 kW", "pass")])
def test_a_poor_meter_does_not_hide_the_exponent(statuses, guaranteed, status):
    """From 98.5 %, 22 kW is 22.68 kW with an exponent of 2, and 23.02 kW with one of 3."""
    readings = no_load_at(394, reading("22 kW", "2 %"))
    record = NO_LOAD | {"three_phase": readings, "guaranteed_loss": guaranteed}
    assert statuses(record)["loss-guarantee"] == status


def test_a_primary_voltage_is_not_taken_for_a_secondary_one(evaluate, annex_a):
    annex_a["phases"][0] |= {"voltage": "17.32 kV", "power": reading("1325 W")}
    assert "`primary_values: true`" in evaluate(annex_a).measured.lacking[0]


def test_both_windings_give_equation_7(evaluate, statuses):
    i2r = 1.5 * (57.7**2 * 0.92 + 1443**2 * 0.00115)
    assert evaluate(LOAD).reported.loss == approx(i2r * 310 / 255 + (8820 - i2r) * 255 / 310)
    assert statuses(LOAD)["loss-guarantee"] == "pass"
    assert statuses(LOAD | {"guaranteed_loss": "10 kW"})["loss-guarantee"] == "fail"


@pytest.mark.parametrize(
    "change",
    [
        {"windings": [HV], "reactor": True},
        {"windings": [HV, HV | {"resistance": reading("0.8 Ω")}]},
        {"windings": None, "i2r_loss": reading("8 kW")},
    ],
)
def test_a_reactor_a_one_to_one_unit_and_a_whole_i2r_loss_are_complete(evaluate, change):
    assert not evaluate(LOAD | change).reported.lacking


@pytest.mark.parametrize("wattmeters", [1, 3])
def test_the_exponent_enters_the_budget_and_is_not_averaged_over_the_phases(evaluate, wattmeters):
    phases = [AT_80 | {"power": reading("7 kW")}] * wattmeters
    record = NO_LOAD | {"three_phase": None, "phases": phases, "exponent_uncertainty": 0.3}
    exponent, limit = GTC.ureal(2, 0.3), GTC.type_b.uniform(0.001)
    expected = sum(
        7000 * GTC.ureal(1, limit) * (400 / 320 / GTC.ureal(1, limit)) ** exponent for _ in phases
    )
    budget = evaluate(record).measured
    assert (budget.loss, budget.standard_uncertainty) == approx((expected.x, expected.u))
    assert not budget.lacking


def three_limbs(first, transformer):
    phases = [
        {
            "power": reading(f"{watts} W", "1 W"),
            "current": f"{amperes} A",
            "voltage": "231 V",
            "mean_voltage": reading("231 V"),
            "current_transformer": {"ratio": "5/5"} | transformer,
        }
        for watts, amperes in ((first, 4.1), (420, 3.0), (678.5, 4.2))
    ]
    return {"kind": "no_load", "rated_voltage": "231 V", "phases": phases}


@pytest.mark.parametrize("watts", [8, 1.5, 0, -1.5, -40])
def test_a_wattmeter_near_zero_has_its_phase_term_in_watts(evaluate, statuses, watts):
    record = three_limbs(watts, {"class": "0.2"})
    result = evaluate(record)
    limit = (15 - 5 * (82 - 20) / 80) * MINUTE
    rows = {row.quantity: row.watts for row in result.phases[0].budget.contributions}
    assert rows["Phase displacement"] == approx(231 * 4.1 * limit / 3**0.5, rel=0.02)
    assert rows["Power meter"] == approx(1 / 3**0.5)
    assert result.measured.loss == approx(1098.5 + watts)
    assert statuses(record)["loss-class-index"] == "pass"


@pytest.mark.parametrize("short_of_90", [0.004, 0.001, 0, -0.002])
def test_a_wattmeter_near_zero_is_corrected_to_its_true_power(evaluate, short_of_90):
    errors = {"phase_displacement": {"value": "-3 mrad"}}
    seen = 231 * 4.1 * math.sin(short_of_90 - 0.003)
    loss = evaluate(three_limbs(f"{seen:.9f}", errors)).phases[0].budget.loss
    assert loss == approx(231 * 4.1 * math.sin(short_of_90), abs=1e-6)


def test_a_displacement_that_swamps_the_whole_circuit_is_still_refused(evaluate):
    with pytest.raises(InputError, match="diverges"):
        evaluate(three_limbs(1.5, {"phase_displacement": {"value": "0.5 rad"}}))


def test_a_reading_of_zero_is_shown(run, write):
    record = three_limbs(0, {"class": "0.2"})
    record["phases"][0]["power"]["accuracy"] = "0.1 %"
    result = run("loss", write(loss_measurements=[record]))
    assert (result.exit_code, "worked in watts" in result.stdout) == (0, True)


UNITS = {
    "W": {"W": 1, "kW": 1e3, "mW": 1e-3, "MW": 1e6},
    "A": {"A": 1, "mA": 1e-3, "kA": 1e3},
    "V": {"V": 1, "kV": 1e3, "mV": 1e-3},
    "1": {"%": 1e-2, "ppm": 1e-6, "‰": 1e-3},
    "rad": {"rad": 1, "crad": 1e-2, "mrad": 1e-3, "min": MINUTE, "°": math.pi / 180},
}


def written(figures, spelling):
    """One measurement, with its units, its side and its kinds of limit drawn by `spelling`."""

    def say(value, unit):
        name, size = spelling.choice(list(UNITS[unit].items()))
        return f"{value / size:.14e} {name}"

    def meter(value, unit):
        share = figures.uniform(5e-4, 3e-3)
        return reading(
            say(value, unit), spelling.choice([say(share, "1"), say(share * abs(value), unit)])
        )

    def transformer(primary, secondary, unit):
        def error(size, of):
            value, u = figures.uniform(-size, size), figures.uniform(size / 20, size / 5)
            ways = [
                {"standard_uncertainty": say(u, of)},
                {"uncertainty": say(2 * u, of), "k": 2},
                {"accuracy": say(u * 3**0.5, of)},
            ]
            return {"value": say(value, of)} | spelling.choice(ways)

        ratio = f"{say(primary, unit)} / {say(secondary, unit)}"
        return {
            "ratio": ratio,
            "ratio_error": error(1e-3, "1"),
            "phase_displacement": error(5e-4, "rad"),
        }

    is_load, primary = figures.random() < 0.5, spelling.random() < 0.5
    amperes, volts = (60, 200) if primary else (1, 1)
    phases = []
    for factor in (figures.choice([0.03, 0.0005, -0.004]), 0.04, 0.05):
        current, voltage = figures.uniform(3, 4) * amperes, figures.uniform(99, 101) * volts
        phases.append(
            {
                "power": meter(factor * current * voltage, "W"),
                "current": meter(current, "A"),
                "voltage": meter(voltage, "V"),
                "current_transformer": transformer(300, 5, "A"),
                "voltage_transformer": transformer(20000, 100, "V"),
            }
            | ({} if is_load else {"mean_voltage": meter(0.995 * voltage, "V")})
        )
    rating = {"rated_current": say(216, "A")} if is_load else {"rated_voltage": say(20000, "V")}
    kind = "load" if is_load else "no_load"
    return {"kind": kind, "primary_values": primary, "phases": phases} | rating


@pytest.mark.parametrize("seed", range(12))
def test_the_same_loss_in_other_units_is_the_same_result(evaluate, seed):
    first, *others = (
        evaluate(written(random.Random(seed), random.Random(f"{seed} {way}"))).measured
        for way in range(3)
    )
    for other in others:
        assert other.loss == approx(first.loss, rel=1e-9)
        assert other.standard_uncertainty == approx(first.standard_uncertainty, rel=1e-9)
        assert other.lacking == first.lacking
