"""`hvcheck export`: what a dossier holds, and that it says what the whole laboratory says."""

import shutil
import zipfile

import pytest

import compliance
from compliance.engine.findings import Status
from compliance.prequalification.export import export_dossier
from compliance.records.problems import InputError
from compliance.standards.shipped import shipped_rulebook
from tests.places import REFERENCE_LAB, SUPPLIERS, TODAY, TRACES_LAB

ORDER = SUPPLIERS / "requirements.yaml"


def exported(lab, folder, *names):
    export = export_dossier(lab, names, TODAY, shipped_rulebook())
    export.write(folder)
    return export, compliance.load(folder)


def said_of(lab, name):
    findings = compliance.check(lab, TODAY).findings
    return [(f.rule, f.status, f.value) for f in findings if f.subject == name]


@pytest.fixture
def alder(tmp_path):
    return shutil.copytree(SUPPLIERS / "alder", tmp_path / "alder")


def test_a_dossier_has_the_chain_and_nothing_else(tmp_path):
    export, lab = exported(REFERENCE_LAB, tmp_path, "AC-500")
    assert (set(lab.systems), export.others) == ({"AC-500", "REF-AC"}, ("REF-AC",))
    assert "DIV-LI" not in lab.components
    assert said_of(lab, "AC-500") == said_of(compliance.load(REFERENCE_LAB), "AC-500")


def test_traces_come_along(tmp_path):
    whole = compliance.load(TRACES_LAB)
    name = next(n for n, system in whole.systems.items() if system.system_class == "approved")
    export, lab = exported(TRACES_LAB, tmp_path, name)
    assert any(file.startswith("attachments/") for file in export.files)
    assert said_of(lab, name) == said_of(whole, name)


def test_a_zip_with_a_scan_from_elsewhere_is_assessed(alder, tmp_path):
    (tmp_path / "scan.pdf").write_bytes(b"%PDF-1.4")
    (alder / "price list.pdf").write_bytes(b"%PDF-1.4")
    (alder / "more.yaml").write_text(
        "events: [{system: AC-400, date: 2026-01-05, kind: investigation,"
        " attachments: ../scan.pdf}]\nwaivers: [{subject: AC-400, rule: interference, reason: Ours,"
        " approver: QM, expires: 2027-12-31}]",
        encoding="utf-8",
    )
    names = "AC-400", "LI-1000", "LOSS-BENCH"
    (path := tmp_path / "dossier.zip").write_bytes(
        export_dossier(alder, names, TODAY, shipped_rulebook()).zipped()
    )
    with zipfile.ZipFile(path) as archive:
        files = {name.rpartition("/")[2] for name in archive.namelist()}
    assert files == {"records.yaml", "more.yaml", "scan.pdf"}
    supplier = compliance.assess(path, ORDER, TODAY)
    assert (supplier.outcome, supplier.notes) == ("qualified", ())


def test_a_fault_that_follows_the_hardware_is_not_left_behind(alder, tmp_path):
    (alder / "more.yaml").write_text(
        """
systems:
  - {id: AC-2, class: approved, components: [DIV-AC, DVM],
     ranges: [{id: ac, voltage_type: ac, from: 40 kV, to: 400 kV, frequency: 50 Hz}]}
events: [{system: AC-2, date: 2026-11-02, kind: major_repair, component: DIV-AC}]
""",
        encoding="utf-8",
    )
    export, lab = exported(alder, tmp_path / "dossier", "AC-400")
    assert export.others == ("AC-2",)
    assert Status.FAIL in {status for _, status, _ in said_of(lab, "AC-400")}


def test_an_unknown_system_is_refused(alder):
    with pytest.raises(InputError, match="Did you mean 'AC-400'"):
        export_dossier(alder, ["AC400"], TODAY, shipped_rulebook())


def test_a_damaged_zip_is_refused(tmp_path):
    (path := tmp_path / "dossier.zip").write_bytes(b"PK")
    with pytest.raises(InputError, match="not a zip file"):
        compliance.assess(path, ORDER, TODAY)
