"""All that is on record for one influence of use, and which of its figures still stand."""

from datetime import date, timedelta

from compliance.caching import cached_property
from compliance.records.configuration import Moment, Phase, voids_test
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Influence
from compliance.standards.iec60060_2.budget import Term
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.initial_evidence import NOTHING
from compliance.standards.iec60060_2.manifest import InfluenceEntry
from compliance.standards.iec60060_2.uncertainty.influence_figures import (
    exposed_components,
    from_readings,
    largest_term,
    stated_in,
    term_of,
)

_STAGES = tuple(Stage)
_TESTS = {influence: TestName(influence) for influence in Influence}


class InfluenceEvidence:
    def __init__(self, case: CalibratedCase, entry: InfluenceEntry) -> None:
        self.case, self.entry, self.influence = case, entry, entry.influence
        self.initial = {
            subject: governing
            for subject in case.subjects
            if (governing := case.governing(subject, _TESTS[self.influence], _STAGES))
            is not NOTHING
        }
        """The type and routine tests of the system and of each component that has any."""
        self._terms = {
            (subject, id(record)): term_of(case, entry, subject, record)
            for subject, governing in self.initial.items()
            for record in (*governing.figures, *governing.earlier)
        }
        self._readings = from_readings(case, entry)
        self.of_test = largest_term([*stated_in(case, entry, case.test), *self._readings])
        """The largest figure that the performance test itself gives."""
        self._stating = self._tests_with_figures()

    def _tests_with_figures(self) -> list[PerformanceTest]:
        """The tests that state it since the high-voltage side was changed, latest first."""
        case = self.case
        tests = [
            test
            for test in case.tests_with_influences
            if any(f.influence is self.influence for f in test.influences)
        ]
        if not tests:
            return []
        changes = (
            event.date
            for event in case.lab.events.get(case.system.id, ())
            if event.date <= case.test.date and voids_test(event, case.lab)
            if (event.component or event.installed) in (None, *exposed_components(case))
        )
        since = max(changes, default=date.min)
        return [test for test in tests if test.date >= since]

    @property
    def has_readings(self) -> bool:
        """Whether the test's figure follows from readings or a trace, and is not merely stated."""
        if self.influence is not Influence.DYNAMIC_BEHAVIOUR:
            return bool(self._readings)
        test = self.case.test
        response, step = test.frequency_response, test.step_response
        return bool(
            (response and response.points) or test.epoch_scale_factors[1:] or (step and step.file)
        )

    @property
    def may_displace(self) -> bool:
        """Whether a figure that is merely stated has an earlier one before it."""
        is_dynamic = self.influence is Influence.DYNAMIC_BEHAVIOUR
        return bool(self._stating) or any(
            each.earlier or (is_dynamic and each.figures) for each in self.initial.values()
        )

    def is_known(self, subject: str) -> bool:
        """Whether a type or routine test that governs gives the figure, at each polarity."""
        governing = self.initial.get(subject, NOTHING)
        terms = (self._terms.get((subject, id(record))) for record in governing.records)
        return governing.is_complete and any(terms)

    def _is_justified(self, test: PerformanceTest) -> bool:
        return any(f.justification for f in test.influences if f.influence is self.influence)

    def stated_last(self, restores: bool = False) -> list[Term]:
        """The figures of the last test that states any: an influence does not go away by omission.

        With `restores`, also those of the tests before, back to one that gives a justification.
        """
        terms: list[Term] = []
        for test in self._stating:
            terms += stated_in(self.case, self.entry, test)
            if not restores or self._is_justified(test):
                break
        return terms

    @cached_property
    def standing(self) -> dict[str, Term]:
        """By subject: the largest type or routine figure that stands."""
        return self.of_initial_tests()

    def of_initial_tests(self, since: date = date.min, restores: bool = False) -> dict[str, Term]:
        """By subject: the largest figure from `since` on that no justified one has displaced.

        With `restores`, also one that was displaced with neither a justification nor a repair.
        """
        return {
            name: term for name in self.initial if (term := self._largest(name, since, restores))
        }

    def _largest(self, subject: str, since: date, restores: bool) -> Term | None:
        governing = self.initial[subject]
        records = [*governing.figures]
        for record in governing.earlier if restores else ():
            then = Moment(record.counts_from or date.min, Phase.DAWN)
            later = Moment(max(each.counts_from or date.min for each in governing.records))
            if not self.case.history.is_changed_between(subject, then, later):
                records.append(record)
        if not records:
            return None
        whole = self.initial.get(self.case.system.id, NOTHING)
        others = *governing.figures, *governing.earlier, *whole.figures, *whole.earlier
        days = [each.date for each in others if each.justification and each.date]
        days += [t.date + timedelta(days=1) for t in self._stating if self._is_justified(t)]
        since = max([since, *days])
        standing = (each for each in records if (each.counts_from or date.min) >= since)
        return largest_term(self._terms[subject, id(record)] for record in standing)
