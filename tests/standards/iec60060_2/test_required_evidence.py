"""Deleting any piece of required evidence never leaves a system of the reference lab conforming.

A piece is a record, or any key or list entry inside one. Each is required unless OPTIONAL says why
it is not. A seeded sample is tried; HVCHECK_EXHAUSTIVE=1 tries them all, in about a minute.
"""

import os
import random
from collections import Counter
from datetime import date
from fnmatch import fnmatchcase
from typing import NamedTuple

import pytest

from compliance.engine.findings import Verdict
from compliance.records.problems import InputError, Source
from compliance.records.syntax.tree import Items, Mapping
from compliance.validation.scenarios.files import Expectation, ScenarioChange
from compliance.validation.scenarios.running import Scenario, example_trees
from tests.places import REFERENCE_LAB, TODAY

SAMPLE = 80
# By reason: patterns of the pieces' names.
OPTIONAL = {
    "It only describes.": [
        "organisations/*/name",
        "organisations/CAL/role",
        "organisations/CAL/traceable_to",
        "organisations/CAL/accreditation/number",
        "components/*/model",
        "components/CA[BL]*/serial",
    ],
    "Its absence has a meaning: both polarities, every voltage, no end, the default interval.": [
        "*/polarity",
        "initial_tests/*/voltage_type",
        "organisations/CAL/accreditation/until",
        "*/test_interval",
    ],
    "It claims an allowance, and these systems meet the limits without it.": [
        "components/*/manufactured",
        "performance_tests/LI-1200*/includes*",
        "performance_tests/LI-1200*/corrected",
    ],
    "The standard does not ask for it, so nothing can show that it is absent.": [
        "organisations/*/best_uncertainty",
        "systems/*/humidity",
        "performance_tests/*/contributions",
        "performance_tests/*/contributions/#1",
        "performance_tests/*/time_parameters/*/voltage",
        "initial_tests/REC-LI *_term_stability*",
        "events/*",
    ],
    "A system's parts are the laboratory's word; one that only its checks name is an advisory.": [
        "systems/*/components/#2",
    ],
    "The row or clause does not apply: a full comparison, no proximity effect, Table 4.": [
        "initial_tests/*-AC linearity*",
        "initial_tests/*-IMP linearity*",
        "systems/AC-500/min_clearance",
        "systems/LI-1200/min_clearance",
        "initial_tests/DIV-LI short_term_stability*",
    ],
    "Either of two serves: conditions or a document, the performer or the reference.": [
        "performance_tests/*/conditions*",
        "performance_tests/[ADIL]*/document",
        "performance_tests/[AIL]*/performed_by",
        "performance_tests/DC-400 dc*/performed_by",
    ],
    "It is a point beyond those that the standard asks for.": [
        "performance_tests/AC-500*/points/#[23]",
        "performance_tests/DC-400 ripple*/points/#[23]",
        "performance_tests/LI-1200*/T1/points/#2",
        "performance_tests/*/T2/points/#?",
    ],
    "Another performance test is in force without it.": [
        "performance_tests/DC-400 * 202[24]-*",
        "performance_tests/DC-400 * 2026-05-12",
        "performance_tests/REF-DC 2022-*",
        "performance_tests/REF-DC 2023-04-12",
    ],
    "It serves the checks, and no system needs one within a year of its test. See LAST_CHECKS.": [
        "performance_checks/*",
        "equipment_calibrations/*",
        "performance_tests/*/reference_record*",
    ],
}
# On these days only the last check keeps each approved system conforming.
LAST_CHECKS = {
    "AC-500 2026-12-07": date(2027, 12, 7),
    "DC-400 2026-11-10": date(2027, 11, 10),
    "IMP-800 2026-10-19": date(2027, 10, 19),
    "LI-1200 2026-12-14": date(2027, 12, 14),
}
NAMING_KEYS = ("id", "subject", "system", "component", "range", "test", "date", "parameter")


class Piece(NamedTuple):
    name: str
    path: str
    systems: tuple[str, ...]
    """Those whose evidence it is."""


def label(entry, position):
    if not isinstance(entry, Mapping):
        return f"#{position}"
    keys = [key for key in (*NAMING_KEYS, "voltage_type") if key in entry]
    return " ".join(entry[key] for key in (keys[:1] if "id" in keys else keys)) or f"#{position}"


def pieces_under(node, piece):
    yield piece
    if isinstance(node, Mapping):
        steps = [(key, key, child) for key, child in node.items()]
    else:
        entries = enumerate(node if isinstance(node, Items) else (), 1)
        steps = [(label(child, at), f"#{at}", child) for at, child in entries]
    for name, step, child in steps:
        below = piece._replace(name=f"{piece.name}/{name}", path=f"{piece.path}/{step}")
        yield from pieces_under(child, below)


def all_pieces():
    trees = [tree for _, tree in example_trees(REFERENCE_LAB)]
    systems = [system for tree in trees for system in tree.get("systems", ())]
    owners = {name: (s["id"],) for s in systems for name in (s["id"], *s["components"])}
    everyone = tuple(system["id"] for system in systems)
    positions = Counter()
    for tree in trees:
        for section, records in tree.items():
            for record in records if isinstance(records, Items) else ():
                positions[section] += 1
                owner = record.get("system") or record.get("subject") or record.get("id")
                name, path = f"{section}/{label(record, 0)}", f"{section}/#{positions[section]}"
                yield from pieces_under(record, Piece(name, path, owners.get(owner, everyone)))


def conforms_without(piece, on=TODAY):
    """Whether the records still load, and all the systems that had this evidence still conform."""
    scenario = Scenario(
        piece.name,
        Source("deletion"),
        "",
        on=on,
        changes=(ScenarioChange(remove=piece.path),),
        expectations=tuple(Expectation(subject=name) for name in piece.systems),
    )
    try:
        verdicts = {system.id: system.verdict for system in scenario.assess().systems}
    except InputError as error:
        assert "matches nothing" not in str(error)
        return False
    return all(verdicts[name] is Verdict.CONFORMS for name in piece.systems)


PIECES = list(all_pieces())
PATTERNS = [pattern for patterns in OPTIONAL.values() for pattern in patterns]


def test_no_system_conforms_without_a_piece_of_required_evidence():
    required = [p for p in PIECES if not any(fnmatchcase(p.name, each) for each in PATTERNS)]
    assert len(required) > 4 * SAMPLE
    if not os.environ.get("HVCHECK_EXHAUSTIVE"):
        required = random.Random(60060).sample(required, SAMPLE)
    assert [piece.name for piece in required if conforms_without(piece)] == []


@pytest.mark.parametrize(("check", "day"), LAST_CHECKS.items())
def test_no_system_conforms_a_year_on_without_a_piece_of_its_last_check(check, day):
    own = [piece for piece in PIECES if piece.name.startswith(f"performance_checks/{check}")]
    left = [piece.name.partition(check)[2] for piece in own if conforms_without(piece, day)]
    # The calibrator's certificate gives its uncertainty.
    assert left == (["/components/calibrator_uncertainty"] if "calibrator" in str(own) else [])


def test_each_optional_pattern_names_a_piece_that_can_go():
    idle = [
        pattern
        for pattern in PATTERNS
        if not any(conforms_without(p) for p in PIECES if fnmatchcase(p.name, pattern))
    ]
    assert idle == []
