"""What holds for every format of every document."""

import hashlib
import json
import sys
from importlib.metadata import version

import openpyxl
import pytest

from tests.files import changed
from tests.places import DEMO_LAB, ON, ROOT, SUPPLIERS, TODAY
from tests.reports.reading_back import Page, text_of

HOSTILE = ["<script>alert(1)</script>", '#read("x")', "*bold*", "$x^2$", "[a](b)", "@ref", "a|b"]
NAME = "=1+1 " + " ".join(HOSTILE)
OUTPUTS = [
    ("report", "html"), ("report", "pdf"), ("report", "xlsx"), ("plan", "html"), ("plan", "pdf"),
    ("assess", "html"), ("assess", "pdf"), ("assess", "xlsx"), ("check", "md"), ("check", "xml"),
]  # fmt: skip


def sha256(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize(("command", "extension"), OUTPUTS)
def test_it_states_its_basis_keeps_text_as_text_and_repeats_its_bytes(
    run, tmp_path, command, extension
):
    name = json.dumps(NAME + "\x07\u202e")
    lab = changed(
        tmp_path,
        ("records.yaml", "name: Alder Transformers", f"name: {name}"),
        lab=SUPPLIERS / "alder",
    )
    overlay = tmp_path / "own.yaml"
    overlay.write_text("rules:\n  - {id: check-by-comparison, within: 5 %}\n", "utf-8")
    options = ["--requirements", SUPPLIERS / "requirements.yaml"] if command == "assess" else []
    options += ["--system", "AC-400"] if command == "report" else []
    options += [*ON, "--rules", overlay, "--decision-rule", "conditional"]
    first, second = (tmp_path / f"{each}.{extension}" for each in ("first", "second"))
    for path in (first, second):
        assert run(command, lab, *options, "-o", path).exit_code == 0
    assert first.read_bytes() == second.read_bytes()

    text = text_of(first)
    stated = [str(TODAY), "IEC 60060-2:2010", "EN 60076-19:2015"]
    stated += ["conditional", "is no accreditation"]
    stated += [f"hvcheck {version('hvcheck')}", "check-by-comparison", "=1+1", *HOSTILE]
    stated += [sha256(lab / "records.yaml"), sha256(overlay)]
    assert [words for words in stated if words not in text] == []
    assert not {"\x07", "\u202e"} & set(text)
    if extension == "html":
        assert [tag for tag, _ in Page(first.read_text("utf-8")).tags].count("script") == 1
    if extension == "xlsx":
        cells = [c for sheet in openpyxl.load_workbook(first) for row in sheet for c in row]
        assert {c.data_type for c in cells if str(c.value).startswith("=1+1")} == {"s"}


@pytest.mark.parametrize(
    ("description", "extension"), [(NAME, "html"), (NAME, "pdf"), ("<r><t>x</t></r>", "xlsx")]
)
def test_a_description_stays_text(run, tmp_path, description, extension):
    old = "Alternating voltage measuring system of bay 1"
    lab = changed(tmp_path, ("systems/ac-500.yaml", old, json.dumps(description)))
    run("report", lab, *ON, "--system", "AC-500", "-o", path := tmp_path / f"r.{extension}")
    assert description in text_of(path)


def test_the_digest_of_a_pack_is_that_of_the_listing_of_its_files(run):
    folder = ROOT / "rules" / "en-60076-19-2015"
    paths = [*folder.glob("data/*.yaml"), *folder.glob("*.yaml")]
    names = sorted(p.relative_to(folder).as_posix() for p in paths if "coverage" not in p.name)
    listing = "".join(f"{sha256(folder / name)}  {name}\n" for name in names)
    result = run("check", DEMO_LAB, *ON, "--format", "markdown")
    assert hashlib.sha256(listing.encode()).hexdigest() in result.stdout


def test_the_pdf_has_contents_page_numbers_and_a_place_to_sign(run, tmp_path):
    run("report", DEMO_LAB, *ON, "--system", "LI-1200", "-o", path := tmp_path / "r.pdf")
    text = text_of(path)
    for words in ("Contents", "Page 2 of", "Assessor", "Signature", "no wet withstand"):
        assert words in text


def test_without_the_extra_a_pdf_is_refused_with_what_to_do(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    result = run("report", DEMO_LAB, *ON, "-o", path := tmp_path / "r.pdf")
    assert result.exit_code == 2
    assert "extra `pdf`" in result.stderr
    assert not path.exists()


def test_a_report_never_replaces_the_records(run, tmp_path):
    records = changed(tmp_path) / "lab.yaml"
    before = records.read_bytes()
    result = run("report", records.parent, *ON, "--format", "html", "-o", records)
    assert (result.exit_code, records.read_bytes()) == (2, before)


def test_a_report_needs_a_file_of_a_known_kind(run, tmp_path):
    assert "-o report.html" in run("report", DEMO_LAB).stderr
    assert "html, pdf, xlsx" in run("report", DEMO_LAB, "-o", tmp_path / "r.docx").stderr
