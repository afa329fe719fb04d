# The record of performance (4.4) and the operating conditions (4.5).
rules:
  - id: record-description
    clauses: ["4.4.1"]
    requirement: The record describes the system, its components, its rating and its ranges.
    measure: general_description
    work: documentation

  - id: record-components-identified
    clauses: ["4.4.1"]
    requirement: The record tells each component from any other of its kind.
    measure: components_identified
    work: documentation
    remedy: Give each component its `serial`.

  - id: record-components-complete
    clauses: ["4.4.1"]
    requirement: The system lists every component that its checks cover.
    force: should
    measure: checked_components_listed
    work: documentation
    remedy: Add it to the system's `components`, or correct the check.

  - id: record-conditions
    clauses: ["4.4.1", "5.1"]
    requirement: Each result is kept with the conditions under which it was obtained.
    measure: conditions_recorded
    work: documentation
    remedy: Add the `conditions`, or cite the `document` that holds them.

  - id: record-past-conditions
    clauses: ["4.4.1"]
    requirement: Results that a later performance test has replaced keep their conditions too.
    force: should
    measure: past_conditions_recorded
    work: documentation
    remedy: Add the `conditions`, or cite the `document` that holds them.

  - id: record-corrections
    clauses: ["4.4.1"]
    requirement: A correction leaves the system's performance traceable over time.
    force: should
    measure: corrections_keep_date
    remedy: Confirm that this corrects a mistake. A repeated test or check is a new record.

  - id: record-frequency
    clauses: ["4.1", "4.4.1"]
    requirement: A range for alternating voltage or ripple states its fundamental frequency.
    applies_to: {voltage_type: [ac, ripple]}
    measure: waveform_stated
    with: {traits: frequency}
    work: documentation

  - id: record-epoch
    clauses: ["4.1", "4.4.1"]
    requirement: A range for full impulses states its nominal epoch and its longest time to half-value.
    applies_to: {voltage_type: [lightning, switching]}
    measure: waveform_stated
    with: {traits: [epoch, t2_max]}
    work: documentation

  - id: record-chopped-epoch
    clauses: ["4.1", "4.4.1"]
    requirement: A range for front-chopped impulses states its nominal epoch.
    applies_to: {voltage_type: front_chopped}
    measure: waveform_stated
    with: {traits: epoch}
    work: documentation

  # 8.3.1 calibrates at the ends of the epoch, so an epoch that ends on the limit is taken.
  - id: chopped-epoch-on-front
    clauses: ["8.1.1"]
    requirement: The wider limits for front-chopped impulses are used for times to chopping up to 2 µs.
    applies_to: {voltage_type: front_chopped}
    force: should
    measure: longest_in_epoch
    at_most: 2 µs
    remedy: Shorten the epoch, and measure impulses that are chopped later with a lightning range.

  - id: range-within-rating
    clauses: ["4.1", "3.4.2"]
    requirement: No range reaches above the rated operating voltage.
    measure: range_within_rating
    work: documentation
    remedy: Lower the top of the range, or correct the rated voltage.

  - id: record-clearance
    clauses: ["5.1"]
    requirement: For a device that feels its surroundings, the clearances are on record.
    applies_to: {class: approved}
    measure: clearance_stated
    work: documentation

  - id: record-environment
    clauses: ["4.5"]
    requirement: The environmental conditions for which the system is approved are stated.
    measure: environment_stated
    work: documentation
    remedy: Give the lowest and highest `temperature` of the system's `environment`.

  - id: record-operating-time
    clauses: ["4.5"]
    requirement: A system for direct or alternating voltage has an assigned operating time.
    applies_to: {voltage_type: [dc, ripple, ac]}
    measure: duty_stated
    with: {duty: operating_time}
    work: documentation

  - id: operating-time-recommended
    clauses: ["4.5"]
    requirement: The assigned operating time is an hour or more.
    applies_to: {voltage_type: [dc, ripple, ac]}
    force: should
    measure: operating_time
    at_least: 1 h
    remedy: Confirm that no test takes longer than the assigned time.

  - id: record-application-rate
    clauses: ["4.5"]
    requirement: A system for impulses has a highest rate of application.
    applies_to: {voltage_type: [lightning, front_chopped, switching]}
    measure: duty_stated
    with: {duty: application_rate}
    work: documentation

  - id: application-rate-recommended
    clauses: ["4.5"]
    requirement: The system can take at least one impulse a minute.
    applies_to: {voltage_type: [lightning, front_chopped, switching]}
    force: should
    measure: application_rate
    at_least: 1 /min
    remedy: Confirm that no test applies impulses faster than the assigned rate.

  - id: no-failed-initial-test
    clauses: ["4.1", "4.4.1"]
    requirement: No part of the system has failed a type or routine test, whether a table asks for it or not.
    applies_to: {class: approved}
    measure: further_failures
    work: initial_test
    remedy: Repair or replace the component, and record the repeated test.

  - id: old-equipment-stable
    clauses: ["4.4.2"]
    requirement: >-
      Equipment made before 1994 needs no absent type or routine test, once two performance tests
      agree within 1 %.
    applies_to: {class: approved}
    force: should
    measure: stability_of_old_equipment
    with: {made_before: 1994}
    within: 1 %
    remedy: Until the scale factor is shown to be stable, every type and routine test is needed.

  - id: impulse-instrument-standards
    clauses_for: {lightning: "8.1.3", front_chopped: "8.1.3", switching: "9.1.3"}
    requirement: The instrument and its software meet IEC 61083-1 and IEC 61083-2.
    applies_to: {class: approved}
    measure: instrument_complies
    with: {standards: [IEC 61083-1, IEC 61083-2]}
    work: documentation
    remedy: Get the manufacturer's declaration, and list the standards under `complies_with`.

  - id: withstand-level-recommended
    clauses: ["5.13"]
    requirement: The dry withstand test is made at 110 % of the rated operating voltage.
    applies_to: {class: approved, voltage_type: [dc, ac, lightning, front_chopped, switching]}
    force: should
    measure: withstand_level
    at_least: 110 %
    remedy: Repeat the test at the recommended level, or lower the rated voltage.
