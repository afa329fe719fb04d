"""Prints pip constraints that hold each library of an installation at its declared floor."""

import re
import tomllib
from pathlib import Path

USERS_EXTRAS = ("pdf", "scopes")


def lowest_versions(pyproject: Path) -> list[str]:
    """`name==floor` for each library that a user installs. One without a floor is an error."""
    project = tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]
    extras = (each for name in USERS_EXTRAS for each in project["optional-dependencies"][name])
    pins = []
    for requirement in (*project["dependencies"], *extras):
        if not (match := re.match(r"([\w.-]+)[^;]*?>=\s*([\w.]+)[^;]*(;.*)?", requirement)):
            raise SystemExit(f"{requirement}: declare the lowest version that works, with >=.")
        pins.append(f"{match[1]}=={match[2]}{match[3] or ''}")
    return pins


if __name__ == "__main__":
    print(*lowest_versions(Path(__file__).parents[1] / "pyproject.toml"), sep="\n")
