import os

from compliance.records.adding import filing


def test_a_drive_without_links_is_not_overwritten_either(tmp_path, monkeypatch):
    def no_links(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", no_links)
    path = tmp_path / "a.yaml"
    assert [filing.create(path, b"first"), filing.create(path, b"second")] == [True, False]
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"first")
