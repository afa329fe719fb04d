"""Runs the commands that the manual shows."""

import re
import shlex
import shutil

import pytest

from tests.places import EXAMPLES, ROOT

BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.DOTALL | re.MULTILINE)
GUIDES = ["index.md", "pre-audit.md", "annual-plan.md", "prequalification.md"]


def commands_of(page):
    """All of a guide's commands; of another page, those that need only the examples."""
    for _, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        for line in map(str.strip, block.replace("\\\n", " ").splitlines()):
            # The application runs until it is told to quit; tests/app starts it.
            is_command = line.startswith(("hvcheck ", "cd ")) and not line.startswith("hvcheck app")
            if is_command and (page.name in GUIDES or "examples/" in line):
                yield shlex.split(line, comments=True)


MANUAL = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [page for page in MANUAL if any(commands_of(page))]


def prose_of(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_the_links_of_a_page_work_in_a_clone(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), (name, anchor)


def test_each_guide_shows_commands():
    assert set(GUIDES) <= {page.name for page in PAGES}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_commands_of_a_page_run(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = list(commands_of(page))
    if not any("--copy" in command for command in commands):
        shutil.copytree(EXAMPLES, "examples")
    for program, *arguments in commands:
        if program == "cd":
            monkeypatch.chdir(arguments[0])
        else:
            result = run(*arguments)
            assert result.exit_code in (0, 1), (arguments, result.stderr)


def test_the_example_of_the_python_api_runs(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    ((_, code),) = BLOCK.findall((ROOT / "docs/api.md").read_text(encoding="utf-8"))
    exec(code, {})
    assert "IMP-800 investigation" in capsys.readouterr().out
