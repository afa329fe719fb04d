"""Heavy libraries are imported only where they are used, which keeps the start quick."""

import subprocess
import sys

from tests.places import REFERENCE_LAB, ROOT, TODAY


def modules_after(code):
    """In a process of its own, since this one has imported everything."""
    command = [sys.executable, "-c", f"{code}\nimport sys; print(*sys.modules)"]
    return set(subprocess.check_output(command, cwd=ROOT, text=True).split())


def test_what_the_checks_import_needs_neither_numpy_nor_scipy():
    formulas = ["decision_rules", "annex_h", "time_sensitivities", "assumptions", "budget"]
    names = ["records.readings", "cli.commands.budget", *(f"metrology.{each}" for each in formulas)]
    loaded = modules_after("\n".join(f"import compliance.{name}" for name in names))
    assert not {"numpy", "scipy", "openpyxl"} & loaded


def test_records_without_traces_do_not_load_the_trace_readers():
    load = f"compliance.load({str(REFERENCE_LAB)!r})"
    loaded = modules_after(f"import compliance, datetime; compliance.check({load}, {TODAY!r})")
    assert "compliance.assessment.assessment" in loaded
    assert "compliance.waveforms.trace" not in loaded
