table:
  name: Table 2
  title: Ripple
  applies_to: {class: approved, voltage_type: ripple}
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
          - linearity-extension
          - linearity-levels
          - limited-comparison-all-levels
          - linearity-method
          - uncertainty-ripple
          - uncertainty-ripple-scale-factor

    - title: Scale factor check
      performance_check:
        printed: 6.4.6, 7.4
        shared:
          - check-scale-factor
          - check-by-comparison
          - check-comparison-fit
          - check-of-components
          - check-cumulative-change
          - check-movement
          - check-calibrator-uncertainty
          - check-calibrator-traceable
          - check-after-exchange

    - title: Dynamic behaviour
      routine_test:
        printed: "6.4.5"
        rules:
          - id: ripple-dynamic-behaviour-routine
            clauses: ["6.4.5"]
            requirement: The frequency response is measured on each unit.
            measure: initial_test
            with: {tests: dynamic_behaviour, stage: routine, of: [converting_device, transmission_system]}
      performance_test:
        printed: "6.4.5"
        shared:
          - ripple-response-span
          - ripple-response
          - ripple-upper-limit-frequency
          - ripple-lower-limit-frequency

    - title: Long-term stability
      type_test:
        printed: "5.6"
        rules:
          - id: ripple-long-term-stability-type
            clauses: ["5.6"]
            requirement: The drift of the scale factor is known for the design.
            measure: initial_test
            with: {tests: long_term_stability, stage: type, of: [converting_device, transmission_system]}

    - title: Ambient temperature effect
      type_test:
        printed: "5.7"
        rules:
          - id: ripple-ambient-temperature-type
            clauses: ["5.7"]
            requirement: The effect of ambient temperature is known for the design.
            measure: initial_test
            with: {tests: ambient_temperature, stage: type, of: [converting_device, transmission_system]}

    - title: Repetition rate
      performance_test:
        printed: Yearly is advised; at least every 5 years
        shared: [performance-test-interval, performance-test-own-interval]
      performance_check:
        printed: As stability allows; at least yearly
        shared: [check-interval, check-own-interval, check-short-intervals]
