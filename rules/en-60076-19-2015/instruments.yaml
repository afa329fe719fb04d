# The instruments of a measurement, and the sets under loss_systems.
rules:
  - id: loss-three-wattmeters
    clauses: ["8.1"]
    requirement: Three phases are measured with three wattmeters.
    force: should
    measure: wattmeter_in_each_phase
    remedy: Measure each phase with a wattmeter of its own.

  - id: loss-instruments-named
    clauses: ["9.2"]
    requirement: The record indicates its chain of traceability, by naming each kind of instrument used.
    force: should
    measure: loss_instruments_named
    remedy: >-
      List them under `instruments`. Each is an entry of `components`, with its certificates in
      `equipment_calibrations`.

  # 9.2 says "should". It binds here because the budget rests on these calibrations.
  - id: loss-traceable
    clauses: ["9.2"]
    requirement: Each instrument had a valid, traceable calibration on the day of use.
    measure: loss_instruments_traceable
    remedy: Add the evidence for this link, or calibrate the instrument and review its results.

  - id: loss-uncertainty-above-certificate
    clauses: ["10.1", "10.5", "10.7", "10.8"]
    requirement: A budget takes an instrument to be no more certain than its calibration was.
    measure: loss_claims_above_certificates
    remedy: Correct the uncertainty in the budget, or that on record for the calibration.

  - id: loss-capability
    clauses: [Introduction, "7.4"]
    requirement: >-
      A set of instruments achieves the required uncertainty at the lowest power factor that it is
      meant for. Where none is required, the customary 3 % stands in.
    measure: loss_capability
    at_most: 3 %
    remedy: Complete the specification, or improve the instrument with the largest contribution.

  - id: loss-system-reach
    clauses: ["5.3"]
    requirement: A set of instruments has its instrument transformers in its budget.
    force: should
    measure: loss_system_reach
    remedy: Give each instrument transformer with its rating and its certificate or class.

  - id: loss-capability-class-index
    clauses: ["10.3.1", "10.3.3", Table 5]
    requirement: A set that relies on accuracy classes serves only at a power factor of 0.2 or more.
    force: should
    measure: class_index_capability
    at_least: 0.2
    remedy: Enter each instrument transformer's phase displacement from its certificate (10.3.2).
