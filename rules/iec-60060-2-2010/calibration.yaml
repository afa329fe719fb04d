# Determining the scale factor (5.2), and extending it by a linearity test (5.3).
rules:
  - id: scale-factor-determined
    clauses: ["5.1", "5.2"]
    requirement: The performance test gives one assigned scale factor for the range.
    measure: scale_factor_determined
    work: performance_test

  - id: calibration-span
    clauses: ["5.1", "5.2", "5.2.1.2", "5.2.1.3"]
    requirement: The calibration states its span, and that reaches down to the bottom of the range.
    measure: calibration_span
    work: performance_test
    remedy: Calibrate over the whole range, or narrow the range to what was calibrated.

  - id: comparison-levels
    clauses: ["5.2.1.2"]
    requirement: A comparison over the full range has both ends and three levels between them.
    applies_to: {class: approved}
    measure: full_range_levels
    at_least: 5
    work: performance_test
    remedy: Repeat the comparison at five or more levels.

  # Levels that all crowd at the ends are evenly spaced in no sense of "approximately".
  - id: comparison-middle
    clauses: ["5.2.1.2"]
    requirement: The levels between the ends do not all crowd at the ends.
    applies_to: {class: approved}
    measure: level_spacing
    with: {intermediate_levels: 3, any_one: true}
    work: performance_test
    remedy: Repeat the comparison with levels near the quarter points of the range.

  # The standard gives no figure for "approximately", so this rule can only advise.
  - id: comparison-spacing
    clauses: ["5.2.1.2"]
    requirement: The levels between the ends are about evenly spaced.
    applies_to: {class: approved}
    force: should
    measure: level_spacing
    with: {intermediate_levels: 3}
    remedy: Spread the levels evenly at the next performance test.

  - id: limited-comparison-share
    clauses: ["5.1", "5.2.1.3"]
    requirement: A comparison over a limited range reaches 20 % of the top of the range.
    measure: limited_range_share
    at_least: 20 %
    work: performance_test
    remedy: Use a reference system of a higher voltage, or lower the top of the range.

  - id: limited-comparison-levels
    clauses: ["5.2.1.3"]
    requirement: A comparison over a limited range has two or more levels.
    measure: limited_range_levels
    at_least: 2
    work: performance_test
    remedy: Repeat the comparison at more levels.

  - id: limited-comparison-top
    clauses: ["5.2.1.3"]
    requirement: A comparison over a limited range goes as high as the reference system can.
    measure: reference_used_to_its_top
    work: performance_test
    remedy: Compare up to the top of the range, or else up to the top of the reference system.

  - id: linearity-extension
    clauses: ["5.2.1.3", "5.3", "5.3.1"]
    requirement: A linearity test leads from the top of the calibration to the top of the range.
    measure: linearity_extends
    work: performance_test
    remedy: Make a linearity test over that span, or lower the top of the range.

  - id: linearity-levels
    clauses: ["5.2.1.3", "5.3"]
    requirement: The linearity test has two or more levels.
    measure: linearity_levels
    at_least: 2
    work: performance_test
    remedy: Repeat the linearity test at more levels.

  - id: limited-comparison-all-levels
    clauses: ["5.2.1.3"]
    requirement: The comparison and the linearity test have six or more levels together.
    measure: all_levels
    at_least: 6
    work: performance_test
    remedy: Add levels to the comparison or to the linearity test.

  - id: linearity-method-direct
    clauses: ["5.3.2"]
    requirement: For direct voltage, the linear device is another system, the generator, a rod gap or the sections.
    applies_to: {voltage_type: dc}
    measure: linearity_method
    with: {methods: [approved_system, generator_input, rod_gap, multi_section]}
    work: performance_test
    remedy: State the method, or repeat the linearity test by one that suits direct voltage.

  - id: linearity-method
    clauses: ["5.3.2"]
    requirement: The linear device is another system, the generator, a field probe, a sphere gap or the sections.
    applies_to: {voltage_type: [ripple, ac, lightning, front_chopped, switching]}
    measure: linearity_method
    with: {methods: [approved_system, generator_input, field_probe, sphere_gap, multi_section]}
    work: performance_test
    remedy: State the method, or repeat the linearity test by one that suits this voltage.

  - id: calibration-frequency
    clauses: ["5.2.1.1"]
    requirement: The calibration is made at the frequency of use, or the budget allows for the difference.
    applies_to: {voltage_type: [ac, ripple]}
    measure: calibration_frequency
    work: documentation
    remedy: Add an entry to the scale factor's `contributions`, and mark it `for_frequency`.

  - id: calibration-within-epoch
    clauses: ["5.2.1.1", "5.11.1"]
    requirement: The impulses of a comparison are of those for which the reference system is approved.
    applies_to: {voltage_type: [lightning, front_chopped, switching]}
    measure: compared_within_epoch
    work: performance_test
    remedy: Compare again with impulses inside the reference system's epoch and time to half-value.

  - id: calibration-conditions
    clauses: ["4.5", "5.1"]
    requirement: The system is calibrated under the conditions for which it is approved.
    force: should
    measure: tested_within_environment
    remedy: Confirm that the budget allows for the difference, or widen the stated environment.
