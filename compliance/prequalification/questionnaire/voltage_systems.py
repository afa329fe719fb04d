"""The records of one measuring system, from its blocks of a questionnaire."""

from collections.abc import Sequence

from compliance.forms.answers import Typed
from compliance.forms.binder import Draft
from compliance.metrology.limits import covers
from compliance.prequalification.questionnaire.blocks import (
    BUILT_IN,
    DIVIDER,
    INSTRUMENT,
    PARTS,
    REPORTS,
)
from compliance.prequalification.questionnaire.issuers import CALIBRATORS, NamedIssuers
from compliance.prequalification.questionnaire.papers import Cells, Papers, filled, known
from compliance.prequalification.questionnaire.questions import parameters_of
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.sections.checks import AIR_GAPS, INTERNAL
from compliance.records.sections.initial_tests import TestName
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind
from compliance.records.syntax.tree import keyword

SYSTEM_IDS = {
    VoltageType.DC: "DC",
    VoltageType.RIPPLE: "RIPPLE",
    VoltageType.AC: "AC",
    VoltageType.LIGHTNING: "LI",
    VoltageType.FRONT_CHOPPED: "FC",
    VoltageType.SWITCHING: "SI",
}
_KINDS = {DIVIDER: Kind.CONVERTING_DEVICE, INSTRUMENT: Kind.INSTRUMENT}
_SPAN = "ranges.0.span"
_WITHSTAND = TestName.DRY_WITHSTAND, TestName.WET_WITHSTAND
_EMPTY = Typed("", "")


class VoltageSystem:
    def __init__(self, papers: Papers, issuers: NamedIssuers, kind: VoltageType) -> None:
        self._papers, self._issuers, self._kind = papers, issuers, kind
        self.id = SYSTEM_IDS[kind]
        self._parts = {part: f"{self.id}-{part}" for part in PARTS}
        self.notes: list[str] = []
        self.is_earlier_left_out = False

    def _block(self, name: str) -> Cells:
        return self._papers.block(f"{self._kind}_{name}")

    @property
    def is_begun(self) -> bool:
        texts = self._papers.texts
        return any(text for name, text in texts.items() if name.startswith(f"{self._kind}_"))

    def _span(self, cells: Cells, levels: Sequence[float]) -> Typed | None:
        """The certificate's span stands in for an empty cell, unless it would be too small."""
        if span := filled(cells).get(_SPAN):
            return span
        certified = self._block("certificate").get(f"{self._kind}.calibrated_range", _EMPTY)
        ends = self._papers.span_of(certified.text)
        if ends and (not levels or covers(ends, (min(levels), max(levels)))):
            return certified
        self._papers.ask(self.id, cells.get(_SPAN, _EMPTY).field, "Used from … to")
        return None

    def _system(self, levels: Sequence[float]) -> bool:
        cells, kind = self._block("system"), self._kind
        if (span := self._span(cells, levels)) is None:
            return False
        cells |= known(**{"class": "approved", "ranges.0.voltage_type": kind.value})
        cells |= known(description=f"{kind.words.capitalize()} measuring system") | {_SPAN: span}
        for row, part in enumerate(PARTS):
            # One recorder may serve two systems, and what befalls it then befalls both.
            serial = cells.get(f"components.{row}.serial", _EMPTY).text
            for other in self._papers.binder.lab.components.values():
                if serial and (other.kind, other.serial) == (_KINDS[part], serial):
                    self._parts[part] = other.id
            keys = known(id=self._parts[part], kind=_KINDS[part].value)
            cells |= {f"components.{row}.{key}": cell for key, cell in keys.items()}
        drafts, empty = self._papers.paper("system", self.id, cells)
        return all(self._papers.add([draft], empty, self.id) for draft in reversed(drafts))

    def _certificate(self, cells: Cells, *, is_needed: bool = True) -> bool:
        """Whether it gives a scale factor."""
        if not filled(cells):
            return False
        kind = self._kind
        for row, parameter in enumerate(parameters_of(kind)):
            at = f"{kind}.times.{row}."
            cells |= known(**{f"{at}parameter": parameter.value})
            if f"{at}errors" in filled(cells) and f"{at}calibrated_at" not in filled(cells):
                self._papers.ask(self.id, cells[f"{at}calibrated_at"].field, "Calibrated at")
                del cells[f"{at}errors"]
        cells |= self._issuers.head(cells, self.id, is_needed=is_needed)
        is_entered = self._papers.enter("certificate", self.id, cells, self.id)
        return is_entered and filled(cells).keys() >= {f"{kind}.value", "performed_by"}

    def _calibrator(self, check: Cells, part: str) -> Cells:
        """What a row of the check says of its calibrator, which is known by its certificate."""
        number = check.get(f"{part}.document", _EMPTY)
        if keyword(number.text) in (keyword(BUILT_IN), INTERNAL):
            uncertainty = check.get(f"{part}.uncertainty", _EMPTY)
            return {
                "calibrator": number._replace(text=INTERNAL),
                "calibrator_uncertainty": uncertainty,
            }
        if not number.text:
            return {}
        name = file_stem("calibrator", number.text[:40])
        name += f"-{digest_of(number.text)}" * (name != f"calibrator-{number.text}")
        if name not in self._papers.binder.lab.components:
            texts = self._papers.texts
            rows = [n.removesuffix("document") for n, text in texts.items() if text == number.text]
            cells = {"document": number, "test_interval": check.get("test_interval", _EMPTY)}
            for key in ("date", "uncertainty"):
                own = (Typed(texts[row + key], row + key) for row in rows if texts.get(row + key))
                cells[key] = filled(check).get(f"{part}.{key}") or next(
                    own, check.get(f"{part}.{key}", _EMPTY)
                )
            dated = check | {"date": cells["date"]}
            cells |= self._issuers.head(dated, self.id, CALIBRATORS, f"{self._kind}.up_to")
            cells |= known(kind=Kind.CALIBRATOR.value)
            self._papers.enter("component-certificate", name, cells, self.id)
        return {"calibrator": number._replace(text=name)}

    def _check(self) -> bool:
        """Whether it is whole, so that its absence cannot be due to an empty cell."""
        block = self._block("check")
        own = ("performed_by", "test_interval", *PARTS)
        cells = {name: cell for name, cell in block.items() if not name.startswith(own)}
        if not filled(cells):
            return False
        for row, part in enumerate(PARTS):
            keys = known(component=self._parts[part]) | self._calibrator(block, part)
            if filled(cells).keys() & {f"values.{row}.found", f"values.{row}.previous"}:
                cells |= {f"values.{row}.{key}": cell for key, cell in keys.items()}
        other = cells.get("comparison.against", _EMPTY)
        if other.text and keyword(other.text) not in AIR_GAPS:
            self.notes.append(
                f"The check of {self.id} is against '{other.text}', whose records a questionnaire "
                "cannot hold. It counts only in a dossier that has them."
            )
            del cells["comparison.against"]
        drafts, empty = self._papers.paper("check", self.id, cells)
        given = filled(cells).keys()
        by_parts = (f"values.{row}.{key}" for row in (0, 1) for key in ("found", "calibrator"))
        compared = (f"comparison.{key}" for key in ("against", "reading", "other_reading"))
        further = {"fingerprint.result", "interference.ratio"} if self._kind.is_impulse else set()
        is_documented = not given.isdisjoint(("document", "conditions.temperature"))
        is_whole = (given >= {*by_parts} or given >= {*compared}) and given >= further
        return self._papers.add(drafts, empty, self.id) and is_whole and is_documented

    def _enter_tests(self, paper: str, part: str, cells: Cells) -> None:
        """The results are for this type of voltage, should the part serve another one too."""
        drafts, empty = self._papers.paper(paper, self._parts[part], cells)
        own = {"voltage_type": self._kind.value}
        drafts = [
            # Its result goes first, so that a finding cites that cell and not the paper's head.
            Draft(section, dict(sorted((keys | own).items(), key=_is_of_the_head)))
            for section, keys in drafts
            if section == "initial_tests"
        ]
        self._papers.add(drafts, empty, self.id)

    def _reports(self) -> None:
        for part, stage in REPORTS:
            cells = self._block(f"{part}_{stage}")
            for row, test in enumerate(_WITHSTAND):
                if f"withstand.{row}.voltage" in filled(cells):
                    keys = known(voltage_type=self._kind.value, result="pass", test=test.value)
                    cells |= {f"withstand.{row}.{key}": cell for key, cell in keys.items()}
            if filled(cells):
                self._enter_tests("test-report", part, cells | known(stage=stage))
        cells = self._block("data")
        for part, test in ((DIVIDER, TestName.PROXIMITY), (INSTRUMENT, TestName.SOFTWARE)):
            if (reason := cells.pop(f"no_{test}", _EMPTY)).text:
                excused = {
                    "not_applicable": reason,
                    "subject": self._parts[part],
                    "test": test.value,
                }
                excused |= {"stage": "type", "voltage_type": self._kind.value}
                self._papers.add([Draft("initial_tests", excused)], {}, self.id)
        if filled(cells):
            self._enter_tests("data-sheet", DIVIDER, cells)

    def enter(self, levels: Sequence[float]) -> bool:
        """Enters its papers. False if it may seem overdue only because cells are empty."""
        if not self._system(levels):
            return False
        # By itself, the earlier one would be taken for the one in force.
        if self._certificate(self._block("certificate")):
            earlier = self._block("earlier")
            is_begun = bool(filled(earlier))
            self.is_earlier_left_out = is_begun and not self._certificate(earlier, is_needed=False)
        is_whole = self._check() and self._papers.incomplete.isdisjoint((self.id, ""))
        is_whole = is_whole and self.id not in self._papers.asked
        self._reports()
        return is_whole


def _is_of_the_head(item: tuple[str, object]) -> bool:
    return item[0] in ("subject", "date", "document", "stage")
