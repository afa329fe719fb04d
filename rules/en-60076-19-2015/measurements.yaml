# A no-load or load loss measurement.
rules:
  - id: loss-uncertainty
    clauses: [Introduction, "6.3", "7.4", "7.5"]
    requirement: >-
      The expanded uncertainty is no more than the required one. Where neither a requirement nor a
      tolerance is stated, the customary 3 % stands in.
    measure: loss_uncertainty
    at_most: 3 %
    remedy: Complete the budget, or reduce its largest contribution and measure again.

  - id: loss-uncertainty-in-tolerance
    clauses: [Introduction]
    requirement: The expanded uncertainty is less than the tolerance that the loss must keep.
    measure: loss_uncertainty_in_tolerance
    less_than: 100 %  # of the tolerance
    remedy: Complete the budget, or reduce its largest contribution and measure again.

  - id: loss-reference-temperature
    clauses: ["7.1", "7.3"]
    requirement: A load loss is brought to the reference temperature.
    measure: loss_at_reference_temperature
    remedy: Complete or correct the measurement's I²R loss and temperatures.

  - id: loss-rated-voltage
    clauses: ["6.1", "6.2"]
    requirement: A no-load loss is referred to rated voltage, with an exponent whose uncertainty counts.
    measure: loss_at_rated_voltage
    remedy: >-
      Give the `exponent` and `exponent_uncertainty` that tests at several voltages show, or test at
      rated voltage.

  - id: loss-test-current
    clauses: ["7.1"]
    requirement: A load loss is measured at no less than the share of rated current that IEC 60076-1 asks for.
    measure: loss_test_current
    remedy: Check `rated_current` and `primary_values`, or measure again at a higher current.

  - id: loss-class-index
    clauses: ["10.3.1", "10.3.3", Table 5]
    requirement: The class index procedure is used only at a power factor of 0.2 or more.
    force: should
    measure: class_index_power_factor
    at_least: 0.2
    remedy: Enter each instrument transformer's phase displacement from its certificate (10.3.2).

  - id: loss-distortion
    clauses: ["6.3", "10.6"]
    requirement: In a no-load test the mean-responding and r.m.s. voltmeters agree within 3 %.
    force: should
    measure: voltage_distortion
    within: 3 %
    remedy: >-
      Record both voltmeters. If they differ by more, use a stiffer supply, or agree with the
      purchaser that the test stands.

  - id: loss-declaration
    clauses: ["9.1"]
    requirement: The report declares the standard uncertainty, and the expanded one with k = 2.
    force: should
    measure: loss_declaration
    # The standard is silent on rounding. 5 % is what IEC 60060-2, A.10 lets it take away.
    with: {coverage_factor: 2, rounding: 5 %}
    remedy: Correct the test report, and `declared` with it.

  - id: loss-guarantee
    clauses: [Introduction]
    requirement: The best estimate of the loss keeps its guarantee, with any tolerance.
    measure: loss_against_guarantee
    at_most: 100 %  # of the guaranteed loss, to which the tolerance is added
    remedy: Complete the record if it lacks anything. Otherwise take the excess up under the contract.

  - id: loss-guarantee-total
    clauses: [Introduction]
    requirement: Under the tolerances of IEC 60076-1, the sum of both losses keeps its own.
    measure: total_loss_against_guarantee
    at_most: 100 %  # likewise
    remedy: Complete the records if they lack anything. Otherwise take the excess up under the contract.
