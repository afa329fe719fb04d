"""The command itself, as a process."""

import re
import socket
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from http.cookiejar import CookieJar
from importlib import import_module
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from compliance.records.loading import load_laboratory
from tests.app.visitor import CHECK, DAY, check_of
from tests.places import ROOT

# It ends without any cleaning up, when the record is written but has not got its name.
DYING = """
import os
from compliance.cli.main import main
os.link = lambda *_: os._exit(9)
main()
"""


@contextmanager
def running(*arguments, start=("-m", "compliance")):
    command = [sys.executable, *start, "app", *map(str, arguments), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = re.search(r"(http://127\.0\.0\.1:\d+)/\S+", process.stdout.readline())
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
            first = browser.open(address[0]).read().decode()

            def post(url, fields=()):
                return browser.open(address[1] + url, urlencode(fields).encode()).read().decode()

            yield process, first, post
        finally:
            process.kill()


def test_it_prints_its_address_shows_the_demo_and_quits():
    with running("--demo") as (process, first, post):
        assert "AC-500" in first
        assert "has ended" in post("/quit")
        assert process.wait(30) == 0


def test_killing_it_during_a_save_leaves_the_folder_whole(bay, user):
    before = len([*load_laboratory(bay)])
    fields = user.get(CHECK).fields.to_dict() | check_of("6010")
    with running(bay, "--on", DAY, start=("-c", DYING)) as (process, _, post):
        seal = re.search(r'name="_seal" value="(\w+)"', post(CHECK, fields | {"_do": "preview"}))
        with pytest.raises(OSError):
            post(CHECK, fields | {"_do": "save", "_seal": seal[1]})
        assert process.wait(30) == 9
    assert len([*load_laboratory(bay)]) == before
    assert "Saved" in user.enter(CHECK, check_of("6010")).text
    assert not [*bay.rglob(".*")]


def test_what_cannot_be_opened_is_said(run, bay):
    with socket.create_server(("127.0.0.1", 0)) as own:
        taken = run("app", bay, "--no-browser", "--port", own.getsockname()[1])
    assert (taken.exit_code, "--port 0" in taken.stderr) == (2, True)
    assert "This is a file" in run("app", bay / "lab.yaml").stderr
    assert "not both" in run("app", bay, "--demo").stderr


def test_windows_has_something_to_double_click():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    module, name = project["gui-scripts"]["hvcheck-app"].split(":")
    assert callable(getattr(import_module(module), name))
