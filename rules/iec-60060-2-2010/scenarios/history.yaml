# One history of scale factors for each setting. The limit on U_M is 3 %, and that of a check 1 %.
scenarios:
  - rule: scale-factors-agree
    scenarios:
      - name: Routine tests, certificates and checks that agree pass.
        subject: LI-1200
        status: pass
      - name: A certificate's value with a slipped decimal point contradicts the routine test.
        subject: LI-1200
        changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/value, to: 201.5}]
        status: missing
        says: ["2015", "201.5"]
        verdict: incomplete
      - subject: LI-1200
        changes: [{set: initial_tests/DIV-LI+scale_factor/value, to: 2000}]
        scenarios:
          - name: Two values that are 3 % apart are on the limit, and give an advisory.
            changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/value, to: 2060}]
            status: advisory
            verdict: conforms
          - name: Two that are 3.05 % apart contradict each other.
            changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/value, to: 2061}]
            status: missing
            value: 3.05 %
          - name: Two that are no further apart than the certificate's 1.2 % pass.
            changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/value, to: 2024}]
            status: pass
          - name: A repair between them explains any difference.
            changes:
              - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/value, to: 2200}
              - {add: events, with: {system: LI-1200, date: 2026-03-01, kind: major_repair, component: DIV-LI}}
            status: pass
      - name: Components whose product is 5 % above the assigned scale factor contradict it.
        subject: IMP-800
        range: li
        changes:
          - {set: initial_tests/DIV-IMP+scale_factor/value, to: 840}
          - {set: performance_checks/*+IMP-800/components/values/DIV-IMP/scale_factor, to: 840}
        status: missing
        verdict: incomplete
      - subject: AC-500
        changes:
          - set: performance_tests/AC-500/scale_factor
            to: {method: certificate, value: 1.002, uncertainty: 0.9 %, k: 2, calibrated_range: [90 kV, 500 kV]}
          - {set: performance_tests/AC-500, with: {performed_by: CAL}}
          - {remove: performance_tests/AC-500/reference}
        scenarios:
          - name: An instrument that shows kilovolts gives F near 1, which is no contradiction.
            status: pass
            verdict: conforms
          - name: The ratio that is set in it agrees with the divider's.
            changes: [{set: systems/AC-500/ranges/ac/set_ratio, to: 1027}]
            status: pass
          - name: A set ratio that is not the divider's contradicts the certificate.
            changes: [{set: systems/AC-500/ranges/ac/set_ratio, to: 1100}]
            status: missing

  # The divider of AC-500 gets a second low-voltage arm, with a tenth of the scale factor.
  - subject: AC-500
    changes:
      - {set: components/DIV-AC/settings, to: [high, low]}
      - {set: initial_tests/DIV-AC+scale_factor/setting, to: high}
      - {copy: initial_tests/DIV-AC+scale_factor, with: {setting: low, value: 102.7}}
      - add: performance_checks
        with: &arms
          system: AC-500
          date: 2026-12-10
          conditions: {temperature: 21 °C}
          components:
            calibrator: CALIB-1
            values:
              - {component: DIV-AC, setting: high, scale_factor: 1028}
              - {component: DIV-AC, setting: low, scale_factor: 102.6}
              - {component: DVM-AC, deviation: 0.1 %}
    scenarios:
      - name: A range must say which of the named settings it uses.
        rule: settings-named
        status: missing
      - changes: [{set: systems/AC-500/ranges/ac/settings, to: high}]
        scenarios:
          - name: Each of two low-voltage arms is held to its own earlier value.
            rule: settings-named
            silent: true
            verdict: conforms
            expect: [{rule: check-of-components, status: pass}]
          - name: A check of the other arm alone does not cover the range.
            changes: [{remove: performance_checks/AC-500+2026-12-10/components/values/high}]
            rule: check-scale-factor
            status: advisory
            expect: [{rule: settings-named, silent: true}]
          - name: A change of the arm in use fails.
            changes: [{set: performance_checks/AC-500+2026-12-10/components/values/high/scale_factor, to: 1040}]
            rule: check-of-components
            status: fail

  - name: A recorder that is checked on two input ranges is no contradiction.
    subject: IMP-800
    changes:
      - add: performance_checks/IMP-800+2026-10-19/components/values
        with: {component: REC-IMP, scale_factor: 10.01, previous: 10.0}
    verdict: conforms

  - subject: IMP-800
    range: li
    rule: check-movement
    scenarios:
      - name: Checks that stay near the values of the test pass.
        status: pass
      - changes:
          - {set: performance_checks/IMP-800+2026-04-21/components/values/DIV-IMP/scale_factor, to: 807}
          - {set: performance_checks/IMP-800+2026-04-21/components/values/LINK-IMP/scale_factor, to: 1.009}
          - {set: performance_checks/IMP-800+2026-07-20/components/values/DIV-IMP/scale_factor, to: 814}
          - {set: performance_checks/IMP-800+2026-07-20/components/values/LINK-IMP/scale_factor, to: 1.018}
          - {set: performance_checks/*+IMP-800/components/values/REC-IMP/scale_factor, to: 1}
          - {set: performance_checks/IMP-800+2026-10-19/components/values/LINK-IMP/scale_factor, to: 1.018}
        scenarios:
          # 820 / 800 × 1.018 − 1
          - name: Steps that each pass fail together, once they exceed the limit on U_M.
            changes: [{set: performance_checks/IMP-800+2026-10-19/components/values/DIV-IMP/scale_factor, to: 820}]
            status: fail
            value: 4.345 %
            verdict: does_not_conform
          # 818.018 / 800 × 1.01 − 1 is 3.27 %, and the calibrator has 0.3 %.
          - name: The calibrator's uncertainty is allowed for.
            changes:
              - {set: performance_checks/IMP-800+2026-10-19/components/values/DIV-IMP/scale_factor, to: 818.018}
              - {set: performance_checks/IMP-800+2026-07-20/components/values/LINK-IMP/scale_factor, to: 1.01}
              - {set: performance_checks/IMP-800+2026-10-19/components/values/LINK-IMP/scale_factor, to: 1.01}
            status: pass
            verdict: conforms

  # 2·√(0.545² − 0.4² + ((0.8 + 0.878 − 0.1) / 2)²): the reference has moved by 1.034 / 1.025 − 1.
  - name: What a reference has moved beyond its check's uncertainty adds to u_ref.
    subject: AC-500
    on: 2026-06-01
    changes: [{set: performance_checks/REF-AC+2025-09-10/components/values/DIV-REF-AC/scale_factor, to: 1.034}]
    uncertainty: 1.74 %

  - subject: AC-500
    rule: sound-as-found
    changes: [{copy: performance_tests/AC-500, with: {date: 2026-12-10}}]
    scenarios:
      - name: A test that finds the scale factor 2.9 % off before its adjustment raises no doubt.
        changes: [{set: performance_tests/AC-500+2026-12-10/scale_factor/as_found, to: 1058}]
        silent: true
      - name: One that finds it 3.1 % off puts the time since the last test in doubt.
        changes: [{set: performance_tests/AC-500+2026-12-10/scale_factor/as_found, to: 1060}]
        status: advisory
  - name: A calibrator that failed as found puts the checks with it in doubt.
    subject: IMP-800
    changes:
      - {copy: equipment_calibrations/N-25-002, with: {date: 2026-11-02, as_found: fail, result: pass}}
    rule: reference-in-doubt
    status: advisory
    says: as found

  # IMP-B has the divider, the link and the recorder of IMP-800.
  - name: A failed fingerprint reaches each system that shares the components.
    subject: IMP-B
    changes:
      - {copy: systems/IMP-800, with: {id: IMP-B}}
      - {copy: performance_tests/IMP-800+li, with: {system: IMP-B}}
      - {set: performance_checks/IMP-800+2026-10-19/fingerprint/result, to: fail}
    range: li
    rule: performance-test-after-component-change
    status: fail
    says: fingerprint
    expect: [{subject: IMP-800, verdict: does_not_conform}]

  # The routine test of DIV-AC is of 2025-11-03, and the test of 2026-03-10 assigns 1027.82.
  - subject: AC-500
    rule: scale-factors-agree
    scenarios:
      - changes:
          - {set: initial_tests/DIV-AC+scale_factor/value, to: 950}
          - {add: equipment_calibrations, with: {component: DIV-AC, date: 2026-01-15, performed_by: NMI, document: N-1, value: 1027}}
        scenarios:
          - name: A calibration 8.1 % from the routine test contradicts it, though it says good as found.
            changes: [{set: equipment_calibrations/N-1/as_found, to: pass}]
            status: missing
            value: 8.1 %
          - name: It does not if it found the divider faulty and adjusted it.
            changes: [{set: equipment_calibrations/N-1, with: {as_found: fail, result: pass}}]
            status: pass
          - name: An investigation that a test has followed settles what was before it.
            changes:
              - {add: events, with: {system: AC-500, date: 2025-12-01, kind: investigation}}
              - {add: events, with: {system: AC-500, date: 2026-02-02, kind: investigation}}
            status: pass
          - name: One since the test settles nothing, and nor do repairs of other components.
            changes:
              - {add: events, with: {system: AC-500, date: 2025-12-01, kind: minor_repair, component: CAB-AC}}
              - {add: events, with: {system: AC-500, date: 2025-12-02, kind: major_repair, component: DVM-AC}}
              - {add: events, with: {system: AC-500, date: 2026-02-02, kind: minor_repair, component: CAB-AC}}
              - {add: events, with: {system: AC-500, date: 2026-04-01, kind: investigation}}
            status: missing
          - name: A difference of 1.7 % from before the test is no longer told.
            changes: [{set: initial_tests/DIV-AC+scale_factor/value, to: 1010}]
            status: pass
      - name: One calibration that is 4.2 % off is a contradiction, and no creep.
        changes: [{add: equipment_calibrations, with: {component: DIV-AC, date: 2026-08-03, performed_by: NMI, document: N-1, value: 1070}}]
        status: missing
      - name: A type test's value, one for direct voltage and one of a later day are held against nothing.
        on: 2026-12-10
        changes:
          - {copy: initial_tests/DIV-AC+M-7710+scale_factor, with: {subject: AC-500, value: 2000, voltage_type: dc}}
          - {copy: initial_tests/DIV-AC+scale_factor, with: {stage: type, date: 2026-01-05, value: 2000}}
          - {add: equipment_calibrations, with: {component: DIV-AC, date: 2026-12-15, performed_by: NMI, document: N-1, value: 2000}}
          - add: equipment_calibrations
            with: {component: DVM-AC, date: 2026-08-03, performed_by: NMI, document: N-2, voltage_type: dc, value: 1.05, result: fail}
          - {set: performance_checks/AC-500+2026-12-07/components, to: {values: [{component: DVM-AC, scale_factor: 1}]}}
        status: pass
        verdict: conforms
      - name: Of two routine values of the whole system, one must agree.
        changes:
          - {copy: initial_tests/DIV-AC+scale_factor, with: {subject: AC-500}}
          - {copy: initial_tests/DIV-AC+scale_factor, with: {subject: AC-500, value: 205.4}}
        status: pass
      - name: A routine value 1.1 % from a certificate with 0.7 % is an advisory.
        changes:
          - {remove: performance_tests/AC-500/reference}
          - set: performance_tests/AC-500
            with:
              performed_by: CAL
              scale_factor: {method: certificate, value: 1038.5, uncertainty: 0.7 %, k: 2, calibrated_range: [90 kV, 500 kV]}
        status: advisory
        value: -1.1 %
      # 1063 / 1027 − 1 is 3.5 %.
      - changes:
          - add: equipment_calibrations
            with: {component: DIV-AC, date: 2026-04-01, performed_by: NMI, document: N-1, value: 1036, uncertainty: 0.6 %, k: 2}
          - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-05-01, value: 1045}}
        scenarios:
          - name: Calibrations that creep by 3.5 % are allowed the largest of their uncertainties, 0.6 %.
            changes:
              - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-06-01, value: 1054}}
              - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {date: 2026-07-01, value: 1063}}
              - {copy: equipment_calibrations/DIV-AC+2026-04-01, with: {component: DVM-AC, value: 1, uncertainty: 0.1 %}}
            status: pass
          # 1045 × 1.02 / 1027.82 − 1
          - name: A product that was 1.9 % off at the test, and has moved on by 1.8 %, contradicts it.
            changes: [{set: initial_tests/DVM-AC+scale_factor/value, to: 1.02}]
            status: missing
            value: 3.7 %
      - changes:
          - {remove: performance_checks/*+AC-500}
          - add: performance_checks
            with:
              system: AC-500
              date: 2026-06-01
              conditions: {temperature: 21 °C}
              components:
                calibrator: CALIB-1
                calibrator_uncertainty: 0.2 %
                values: [{component: DIV-AC, scale_factor: 1036}, {component: DVM-AC, scale_factor: 1.009}]
          - {copy: performance_checks/AC-500, with: {date: 2026-09-01}}
        scenarios:
          - name: Two checks in which both components creep void the scale factor.
            changes:
              - {set: performance_checks/2026-09-01/components/values/DIV-AC/scale_factor, to: 1045}
              - {set: performance_checks/2026-09-01/components/values/DVM-AC/scale_factor, to: 1.018}
            rule: check-movement
            status: fail
            value: 3.58 %
            expect: [{rule: performance-test-after-failed-check, status: fail}]
          - name: Previous values that hide two steps of under 3 % do not hide their product.
            changes:
              - {remove: performance_checks/2026-09-01}
              - {set: performance_checks/AC-500/components/values/DIV-AC, with: {scale_factor: 1057, previous: 1055}}
              - {set: performance_checks/AC-500/components/values/DVM-AC, with: {scale_factor: 1.028, previous: 1.025}}
            status: missing
            value: 5.7 %
          - name: After a minor repair, a check's own previous value does not replace the last check's.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-08-03, kind: minor_repair, component: DIV-AC}}
              - {set: performance_checks/2026-09-01/components/values/DIV-AC, with: {scale_factor: 1055, previous: 1055}}
            rule: check-of-components
            status: fail
            value: 1.8 %
          - name: After a new arrangement it does, and a value that has not changed needs none.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-07-01, kind: arrangement_change}}
              - {copy: performance_tests/AC-500, with: {date: 2026-07-02}}
              - {set: performance_checks/2026-09-01/components/values/DIV-AC, with: {scale_factor: 1044, previous: 1043}}
            rule: check-of-components
            status: pass
            value: 0.10 %
            expect: [{rule: check-scale-factor, status: pass}]
          - name: After a major repair and a new test, the divider is not held to its old value.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-07-01, kind: major_repair, component: DIV-AC}}
              - {copy: performance_tests/AC-500, with: {date: 2026-07-02}}
              - {set: performance_tests/2026-07-02/scale_factor/levels/*/scale_factor, to: 1200}
              - {set: performance_checks/2026-09-01/components/values/DIV-AC/scale_factor, to: 1200}
            verdict: conforms
      # 1038.1 / 1027.82 − 1
      - name: Drift runs up to the value as found, and an adjustment is no drift.
        changes:
          - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
          - {set: performance_tests/2026-12-10/scale_factor/as_found, to: 1038.1}
          - {set: performance_tests/2026-12-10/scale_factor/levels/*/scale_factor, to: 1020}
        rule: ac-long-term-stability-performance
        status: pass
        says: moved by +1 %

  # U_M of REF-AC may be 1 %. Its checks are of 2025-09-10 and 2026-09-07, with a calibrator of 0.1 %.
  - subject: REF-AC
    rule: check-movement
    scenarios:
      - name: A first check that moves the product by 1.8 % only advises.
        on: 2025-10-01
        changes:
          - {set: performance_checks/REF-AC+2025-09-10/components/values/DIV-REF-AC/scale_factor, to: 1.034}
          - {set: performance_checks/REF-AC+2025-09-10/components/values/DVM-REF-AC/scale_factor, to: 1.009}
        status: advisory
        value: 1.8 %
      - changes:
          - {set: performance_checks/REF-AC+2026-09-07/components/values/DIV-REF-AC/scale_factor, to: 1.034}
          - {copy: performance_checks/REF-AC+2026-09-07, with: {date: 2026-09-17}}
          - {set: performance_checks/2026-09-17/components/values/DVM-REF-AC/scale_factor, to: 1.009}
        scenarios:
          - name: A second that leans the same way fails, also ten days after the first.
            status: fail
          - name: Two parts of one check are not two checks.
            changes:
              - {remove: performance_checks/REF-AC+2026-09-07/components/values/DVM-REF-AC}
              - {remove: performance_checks/2026-09-17/components/values/DIV-REF-AC}
            status: advisory
  - name: A value for ripple is not held against those for direct voltage.
    subject: DC-400
    range: dc
    changes:
      - {copy: initial_tests/DIV-DC+scale_factor, with: {date: 2026-06-01, voltage_type: ripple, value: 2100}}
    rule: scale-factors-agree
    status: pass
    expect: [{range: ripple, rule: check-of-components, status: fail}]
  - name: Two values that are 1.56 % apart, more than a check allows and less than U_M, are pointed out.
    subject: AC-500
    changes:
      - add: equipment_calibrations
        with: {component: DIV-AC, date: 2026-08-03, performed_by: NMI, document: N-1, value: 1043, uncertainty: 0.2 %, k: 2}
    rule: scale-factors-agree
    status: advisory
    value: 1.56 %
  - name: One value in a check is held to the farther of two earlier ones, 0.995 to 1.008.
    subject: DC-400
    range: dc
    on: 2022-09-01
    changes:
      - {copy: initial_tests/DMM-DC+scale_factor, with: {value: 1.008}}
      - {set: performance_checks/DC-400+2022-08-16/components/values/DMM-DC/scale_factor, to: 0.995}
    rule: check-of-components
    status: fail
    value: -1.29 %
  - subject: DC-400
    range: dc
    rule: scale-factors-agree
    changes:
      - {copy: components/DMM-DC, with: {id: SPARE, serial: "2104"}}
      - {copy: components/DMM-DC, with: {id: NEW, serial: "2105"}}
      - {copy: initial_tests/DMM-DC+scale_factor, with: {subject: NEW}}
      - add: events
        with: {system: DC-400, date: 2026-05-06, kind: component_replaced, removed: DMM-DC, installed: SPARE, equivalent: true}
      - {add: events, with: {id: LAST, system: DC-400, date: 2026-05-08, kind: component_replaced, removed: SPARE, installed: NEW}}
      - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/component, to: NEW}
      - {add: equipment_calibrations, with: {component: SPARE, date: 2026-08-03, performed_by: NMI, document: N-1, value: 1.05}}
    scenarios:
      - name: A spare that left before the test, for no equivalent one, no longer bears on the system.
        status: pass
      - name: It does while an equivalent one stands in for it.
        changes: [{set: events/LAST/equivalent, to: true}]
        status: missing
