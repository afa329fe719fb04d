"""The supplier and the calibration laboratories that a questionnaire names."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from compliance.forms.answers import Typed
from compliance.forms.binder import Draft, plain
from compliance.forms.papers.common import SUBJECT, new_id
from compliance.prequalification.questionnaire.blocks import LABORATORIES, LOSSES, SUPPLIER
from compliance.prequalification.questionnaire.papers import Cells, Papers, filled, known
from compliance.prequalification.questionnaire.questions import LOSS_KINDS
from compliance.records.problems import Problem
from compliance.records.sections.organisations import Role
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind

CALIBRATORS = "calibrators"
_OWN_ID = "SUPPLIER"
_NEARLY_THE_SAME = 0.9
_EQUIPMENT: dict[str, Sequence[Kind]] = {CALIBRATORS: [Kind.CALIBRATOR], LOSSES: LOSS_KINDS}
_HEAD = "role", "number", "body", "from", "until", "first"
_EMPTY = Typed("", "")


class NamedIssuers:
    def __init__(self, papers: Papers) -> None:
        self._papers = papers
        self._blocks: dict[str, Cells] = {}
        """By the id of each laboratory whose accreditation is asked for."""
        self._names: dict[str, str] = {}
        supplier = papers.block(SUPPLIER)
        self.is_unaccredited = self._says(supplier.get("accredited", _EMPTY)) is False
        self._supplier(supplier)
        for name in LABORATORIES:
            self._laboratory(papers.block(name))

    def _says(self, cell: Typed) -> bool | None:
        answer = {"yes": True, "no": False}.get(cell.text.casefold())
        if cell.text and answer is None:
            cause = f"'{cell.text}' is neither yes nor no."
            self._papers.problems.append(Problem(self._papers.places[cell.field], cause))
        return answer

    def _accreditation(self, cells: Cells, name: str) -> dict[str, Any]:
        """A line of the scope that is left empty is one that does not say how far it goes."""
        asked = {key: cell for key, cell in cells.items() if key in _HEAD}
        is_institute = asked.get("role", _EMPTY).text.casefold().startswith(("nat", Role.NMI))
        rows: list[Cells] = [
            known(what=kind.value)
            | {key: cells.get(f"{kind}.{key}", _EMPTY) for key in ("up_to", "best_uncertainty")}
            for kind in VoltageType
            if f"{kind}.up_to" in cells
        ]
        for key, kinds in _EQUIPMENT.items():
            if key in cells and self._says(cells[key]) is not False:
                rows += (known(what=kind.value) for kind in kinds)
        for number, row in enumerate(() if is_institute else rows):
            asked |= {f"scope.{number}.{key}": cell for key, cell in row.items()}
        asked = {"role": asked["role"]} if is_institute else asked
        (draft,), empty = self._papers.paper("accreditation", name, asked)
        self._papers.incomplete |= {""} if empty else set()
        return draft.keys

    def _supplier(self, cells: Cells) -> None:
        name = cells.get(SUBJECT, _EMPTY)
        title = name.text or self._papers.file.path.stem
        keys: dict[str, Any] = {"id": _OWN_ID, "name": name._replace(text=title)}
        if filled(cells).keys() - {SUBJECT, "accredited"} and not self.is_unaccredited:
            keys["accreditation"] = self._accreditation(cells, title)["accreditation"]
        self._papers.name_laboratory(keys)
        self._names[title.casefold()] = _OWN_ID

    def _laboratory(self, cells: Cells) -> None:
        name = cells.get(SUBJECT, _EMPTY)
        if not name.text:
            return
        keys = self._accreditation(cells, name.text)
        keys["name"] = name
        if name.text.casefold() in self._names and self._names[name.text.casefold()] != _OWN_ID:
            cause = "This laboratory is named above already. Give it once."
            self._papers.problems.append(Problem(self._papers.places[name.field], cause))
        elif self._papers.add([Draft("organisations", keys)], {}, ""):
            self._names[name.text.casefold()] = keys["id"]
            self._blocks[keys["id"]] = (
                cells if plain(keys["accreditation"]) else {"k": cells.get("k", _EMPTY)}
            )

    def _id_of(self, cell: Typed) -> str:
        if not cell.text:
            first = self._papers.block(LABORATORIES[0]).get(SUBJECT, _EMPTY)
            return self._names.get(first.text.casefold(), "")
        if near := get_close_matches(cell.text.casefold(), self._names, 1, _NEARLY_THE_SAME):
            return self._names[near[0]]
        return self._named(cell)

    def _named(self, cell: Typed) -> str:
        """An issuer that is known by its name alone. The rules will ask for its accreditation."""
        if known_as := self._names.get(cell.text.casefold()):
            return known_as
        name = self._names[cell.text.casefold()] = new_id(self._papers.binder.lab, cell.text)
        keys = {"name": cell, "id": name, "role": Role.CALIBRATION_LAB.value}
        self._papers.add([Draft("organisations", keys)], {}, "")
        return name

    def _before_renewal(self, block: Cells, day: Typed) -> str:
        """The id of an issuer as it was on a day of which its answers say nothing, if they do not.

        An accreditation is renewed every few years, so an older certificate is only unproven.
        """
        began, issued = map(self._papers.day_of, (block.get("from", _EMPTY), day))
        if not (began and issued and issued < began) or "first" in filled(block):
            return ""
        name = block[SUBJECT]
        return self._named(name._replace(text=f"{name.text} before {began}"))

    def head(
        self,
        cells: Cells,
        system: str,
        needs: str = "",
        or_else: str = "",
        *,
        is_needed: bool = True,
    ) -> Cells:
        """The issuer and the coverage factor of a certificate, where it does not state its own.

        It relies on the question `needs` on the issuer's scope, unless `or_else` is answered.
        The issuer's former accreditation is asked for only if the certificate `is_needed`.
        """
        issuer = cells.get("performed_by", _EMPTY)
        if not (name := self._id_of(issuer)):
            first = f"{LABORATORIES[0]}.{SUBJECT}"
            self._papers.ask(system, first, "Name of the laboratory that calibrates for you")
        block = self._blocks.get(name, {})
        if needs in block and not filled(block).keys() & {needs, or_else}:
            self._papers.ask(system, block[needs].field, "Its scope covers")
        if former := self._before_renewal(block, cells.get("date", _EMPTY)):
            name = former
            if is_needed:
                self._papers.ask(system, block["first"].field, "First accredited on")
        k = filled(cells).get("k") or block.get("k") or cells.get("k", _EMPTY)
        return {"performed_by": issuer._replace(text=name), "k": k}
