format: 1
standard: IEC 60060-2:2010
title: High-voltage test techniques, Part 2, Measuring systems

files:
  - record.yaml
  - history.yaml
  - schedule.yaml
  - traceability.yaml
  - calibration.yaml
  - uncertainty.yaml
  - dynamic-behaviour.yaml
  - checks.yaml
  - traces.yaml
  - reference-systems.yaml
  - table-1.yaml
  - table-2.yaml
  - table-3.yaml
  - table-4.yaml
  - table-5.yaml
  - on-site.yaml

# For the rules that give no remedy of their own.
remedies:
  initial_test: >-
    Get the result from the manufacturer, or make the test, and enter it as a type or routine test.
    If it failed, repair or replace the component and test again.
  performance_test: Complete the record of the performance test, or repeat the test.
  performance_check: Make a complete performance check.
  documentation: Add it to the records.

# The clauses that a prequalification cites where no rule has a finding.
topics:
  traceability: "4.1"
  test_interval: "4.2"
  old_equipment: "4.4.2"
  influences: "5.10.3"
  use_of_references: "10.4"

# Where a record gives no test_interval. 4.2 recommends a year, and 10.3 five years.
default_intervals: {approved: 1 year, reference: 5 years, equipment: 1 year}

# The standard gives none of these figures. They are ours, and findings say so where they use one.
tolerances:
  # How near a value must come to reach a nominal one. No limit on an error is widened by these.
  voltage: 1 %
  frequency: 1 %
  time: 5 %
  parts_within: 30 days  # from the first part of a test or check to its last
  direct_reading: 10 %  # a scale factor this near to 1 means that the instrument shows the high voltage
  least_set_ratio: 50  # from here on, a routine value of such a system is taken for the ratio of its divider
  other_setting: 20 %  # values that name no setting are of one setting unless they differ by more
  above_rating: 10 %  # the most by which a voltage on record may exceed the rated voltage
  shortest_history: 6 months  # tests closer together can only raise the drift
  stated_digits: 3  # those of U_M, which a contribution must change to answer the 70 % rule
  narrowest_climate: 20  # in K: a buyer does not take a smaller range of temperature on trust

budget:
  coverage_factor: 2  # 5.10.2
  coverage_factor_holds_from_dof: 50  # A.10, Note 2; below that, Table A.1
  certificate_dof: 50  # A.8
  terms:
    certificate: {symbol: u_cert, clause: "5.10.2"}
    reference: {symbol: u_ref, clause: "5.10.2"}
    scatter: {symbol: u_A, clause: "5.2.1.1"}
    non_linearity: {symbol: u_B0, clause: "5.2.1.2"}
    tail_chopped: {symbol: u_B, clause: "8.1.1"}
    rounding: {symbol: u_B, clause: "5.2.1.2"}
    calibration: {symbol: u_B, clause: "5.10.2"}
    use: {symbol: u_B, clause: "5.10.3"}
    time_certificate: {symbol: u_cert, clause: "5.11.2"}
    time_reference: {symbol: u_ref, clause: "5.11.2"}
    time_scatter: {symbol: u_A, clause: "5.11.2"}
    time_spread: {symbol: u_B, clause: "5.11.2"}
    time_convolution: {symbol: u_B, clause: "D.4"}
    time_use: {symbol: u_B, clause: "5.11.3"}
  # Linearity is required wherever the calibration ends below the top of the range.
  influences:
    - {influence: linearity, symbol: u_B1, clause: "5.3"}
    - influence: dynamic_behaviour
      symbol: u_B2
      clause: "5.4"
      required_for: [ac, lightning, front_chopped, switching]
    - influence: short_term_stability
      symbol: u_B3
      clause: "5.5"
      required_for: [dc, ac, switching]
    - influence: long_term_stability
      symbol: u_B4
      clause: "5.6"
      required_for: [dc, ripple, ac, lightning, front_chopped, switching]
    - influence: ambient_temperature
      symbol: u_B5
      clause: "5.7"
      required_for: [dc, ripple, ac, lightning, front_chopped, switching]
    - {influence: proximity, symbol: u_B6, clause: "5.8", required_once_tested: true}
    - {influence: software, symbol: u_B7, clause: "5.9", required_once_tested: true}
