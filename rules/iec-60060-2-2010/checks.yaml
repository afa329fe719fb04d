# Performance checks (6.3, 7.4, 8.5, 9.5). A rule that `voids` ends the validity of the scale
# factor when it is broken; one that `discounts` keeps the check from restarting the year.
rules:
  - id: check-scale-factor
    clauses_for:
      {dc: "6.3", ripple: ["6.4.6", "7.4"], ac: "7.4", lightning: "8.5", front_chopped: "8.5", switching: "9.5"}
    requirement: A check compares the system with another, or checks every component but the cables.
    measure: scale_factor_checked
    effect: discounts
    work: performance_check

  - id: check-by-comparison
    clauses_for:
      {dc: "6.3.2", ripple: ["6.4.6", "7.4.2"], ac: "7.4.2", lightning: "8.5.1", front_chopped: "8.5.1", switching: "9.5.1"}
    requirement: A check against another approved system or an air gap agrees within 3 %.
    measure: check_difference
    within: 3 %
    effect: voids
    work: investigation
    remedy: &investigate Investigate the cause, then repeat the performance test.

  - id: check-time-parameters
    clauses_for: {lightning: "8.5.1", front_chopped: "8.5.1", switching: "9.5.1"}
    requirement: In a check by comparison, each time parameter agrees within 10 %.
    measure: check_time_difference
    within: 10 %
    effect: voids
    work: investigation
    remedy: *investigate

  - id: check-comparison-fit-direct
    clauses: ["6.3.2"]
    requirement: The comparison is made inside the range, with a conforming system or a rod gap.
    applies_to: {voltage_type: dc}
    measure: comparison_fit
    with: {air_gap: rod_gap}
    effect: discounts
    work: performance_check
    remedy: &refit Repeat the check inside the range, against a system that conforms on that day.

  - id: check-comparison-fit
    clauses_for:
      {ripple: ["6.4.6", "7.4.2"], ac: "7.4.2", lightning: "8.5.1", front_chopped: "8.5.1", switching: "9.5.1"}
    requirement: The comparison is made inside the range, with a conforming system or a sphere gap.
    measure: comparison_fit
    with: {air_gap: sphere_gap}
    effect: discounts
    work: performance_check
    remedy: *refit

  - id: check-of-components
    clauses_for: &components
      {dc: "6.3.3", ripple: ["6.4.6", "7.4.3"], ac: "7.4.3", lightning: "8.5.2", front_chopped: "8.5.2", switching: "9.5.2"}
    requirement: The scale factor of each component is within 1 % of its previous value.
    measure: check_component_change
    within: 1 %
    effect: voids
    work: investigation
    remedy: *investigate

  - id: check-cumulative-change
    clauses_for: *components
    requirement: Small steps since the last performance test add up to no more than 1 %.
    force: should
    measure: check_cumulative_change
    within: 1 %
    work: performance_test
    remedy: Bring the next performance test forward.

  - id: check-movement
    clauses: ["4.1", "4.3"]
    requirement: >-
      Since the performance test, the checks have not moved the scale factor by more than the limit
      on U_M, beyond their own uncertainty.
    measure: check_movement
    effect: voids
    work: investigation
    remedy: *investigate

  - id: check-calibrator-uncertainty
    clauses_for: *components
    requirement: The calibrator of a check has an expanded uncertainty of 1 % or less.
    measure: calibrator_uncertainty
    at_most: 1 %
    effect: discounts
    work: performance_check
    remedy: Repeat the check with a better calibrator.

  - id: check-calibrator-traceable
    clauses_for: *components
    clauses: ["4.1"]
    requirement: The calibrator of a check has a traceable calibration that holds on that day.
    measure: calibrator_traceable
    effect: discounts
    work: performance_check
    remedy: Have the calibrator calibrated, then repeat the check.

  - id: check-dynamic-lightning
    clauses: ["8.5", "8.5.3"]
    requirement: A check compares T1 and T2 with another system, or takes a fingerprint.
    applies_to: {class: approved, voltage_type: lightning}
    measure: dynamic_behaviour_checked
    with: {parameters: [T1, T2]}
    effect: discounts
    work: performance_check

  - id: check-dynamic-front-chopped
    clauses: ["8.5", "8.5.3"]
    requirement: A check compares Tc with another system, or takes a fingerprint.
    applies_to: {class: approved, voltage_type: front_chopped}
    measure: dynamic_behaviour_checked
    with: {parameters: Tc}
    effect: discounts
    work: performance_check

  - id: check-dynamic-switching
    clauses: ["9.5", "9.5.3"]
    requirement: A check compares Tp and T2 with another system, or takes a fingerprint.
    applies_to: {class: approved, voltage_type: switching}
    measure: dynamic_behaviour_checked
    with: {parameters: [Tp, T2]}
    effect: discounts
    work: performance_check

  - id: check-fingerprint
    clauses_for: {lightning: "8.5.3", front_chopped: "8.5.3", switching: "9.5.3"}
    requirement: A fingerprint agrees with the reference record.
    measure: check_fingerprint
    effect: voids
    work: investigation
    remedy: *investigate

  - id: check-interference-made
    clauses: ["5.12"]
    requirement: A check of an impulse system includes an interference test.
    applies_to: {class: approved, voltage_type: [lightning, front_chopped, switching]}
    measure: interference_checked
    effect: discounts
    work: performance_check

  - id: check-interference
    clauses: ["5.12"]
    requirement: In a check, interference is below 1 % or is shown not to affect the measurement.
    applies_to: {voltage_type: [lightning, front_chopped, switching]}
    measure: check_interference
    less_than: 1 %
    effect: voids
    work: investigation
    remedy: Improve the shielding and earthing and repeat the performance test, or record a `justification`.
