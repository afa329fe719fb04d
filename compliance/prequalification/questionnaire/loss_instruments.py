"""The records of the loss measuring system, from its blocks of a questionnaire."""

from typing import Any

from compliance.forms.answers import Typed
from compliance.forms.binder import Draft
from compliance.prequalification.questionnaire.blocks import LOSSES
from compliance.prequalification.questionnaire.issuers import NamedIssuers
from compliance.prequalification.questionnaire.papers import Cells, Papers, filled
from compliance.prequalification.questionnaire.questions import LOSS_KINDS
from compliance.records.sections.systems import Kind
from compliance.records.syntax.headings import with_unit

LOSS_ID = "LOSS"
_HEAD = "document", "date", "test_interval", "serial", "performed_by", "k"
_OF_THE_WHOLE = {"primary_values": "The analyser shows", "circuit": "Circuit"}
# What the paper's form does not ask, with the unit of a bare number.
_SPECIFIED = {
    "power.accuracy": "%",
    "power.phase_accuracy": "min",
    "current.accuracy": "%",
    "current.range": "A",
    "voltage.range": "V",
}
_OF_A_METER = "phase_displacement", "phase_uncertainty"
_EMPTY = Typed("", "")


def _in_unit(cell: Typed, unit: str) -> Typed:
    return cell._replace(text=with_unit(cell.text, unit))


def _instrument(papers: Papers, kind: Kind, cells: Cells) -> tuple[dict[str, Any], bool]:
    """Adds one instrument. Returns what it gives the system, and whether that is enough."""
    extra = {key: cells.pop(key) for key in ("class", *_OF_A_METER) if key in cells}
    rating = f"{kind}.rated_primary", f"{kind}.ratio"
    if kind is Kind.POWER_METER:
        cells[f"{kind}.id"] = Typed(f"{LOSS_ID}-PA", "")
    elif filled(cells).keys().isdisjoint(rating):
        papers.ask(LOSS_ID, cells.get(rating[0], _EMPTY).field, "Rated primary value")
        return {}, False
    drafts, empty = papers.paper("loss-system", LOSS_ID, cells)
    system = next(keys for section, keys in drafts if section == "loss_systems")
    for section, keys in drafts:
        if section == "equipment_calibrations":
            keys |= {k: _in_unit(cell, "min") for k, cell in filled(extra).items() if k != "class"}
    if kind is not Kind.POWER_METER and "class" in filled(extra):
        system[kind]["class"] = extra["class"]
    papers.add((d for d in drafts if d.section != "loss_systems"), empty, LOSS_ID)
    return system, all(name in papers.binder.lab.components for name in system["instruments"])


def enter_losses(papers: Papers, issuers: NamedIssuers) -> bool:
    """Enters the set. False if an instrument may seem overdue only because a cell is empty."""
    whole = papers.block(LOSSES)
    blocks = {kind: papers.block(f"{LOSSES}_{kind}") for kind in LOSS_KINDS}
    if not any(map(filled, (whole, *blocks.values()))):
        return True
    first = next((cells for cells in blocks.values() if filled(cells).keys() & {*_HEAD[:2]}), {})
    shared = {key: whole.get(key, _EMPTY) for key in _OF_THE_WHOLE}
    keys: dict[str, Any] = {"instruments": []}
    is_whole = has_intervals = True
    for kind, own in blocks.items():
        if kind is Kind.POWER_METER or filled(own).keys() - {*_HEAD}:
            has_certificate = not filled(own).keys().isdisjoint(("document", "date"))
            inherited = {} if has_certificate else filled(first)
            cells = own | {key: cell for key, cell in inherited.items() if key in _HEAD}
            cells |= filled(own)
            cells |= issuers.head(cells, LOSS_ID, LOSSES) | shared
            has_intervals = has_intervals and "test_interval" in filled(cells)
            system, is_enough = _instrument(papers, kind, cells)
            keys |= system | {"instruments": [*keys["instruments"], *system.get("instruments", ())]}
            is_whole = is_whole and is_enough
    # Without either of these, a sound set would seem too small or too uncertain.
    for key in _OF_THE_WHOLE.keys() - filled(shared).keys():
        papers.ask(LOSS_ID, shared[key].field, _OF_THE_WHOLE[key])
        is_whole = False
    for name, cell in filled(whole).items():
        if name in _SPECIFIED:
            meter, key = name.split(".")
            keys.setdefault(meter, {})[key] = _in_unit(cell, _SPECIFIED[name])
    ratios = (blocks[kind].get(f"{kind}.ratio", _EMPTY) for kind in LOSS_KINDS if kind in keys)
    if is_whole:
        empty = {cell.field: "Ratio" for cell in ratios if not cell.text}
        papers.add([Draft("loss_systems", keys)], empty, LOSS_ID)
    return has_intervals
