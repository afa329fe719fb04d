import os
import subprocess
import sys
from pathlib import Path

import pytest


def ending(arguments, stdout):
    command = [sys.executable, "-m", "compliance", *arguments]
    result = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, check=False)
    return result.returncode, result.stderr


def test_a_closed_pipe_is_no_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        assert ending(["rules"], pipe) == (2, "The output is incomplete: The pipe was closed.\n")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="No device stands for a full disk.")
def test_a_full_disk_is_one_line():
    with Path("/dev/full").open("w") as full:
        status, message = ending(["--version"], full)
    assert (status, message) == (2, "The output is incomplete: No space left on device.\n")
