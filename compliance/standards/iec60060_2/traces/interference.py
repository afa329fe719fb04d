"""The interference ratio that a record states, or that its traces give (5.12)."""

from compliance.engine.observations import Observation, absent
from compliance.records.sections.dynamics import Interference
from compliance.records.sections.systems import Range
from compliance.standards.iec60060_2.traces.figures import cannot_show, sources
from compliance.wording import sentence


def _traced_interference(record: Interference, range_: Range) -> tuple[list[float], str]:
    """The ratios that the traces give, and a sentence if any of them gives none."""
    if not record.file:
        return [], ""
    from compliance.standards.iec60060_2.traces import steps

    found = steps.interference(record, range_)
    if record.test_output is None:
        return [], cannot_show(record, "the ratio", "`test_output` is not stated")
    faults = [cannot_show(record, "the interference", s.reason) for s in found if s.value is None]
    return [s.value / record.test_output for s in found if s.value is not None], "".join(faults[:1])


def interference_seen(record: Interference, occasion: str, range_: Range) -> Observation | None:
    """The largest of the stated ratio and those that amplitudes and traces give, if any."""
    traced, lacking = _traced_interference(record, range_)
    ratios = [] if record.ratio is None else [(record.ratio, True)]
    if record.amplitude is not None and record.test_output is not None:
        ratios.append((abs(record.amplitude) / record.test_output, False))
    ratios += [(ratio, False) for ratio in traced]
    if not ratios:
        return absent(lacking, record.source) if lacking else None
    ratio, declared = max(ratios)
    text = f"{occasion} found an interference of"
    excuse = f"Justification: {sentence(record.justification)}" if record.justification else ""
    return Observation(
        None, text, record.source, ratio, declared, sources(record), lacking=lacking, excuse=excuse
    )
