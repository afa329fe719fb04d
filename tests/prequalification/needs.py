"""Needs that the example laboratories meet, and a way to ask what was said."""

AC = "voltage_type: ac, levels: 275 kV, frequency: 50 Hz"
LI = "voltage_type: lightning, levels: [325 kV, 650 kV], epoch: [0.84 us, 1.56 us], t2_max: 60 us"
LOSS = "power_factor: 0.02, uncertainty: 3 %"

QUALIFIED, ON_CONDITIONS, NOT_QUALIFIED = "qualified", "qualified_on_conditions", "not_qualified"


def said(supplier, bearing, words):
    """The first remark of that bearing which has those words; there must be one."""
    found = [r for r in supplier.remarks if r.severity == bearing and words in r.text]
    assert found, "\n".join(f"{r.severity}: {r.text}" for r in supplier.remarks)
    return found[0]


def offer_of(supplier):
    (offer,) = supplier.needs[0].offers
    return offer
