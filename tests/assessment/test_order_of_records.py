"""The order of records and keys, and how they are split into files, change nothing."""

from collections import Counter
from random import Random

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.assessment.assessment import assess
from compliance.records.loading import load_laboratory
from tests.places import DEMO_LAB, REFERENCE_LAB, TODAY

# Records of one day that contradict each other, which is where an order could decide.
RIVALS = """
initial_tests:
  - {subject: DIV-AC, test: ambient_temperature, stage: type, date: 2021-05-17, change: 0.9 %, document: T-2}
  - {subject: DIV-DC, test: proximity, stage: type, date: 2019-02-11, result: fail, document: T-3}
  - {subject: DIV-LI, test: wet_withstand, stage: type, not_applicable: Never outdoors}
events:
  - {system: AC-500, date: 2026-12-07, kind: investigation}
  - {system: AC-500, date: 2026-12-07, kind: minor_repair}
  - {system: LI-1200, date: 2026-11-02, kind: withdrawn}
  - {system: LI-1200, date: 2026-11-02, kind: returned_to_service}
  - {system: IMP-800, date: 2026-12-01, kind: major_repair}
  - {system: IMP-800, date: 2026-12-01, kind: arrangement_change}
performance_checks:
  - {system: AC-500, date: 2026-12-07, document: C-2, comparison: {against: REF-AC, reading: 310 kV, other_reading: 300 kV}}
  - system: DC-400
    date: 2026-05-05
    document: C-3
    components: {calibrator: CALIB-1, values: [{component: DMM-DC, scale_factor: 1.009}]}
equipment_calibrations:
  - {component: CALIB-1, date: 2025-01-08, performed_by: NMI, document: N-2, uncertainty: 0.4 %, k: 2}
"""  # noqa: E501


def records_of(folder, *more):
    """Each record with its section. Every scalar stays text, as it does for hvcheck."""
    texts = [path.read_text("utf-8") for path in sorted(folder.rglob("*.yaml"))]
    return [
        (section, record)
        for text in (*texts, *more)
        for section, records in yaml.load(text, yaml.BaseLoader).items()
        for record in (records if isinstance(records, list) else [records])
        if section != "format"
    ]


def write(path, records):
    sections = {}
    for section, record in records:
        sections[section] = record if section == "lab" else [*sections.get(section, []), record]
    path.parent.mkdir(exist_ok=True)
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    path.write_text(yaml.dump(sections, Dumper=dumper, sort_keys=False), "utf-8")
    return path


def outcome(path):
    """All that is said, without the places at which it was written."""
    assessment = assess(load_laboratory(path), TODAY)
    findings = (f._replace(source=None, evidence=()) for f in assessment.findings)
    systems = ((system.id, system.verdict, system.ranges) for system in assessment.systems)
    return Counter(map(repr, [*systems, *findings]))


def with_keys_shuffled(node, random):
    if isinstance(node, dict):
        keys = random.sample(list(node), len(node))
        return {key: with_keys_shuffled(node[key], random) for key in keys}
    return [with_keys_shuffled(each, random) for each in node] if isinstance(node, list) else node


@pytest.fixture(scope="module", params=["reference", "demo", "contradictory"])
def laboratory(request, tmp_path_factory):
    folder = DEMO_LAB if request.param == "demo" else REFERENCE_LAB
    records = records_of(folder, *([RIVALS] if request.param == "contradictory" else []))
    return records, outcome(write(tmp_path_factory.mktemp("whole") / "lab.yaml", records))


@settings(max_examples=5)
@given(random=st.integers().map(Random), files=st.integers(1, 12))
def test_order_and_splitting_change_nothing(laboratory, tmp_path_factory, random, files):
    records, expected = laboratory
    shuffled = [(name, with_keys_shuffled(record, random)) for name, record in records]
    random.shuffle(shuffled)
    folder = tmp_path_factory.mktemp("split")
    for index in range(files):
        write(folder / random.choice(["", "a", "z"]) / f"{index}.yaml", shuffled[index::files])
    assert outcome(folder) == expected


def test_the_reference_lab_as_a_single_file_is_the_same(tmp_path):
    single = write(tmp_path / "lab.yaml", records_of(REFERENCE_LAB))
    assert outcome(single) == outcome(REFERENCE_LAB)
