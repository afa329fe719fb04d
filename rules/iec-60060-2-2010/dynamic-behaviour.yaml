# Dynamic behaviour (5.4) by type of voltage, and interference (5.12).
rules:
  - id: dc-time-constant
    clauses: ["6.1.4"]
    requirement: The time constant is 0.25 s or less.
    applies_to: {class: approved, voltage_type: dc}
    measure: time_constant
    at_most: 0.25 s
    work: documentation
    remedy: State the time constant. If it is too long, use a faster divider or instrument.

  - id: dc-transient-time-constant
    clauses: ["6.1.4"]
    requirement: In pollution tests, the voltage drop takes more than three time constants to rise.
    applies_to: {voltage_type: dc}
    measure: transient_speed
    greater_than: 3
    remedy: Measure the voltage drop with a faster system.

  - id: ripple-response-span
    clauses: ["6.4.5", "5.4"]
    requirement: The response is measured from half the ripple frequency to seven times it.
    applies_to: {class: approved, voltage_type: ripple}
    measure: response_span
    with: {multiples: [0.5, 7]}
    work: performance_test
    remedy: Measure the amplitude-frequency response over that span.

  - id: ripple-response
    clauses: ["6.4.5"]
    requirement: Over that span the response varies by 3 dB at most.
    applies_to: {voltage_type: ripple}
    measure: response_spread
    with: {multiples: [0.5, 7]}
    at_most: 3 dB
    work: performance_test
    remedy: &compensate Compensate the divider, then repeat the performance test.

  - id: ripple-upper-limit-frequency
    clauses: ["6.4.1"]
    requirement: The response falls by 15 % only above five times the ripple frequency.
    applies_to: {voltage_type: ripple}
    measure: limit_frequency
    with: {end: upper, fall: 15 %}
    greater_than: 5
    work: performance_test
    remedy: &bandwidth State the `limit_frequencies`. If they are too close, widen the system's band.

  - id: ripple-lower-limit-frequency
    clauses: ["6.4.1"]
    requirement: The response falls by 15 % only below half the ripple frequency.
    applies_to: {voltage_type: ripple}
    measure: limit_frequency
    with: {end: lower, fall: 15 %}
    less_than: 0.5
    work: performance_test
    remedy: *bandwidth

  - id: ac-response-span
    clauses: ["7.1.3", "7.3", "5.4"]
    requirement: The response is proven from the lowest fundamental frequency to seven times the highest.
    applies_to: {class: approved, voltage_type: ac}
    measure: response_span
    with: {multiples: [1, 7]}
    work: performance_test
    remedy: Measure the amplitude-frequency response over that span.

  - id: ac-response-mask
    clauses: ["7.1.3", "7.3"]
    requirement: Over that span the response lies within the area of Figure 6 or Figure 7.
    applies_to: {voltage_type: ac}
    measure: response_within_mask
    with: {multiples: [1, 7]}
    work: performance_test
    remedy: >-
      Enter the figure's corner points as `mask`, or declare `within_mask`. If the response lies
      outside, compensate the divider and repeat the performance test.

  - id: ac-band-flatness
    clauses: ["7.1.3"]
    requirement: Over a band of fundamental frequencies the scale factor varies by 1 % at most.
    applies_to: {class: approved, voltage_type: ac}
    measure: band_flatness
    at_most: 1 %
    work: performance_test
    remedy: Measure the response at both ends of the band, or narrow the band.

  - id: ac-response-waived
    clauses: ["7.1.3"]
    requirement: The response may go unmeasured if the source's peak-to-r.m.s. ratio is √2 within 1 %.
    applies_to: {class: approved, voltage_type: ac}
    measure: undistorted_source
    within: 1 %
    work: performance_test
    remedy: Measure the amplitude-frequency response.

  - id: impulse-dynamic-behaviour
    clauses_for:
      lightning: ["8.3.1", "8.3.2", "8.4"]
      front_chopped: ["8.3.1", "8.3.2", "8.4"]
      switching: ["9.3.1", "9.3.2", "9.4"]
    clauses: ["5.4"]
    requirement: The nominal epoch is proven by impulses at both its ends, or by a step response.
    applies_to: {class: approved}
    measure: dynamic_behaviour_proven
    work: performance_test
    remedy: Record `epoch_scale_factors` at both ends or a `step_response`, or narrow the epoch.

  - id: epoch-constancy
    clauses_for: {lightning: "8.1.4", switching: "9.1.4"}
    requirement: Over the nominal epoch the scale factor is constant within 1 %.
    measure: epoch_constancy
    within: 1 %
    work: performance_test
    remedy: &narrow Narrow the nominal epoch, or adjust the divider and repeat the performance test.

  - id: epoch-constancy-front-chopped
    clauses: ["8.1.4"]
    requirement: Over the nominal epoch of front-chopped impulses the scale factor is constant within 3 %.
    applies_to: {voltage_type: front_chopped}
    measure: epoch_constancy
    within: 3 %
    work: performance_test
    remedy: *narrow

  - id: step-at-calibration-time
    clauses_for: {lightning: "8.3.2", front_chopped: "8.3.2", switching: "9.3.2"}
    requirement: At the time of the calibration impulse, the step response is within 1 % of its reference level.
    applies_to: {class: approved}
    measure: step_deviation
    with: {figure: deviation_at_calibration_time}
    within: 1 %
    work: performance_test
    remedy: &step >-
      Supply the figure, or a trace that can show it. If it is too large, adjust the divider or
      prove the epoch by comparison at both its ends.

  - id: step-in-epoch
    clauses: ["8.3.2"]
    requirement: In the reference level epoch the step response is within 2 % of its reference level.
    applies_to: {class: approved, voltage_type: [lightning, front_chopped]}
    measure: step_deviation
    with: {figure: deviation_in_epoch}
    within: 2 %
    work: performance_test
    remedy: *step

  - id: step-in-tail
    clauses_for: {lightning: "8.3.2", front_chopped: "8.3.2", switching: "9.3.2"}
    requirement: In its tail the step response stays within 5 %.
    applies_to: {class: approved}
    measure: step_deviation
    with: {figure: deviation_in_tail}
    within: 5 %
    work: performance_test
    remedy: *step

  - id: time-parameters-lightning
    clauses_for: {lightning: ["5.11", "5.11.2", "8.3"]}
    requirement: T1 is calibrated at both ends of the nominal epoch, and T2 is calibrated.
    measure: time_parameters_calibrated
    with: {parameters: [T1, T2]}
    work: performance_test
    remedy: &times Calibrate the time parameter over the whole nominal epoch, or narrow the epoch.

  - id: time-parameters-front-chopped
    clauses_for: {front_chopped: ["5.11", "5.11.2", "8.3"]}
    requirement: Tc is calibrated at both ends of the nominal epoch.
    measure: time_parameters_calibrated
    with: {parameters: Tc}
    work: performance_test
    remedy: *times

  - id: time-parameters-switching
    clauses_for: {switching: ["5.11", "5.11.2", "9.3"]}
    requirement: Tp is calibrated at both ends of the nominal epoch, and T2 is calibrated.
    measure: time_parameters_calibrated
    with: {parameters: [Tp, T2]}
    work: performance_test
    remedy: *times

  - id: time-to-chopping
    clauses: ["5.11", "8.1.1"]
    requirement: A range for tail-chopped impulses has its time to chopping calibrated.
    applies_to: {voltage_type: lightning}
    measure: chopping_calibrated
    work: performance_test
    remedy: Calibrate Tc at both ends of the span, or narrow the range's `chopping`.

  - id: calibration-tail
    clauses_for: {lightning: "8.3.1", switching: "9.3.1"}
    requirement: The calibration impulses have about the longest time to half-value that is approved.
    force: should
    measure: tail_calibrated
    remedy: Confirm that the difference is small, or lower `t2_max`.

  - id: interference
    clauses: ["5.12"]
    requirement: Interference is below 1 % of the output, or is shown not to affect the measurement.
    applies_to: {class: approved, voltage_type: [lightning, front_chopped, switching]}
    measure: interference
    less_than: 1 %
    work: performance_test
    remedy: >-
      Make the interference test on site. If the ratio is too high, improve the shielding and
      earthing, or record a `justification`.
