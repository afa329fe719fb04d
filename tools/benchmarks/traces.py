"""Times the reading and evaluation of a million-sample CSV against numpy.loadtxt.

Run `python benchmarks/traces.py`. It exits with 1 if a target is missed.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from compliance.waveforms.impulse import evaluate_impulse
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.method import shipped_method
from compliance.waveforms.shape import Shape
from compliance.waveforms.step_figures import StepTest, step_figures
from compliance.waveforms.trace import shown

SAMPLES, REPEATS = 1_000_000, 7
MOST_TIMES_LOADTXT, MOST_MEGABYTES = 2.0, 300
EPOCH = ["--t-min", "0.84us", "--t-max", "1.56us", "--t2-max", "60us"]
# Run by a small process of its own, since a child starts with its parent's peak memory.
_PEAK_MEMORY = (
    "import resource, subprocess, sys; "
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def write(path: Path, kind: str, line_end: str) -> None:
    times = (np.arange(SAMPLES) - 50_000) * 2e-10
    after = np.maximum(times, 0)
    if kind == "step":
        values = 1 - np.exp(-after / 12e-9)
    else:
        values = np.exp(-after / 68.2e-6) - np.exp(-after / 0.405e-6)
    values = 5 * (values + np.random.default_rng(1).normal(0, 0.001, SAMPLES))
    columns = np.column_stack([times, values])
    np.savetxt(path, columns, "%.7e,%.5e", newline=line_end, header="Time (s),U (V)", comments="")


def evaluate(path: Path, kind: str) -> float:
    trace = read_trace(path).trace
    if kind == "impulse":
        return evaluate_impulse(trace, shipped_method()).test_voltage
    test = StepTest(Shape.LIGHTNING, (0.84e-6, 1.56e-6), 60e-6, 1.2e-6)
    return shown(step_figures([trace], test).settling_time)


def fastest(*tasks: Callable[[], object]) -> list[float]:
    """The best processor time of each, taken in turns so that both meet the same load."""
    best = [float("inf")] * len(tasks)
    for _ in range(REPEATS):
        for number, task in enumerate(tasks):
            start = time.process_time()
            task()
            best[number] = min(best[number], time.process_time() - start)
    return best


def peak_megabytes(path: Path, kind: str) -> float | None:
    """Of the whole command, imports included. Windows has no such count."""
    if sys.platform == "win32":
        return None
    command = [sys.executable, "-m", "compliance", "waveform", kind, str(path)]
    command += EPOCH if kind == "step" else []
    peak = int(subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, *command]))
    return peak / (1024**2 if sys.platform == "darwin" else 1024)


def main() -> int:
    missed = False
    print("record   line end  loadtxt  hvcheck  ratio  peak memory")
    with tempfile.TemporaryDirectory() as folder:
        for kind in ("impulse", "step"):
            for name, line_end in (("LF", "\n"), ("CRLF", "\r\n")):
                write(path := Path(folder) / "trace.csv", kind, line_end)
                plain, ours = fastest(
                    partial(np.loadtxt, path, delimiter=",", skiprows=1),
                    partial(evaluate, path, kind),
                )
                memory = peak_megabytes(path, kind)
                missed |= ours > MOST_TIMES_LOADTXT * plain or (memory or 0) > MOST_MEGABYTES
                print(
                    f"{kind:8} {name:8} {plain:6.2f} s {ours:6.2f} s {ours / plain:6.2f}  "
                    + (f"{memory:.0f} MB" if memory else "not measured")
                )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
