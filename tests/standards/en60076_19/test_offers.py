from datetime import date

import networkx as nx
import pytest

from compliance.assessment.assessment import assess
from compliance.engine.findings import Status
from compliance.prequalification.loss_offers import loss_offers
from compliance.records.loading import load_laboratory
from compliance.traceability.graph import build_graph
from tests.places import LOSS_LAB, TODAY


@pytest.fixture(scope="module")
def lab():
    return load_laboratory(LOSS_LAB)


def unmet_in(offer):
    on_instruments = ("loss-traceable", "loss-instruments-named")
    return " ".join(f.message for f in offer.findings if f.remedy and f.rule in on_instruments)


def test_an_offer_is_judged_at_the_buyers_power_factor(lab):
    (offer,) = loss_offers(assess(lab, TODAY), 0.02, 0.015, date(2027, 4, 20))
    assert offer.uncertainty > 0.015
    assert [f.rule for f in offer.findings if f.status is Status.FAIL] == ["loss-capability"]
    assert (unmet_in(offer), offer.lapsing) == ("", ())


def test_an_offer_names_the_calibration_that_runs_out(lab):
    last = date(2027, 4, 21)
    assert loss_offers(assess(lab, TODAY), 0.1, 0.03, last)[0].lapsing == ("ANALYSER",)
    assert "had run out" in unmet_in(loss_offers(assess(lab, last), 0.1, 0.03, last)[0])


def test_a_supplier_cannot_redefine_a_class(write):
    bench = {
        "power": {"accuracy": "0.01 %", "phase_accuracy": "0.01 min"},
        "current": {"value": "5 A", "accuracy": "0.01 %"},
        "voltage": {"value": "100 V"},
        "current_transformer": {"ratio": "5/5", "class": "1"},
    }
    limits = [{"level": "100 %", "ratio_error": "0.01 %", "phase_displacement": "0.1 min"}]
    own = {"current_transformers": [{"class": "1", "burden": ["0 %", "100 %"], "limits": limits}]}
    assessment = assess(load_laboratory(write(loss_systems=[bench], loss_standards=[own])), TODAY)
    (offer,) = loss_offers(assessment, 1, 0.03, TODAY)
    assert offer.uncertainty == pytest.approx(2 * 0.01 / 3**0.5, rel=1e-3)
    assert "names no power meter" in unmet_in(offer)


def test_the_instruments_are_nodes_of_the_graph(lab):
    graph = build_graph(lab, assess(lab, TODAY).equipment_links)
    assert set(graph.successors("T-1001-load")) == {"CT-SET", "ANALYSER", "OHMMETER", "THERMOMETER"}
    assert "NMI" in nx.descendants(graph, "T-1001-load")
