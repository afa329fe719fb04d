# Which setting of a component a value is of (5.2.1.1), mostly where the records name none.
# AC-500 gets a certificate with F = 1027. The routine tests give 1027 for DIV-AC and 1 for DVM-AC.
subject: AC-500
changes:
  - {remove: performance_checks/*+AC-500}
  - {remove: performance_tests/AC-500/reference}
  - set: performance_tests/AC-500
    with:
      id: HIGH
      range: ac
      performed_by: CAL
      scale_factor: {method: certificate, value: 1027, uncertainty: 0.7 %, k: 2, calibrated_range: [90 kV, 500 kV]}
  - add: performance_checks
    with:
      id: C-1
      system: AC-500
      date: 2026-09-01
      conditions: {temperature: 21 °C}
      components:
        calibrator: CALIB-1
        calibrator_uncertainty: 0.2 %
        values: [{component: DIV-AC, scale_factor: 1027}, {component: DVM-AC, scale_factor: 1}]
scenarios:
  # One range.
  - name: A second value of the divider in one check, 3.2 % higher, is no further setting.
    changes: [{add: performance_checks/C-1/components/values, with: {component: DIV-AC, scale_factor: 1060}}]
    rule: check-of-components
    status: fail
    value: 3.2 %
  - name: A second value of the voltmeter that is as it was before is of another input range.
    changes: [{add: performance_checks/C-1/components/values, with: {component: DVM-AC, scale_factor: 1.05, previous: 1.05}}]
    verdict: conforms
  - name: A voltmeter's only value is of the input range in use, whatever it was before.
    changes: [{set: performance_checks/C-1/components/values/DVM-AC, with: {scale_factor: 10, previous: 10}}]
    verdict: incomplete
  - name: Three input ranges that name no setting pair off with their routine values by size.
    changes:
      - {copy: initial_tests/DVM-AC+scale_factor+1.0, with: {value: 1.002}}
      - {copy: initial_tests/DVM-AC+scale_factor+1.0, with: {value: 0.993}}
      - {add: performance_checks/C-1/components/values, with: {component: DVM-AC, scale_factor: 1.004}}
      - {add: performance_checks/C-1/components/values, with: {component: DVM-AC, scale_factor: 0.993}}
    verdict: conforms
  - rule: scale-factors-agree
    changes:
      - {remove: performance_checks/C-1}
      - {set: components/DVM-AC/settings, to: [r1, r2]}
      - {set: systems/AC-500/ranges/id=ac/settings, to: [r1, r2]}
      - {set: initial_tests/DVM-AC+scale_factor/setting, to: r1}
    scenarios:
      - name: Each input range that a range uses must fit its scale factor, also one that is 20 % off.
        changes: [{copy: initial_tests/DVM-AC+scale_factor, with: {setting: r2, value: 1.2}}]
        status: missing
        value: 20 %
      - name: One that is further off is taken to be made up for elsewhere in the system.
        changes: [{copy: initial_tests/DVM-AC+scale_factor, with: {setting: r2, value: 1.201}}]
        status: pass
  - changes:
      - {set: components/DIV-AC/settings, to: [A, B]}
      - {set: initial_tests/DIV-AC+scale_factor/setting, to: A}
      - {copy: initial_tests/DIV-AC+scale_factor, with: {setting: B, value: 205.4}}
    scenarios:
      - name: A range that names no arm is held to the one that fits it.
        changes: [{remove: performance_checks/C-1}]
        rule: settings-named
        silent: true
        expect: [{rule: scale-factors-agree, status: pass}]
      - name: Only its own records up to the day call on a range to name its arm.
        changes:
          - {copy: systems/AC-500, with: {id: AC-2}}
          - {copy: performance_checks/C-1, with: {id: C-2, system: AC-2, date: 2026-10-01}}
          - {copy: performance_checks/C-1, with: {id: C-3, date: 2027-01-04}}
          - {set: performance_checks/C-2/components/values/DIV-AC/setting, to: A}
          - {set: performance_checks/C-3/components/values/DIV-AC/setting, to: A}
        rule: settings-named
        silent: true
        expect: [{subject: AC-2, verdict: incomplete}]
      - name: What befalls an arm that the range does not use leaves it conforming.
        changes:
          - {set: systems/AC-500/ranges/id=ac/settings, to: A}
          - {remove: initial_tests/setting=A/value}
          - {set: initial_tests/setting=A/result, to: pass}
          - {set: performance_checks/C-1/components/values/DIV-AC, with: {setting: B, scale_factor: 250}}
          - add: equipment_calibrations
            with: {component: DIV-AC, date: 2026-08-03, performed_by: NMI, document: N-1, settings: B, value: 250, result: fail}
        verdict: conforms
  - name: A spare is held to the voltmeter that it stands in for, though it names its setting.
    changes:
      - {copy: components/DVM-AC, with: {id: SPARE, serial: "1104", settings: [r1]}}
      - {set: systems/AC-500/ranges/id=ac/settings, to: r1}
      - add: events
        with: {system: AC-500, date: 2026-08-31, kind: component_replaced, removed: DVM-AC, installed: SPARE, equivalent: true}
      - {set: performance_checks/C-1/components/values/DVM-AC, with: {component: SPARE, scale_factor: 1.02}}
    rule: check-of-components
    status: fail
    value: 2.0 %

  # The instrument shows the high voltage, by a ratio that is not on record.
  - rule: scale-factors-agree
    scenarios:
      - name: A scale factor of 1.1 is on our tolerance for an instrument that shows kilovolts.
        changes: [{set: performance_tests/HIGH/scale_factor/value, to: 1.1}]
        status: pass
      - name: One of 1.101 contradicts the divider's ratio.
        changes: [{set: performance_tests/HIGH/scale_factor/value, to: 1.101}]
        status: missing
      - changes: [{set: performance_tests/HIGH/scale_factor/value, to: 1.002}]
        scenarios:
          - name: A routine value of 50 for such a system is taken for its divider's ratio.
            changes: [{copy: initial_tests/DIV-AC+scale_factor, with: {subject: AC-500, value: 50}}]
            status: pass
          - name: One of 49.5 contradicts the certificate.
            changes: [{copy: initial_tests/DIV-AC+scale_factor, with: {subject: AC-500, value: 49.5}}]
            status: missing

  # A second range, up to 100 kV. Its certificate gives 205.4 unless a scenario says otherwise.
  - changes:
      - set: systems/AC-500/ranges
        to:
          - {id: low, voltage_type: ac, from: 20 kV, to: 100 kV, frequency: 50 Hz}
          - {id: ac, voltage_type: ac, from: 90 kV, to: 500 kV, frequency: 50 Hz}
      - {copy: performance_tests/HIGH, with: {id: LOW, range: low}}
      - {set: performance_tests/LOW/scale_factor, with: {value: 205.4, calibrated_range: [20 kV, 100 kV]}}
    rule: check-interval
    scenarios:
      - name: One check of two arms covers both ranges.
        changes: [&low_arm {add: performance_checks/C-1/components/values, with: {component: DIV-AC, scale_factor: 205.4, previous: 205.4}}]
        verdict: conforms
        expect: &both [{range: low, status: pass, due: 2027-09-01}, {range: ac, status: pass, due: 2027-09-01}]
      - name: A check of the low arm alone covers the low range alone.
        changes: [{set: performance_checks/C-1/components/values/DIV-AC, with: {scale_factor: 205.4, previous: 205.4}}]
        verdict: conforms
        expect: &low_only [{range: low, status: pass, due: 2027-09-01}, {range: ac, status: pass, due: 2027-03-10}]
      - name: A value is of the arm whose previous value it states.
        changes: [{set: performance_checks/C-1/components/values/DIV-AC, with: {scale_factor: 1100, previous: 205.4}}]
        range: low
        rule: check-of-components
        status: fail
      - name: A low arm that is entered ten times too large, with its previous value, is no third arm.
        changes: [{add: performance_checks/C-1/components/values, with: {component: DIV-AC, scale_factor: 2054, previous: 2054}}]
        rule: scale-factors-agree
        expect: [{range: low, status: missing}, {range: ac, status: pass}]
      - name: A check that names the low range and finds the high arm's value fails, also beside an untested system.
        expect: [{subject: AC-2, rule: performance-test-recorded, status: missing}]
        changes:
          - {copy: systems/AC-500, with: {id: AC-2}}
          - *low_arm
          - {copy: performance_checks/C-1, with: {id: C-2, range: low, date: 2026-12-01}}
          - {remove: performance_checks/C-2/components/values/#3}
        range: low
        rule: check-of-components
        status: fail
      - name: Two ranges may differ in the voltmeter's input range, and share the divider.
        changes:
          - {copy: initial_tests/DVM-AC+scale_factor, with: {value: 0.2}}
          - {add: performance_checks/C-1/components/values, with: {component: DVM-AC, scale_factor: 0.2}}
        verdict: conforms
        expect: *both
      - name: A larger ratio on the lower range is taken for a slip, and the check contradicts it.
        changes: [{set: performance_tests/LOW/scale_factor/value, to: 10270}]
        rule: scale-factors-agree
        expect: [{range: low, status: missing}, {range: ac, status: pass}]
      - name: So is another ratio on a range that ends at the same voltage.
        changes: [{set: systems/AC-500/ranges/id=low/to, to: 500 kV}]
        range: low
        rule: scale-factors-agree
        status: missing
      - name: The larger ratio is no slip if a routine test bears it out.
        changes:
          - {set: performance_tests/LOW/scale_factor/value, to: 10270}
          - {copy: initial_tests/DIV-AC+scale_factor, with: {value: 10270}}
          - {add: performance_checks/C-1/components/values, with: {component: DIV-AC, scale_factor: 10270}}
        verdict: conforms
        expect: *both
      - changes: [{set: performance_tests/*+AC-500/scale_factor/value, to: 1.002}]
        scenarios:
          - name: Where the instrument shows kilovolts, the set ratios tell the arms apart.
            changes:
              - {set: systems/AC-500/ranges/id=low/set_ratio, to: 205.4}
              - {set: systems/AC-500/ranges/id=ac/set_ratio, to: 1027}
              - *low_arm
            verdict: conforms
            expect: *both
          - name: Without set ratios, two routine values and a check of both are no contradiction.
            changes:
              - {copy: initial_tests/DIV-AC+scale_factor, with: {value: 205.4}}
              - {add: performance_checks/C-1/components/values, with: {component: DIV-AC, scale_factor: 205.4}}
            verdict: conforms
            expect: *both

      - rule: scale-factors-agree
        range: low
        changes: [{remove: performance_checks/C-1}, {set: performance_tests/LOW/scale_factor/value, to: 1100}]
        scenarios:
          - name: A routine value that names no setting need agree with only one range.
            status: pass
          - name: It must agree with one.
            changes: [{set: performance_tests/HIGH/scale_factor/value, to: 1150}]
            status: missing
          - name: A range with no performance test is not that one.
            changes: [{remove: performance_tests/HIGH}]
            status: missing

      - changes: [{set: performance_tests/LOW/scale_factor/value, to: 1027}]
        scenarios:
          - name: Where two ranges use one arm, a check that names one of them covers that one.
            changes: [{set: performance_checks/C-1/range, to: low}]
            expect: *low_only
          # C-1 is of the high range, and C-2 of the low one on the next day.
          - changes:
              - {set: performance_checks/C-1/range, to: ac}
              - {copy: performance_checks/C-1, with: {id: C-2, range: low, date: 2026-09-02}}
            scenarios:
              - name: A range's check that finds 5.2 % more than the other's is a failure, and no second arm.
                changes:
                  - {set: performance_checks/C-1/components/values/DIV-AC/previous, to: 1027}
                  - {set: performance_checks/C-2/components/values/DIV-AC/scale_factor, to: 1080}
                range: low
                rule: check-of-components
                status: fail
                value: 5.2 %
              - name: It is a second arm if the assigned scale factors differ as much.
                changes:
                  - {set: performance_tests/LOW/scale_factor/value, to: 1080}
                  - {set: performance_checks/C-2/components/values/DIV-AC, with: {scale_factor: 1080, previous: 1080}}
                verdict: conforms
              - name: Or if both were so before, on a range that shows kilovolts.
                changes:
                  - {set: performance_tests/LOW/scale_factor/value, to: 1.002}
                  - {set: performance_checks/C-1/components/values/DIV-AC/previous, to: 1027}
                  - {set: performance_checks/C-2/components/values/DIV-AC, with: {scale_factor: 1080, previous: 1080}}
                verdict: conforms
              - name: Values that are 1 % apart are of one arm, so one later value covers both ranges.
                changes:
                  - {copy: performance_checks/C-1, with: {id: C-3, date: 2026-12-01}}
                  - {remove: performance_checks/C-3/range}
                  - {set: performance_checks/C-1/components/values/DIV-AC/previous, to: 1027}
                  - {set: performance_checks/C-2/components/values/DIV-AC, with: {scale_factor: 1037.27, previous: 1037.27}}
                  - {set: performance_checks/C-3/components/values/DIV-AC/scale_factor, to: 1032}
                expect: [{range: low, status: pass, due: 2027-12-01}, {range: ac, status: pass, due: 2027-12-01}]
  - name: Checks that name each range are followed while only one of the ranges has been tested.
    subject: DC-400
    range: dc
    changes:
      - {remove: performance_tests/DC-400+ripple+2022-05-17}
      - {remove: performance_tests/DC-400+ripple+2024-05-14}
      - {remove: performance_tests/DC-400+ripple+2026-05-12}
      - {copy: performance_checks/DC-400+2026-11-10, with: {range: dc, date: 2026-12-01}}
      - {copy: performance_checks/DC-400+2026-11-10, with: {range: ripple, date: 2026-12-02}}
    rule: check-of-components
    status: pass
