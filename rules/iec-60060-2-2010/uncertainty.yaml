# The uncertainty of approved systems (5.10, 5.11), and its limits in clauses 6 to 9.
rules:
  - id: uncertainty
    clauses_for:
      dc: ["6.1.1", "6.1.2"]
      ac: ["7.1.1", "7.1.2"]
      lightning: ["8.1.1", "8.1.2"]
      switching: ["9.1.1", "9.1.2"]
    clauses: ["5.10.3"]
    requirement: The test voltage is measured with an expanded uncertainty of 3 % or less.
    applies_to: {class: approved}
    measure: measurement_uncertainty
    at_most: 3 %
    work: performance_test
    remedy: &reduce >-
      Supply any figure that is lacking, or reduce the largest contribution; `hvcheck explain`
      shows the budget.

  - id: uncertainty-front-chopped
    clauses: ["8.1.1", "8.1.2", "5.10.3"]
    requirement: The peak of a front-chopped impulse is measured with an expanded uncertainty of 5 % or less.
    applies_to: {class: approved, voltage_type: front_chopped}
    measure: measurement_uncertainty
    at_most: 5 %
    work: performance_test
    remedy: *reduce

  # Clause 10 has no limits for ripple, so these two bind a reference system as well.
  - id: uncertainty-ripple
    clauses: ["6.4.1", "6.4.2"]
    requirement: The ripple is measured within 10 % of itself or 1 % of the direct voltage, whichever is more.
    applies_to: {voltage_type: ripple}
    measure: ripple_uncertainty
    at_most: 10 %
    with: {or_of_direct_voltage: 1 %}
    work: performance_test
    remedy: *reduce

  - id: uncertainty-ripple-scale-factor
    clauses: ["6.4.4"]
    requirement: The scale factor at the ripple frequency has an expanded uncertainty of 3 % or less.
    applies_to: {voltage_type: ripple}
    measure: calibration_uncertainty
    at_most: 3 %
    work: performance_test
    remedy: Calibrate again with a smaller uncertainty.

  - id: uncertainty-time-parameters
    clauses_for:
      lightning: ["8.1.1", "8.1.4", "8.4.1"]
      front_chopped: ["8.1.1", "8.1.4", "8.4.1"]
      switching: ["9.1.1", "9.1.4", "9.4"]
    clauses: ["5.11", "5.11.3"]
    requirement: Each time parameter is measured with an expanded uncertainty of 10 % or less.
    applies_to: {class: approved}
    measure: time_uncertainty
    at_most: 10 %
    with: {calibration_suffices_below: 70 %}
    work: performance_test
    remedy: >-
      Supply what is lacking, correct the readings by the mean error, or narrow the nominal epoch;
      `hvcheck explain` shows the budget.

  # The limit is the one that Y. Li gives for the sensitivities of T1 and T2.
  - id: time-sensitivities-valid
    clauses: ["5.11.3"]
    requirement: Non-linearity and noise are 2 % or less, so that their effect on T1 and T2 is linear.
    applies_to: {voltage_type: lightning}
    force: should
    measure: voltage_error_size
    at_most: 2 %
    remedy: Find the effect on the time parameters by experiment, and add it to their `contributions`.

  - id: readings-per-level
    clauses: ["5.10.1", "A.4"]
    requirement: A type A evaluation rests on ten or more readings.
    force: should
    measure: fewest_readings
    at_least: 10
    remedy: Take ten readings next time. The budget allows for the fewer degrees of freedom.

  # The standard gives no figure for "approximately equal", so this rule can only advise.
  - id: coverage-factor-assumptions
    clauses: ["5.10.1", "A.8"]
    requirement: The budget meets the assumptions under which k = 2 gives about 95 %.
    force: should
    measure: normal_distribution
    with: {dominant_if_rest_below: 30 %}
    remedy: Evaluate this budget by Annex A, for instance with `hvcheck budget`.

  # This can only advise: a certificate or a test may hold for narrower conditions than a type test.
  - id: time-correction-plausible
    clauses: ["5.11.2", "5.11.3"]
    requirement: >-
      A correction of a time parameter is no larger than a check allows, and agrees with the
      system's own step response.
    applies_to: {voltage_type: [lightning, front_chopped, switching]}
    measure: corrections_plausible
    work: performance_test
    remedy: Compare the times with the paper. If they are right, find the cause of so large an error.

  - id: influence-left-out
    clauses: ["5.10.3"]
    requirement: >-
      A type or routine figure that gives way to the performance test is no larger than the whole
      budget.
    force: should
    measure: figures_left_out
    remedy: >-
      Confirm that the figure does not apply in use. If it does, enter it under the test's
      `influences`.

  - id: temperature-correction-recommended
    clauses: ["5.7"]
    requirement: A temperature effect of more than 1 % is corrected for.
    force: should
    measure: temperature_effect
    at_most: 1 %
    remedy: Correct the scale factor for temperature, and record what is left after the correction.
