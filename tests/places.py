"""Where the tests find their inputs, and the day on which they judge them."""

from datetime import date
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
CASES = EXAMPLES / "cases"
REFERENCE_LAB = EXAMPLES / "reference-lab"
DEMO_LAB = EXAMPLES / "demo-lab"
FACTORY_BAY = EXAMPLES / "factory-bay"
LOSS_LAB = EXAMPLES / "loss-and-comparison-lab"
TRACES_LAB = EXAMPLES / "traces-lab"
SUPPLIERS = EXAMPLES / "prequalification"

# The day for which the examples were written, and the option that chooses it.
TODAY = date(2026, 12, 18)
ON = ("--on", str(TODAY))
# Other people's files, which are not part of the project. Tests that read them skip without them.
REAL_FILES = ROOT.parent / "shared" / "real-files"
