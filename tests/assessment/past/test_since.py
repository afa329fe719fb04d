from datetime import date

from compliance.assessment.assessment import assess
from compliance.assessment.past.since import changes_between
from compliance.records.loading import load_laboratory
from tests.ac_lab import mended_lab, written


def test_only_findings_that_came_or_went_have_changed(tmp_path):
    lab = load_laboratory(written(mended_lab(), tmp_path))

    def changed(earlier, later):
        found = changes_between(
            *(assess(lab, date.fromisoformat(d)) for d in (earlier, later)), (), ()
        )
        sides = found.ended, found.arose
        return [{f.rule for f in side if f.status.needs_action} for side in sides]

    lapse = {"check-by-comparison", "performance-test-after-failed-check"}
    assert changed("2026-09-30", "2026-10-01") == [set(), lapse]
    assert changed("2026-10-01", "2026-10-12") == [lapse, set()]
    assert changed("2028-02-01", "2028-03-01") == [set(), set()]  # Overdue by more days.
