# The default policy. Any other policy takes from here each key that it does not give itself.
# None of these figures comes from a standard; the intervals themselves are in the rule pack.
format: 1
title: The laboratory's own intervals
intervals: own  # or annual, longest, stability

working_days: [monday, tuesday, wednesday, thursday, friday]
# shutdowns:
#   - {from: 2026-12-24, until: 2027-01-03, reason: Winter break}
#   - {from: 2027-05-06, reason: Public holiday}
# country: DE-BY  # its public holidays
# visits_per_day: 2
# durations:
#   - {work: performance_test, takes: 2 days}

targets: exact  # or month_end
margin: 2 weeks  # before a deadline
lead_time: 3 weeks  # the notice that another laboratory needs

# How long a reference system or an instrument is away for its calibration.
# turnaround: 3 weeks
# turnarounds:
#   - {of: REF-IMP, takes: 6 weeks}

test_replaces_check_within: 2 weeks
one_visit_within: 1 year
reminder: 2 weeks

stability:
  fewest_tests: 3
  shortest_history: 2 years
  share_of_forecast: 50 %
  longest_extension: 2
