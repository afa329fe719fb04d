# What no record can show is listed for the visit, and changes no verdict.
scenarios:
  - subject: AC-500
    scenarios:
      - name: Every approved system has the same short checklist.
        rule:
          - site-connection
          - site-arrangement
          - site-record
          - site-budget
          - site-test-reports
          - site-own-calibration
        status: manual
        verdict: conforms
        expect:
          - rule:
              - site-components
              - site-check-air-gap
              - site-linear-device
              - site-interference-test
              - site-dc-leakage
              - site-dc-ripple
              - site-lightning-oscillations
              - site-lightning-connection
              - site-switching-connection
            silent: true
      - name: A check against a sphere gap adds a line.
        rule: site-check-air-gap
        changes:
          - {set: performance_checks/AC-500+2026-12-07/comparison/against, to: sphere_gap}
        status: manual

  - subject: DC-400
    scenarios:
      - name: A direct voltage system adds leakage and ripple, and this one its generator.
        rule: [site-dc-leakage, site-dc-ripple, site-linear-device, site-own-calibration]
        status: manual
        expect:
          - {rule: [site-linearity-air-gap, site-linearity-sections, site-reference-ripple], silent: true}
      - name: A linearity test with a rod gap has a line of its own.
        rule: site-linearity-air-gap
        changes:
          - {set: performance_tests/PT-2026-02/linearity/method, to: rod_gap}
        status: manual
        expect:
          - {rule: site-linear-device, silent: true}
      - name: So has one on the sections of the divider.
        rule: site-linearity-sections
        changes:
          - {set: performance_tests/PT-2026-02/linearity/method, to: multi_section}
        status: manual

  - name: A lightning impulse system adds its lead, oscillations and the interference test.
    subject: LI-1200
    rule: [site-lightning-connection, site-lightning-oscillations, site-interference-test, site-components]
    status: manual
    expect:
      - {rule: site-switching-connection, silent: true}

  - name: A switching impulse range adds its connection.
    subject: IMP-800
    rule: site-switching-connection
    status: manual

  - name: A reference that others calibrate has no line on calibration.
    subject: REF-DC
    rule: site-reference-ripple
    status: manual
    expect:
      - {rule: [site-own-calibration, site-test-reports, site-dc-leakage], silent: true}

  - subject: AC-500
    scenarios:
      - name: With no check, there is no line on air gaps.
        changes: [{remove: performance_checks/*+AC-500}]
        rule: site-check-air-gap
        silent: true
      - name: Levels that the laboratory adds to another's comparison are its own calibration.
        changes:
          - {set: performance_tests/AC-500/performed_by, to: CAL}
          - {remove: performance_tests/AC-500/scale_factor/levels/190 kV}
          - add: performance_tests
            with:
              {system: AC-500, date: 2026-03-12, performed_by: LAB, reference: REF-AC, document: PT-2,
               scale_factor: {method: comparison, levels: [{voltage: 190 kV, scale_factor: 1026.29, std_dev: 0.75, n: 10}]}}
        rule: site-own-calibration
        status: manual
