# The scale factor (5.2), and its extension by a linearity test (5.3).
scenarios:
  - subject: AC-500
    scenarios:
      - name: Five levels from end to end give the scale factor, and need no linearity test.
        rule:
          - scale-factor-determined
          - calibration-span
          - comparison-spacing
          - calibration-frequency
          - calibration-conditions
        status: pass
        expect:
          - {rule: comparison-levels, status: pass, on_limit: true}
          - {rule: linearity-extension, status: not_applicable}
      - name: Four levels are too few.
        rule: comparison-levels
        changes:
          - {remove: performance_tests/AC-500/scale_factor/levels/415 kV}
        status: fail
        value: 4
      - name: A level that is repeated counts once.
        rule: comparison-levels
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/415 kV/voltage, to: 315 kV}
        status: fail
      - name: A test with no scale factor is incomplete.
        rule: scale-factor-determined
        changes:
          - {remove: performance_tests/AC-500/scale_factor}
        status: missing
        verdict: incomplete
      - name: A comparison that starts above the bottom of the range fails.
        rule: calibration-span
        changes:
          - {set: systems/AC-500/ranges/ac/from, to: 89 kV}
        status: fail
      - name: Levels that crowd at the top are an advisory.
        rule: comparison-spacing
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/190 kV/voltage, to: 480 kV}
        status: advisory
        verdict: conforms
      - name: A rounded scale factor may be assigned, and the difference counts.
        changes:
          - {set: performance_tests/AC-500/scale_factor/value, to: 1020}
        scale_factor: 1020.0
        uncertainty: 1.40 %
      - name: A calibration outside the stated temperatures is an advisory.
        rule: calibration-conditions
        changes:
          - {set: systems/AC-500/environment/temperature, to: [16 °C, 30 °C]}
        status: advisory
      - rule: calibration-frequency
        changes:
          - {set: systems/REF-AC/ranges/ac/frequency, to: 60 Hz}
        scenarios:
          - name: A reference for another frequency needs a contribution.
            status: missing
          - name: With that contribution it serves.
            changes:
              - add: performance_tests/AC-500/scale_factor/contributions
                with: {name: Other frequency, half_width: 0.1 %}
            status: pass

  - subject: DC-400
    range: ripple
    rule: calibration-span
    scenarios:
      - name: A certificate that states no span is incomplete.
        changes:
          - {remove: performance_tests/K-26-120/scale_factor/calibrated_range}
        status: missing
        verdict: incomplete
      - name: One that ends below the top of the range needs a linearity test.
        rule: linearity-extension
        changes:
          - {set: performance_tests/K-26-120/scale_factor/calibrated_range, to: [0.5 kV, 11 kV]}
        status: missing
      - rule: linearity-method
        changes:
          - {set: performance_tests/K-26-120/scale_factor/calibrated_range, to: [0.5 kV, 6 kV]}
          - set: performance_tests/K-26-120/linearity
            to: {levels: [{voltage: 6 kV, ratio: 1}, {voltage: 12 kV, ratio: 1.002}]}
        scenarios:
          - name: A linearity test must state its method.
            status: missing
          - name: For an alternating quantity, the method generator_input passes.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: generator_input}
            status: pass
          - name: For an alternating quantity, the method field_probe passes.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: field_probe}
            status: pass
          - name: For an alternating quantity, the method sphere_gap passes.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: sphere_gap}
            status: pass
          - name: For an alternating quantity, the method multi_section passes.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: multi_section}
            status: pass
          - name: For an alternating quantity, the method rod_gap fails.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: rod_gap}
            status: fail
          - name: Another system must be named.
            changes:
              - {set: performance_tests/K-26-120/linearity/method, to: approved_system}
            status: missing
          - name: It must measure this type of voltage.
            changes:
              - {set: performance_tests/K-26-120/linearity, with: {method: approved_system, against: REF-DC}}
            status: fail

  - subject: DC-400
    range: dc
    scenarios:
      - name: A comparison up to the top of the reference, with a linearity test from there, covers the range.
        rule: [limited-comparison-top, linearity-extension, linearity-method-direct]
        status: pass
        expect:
          - {rule: limited-comparison-all-levels, status: pass, on_limit: true}
          - {rule: comparison-levels, silent: true}
      - rule: limited-comparison-share
        scenarios:
          - name: With a comparison up to 200 kV, a range up to 1000 kV is on the limit and passes.
            changes:
              - {set: systems/DC-400/ranges/dc/to, to: 1000 kV}
            status: pass
            on_limit: true
          - name: With a comparison up to 200 kV, a range up to 1001 kV fails.
            changes:
              - {set: systems/DC-400/ranges/dc/to, to: 1001 kV}
            status: fail
      - changes:
          - {remove: performance_tests/PT-2026-02/scale_factor/levels/120 kV}
        scenarios:
          - name: Two levels of comparison are enough, but five levels in all are not.
            rule: limited-comparison-levels
            status: pass
            on_limit: true
            expect:
              - {rule: limited-comparison-all-levels, status: fail, value: 5}
          - name: One level of comparison is too few.
            rule: limited-comparison-levels
            changes:
              - {remove: performance_tests/PT-2026-02/scale_factor/levels/40 kV}
            status: fail
      - changes:
          - {remove: performance_tests/PT-2026-02/linearity/levels/300 kV}
        scenarios:
          - name: Two levels of linearity are enough.
            rule: linearity-levels
            status: pass
            on_limit: true
          - name: One is too few.
            rule: linearity-levels
            changes:
              - {remove: performance_tests/PT-2026-02/linearity/levels/200 kV}
            status: fail
      - name: A comparison that stops below the top of the reference fails.
        rule: limited-comparison-top
        changes:
          - {set: performance_tests/PT-2026-02/scale_factor/levels/200 kV/voltage, to: 197.9 kV}
        status: fail
      - rule: linearity-extension
        scenarios:
          - name: With no linearity test the system is incomplete.
            changes:
              - {remove: performance_tests/PT-2026-02/linearity}
            status: missing
            verdict: incomplete
            expect:
              - {rule: uncertainty, status: missing, says: linearity}
          - name: A linearity test that stops below the top of the range fails.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/levels/400 kV/voltage, to: 395.9 kV}
            status: fail
          - name: One that shares no level with the comparison fails.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/levels/200 kV/voltage, to: 210 kV}
            status: fail
      - rule: linearity-method-direct
        scenarios:
          - name: For direct voltage, the method rod_gap passes.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/method, to: rod_gap}
            status: pass
          - name: For direct voltage, the method multi_section passes.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/method, to: multi_section}
            status: pass
          - name: For direct voltage, the method sphere_gap fails.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/method, to: sphere_gap}
            status: fail
          - name: For direct voltage, the method field_probe fails.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/method, to: field_probe}
            status: fail
          - name: For direct voltage, the method approved_system is not enough.
            changes:
              - {set: performance_tests/PT-2026-02/linearity/method, to: approved_system}
            status: missing
      - name: A calibration that names no polarity serves both.
        rule: performance-test-recorded
        status: pass
      - changes:
          - {set: performance_tests/*+DC-400+dc/polarity, to: positive}
        scenarios:
          - name: One that names positive polarity does not serve the negative.
            rule: performance-test-recorded
            status: missing
            says: Negative
            verdict: incomplete
          - name: It serves a range for that polarity.
            changes:
              - {set: systems/DC-400/ranges/dc/polarity, to: positive}
            verdict: conforms
          - name: A test for each polarity serves both.
            changes:
              - {copy: performance_tests/PT-2026-02, with: {polarity: negative}}
            verdict: conforms

  - subject: LI-1200
    rule: scale-factor-determined
    scenarios:
      - name: The scale factor is the product of the components' factors, with none for the cable.
        status: pass
        scale_factor: 2115.75
      - name: A product that leaves out the recorder is incomplete.
        changes:
          - {remove: performance_tests/LI-1200/scale_factor/components/REC-LI}
        status: missing
        says: REC-LI
      - name: A product that counts another system's part fails.
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/REC-LI/component, to: REC-IMP}
        status: fail
      - name: A divider that was calibrated at low voltage needs a linearity test.
        rule: linearity-extension
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/calibrated_range, to: [0.1 kV, 1 kV]}
        status: missing
        expect:
          - {rule: limited-comparison-share, silent: true}

  - subject: AC-500
    rule: calibration-frequency
    scenarios:
      - name: The laboratory's own comparison at another frequency needs the term as a certificate too.
        changes:
          - {set: systems/AC-500/ranges/id=ac/frequency, to: 400 Hz}
          - set: performance_tests/AC-500/scale_factor
            to: {method: certificate, value: 1027, uncertainty: 0.9 %, k: 2, calibrated_range: [90 kV, 500 kV]}
        status: missing

  - subject: DC-400
    range: dc
    rule: linearity-method-direct
    scenarios:
      - name: A system that is approved for positive voltage shows nothing of the other polarity.
        changes:
          - {set: systems/REF-DC/ranges/id=dc/polarity, to: positive}
          - set: performance_tests/DC-400+dc+2026-05-12/linearity
            to:
              method: approved_system
              against: REF-DC
              levels: [{voltage: 100 kV, ratio: 1.000}, {voltage: 200 kV, ratio: 1.001}]
        status: fail
        says: negative polarity

  - subject: IMP-800
    range: li
    rule: calibration-span
    changes:
      - {set: systems/IMP-800/ranges/li/polarity, to: positive}
      - {set: performance_tests/IMP-800+li/scale_factor/levels/#1/voltage, to: -160 kV}
    scenarios:
      - name: One sign among magnitudes does not make a calibration negative.
        status: pass
      - name: Negative levels do not calibrate a positive range.
        changes:
          - set: performance_tests/IMP-800+li/scale_factor/levels
            to:
              - {voltage: -160 kV, scale_factor: 799.8, std_dev: 0.8, n: 10}
              - {voltage: -800 kV, scale_factor: 802.1, std_dev: 0.8, n: 10}
        status: fail
        says: The readings are negative
        expect: [{rule: comparison-levels, status: fail}, {rule: [comparison-middle, comparison-spacing], silent: true}]
  - subject: REF-AC
    scenarios:
      - name: A certificate with no value determines nothing, whatever its span.
        changes: [{remove: performance_tests/system=REF-AC/scale_factor/value}]
        rule: scale-factor-determined
        status: missing
        expect: [{rule: calibration-span, silent: true}]
      - name: One with no span and no uncertainty shows neither a comparison at high voltage nor U_M.
        changes: [{set: performance_tests/system=REF-AC/scale_factor, to: {method: certificate, value: 1.025}}]
        rule: reference-compared
        silent: true
        expect: [{rule: [calibration-span, reference-uncertainty], status: missing}]
  - name: A limited comparison must reach the top of each range of the reference that it used.
    subject: DC-400
    changes:
      - {set: systems/REF-DC/rated_voltage, to: 300 kV}
      - {copy: systems/REF-DC/ranges/id=dc, with: {id: wide, to: 300 kV, polarity: negative}}
      - {set: systems/REF-DC/ranges/id=dc/polarity, to: positive}
      - {set: performance_tests/*+system=REF-DC/range, to: dc}
      - {copy: performance_tests/REF-DC+2023-04-12, with: {range: wide}}
      - {set: performance_tests/wide/scale_factor/calibrated_range, to: [1 kV, 300 kV]}
    rule: limited-comparison-top
    status: fail
    says: reaches 300 kV
  - name: After a calibration at low voltage, the linearity test may start 1 % above the range's bottom.
    subject: LI-1200
    changes:
      - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/calibrated_range, to: [100 V, 1 kV]}
      - set: performance_tests/LI-1200/linearity
        to: {method: generator_input, levels: [{voltage: 202 kV, ratio: 1}, {voltage: 1.2 MV, ratio: 1.002}]}
    rule: linearity-extension
    status: pass
  - name: Alternating voltage has no polarity, so the sign of its levels contradicts none that is stated.
    subject: AC-500
    changes:
      - {set: performance_tests/AC-500/polarity, to: positive}
      - {set: performance_tests/AC-500/scale_factor/levels/#1/voltage, to: -90 kV}
      - {set: performance_tests/AC-500/scale_factor/levels/#2/voltage, to: -190 kV}
      - {set: performance_tests/AC-500/scale_factor/levels/#3/voltage, to: -315 kV}
      - {set: performance_tests/AC-500/scale_factor/levels/#4/voltage, to: -415 kV}
      - {set: performance_tests/AC-500/scale_factor/levels/#5/voltage, to: -500 kV}
    rule: calibration-span
    status: pass
