"""The interference test of an impulse system."""

from compliance.engine.measures import measure
from compliance.engine.observations import Observed, absent
from compliance.metrology.quantities import Dimension
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.traces.interference import interference_seen


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="output with the input short-circuited / output at the test voltage",
)
def interference(case: TestCase) -> Observed:
    record = case.test.interference
    seen = (
        interference_seen(record, f"The test of {case.test.date}", case.range) if record else None
    )
    source = (record or case.test).source
    return seen or absent("The performance test gives no interference ratio.", source)
