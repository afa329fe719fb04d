"""The elements of a certificate that change what its results mean."""

import shutil
from datetime import date

import pytest

from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from tests.places import LOSS_LAB, REAL_FILES, REFERENCE_LAB
from tests.programs import needs_real_files
from tests.records.dcc.certificates import (
    SCALE_FACTOR,
    certificate,
    column,
    item,
    named,
    quantity,
    real,
    result,
    si,
    tag,
)
from tests.records.dcc.test_conversion import record


def stating(**elements):
    inner = "".join(tag(f"dcc:{name}", text) for name, text in elements.items())
    return tag("dcc:measurementMetaData", tag("dcc:metaData", inner))


def errors(word, uncertainty=0.05, more=""):
    stated = stating(conformity=word) if word else ""
    return quantity("Reference value", column("100 1000", r"\volt")) + quantity(
        "Error", column("1 2", r"\volt", uncertainty) + stated + more
    )


def condition(status, data=""):
    inner = named("Work") + tag("dcc:status", status) + tag("dcc:data", tag("dcc:list", data))
    return tag("dcc:influenceConditions", tag("dcc:influenceCondition", inner))


def calibrator(*results, **parts):
    return record(certificate(*results, **parts), subject="CALIB-1")


@pytest.mark.parametrize("status", ["beforeAdjustment", "beforeRepair"])
@pytest.mark.parametrize(("found", "left"), [("fail", "pass"), ("fail", "fail"), ("pass", "fail")])
def test_a_status_describes_the_data_in_its_condition(status, found, left):
    got = calibrator(result(errors(left), condition(status, errors(found, 9))))
    assert (got["as_found"], got["result"], got["uncertainty"]) == (found, left, "0.05 %")


def test_results_that_are_marked_or_named_in_pairs():
    for before, after in (
        (
            result(errors("fail", 9), condition("beforeRepair")),
            result(errors("pass"), condition("afterRepair")),
        ),
        (result(errors("fail", 9), name="As found"), result(errors("pass"), name="As left")),
    ):
        got = calibrator(before, after)
        assert (got["as_found"], got["result"], got["uncertainty"]) == ("fail", "pass", "0.05 %")


def test_a_fail_that_nothing_follows_is_final():
    marked = result(errors("fail"), condition("beforeAdjustment"), name="Impulse")
    assert calibrator(result(errors("pass"), name="DC"), marked)["result"] == "fail"
    assert calibrator(result(errors("fail"), name="As found"))["result"] == "fail"


def test_a_scale_factor_is_kept_as_found():
    before = condition("beforeAdjustment", quantity("Scale factor", real(1.06)))
    text = certificate(result(SCALE_FACTOR, before))
    factor, equipment = record(text)["scale_factor"], record(text, subject="CALIB-1")
    assert (factor["value"], factor["as_found"]) == ("1.025", "1.06")
    assert (equipment["value"], equipment["value_as_found"]) == ("1.025", "1.06")


@needs_real_files
def test_the_good_practice_example_of_an_adjustment():
    lab, text = load_laboratory(LOSS_LAB), (REAL_FILES / "dcc/ptb_gp_adjustment.xml")
    got = record(text.read_text("utf-8"), lab, subject="THERMOMETER", issuer=lab.lab.id)
    assert (got["temperature_uncertainty"], got["k"]) == ("0.061 K", "2")
    assert (got["as_found"], got["result"]) == ("pass", "pass")


def test_what_is_no_plain_pass_is_not_recorded_as_one():
    assert "result" not in calibrator(result(errors("conditionalPass")))
    assert calibrator(result(errors("noPass")))["result"] == "fail"
    with pytest.raises(InputError, match="'rejected' is not understood"):
        calibrator(result(errors("rejected")))


@pytest.mark.parametrize("subject", ["REF-AC", "CALIB-1"])
@pytest.mark.parametrize(
    "figures", [SCALE_FACTOR, errors("", None), ""], ids=["all", "no U", "none"]
)
def test_a_failure_is_recorded_with_or_without_figures(run, lab, tmp_path, subject, figures):
    (path := tmp_path / "c.xml").write_text(
        certificate(result(figures, stating(conformity="fail"))), "utf-8"
    )
    done = run("record", lab, path, "--for", subject, "--on", "2026-12-18")
    assert (done.exit_code, "of 2026-12-15 fails." in done.stdout) == (1, True)
    assert [r.result for r in load_laboratory(lab) if vars(r).get("document") == "K-26-1"] == [
        "fail"
    ]
    if subject == "REF-AC":
        assert "[certificate-conforms]" in run("check", lab, "--on", "2026-12-18").stdout


@pytest.mark.parametrize("subject", ["REF-AC", "CALIB-1"])
def test_a_failure_as_found_is_kept_and_told(run, lab, tmp_path, subject):
    before = condition("beforeAdjustment", errors("fail"))
    text = certificate(result(SCALE_FACTOR, stating(conformity="pass"), before))
    (path := tmp_path / "c.xml").write_text(text, "utf-8")
    done = run("record", lab, path, "--for", subject, "--on", "2026-12-18")
    assert "as left, but failed as found" in done.stdout
    (kept,) = (r for r in load_laboratory(lab) if vars(r).get("document") == "K-26-1")
    assert (kept.as_found, kept.result) == ("fail", "pass")
    assert ("[sound-as-found]" in done.stdout) == (subject == "REF-AC")


@pytest.mark.parametrize("subject", ["REF-AC", "CALIB-1"])
def test_the_failure_of_a_hygrometer_is_none_of_a_voltmeter(subject):
    humidity = quantity("Relative humidity", real(0.45, uncertainty=0.01))
    with pytest.raises(InputError, match="No result"):
        record(certificate(result(humidity, stating(conformity="fail"))), subject=subject)


def test_a_fail_inside_a_statement_is_not_lost_beside_its_limits():
    limits = tag("dcc:data", quantity("Upper limit", real(1, r"\volt")))
    inner = tag("dcc:metaData", tag("dcc:conformity", "fail") + limits)
    stated = quantity("Error", real(2, r"\volt") + tag("dcc:measurementMetaData", inner))
    statement = tag("dcc:statement", tag("dcc:data", stated))
    assert calibrator(result(errors("pass")), statements=statement)["result"] == "fail"


@pytest.mark.parametrize("name", ["valid", "traceable"])
def test_a_result_that_the_issuer_disowns_is_not_used(name):
    with pytest.raises(InputError, match=f"not {name}"):
        calibrator(result(errors("", more=stating(**{name: "false"}))))
    with pytest.raises(InputError, match=f"not {name}"):
        record(certificate(statements=tag("dcc:statement", tag(f"dcc:{name}", "false"))))


@pytest.mark.parametrize(
    "table",
    [
        result(quantity("Relative humidity", real(0.45, uncertainty=0.01))),
        result(quantity("Error", real(0.4, r"\percent", 0.1)), name="Relative Feuchte"),
        result(quantity("Current error", real(0.4, r"\percent", 0.1))),
        result(
            quantity("Reference value", column("1 2", r"\pascal")),
            quantity("Error", column("0.1 0.2", r"\percent", 0.1)),
        ),
    ],
)
def test_a_ratio_of_another_quantity_calibrates_no_voltmeter(table):
    with pytest.raises(InputError, match="another kind of quantity"):
        calibrator(table)
    assert calibrator(table, result(errors("")))["uncertainty"] == "0.05 %"


def test_a_result_on_another_item_is_left_out():
    items = item("CALIB-1").replace("<dcc:item ", '<dcc:item id="a"')
    items += item("Other").replace("<dcc:item ", '<dcc:item id="b"')
    other = result(errors("fail", 9)).replace("<dcc:result ", '<dcc:result refId="b"')
    got = calibrator(result(errors("pass")), other, items=items)
    assert (got["result"], got["uncertainty"]) == ("pass", "0.05 %")


def test_the_standard_uncertainty_of_a_constant():
    constant = si("constant", value=1000, unit=r"\volt", valueStandardMU=0.1)
    got = calibrator(result(quantity("Output", constant)))
    assert (got["uncertainty"], got["k"]) == ("0.01 %", "1")


@pytest.mark.parametrize("substitute_first", [False, True])
def test_a_substitute_withdraws_the_original(run, tmp_path, substitute_first):
    lab = shutil.copytree(REFERENCE_LAB, tmp_path / "lab")
    change = tag("dcc:typeOfChange", "substituted") + tag("dcc:replacedUniqueIdentifier", "K-26-1")
    substitute = certificate(result(errors("fail")), end="2026-12-14").replace("K-26-1", "K-26-2")
    substitute = substitute.replace(
        "</dcc:coreData>", tag("dcc:reportAmendedSubstituted", change) + "</dcc:coreData>"
    )

    def hand_in(text):
        (tmp_path / "c.xml").write_text(text, "utf-8")
        return run("record", lab, tmp_path / "c.xml", "--for", "CALIB-1", "--on", "2026-12-18")

    original = certificate(result(errors("pass")))
    if not substitute_first:
        hand_in(original)
    hand_in(substitute)
    assert "already recorded" in hand_in(substitute).output
    assert "withdrawn" in hand_in(original).output
    # The withdrawn pass does not count before the substitute's date either.
    records = load_laboratory(lab).corrected(date(2026, 12, 13)).records.equipment_calibrations
    assert [r.document for r in records if (r.document or "").startswith("K-26")] == ["K-26-2"]
