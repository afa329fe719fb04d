"""IEC 60060-2, as the engine sees it."""

from compliance.engine.findings import Work
from compliance.engine.measures import measures_in
from compliance.engine.packs import Pack
from compliance.engine.standard import Occasion, Standard, Subjects
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.standards.iec60060_2.evaluator import Evaluator
from compliance.standards.iec60060_2.manifest import SystemsManifest
from compliance.standards.iec60060_2.results import assess_systems
from compliance.standards.iec60060_2.roles import Scope

COLUMNS = {
    "type_test": Work.INITIAL_TEST,
    "routine_test": Work.INITIAL_TEST,
    "performance_test": Work.PERFORMANCE_TEST,
    "performance_check": Work.PERFORMANCE_CHECK,
}
"""The columns of Tables 1 to 5, each with the work that fills it."""


def _judge(occasion: Occasion, pack: Pack, earlier: Subjects) -> Subjects:
    # Chains run through measuring systems, so they come with the evaluator of this pack.
    evaluator = occasion.chains.judge
    assert isinstance(evaluator, Evaluator) and evaluator.pack is pack
    return *earlier, *assess_systems(evaluator, occasion.on)


IEC_60060_2: Standard = Standard(
    "iec-60060-2",
    measures_in(f"{__package__}.measures"),
    _judge,
    SystemsManifest,
    {"class": SystemClass, "voltage_type": VoltageType},
    COLUMNS,
    [Scope.CHECK],
)
