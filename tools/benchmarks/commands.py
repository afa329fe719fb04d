"""Times whole commands beside their baselines: start-up, 1,000 systems, and growth.

Run `python tools/benchmarks/commands.py [PART]...` on Linux or macOS, with nothing else running.
Times are medians by the clock. It exits with 1 if a target is missed.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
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
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=_ENVIRONMENT)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command} ended with {process.returncode}")
    peak = usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)
    return Cost(seconds, peak)


def costs(*commands: list, repeats: int) -> list[Cost]:
    """The median cost of each, taken in turns so that all meet the same load."""
    rounds = [[_once(command) for command in commands] for _ in range(repeats)]
    return [
        Cost(median(run.seconds for run in runs), median(run.megabytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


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


def start_up(_: Path) -> list[bool]:
    ours, baseline = costs(hvcheck("check", REFERENCE_LAB), ["-c", IMPORTS], repeats=15)
    return [row("check, against the imports", ours.seconds, baseline.seconds, "s", 2)]


def thousand_systems(folder: Path) -> list[bool]:
    lab = repeated(REFERENCE_LAB, 143, folder / "thousand")
    commands = hvcheck("check", lab, "--format", "json"), ["-c", LOAD, lab]
    ours, baseline = costs(*commands, repeats=5)
    work = f"check of {143 * SYSTEMS_PER_COPY} systems"
    return [
        row(f"{work}, against PyYAML", ours.seconds, baseline.seconds, "s", 2.5),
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
            large, small = costs(*(hvcheck(command, lab, *options) for lab in labs), repeats=3)
            results.append(row(f"{name}, {what}", large.seconds, small.seconds, "s", MOST_GROWTH))
            results.append(row("", large.megabytes, small.megabytes, "MB", MOST_GROWTH))
    return results


PARTS = {"start-up": start_up, "thousand": thousand_systems, "growth": growth}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; or else all")
    names = dict.fromkeys(parser.parse_args().parts or PARTS)
    if unknown := names.keys() - PARTS:
        parser.error(f"there is no part {min(unknown)}; choose from {', '.join(PARTS)}")
    _once(hvcheck("check", REFERENCE_LAB, "--format", "json"))  # Writes the bytecode.
    with tempfile.TemporaryDirectory() as folder:
        met = [is_met for name in names for is_met in PARTS[name](Path(folder))]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
