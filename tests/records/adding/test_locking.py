import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from compliance.records.adding.locking import records_locked
from compliance.records.problems import InputError


def test_runs_take_turns_and_leave_no_file(tmp_path):
    count = [0]

    def add(_):
        with records_locked(tmp_path):
            seen = count[0]
            time.sleep(0.002)
            count[0] = seen + 1

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(add, range(30)))
    assert (count, list(tmp_path.iterdir())) == ([30], [])


def test_a_run_does_not_wait_for_ever(tmp_path):
    second = records_locked(tmp_path, patience=0.01)
    with records_locked(tmp_path), pytest.raises(InputError, match="another run"):
        second.__enter__()
