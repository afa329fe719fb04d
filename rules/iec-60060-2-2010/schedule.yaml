# When performance tests and checks are due (4.2, 4.3).
rules:
  - id: performance-test-recorded
    clauses: ["4.1", "4.2", "5.2"]
    requirement: Each range has a performance test.
    applies_to: {class: approved}
    measure: performance_test_recorded
    work: performance_test
    remedy: Make a performance test, or add its record.

  - id: performance-test-interval
    clauses: ["4.2"]
    requirement: No more than five years pass between performance tests.
    applies_to: {class: approved}
    measure: test_age
    at_most: 5 years
    work: performance_test
    remedy: Make a performance test before the system is used again.

  - id: performance-test-own-interval
    clauses: ["4.2"]
    requirement: The performance test is repeated at the laboratory's own interval, or else yearly.
    applies_to: {class: approved}
    force: should
    measure: own_test_interval
    work: performance_test
    remedy: Make a performance test, or set a `test_interval` that the past stability supports.

  - id: certificate-conforms
    clauses: ["4.1"]
    requirement: The last performance test does not state that the system fails.
    measure: certificate_conforms
    work: performance_test
    remedy: Find the cause, put it right, and have the system calibrated again.

  - id: performance-test-after-change
    clauses: ["4.2"]
    requirement: A major repair, a new component or a new arrangement calls for a performance test.
    measure: tested_since_change
    work: performance_test
    remedy: Make a performance test before the system is used again.

  - id: performance-test-after-failed-check
    clauses: ["4.2"]
    requirement: After a failed check, its cause is found first and a performance test is made next.
    measure: tested_since_failed_check
    work: performance_test
    remedy: Record the search for the cause as an `investigation` event, then repeat the performance test.

  - id: failed-check-not-superseded
    clauses: ["4.2", "4.4.1"]
    requirement: A later check does not take the place of one that failed.
    measure: failed_check_not_superseded
    work: investigation
    remedy: >-
      If the first record held a mistake, give its correction the day of that check. Otherwise
      record an `investigation` event and repeat the performance test.

  - id: performance-test-after-component-change
    clauses: ["4.2"]
    requirement: >-
      Since the performance test, no component has been repaired as part of another system, or been
      found changed by another system's check, a routine test or a calibration.
    measure: components_unchanged
    work: performance_test
    remedy: >-
      Find the cause and make a performance test of this system too. If a repair concerned another
      part, name that as the event's `component`.

  - id: certificates-after-change
    clauses: ["4.2", "5.2.2"]
    requirement: After a major repair or a failed check, what may have changed is calibrated anew.
    measure: certificates_renewed
    work: performance_test
    remedy: >-
      Have the component calibrated again, or compare the whole system with a reference. If only a
      cable was repaired, name it as the event's `component`.

  - id: check-interval
    clauses: ["4.3"]
    requirement: No more than a year passes after the last performance test or check.
    applies_to: {class: approved}
    measure: check_age
    at_most: 1 year
    work: performance_check
    remedy: Make a performance check before the system is used again.

  - id: check-own-interval
    clauses: ["4.3"]
    requirement: Checks follow the laboratory's own interval, if it has set one.
    force: should
    measure: own_check_interval
    work: performance_check
    remedy: Make a performance check.

  # The standard gives no figure for a short interval, so this rule can only advise.
  - id: check-short-intervals
    clauses: ["4.3"]
    requirement: A new or repaired system is checked at short intervals, here every 3 months for a year.
    applies_to: {class: approved}
    force: should
    measure: short_intervals
    at_most: 3 months
    with: {during: 1 year}
    work: performance_check
    remedy: Check the system at short intervals until its stability is shown.

  - id: check-after-exchange
    clauses: ["4.4.2", "10.4"]
    requirement: When an instrument or cable is exchanged for an equivalent one, a check follows.
    measure: checked_since_exchange
    work: performance_check
    remedy: Make a performance check with the new component, on a later day than the exchange.

  - id: past-lapse
    clauses: ["4.2", "4.3"]
    requirement: The system has had no lapse that work done with it might have fallen into.
    force: should
    measure: past_lapses
    remedy: Review the measurements made with the system during the lapse.
