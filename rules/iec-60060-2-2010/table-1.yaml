table:
  name: Table 1
  title: Direct voltage
  applies_to: {class: approved, voltage_type: dc}
  rows:
    - title: Scale factor at calibration
      performance_test:
        printed: "5.2"
        shared:
          - performance-test-recorded
          - performance-test-after-change
          - performance-test-after-component-change
          - certificates-after-change
          - performance-test-after-failed-check
          - scale-factor-determined
          - scale-factors-agree
          - traceable
          - calibration-span
          - comparison-levels
          - comparison-middle
          - comparison-spacing
          - limited-comparison-share
          - limited-comparison-levels
          - limited-comparison-top
          - uncertainty

    - title: Scale factor check
      performance_check:
        printed: "6.3"
        shared:
          - check-scale-factor
          - check-by-comparison
          - check-comparison-fit-direct
          - check-of-components
          - check-cumulative-change
          - check-movement
          - check-calibrator-uncertainty
          - check-calibrator-traceable
          - check-after-exchange

    # Note 2: needed only where the comparison cannot cover the whole range.
    - title: Linearity
      routine_test:
        printed: "5.3"
        rules:
          - id: dc-linearity-routine
            clauses: ["5.3"]
            requirement: Linearity is tested on each unit, unless the calibration covers the whole range.
            measure: routine_linearity
            with: {of: [converting_device, transmission_system]}
      performance_test:
        printed: 5.3 (if applicable)
        shared:
          - linearity-extension
          - linearity-levels
          - limited-comparison-all-levels
          - linearity-method-direct

    - title: Dynamic behaviour
      type_test:
        printed: "5.4"
        rules:
          - id: dc-dynamic-behaviour-type
            clauses: ["5.4"]
            requirement: A type test shows the dynamic behaviour.
            measure: initial_test
            with: {tests: dynamic_behaviour, stage: type, of: [converting_device, transmission_system]}

    - title: Short-term stability
      routine_test:
        printed: "5.5"
        rules:
          - id: dc-short-term-stability-routine
            clauses: ["5.5"]
            requirement: Self-heating is tested on each unit.
            measure: initial_test
            with: {tests: short_term_stability, stage: routine, of: [converting_device, transmission_system]}

    - title: Long-term stability
      type_test:
        printed: "5.6"
        rules:
          - id: dc-long-term-stability-type
            clauses: ["5.6"]
            requirement: The drift of the scale factor is known for the design.
            measure: initial_test
            with: {tests: long_term_stability, stage: type, of: [converting_device, transmission_system]}
      performance_test:
        printed: 5.6 (if applicable)
        rules:
          - id: dc-long-term-stability-performance
            clauses: ["5.6"]
            requirement: Once there is a history, the drift is evaluated from the performance tests.
            measure: stability_shown
            remedy: Add the scale factor of the earlier performance test.

    - title: Ambient temperature effect
      type_test:
        printed: "5.7"
        rules:
          - id: dc-ambient-temperature-type
            clauses: ["5.7"]
            requirement: The effect of ambient temperature is known for the design.
            measure: initial_test
            with: {tests: ambient_temperature, stage: type, of: [converting_device, transmission_system]}

    # Note 3: needed in the performance test only where the type test does not suffice.
    - title: Proximity effect
      type_test:
        printed: 5.8 (if applicable)
        rules:
          - id: dc-proximity-type
            clauses: ["5.8"]
            requirement: The effect of nearby objects is known for the design, if it applies.
            measure: initial_test
            with: {tests: proximity, stage: type, of: converting_device, if_applicable: true}
            remedy: Enter the proximity test, or say why it does not apply (for example, a shielded divider).
      performance_test:
        printed: 5.8 (if applicable)
        rules:
          - id: dc-proximity-performance
            clauses: ["5.8"]
            requirement: The performance test covers the effect of nearby objects, unless the type test does.
            measure: proximity_covered
            remedy: Add the type test, or a `proximity` entry to the test's `influences`.

    - title: Software effect
      type_test:
        printed: 5.9 (if applicable)
        rules:
          - id: dc-software-type
            clauses: ["5.9"]
            requirement: The effect of the evaluating software is known, if it applies.
            measure: initial_test
            with: {tests: software, stage: type, of: instrument, if_applicable: true}
            remedy: Enter the test of the software, or say why it does not apply (for example, no software evaluates the reading).

    - title: Dry withstand test
      type_test:
        printed: "5.13"
        rules:
          - id: dc-dry-withstand-type
            clauses: ["5.13"]
            requirement: The design withstands the voltage of the range, at each polarity.
            measure: initial_test
            with: {tests: dry_withstand, stage: type, of: converting_device}
      routine_test:
        printed: 5.13 (if applicable)
        rules:
          - id: dc-dry-withstand-routine
            clauses: ["5.13"]
            requirement: Each unit withstands the voltage of the range, if the test applies.
            measure: initial_test
            with: {tests: dry_withstand, stage: routine, of: converting_device, if_applicable: true}
            remedy: Enter the dry withstand test, or say why it does not apply.

    - title: Wet or polluted withstand test
      type_test:
        printed: 5.13 (if applicable)
        rules:
          - id: dc-wet-withstand-type
            clauses: ["5.13"]
            requirement: The design withstands rain or pollution, if that applies.
            measure: initial_test
            with: {tests: wet_withstand, stage: type, of: converting_device, if_applicable: true}
            remedy: Enter the wet withstand test, or say why it does not apply (for example, indoor use only).

    - title: Scale factor of converting device
      type_test:
        printed: "5.2.2"
        rules:
          - id: dc-converting-device-type
            clauses: ["5.2.2"]
            requirement: The scale factor of the converting device is known for the design.
            measure: initial_test
            with: {tests: scale_factor, stage: type, of: converting_device}
      routine_test:
        printed: "5.2.2"
        rules:
          - id: dc-converting-device-routine
            clauses: ["5.2.2"]
            requirement: The scale factor of each converting device is measured.
            measure: initial_test
            with: {tests: scale_factor, stage: routine, of: converting_device}

    - title: Scale factor of transmission system other than a cable
      type_test:
        printed: "5.2.2"
        rules:
          - id: dc-transmission-system-type
            clauses: ["5.2.2"]
            requirement: The scale factor of the transmission system is known for the design.
            measure: initial_test
            with: {tests: scale_factor, stage: type, of: transmission_system}
      routine_test:
        printed: "5.2.2"
        rules:
          - id: dc-transmission-system-routine
            clauses: ["5.2.2"]
            requirement: The scale factor of each transmission system is measured.
            measure: initial_test
            with: {tests: scale_factor, stage: routine, of: transmission_system}

    - title: Scale factor of measuring instrument
      type_test:
        printed: "5.2.2"
        rules:
          - id: dc-instrument-type
            clauses: ["5.2.2"]
            requirement: The scale factor of the instrument is known for the design.
            measure: initial_test
            with: {tests: scale_factor, stage: type, of: instrument}
      routine_test:
        printed: "5.2.2"
        rules:
          - id: dc-instrument-routine
            clauses: ["5.2.2"]
            requirement: The scale factor of each instrument is measured.
            measure: initial_test
            with: {tests: scale_factor, stage: routine, of: instrument}

    - title: Repetition rate
      performance_test:
        printed: Yearly is advised; at least every 5 years
        shared: [performance-test-interval, performance-test-own-interval]
      performance_check:
        printed: As stability allows; at least yearly
        shared: [check-interval, check-own-interval, check-short-intervals]
