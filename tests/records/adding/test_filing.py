import os

from compliance.records.adding import filing


def test_a_drive_without_links_is_not_overwritten_either(tmp_path, monkeypatch):
    def no_links(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", no_links)
    path = tmp_path / "a.yaml"
    assert [filing.create(path, b"first"), filing.create(path, b"second")] == [True, False]
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"first")


def test_the_copy_of_an_attachment_has_a_short_name(tmp_path):
    writer = filing._Writer("record")
    names = {writer.copy_of(tmp_path / f"{'long ' * 40}{n}.csv") for n in (1, 2)}
    assert len(names) == 2 and all(len(name) < 60 and name.endswith("g.csv") for name in names)
