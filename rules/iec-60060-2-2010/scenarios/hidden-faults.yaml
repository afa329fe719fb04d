# Ways in which a fault could slip through, or a sound system fail, when records are combined.
scenarios:
  - subject: AC-500
    rule: scale-factors-agree
    changes: [{set: initial_tests/DIV-AC+scale_factor/value, to: 102.7}]
    scenarios:
      - name: A minor repair that names no component explains no factor of ten.
        changes: [{add: events, with: {system: AC-500, date: 2026-03-10, kind: minor_repair}}]
        status: missing
      - name: Nor does an instrument whose routine test gives no value.
        changes:
          - {remove: initial_tests/DVM-AC+scale_factor/value}
          - {set: initial_tests/DVM-AC+scale_factor/result, to: pass}
        status: missing
        says: No scale factor of DVM-AC
      - name: A range that names no setting is held to the named one.
        changes:
          - {set: components/DIV-AC/settings, to: [A, B]}
          - {set: initial_tests/DIV-AC+scale_factor/setting, to: A}
        status: missing
  - name: Calibrations of a divider that creep away fail its system.
    subject: AC-500
    changes:
      - {add: equipment_calibrations, with: {component: DIV-AC, date: 2026-04-01, performed_by: NMI, value: 1036}}
      - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-05-01, value: 1045}}
      - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-06-01, value: 1054}}
      - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-07-01, value: 1063}}
    rule: scale-factors-agree
    status: fail
    value: 3.5 %
  - name: A fingerprint that fails on one range leaves the others open.
    subject: IMP-800
    range: si
    changes:
      - {add: performance_checks, with: {system: IMP-800, range: li, date: 2026-11-02, document: C, fingerprint: {result: fail}}}
    rule: performance-test-after-component-change
    status: missing
  - name: A failed test does not hide behind another range's that has the same slip in its year.
    subject: IMP-800
    changes:
      - {copy: performance_tests/IMP-800+li, with: {date: 2016-02-03, interference: {ratio: 8 %}}}
      - {copy: performance_tests/IMP-800+si, with: {date: 2016-02-03}}
    rule: failures-dated
    status: missing
  - name: A failed test does not vanish by a slip in its year.
    subject: LI-1200
    changes: [{copy: performance_tests/LI-1200, with: {date: 2062-06-22, interference: {ratio: 8 %}}}]
    rule: failures-dated
    status: missing
  - subject: AC-500
    changes: [{copy: performance_checks/AC-500+2026-12-07, with: {id: MORE}}]
    rule: check-comparison-fit
    scenarios:
      - name: A reading outside the range does not spoil a good one of the same day.
        changes: [{set: performance_checks/MORE/comparison, with: {reading: 50 kV, other_reading: 50 kV}}]
        status: pass
      - name: A check with an impulse does not count for alternating voltage.
        changes:
          - {set: performance_checks/MORE/date, to: 2026-12-10}
          - {set: performance_checks/MORE/comparison/time_parameters, to: [{parameter: T1, reading: 1.2 µs, other_reading: 1.2 µs}]}
        status: advisory
  - name: A comparison may take its levels on two days, in any order.
    subject: AC-500
    changes:
      - {remove: performance_tests/AC-500/scale_factor/levels/190 kV}
      - add: performance_tests
        with:
          {system: AC-500, date: 2026-03-12, performed_by: LAB, reference: REF-AC, document: PT-2,
           scale_factor: {method: comparison, levels: [{voltage: 190 kV, scale_factor: 1026.29, std_dev: 0.75, n: 10}]}}
    verdict: conforms
    scale_factor: "1027.82"

  - subject: IMP-800
    range: li
    scenarios:
      - name: The scale factor for tail-chopped impulses is held to 1 % too.
        changes: [{set: performance_tests/IMP-800+li/tail_chopped, to: {value: 810}}]
        rule: epoch-constancy
        status: fail
      - name: A poorer uncertainty for tail-chopped impulses counts.
        changes: [{set: performance_tests/IMP-800+li/tail_chopped, to: {value: 801, uncertainty: 5 %, k: 2}}]
        rule: uncertainty
        status: fail
      - name: A scale factor beyond the nominal epoch does not count.
        changes: [{add: performance_tests/IMP-800+li/epoch_scale_factors, with: {time: 0.3 µs, scale_factor: 840}}]
        rule: epoch-constancy
        status: pass
  - subject: AC-500
    rule: uncertainty
    scenarios:
      - name: A response beyond seven times the frequency is for information only.
        changes: [{add: performance_tests/AC-500/frequency_response/points, with: {frequency: 5 kHz, deviation: -6 %}}]
        uncertainty: 1.09 %
      - name: A routine test that is later than the comparison is not displaced by it.
        changes: [{copy: initial_tests/DIV-AC+linearity, with: {date: 2026-10-01, change: 6 %}}]
        status: fail
      - name: A justified routine figure displaces the type figure.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/change, to: 5 %}
          - copy: initial_tests/DIV-AC+ambient_temperature
            with: {stage: routine, date: 2026-01-05, change: 0.2 %, justification: Measured on this unit}
        uncertainty: 1.09 %
      - name: A failed figure is not erased by a bare pass.
        changes:
          - {copy: initial_tests/DIV-AC+ambient_temperature, with: {date: 2026-01-05, change: 5 %, result: fail}}
          - add: initial_tests
            with: {subject: DIV-AC, test: ambient_temperature, stage: type, date: 2026-01-06, result: pass, document: T}
        status: missing
  - name: A certificate cannot hold a step response that is larger than itself.
    subject: LI-1200
    changes: [{set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: 1.95 %}]
    uncertainty: 2.75 %  # 2·√(0.789² + 1.95²/3)
  - subject: REF-AC
    rule: certificate-conforms
    scenarios:
      - name: A certificate that states a failure fails the system, whatever its figures.
        changes: [{set: performance_tests/REF-AC+2024-09-16/result, to: fail}]
        status: fail
      - name: A further part of the test does not undo the failure.
        changes:
          - {add: performance_tests, with: {system: REF-AC, date: 2026-12-01, result: fail}}
          - {add: performance_tests, with: {system: REF-AC, date: 2026-12-02, result: pass}}
        status: fail
      - name: A calibration on the next day ends the failure.
        changes:
          - {add: performance_tests, with: {system: REF-AC, date: 2026-12-01, result: fail}}
          - {copy: performance_tests/REF-AC+2024-09-16, with: {date: 2026-12-02}}
        silent: true
      - name: A calibration of the same day does not.
        changes:
          - {add: performance_tests, with: {system: REF-AC, date: 2026-12-01, result: fail}}
          - {copy: performance_tests/REF-AC+2024-09-16, with: {date: 2026-12-01}}
        status: fail
