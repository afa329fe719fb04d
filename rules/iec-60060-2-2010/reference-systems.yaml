# Reference measuring systems (clause 10 and Table 6).
rules:
  - id: reference-calibrated
    clauses: ["10.2", "4.1"]
    requirement: Each range of a reference system has a calibration.
    applies_to: {class: reference}
    measure: performance_test_recorded
    work: performance_test
    remedy: Have the system calibrated, or add its certificate.

  # 10.2.2 asks for "the relevant test voltage". The share is that of 5.2.1.3.
  - id: reference-compared
    clauses: ["10.2.1", "10.2.2", "5.2.1.3"]
    requirement: >-
      A reference system is compared with a better one at 20 % of its range or more, unless the
      laboratory is a national metrology institute.
    applies_to: {class: reference}
    measure: compared_at_high_voltage
    at_least: 20 %
    work: performance_test
    remedy: Have the system compared with a reference system at high voltage.

  - id: reference-uncertainty
    clauses_for: {dc: "10.1.1", ac: "10.1.2", lightning: "10.1.3", switching: "10.1.3"}
    requirement: A reference system measures with an expanded uncertainty of 1 % or less.
    applies_to: {class: reference}
    measure: measurement_uncertainty
    at_most: 1 %
    work: performance_test
    remedy: &reduce >-
      Supply any figure that is lacking, or get a better calibration. If the certificate states
      U_M, say so with `uncertainty_of: measurement`.

  - id: reference-uncertainty-front-chopped
    clauses: ["10.1.3"]
    requirement: For front-chopped impulses, a reference system has an expanded uncertainty of 3 % or less.
    applies_to: {class: reference, voltage_type: front_chopped}
    measure: measurement_uncertainty
    at_most: 3 %
    work: performance_test
    remedy: *reduce

  - id: reference-uncertainty-time-parameters
    clauses: ["10.1.3", "5.11.3"]
    requirement: A reference system measures each time parameter with an expanded uncertainty of 5 % or less.
    applies_to: {class: reference, voltage_type: [lightning, front_chopped, switching]}
    measure: time_uncertainty
    at_most: 5 %
    with: {calibration_suffices_below: 70 %}
    work: performance_test
    remedy: *reduce

  - id: reference-higher-uncertainty
    clauses: ["10.2.2"]
    requirement: The system that calibrates a reference system has an expanded uncertainty of 0.5 % or less.
    applies_to: {class: reference}
    force: should
    measure: reference_uncertainty
    at_most: 0.5 %
    remedy: &better Use a better reference system at the next calibration.

  - id: reference-higher-time-uncertainty
    clauses: ["10.2.2"]
    requirement: The system that calibrates a reference system measures time parameters within 3 %.
    applies_to: {class: reference, voltage_type: [lightning, front_chopped, switching]}
    force: should
    measure: reference_time_uncertainty
    at_most: 3 %
    remedy: *better

  - id: reference-dynamic-behaviour
    clauses: ["10.2.2", "10.2.3"]
    requirement: The calibration has waveforms that cover the nominal epoch, or one and a step response.
    applies_to: {class: reference, voltage_type: [lightning, front_chopped, switching]}
    measure: dynamic_behaviour_proven
    with: {by_certificate: true}
    work: performance_test
    remedy: Have both ends of the nominal epoch calibrated, or record a `step_response`.

  - id: reference-step-at-calibration-time
    clauses: ["10.2.3"]
    requirement: At the time of the calibration impulse, the step response is within 0.5 % of its reference level.
    applies_to: {class: reference, voltage_type: [lightning, front_chopped, switching]}
    measure: step_deviation
    with: {figure: deviation_at_calibration_time}
    within: 0.5 %
    work: performance_test
    remedy: &step >-
      Supply the figure, or a trace that can show it. If it is too large, calibrate by comparison
      over the nominal epoch instead.

  # Table 6 recommends these figures, and 10.2.3 makes them binding where a step response is used.
  - id: reference-response-time-lightning
    clauses: ["10.2.3", "Table 6"]
    requirement: For full and tail-chopped lightning impulses, the experimental response time is 15 ns or less.
    applies_to: {class: reference, voltage_type: lightning}
    measure: step_time
    with: {figure: response_time}
    within: 15 ns
    work: performance_test
    remedy: *step

  - id: reference-response-time-front-chopped
    clauses: ["10.2.3", "Table 6"]
    requirement: For front-chopped impulses, the experimental response time is 10 ns or less.
    applies_to: {class: reference, voltage_type: front_chopped}
    measure: step_time
    with: {figure: response_time}
    within: 10 ns
    work: performance_test
    remedy: *step

  - id: reference-settling-time-lightning
    clauses: ["10.2.3", "Table 6"]
    requirement: For full and tail-chopped lightning impulses, the settling time is 200 ns or less.
    applies_to: {class: reference, voltage_type: lightning}
    measure: step_time
    with: {figure: settling_time}
    at_most: 200 ns
    work: performance_test
    remedy: *step

  - id: reference-settling-time-front-chopped
    clauses: ["10.2.3", "Table 6"]
    requirement: For front-chopped impulses, the settling time is 150 ns or less.
    applies_to: {class: reference, voltage_type: front_chopped}
    measure: step_time
    with: {figure: settling_time}
    at_most: 150 ns
    work: performance_test
    remedy: *step

  - id: reference-settling-time-switching
    clauses: ["10.2.3", "Table 6"]
    requirement: For switching impulses, the settling time is 10 µs or less.
    applies_to: {class: reference, voltage_type: switching}
    measure: step_time
    with: {figure: settling_time}
    at_most: 10 µs
    work: performance_test
    remedy: *step

  - id: reference-partial-response-time-lightning
    clauses: ["10.2.3", "Table 6"]
    requirement: For full and tail-chopped lightning impulses, the partial response time is 30 ns or less.
    applies_to: {class: reference, voltage_type: lightning}
    measure: step_time
    with: {figure: partial_response_time}
    at_most: 30 ns
    work: performance_test
    remedy: *step

  - id: reference-partial-response-time-front-chopped
    clauses: ["10.2.3", "Table 6"]
    requirement: For front-chopped impulses, the partial response time is 20 ns or less.
    applies_to: {class: reference, voltage_type: front_chopped}
    measure: step_time
    with: {figure: partial_response_time}
    at_most: 20 ns
    work: performance_test
    remedy: *step

  - id: reference-interval
    clauses: ["10.3"]
    requirement: >-
      A reference system is calibrated at its own interval, which exceeds five years only under a
      national regulation.
    applies_to: {class: reference}
    measure: reference_age
    at_most: 5 years
    work: performance_test
    remedy: Have the system calibrated before it is used again.

  - id: reference-check-interval
    clauses: ["10.3", "4.3"]
    requirement: Between calibrations, yearly checks show that a reference system is stable.
    applies_to: {class: reference}
    force: should
    measure: check_age
    at_most: 1 year
    work: performance_check
    remedy: Make a performance check.
