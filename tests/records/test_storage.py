import errno
import os
import subprocess
import sys

import pytest

from compliance.records.problems import InputError
from compliance.records.storage import create_folder, require_storable, store
from tests.files import link


def test_a_full_disk_leaves_the_earlier_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (path := tmp_path / "report.html").write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        store(path, b"later", replace=True)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"earlier")


def test_the_draft_of_a_killed_run_is_cleared(tmp_path):
    killed = (
        "import os, sys, pathlib; from compliance.records.storage import store;"
        "os.fsync = lambda _: os._exit(9); store(pathlib.Path(sys.argv[1]), b'x', replace=True)"
    )
    subprocess.run([sys.executable, "-c", killed, tmp_path / "a"], check=False)
    assert [path.suffix for path in tmp_path.iterdir()] == [".part"]
    store(tmp_path / "b", b"y", replace=True)
    assert list(tmp_path.iterdir()) == [tmp_path / "b"]


def test_a_draft_of_another_computer_stays_until_it_is_old(tmp_path):
    (draft := tmp_path / f".{'0' * 32}.part").touch()
    store(tmp_path / "a", b"", replace=True)
    assert draft.exists()
    os.utime(draft, (0, 0))
    store(tmp_path / "a", b"", replace=True)
    assert not draft.exists()


def test_a_link_and_the_permissions_stay(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    mode = real.stat().st_mode
    link(tmp_path / "link", real)
    store(tmp_path / "link", b"new", replace=True)
    assert (real.read_bytes(), real.stat().st_mode) == (b"new", mode)


def test_trying_a_place_leaves_nothing_there(tmp_path):
    require_storable(tmp_path / "result.json")
    with pytest.raises(InputError, match="cannot be written"):
        require_storable(tmp_path / "absent" / "result.json")
    assert not list(tmp_path.iterdir())


def test_a_folder_is_copied_once(tmp_path):
    store(tmp_path / "old/inner/a", b"a", replace=False)
    assert [create_folder(tmp_path / "new", tmp_path / "old") for _ in "12"] == [True, False]
    assert (tmp_path / "new/inner/a").read_bytes() == b"a"
