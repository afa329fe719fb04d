"""What a dossier asserts in its own favour, and its records without those assertions.

A claim may well be true. It becomes a condition only if a need is not met without it.
"""

from dataclasses import replace
from typing import TypeVar

from compliance.metrology.intervals import Interval
from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import percent
from compliance.prequalification.results import Remark, Severity
from compliance.records import references
from compliance.records.configuration import Moment, is_equivalent_swap
from compliance.records.laboratory import SECTIONS, Laboratory, day_of, owner_of
from compliance.records.schema import Model
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.initial_tests import EquipmentCalibration, InitialTest, TestName
from compliance.records.sections.losses import LossSystem
from compliance.records.sections.organisations import Lab, Role
from compliance.records.sections.performance_tests import InfluenceFigure, PerformanceTest
from compliance.records.sections.record import Record
from compliance.records.sections.systems import Component, Event, System
from compliance.records.supersession import name_of
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.roles import MeasureRole

M = TypeVar("M", bound=Model)
R = TypeVar("R", PerformanceTest, PerformanceCheck)

_EVIDENCE = {
    "initial_tests": "type or routine test",
    "performance_tests": "performance test",
    "performance_checks": "check",
    "events": "event",
    "equipment_calibrations": "calibration",
    "comparisons": "comparison",
}


def _superseding_none(record: Record) -> Record:
    return record.model_copy(update={"supersedes": None}) if record.supersedes else record


def _longest_interval(performance: RecordOfPerformance) -> Interval:
    """What the rules allow a reference system. They set no limit for other equipment."""
    limits = performance.pack.select().limits(MeasureRole.LONGEST_REFERENCE_INTERVAL)
    return min((limit.interval for limit in limits), key=lambda interval: interval.years)


class Claims:
    """`remarks` has a question on each claim, and `lab` the records without any of them."""

    def __init__(self, performance: RecordOfPerformance, lab: Laboratory) -> None:
        self._performance = performance
        self._given = lab
        self._k = performance.budget_method.coverage_factor
        self._longest = _longest_interval(performance)
        self.remarks: list[Remark] = []
        records = lab.records
        sections: dict[str, list[Record]] = {
            "components": [*map(self._component, records.components)],
            "systems": [*map(self._system, records.systems)],
            "initial_tests": [*map(self._initial_test, records.initial_tests)],
            "events": [*map(self._event, records.events)],
            "performance_tests": [*map(self._test, records.performance_tests)],
            "performance_checks": [*map(self._unjustified, records.performance_checks)],
            "equipment_calibrations": [*map(self._calibration, records.equipment_calibrations)],
            "loss_systems": [*map(self._loss_system, records.loss_systems)],
        }
        self._restore(sections)
        changed = {
            name: tuple(sorted(map(_superseding_none, found), key=day_of))
            for name, found in sections.items()
        }
        records = records.model_copy(update={**changed, "lab": self._as_laboratory(lab.lab)})
        self.lab = replace(lab, records=records, corrections=())

    @property
    def can_be_judged(self) -> bool:
        """A superseded record may name what does not exist."""
        lab = self.lab
        if any(references.unknown_ids(lab, lambda model, _: model.source, lambda _: False)):
            return False
        return not any(references.faulty_systems(lab, lambda model, _: model.source))

    def _claim(self, subject: str, text: str, action: str, model: Model) -> None:
        self.remarks.append(Remark(Severity.QUESTION, subject, text, action, model.source))

    def _as_laboratory(self, lab: Lab) -> Lab:
        if lab.role is not Role.NMI:
            return lab
        text = f"{lab.id} says that it is itself a national metrology institute."
        self._claim(lab.id, text, f"Name the entry of {lab.id} in the BIPM's database.", lab)
        return lab.model_copy(update={"role": Role.OTHER})

    def _initial_test(self, test: InitialTest) -> InitialTest:
        if not test.justification:
            return test
        what = f"{test.test.words} of {test.subject}"
        text = f'A later figure for the {what} replaces an earlier one: "{test.justification}".'
        self._claim(test.subject, text, f"Send both reports on the {what}.", test)
        return test.model_copy(update={"justification": None})

    def _component(self, component: Component) -> Component:
        interval, name = component.test_interval, component.id
        if interval is None or not greater_than(interval.years, self._longest.years):
            return component
        text = f"{name} is calibrated every {interval}, which is longer than the {self._longest}"
        action = f"Send the calibration history that supports the interval of {name}."
        self._claim(name, f"{text} of a reference system.", action, component)
        return component.model_copy(update={"test_interval": self._longest})

    def _system(self, system: System) -> System:
        if not system.national_regulation:
            return system
        text = f"The interval of {system.id} rests on a national regulation:"
        action = f"Send the text of the regulation that sets the interval of {system.id}."
        self._claim(system.id, f'{text} "{system.national_regulation}".', action, system)
        return system.model_copy(update={"national_regulation": None})

    def _event(self, event: Event) -> Event:
        if not is_equivalent_swap(event, self._given):
            return event
        text = f"{event.installed} replaced {event.removed} on {event.date} as an equivalent."
        action = f"Send the data that show {event.installed} to be equivalent to {event.removed}."
        self._claim(event.system, text, action, event)
        return event.model_copy(update={"equivalent": False})

    def _unjustified(self, record: R) -> R:
        interference = record.interference
        if interference is None or not interference.justification:
            return record
        text = f'The interference of {record.date} is excused: "{interference.justification}".'
        action = f"Send the evidence that interference does not affect what {record.system} reads."
        self._claim(record.system, text, action, interference)
        bare = interference.model_copy(update={"justification": None})
        return record.model_copy(update={"interference": bare})

    def _usual_k(self, stated: M, subject: str) -> M:
        """A larger coverage factor makes the same stated uncertainty count for less."""
        k = vars(stated).get("k")
        if k is None or not greater_than(k, self._k):
            return stated
        text = f"An uncertainty of {subject} is stated with k = {k:g}, and not {self._k:g}."
        action = f"Send the certificate of {subject} that states k = {k:g}."
        self._claim(subject, text, action, stated)
        return stated.model_copy(update={"k": self._k})

    def _usual_k_throughout(self, model: M, subject: str) -> M:
        parts = {
            key: self._usual_k_throughout(part, subject)
            for key, part in vars(model).items()
            if isinstance(part, Model)
        }
        return self._usual_k(model.model_copy(update=parts), subject)

    def _loss_system(self, record: LossSystem) -> LossSystem:
        return self._usual_k_throughout(record, record.id or str(record.source))

    def _calibration(self, record: EquipmentCalibration) -> EquipmentCalibration:
        return self._usual_k(record, record.component)

    def _undercuts(self, figure: InfluenceFigure, test: PerformanceTest) -> bool:
        """Whether a figure takes the place of a larger one from a type or routine test."""
        name = test.system
        configuration = self._performance.configuration(
            self._given.systems[name], Moment(test.date)
        )
        largest = max(
            (
                abs(record.change or 0)
                for subject in (name, *configuration.ids_with_predecessors)
                for record in self._given.initial_tests.get(subject, ())
                if record.test is TestName(figure.influence)
            ),
            default=0,
        )
        if not greater_than(largest, abs(figure.change)):
            return False
        what = figure.influence.words
        text = f"The test of {test.date} gives {percent(abs(figure.change))} for {what}, where a"
        text += f" type or routine test found {percent(largest)}."
        self._claim(name, text, f"Send the measurement of {what} on {name}.", figure)
        return True

    def _test(self, test: PerformanceTest) -> PerformanceTest:
        times = tuple(self._usual_k(entry, test.system) for entry in test.time_parameters)
        factor = test.scale_factor and self._usual_k(test.scale_factor, test.system)
        if factor is not None:
            entries = tuple(self._usual_k(entry, test.system) for entry in factor.components)
            factor = factor.model_copy(update={"components": entries})
        figures = tuple(each for each in test.influences if not self._undercuts(each, test))
        changes = {"time_parameters": times, "scale_factor": factor, "influences": figures}
        return self._unjustified(test).model_copy(update=changes)

    def _restore(self, sections: dict[str, list[Record]]) -> None:
        """Puts superseded evidence back beside its correction, since the poorer then governs."""
        corrections = self._given.corrections
        for old, new in corrections:
            name = next(name for name, model in SECTIONS.items() if isinstance(old, model))
            if name not in _EVIDENCE:
                continue
            what = f"{_EVIDENCE[name]} {name_of(old)}"
            action = f"Send the original record of the {what}, and say why it was corrected."
            self._claim(owner_of(old), f"A correction supersedes the {what}.", action, new)
            found = sections.setdefault(name, [*getattr(self._given.records, name)])
            if isinstance(old, PerformanceTest):
                # A day has room for one test only, and the first version takes it.
                if old.supersedes:
                    continue
                day = old.system, old.range, old.polarity, old.date
                found[:] = [
                    test
                    for test in found
                    if isinstance(test, PerformanceTest)
                    and (test.system, test.range, test.polarity, test.date) != day
                ]
            found.append(old)
