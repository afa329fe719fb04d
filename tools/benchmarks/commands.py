"""Times whole commands beside their baselines: start-up, 1,000 systems, and growth.

Run `python benchmarks/commands.py` on Linux or macOS. It exits with 1 if a target is missed.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from laboratories import ON, REFERENCE_LAB, SYSTEMS_PER_COPY, aged, repeated

IMPORTS = "import yaml, pydantic, networkx, numpy, click, rich"
LOAD = (
    "import pathlib, sys, yaml\n"
    "[yaml.load(p.read_bytes(), yaml.CSafeLoader) for p in pathlib.Path(sys.argv[1]).iterdir()]"
)
MOST_GROWTH = 11
# The work of 70 systems fits this policy, and that of 700 does not.
CROWDED = "{visits_per_day: 1, working_days: monday, turnaround: 3 weeks}"
# An installed package is compiled once, so a checkout must be allowed to keep its bytecode too.
_ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def _once(arguments: list) -> Cost:
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=_ENVIRONMENT)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} ended with {process.returncode}")
    peak = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return Cost(usage.ru_utime + usage.ru_stime, peak)


def costs(*commands: list, repeats: int) -> list[Cost]:
    """The least processor time of each, taken in turns so that all meet the same load."""
    rounds = [[_once(command) for command in commands] for _ in range(repeats)]
    return [min(each) for each in zip(*rounds, strict=True)]


def hvcheck(name: str, lab: Path, *options: str) -> list:
    return ["-m", "compliance", name, lab, "--on", ON, *options]


def row(work: str, ours: float, baseline: float, unit: str, most: float) -> bool:
    is_met = ours <= most * baseline
    print(
        f"{work:52} {ours:7.2f} {unit:2} {baseline:7.2f} {unit:2} {ours / baseline:6.2f}"
        f"  at most {most:<3g} {'' if is_met else 'MISSED'}",
        flush=True,
    )
    return is_met


def start_up() -> list[bool]:
    ours, baseline = costs(hvcheck("check", REFERENCE_LAB), ["-c", IMPORTS], repeats=15)
    return [row("check, against the imports", ours.seconds, baseline.seconds, "s", 2)]


def thousand_systems(folder: Path) -> list[bool]:
    lab = repeated(REFERENCE_LAB, 143, folder / "thousand")
    commands = hvcheck("check", lab, "--format", "json"), ["-c", LOAD, lab]
    ours, baseline = costs(*commands, repeats=3)
    work = f"check of {143 * SYSTEMS_PER_COPY} systems"
    return [
        row(f"{work}, against PyYAML", ours.seconds, baseline.seconds, "s", 3),
        row(f"{work}, against 500 MB", ours.megabytes, 500, "MB", 1),
    ]


def growth(folder: Path) -> list[bool]:
    young, old = (aged(years, folder / f"{years}-years") for years in (5, 50))
    pairs = {
        "700 systems against 70": [repeated(REFERENCE_LAB, n, folder / str(n)) for n in (100, 10)],
        "50 years against 5": [repeated(lab, 5, folder / f"5x{lab.name}") for lab in (old, young)],
    }
    (policy := folder / "crowded.yaml").write_text(CROWDED, "utf-8")
    runs = {
        "check": ["check"],
        "plan": ["plan"],
        "crowded plan": ["plan", "--policy", policy],
        "history": ["history"],
        "report": ["report", "--format", "html"],
    }
    results = []
    for what, labs in pairs.items():
        for name, (command, *options) in runs.items():
            large, small = costs(*(hvcheck(command, lab, *options) for lab in labs), repeats=1)
            results.append(row(f"{name}, {what}", large.seconds, small.seconds, "s", MOST_GROWTH))
            results.append(row("", large.megabytes, small.megabytes, "MB", MOST_GROWTH))
    return results


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        met = [*start_up(), *thousand_systems(Path(name)), *growth(Path(name))]
    sys.exit(0 if all(met) else 1)
