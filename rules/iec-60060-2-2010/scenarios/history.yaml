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
