"""Text that is not Unicode. Each test of advice follows it, and finds the right text."""

import re

import pytest

from compliance.records.loading import load_laboratory
from compliance.records.notes import notes_to
from compliance.records.problems import InputError
from compliance.records.syntax.encodings import encoding_named, known_encoding, text_of

NAMES = {
    "cp1251": "Лаборатория высоких напряжений",
    "gbk": "高压电器研究院",
    "shift_jis": "高電圧試験所",
    "cp949": "고전압 시험소",
    "cp1250": "Laboratorium Wysokich Napięć Łódź",
    "cp1253": "Εργαστήριο υψηλών τάσεων",
    "cp1252": "Prüffeld Süd",
}
CHECK = """\
systems: [{id: S, class: approved}]
performance_checks:
  - system: S
    date: 2026-06-09
    conditions: {temperature: 21 °C}
    comparison: {against: S, reading: 300.6 kV, other_reading: 300.0 kV}
"""


def loaded(path):
    """The laboratory or None, and every message."""
    notes = []
    with notes_to(notes.append):
        try:
            return load_laboratory(path), [str(note) for note in notes]
        except InputError as error:
            return None, [str(each) for each in (*notes, *error.problems)]


@pytest.mark.parametrize("encoding", NAMES)
def test_one_message_names_an_encoding_that_works(tmp_path, encoding):
    data = f"lab: {{id: L, name: {NAMES[encoding]}}}\n{CHECK}".encode(encoding)
    (path := tmp_path / "lab.yaml").write_bytes(data)
    (message,) = loaded(path)[1]
    with encoding_named(re.search(r"`--encoding (\w+)`", message)[1], by_option=True):
        by_option = loaded(path)
    setting = re.search(r"`(encoding: \w+)`", message)[1]
    path.write_bytes(f"settings:\n  {setting}\n".encode() + data)
    for lab, messages in (by_option, loaded(path)):
        assert (lab.lab.name, messages) == (NAMES[encoding], [])


def test_the_settings_of_a_folder_serve_each_file_that_is_not_unicode(tmp_path):
    (tmp_path / "a.yaml").write_bytes(CHECK.encode("gbk"))
    text = f"settings: {{encoding: GB2312}}\nlab: {{id: L, name: {NAMES['gbk']}}}\n"
    (tmp_path / "lab.yaml").write_bytes(text.encode())
    lab, messages = loaded(tmp_path)
    assert (lab.lab.name, len(lab.records.performance_checks), messages) == (NAMES["gbk"], 1, [])


def test_a_slip_in_a_western_file_is_not_blamed_on_the_encoding(tmp_path):
    (path := tmp_path / "lab.yaml").write_bytes("lab: {id: L, nme: Prüffeld}".encode("cp1252"))
    assert "Unknown key 'nme'" in loaded(path)[1][-1]


@pytest.mark.parametrize("before", ["21 °C", "Nöfü", "高压", "\ufeff"])
def test_a_stray_byte_spoils_nothing_else(before):
    notes = []
    with notes_to(notes.append):
        text = text_of(f"a: {before}\nb: caf".encode() + b"\xe9", "f")
    assert text == f"a: {before}\nb: café"
    assert [str(note.source) for note in notes] == ["f:2"]


def test_a_wrong_encoding_is_an_error_at_its_line():
    with encoding_named("gbk"), pytest.raises(InputError, match=r"f:2: .* gbk"):
        text_of(b"a: 1\nb: caf\xe9 noir", "f")


@pytest.mark.parametrize("name", ["ansi?", "base64", "rot13", "utf-7", "unicode_escape", "idna"])
def test_only_a_character_set_is_an_encoding(name):
    with pytest.raises(ValueError, match="not an encoding"):
        known_encoding(name)


def test_the_option_serves_a_table(run, tmp_path):
    rows = "point,participant,value,uncertainty,k\n1 kV,计量院,4.7,6.3,2\n1 kV,B,9.5,2.1,2\n"
    (path := tmp_path / "results.csv").write_bytes(rows.encode("gbk"))
    assert "--encoding gbk" in run("compare", path).stderr
    result = run("compare", path, "--encoding", "gbk")
    assert "计量院" in result.stdout and "--encoding" not in result.stderr


def test_a_record_is_added_to_a_folder_in_another_encoding(run, tmp_path):
    (folder := tmp_path / "lab").mkdir()
    (folder / "lab.yaml").write_bytes(b"settings: {encoding: gbk}\nlab: {id: L}\n")
    (folder / "a.yaml").write_bytes(CHECK.encode("gbk"))
    later = CHECK.partition("\n")[2].replace("06-09", "09-08")
    (new := tmp_path / "new.yaml").write_bytes(later.encode())
    assert "cp1252" not in run("record", folder, new, "--on", "2026-12-18").stderr
    assert len(load_laboratory(folder).records.performance_checks) == 2


def test_a_file_that_is_handed_in_is_read_in_the_folders_encoding(run, tmp_path):
    (folder := tmp_path / "lab").mkdir()
    (folder / "lab.yaml").write_bytes(b"settings: {encoding: gbk}\nlab: {id: L}\n")
    (folder / "a.yaml").write_bytes(CHECK.encode())
    later = CHECK.partition("\n")[2].replace("06-09", "09-08")
    (new := tmp_path / "new.yaml").write_bytes(later.encode("gbk"))
    assert "cp1252" not in run("record", folder, new, "--on", "2026-12-18").stderr
    first, second = load_laboratory(folder).records.performance_checks
    assert second.conditions.temperature == first.conditions.temperature


def test_the_table_of_a_record_keeps_the_encoding_that_its_file_named(run, lab, tmp_path):
    rows = "".join(f"{kv} kV,{kv} V,计量院\n" for kv in (100, 100.1, 100.2))
    (tmp_path / "t.csv").write_bytes(f"Reference,Reading,备注\n{rows}".encode("gbk"))
    (new := tmp_path / "new.yaml").write_text(
        "settings: {encoding: gbk}\nperformance_tests:\n  - {system: AC-500, date: 2026-12-15, "
        "reference: REF-AC, scale_factor: {method: comparison, readings: t.csv}}\n",
        encoding="utf-8",
    )
    done = run("record", lab, new, "--on", "2026-12-18")
    assert "Recorded in" in done.stderr and "cp1252" not in done.stderr
    assert "cp1252" not in run("check", lab, "--on", "2026-12-18").stderr
