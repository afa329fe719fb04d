# A component is the same in every system that lists it. A system is named to keep it in the laboratory.
scenarios:
  - subject: IMP-B
    range: li
    rule: performance-test-after-component-change
    changes:
      - {copy: systems/IMP-800, with: {id: IMP-B}}
      - {copy: performance_tests/IMP-800+li, with: {system: IMP-B}}
    scenarios:
      - name: A good test, and a good check without a fingerprint, say nothing against the other system.
        changes:
          - {remove: performance_checks/IMP-800+2026-10-19/fingerprint}
          - {copy: performance_tests/IMP-800+li, with: {date: 2026-12-01}}
        silent: true
        expect: [{subject: IMP-800, verdict: conforms}]
      - name: A failed fingerprint leaves a system open that shares the divider and the link.
        changes:
          - {copy: components/REC-IMP, with: {id: REC-B, serial: "4104"}}
          - {set: systems/IMP-B/components, to: [DIV-IMP, LINK-IMP, REC-B]}
          - {set: performance_checks/IMP-800+2026-10-19/fingerprint/result, to: fail}
        status: missing
        says: shares DIV-IMP and LINK-IMP
        expect: &failed [{subject: IMP-800, verdict: does_not_conform}]
      - name: Interference fails a system that shares all but the divider, which 5.12 disconnects.
        changes:
          - {copy: components/DIV-IMP, with: {id: DIV-B, serial: "4104"}}
          - {set: systems/IMP-B/components, to: [DIV-B, LINK-IMP, REC-IMP]}
          - {set: performance_checks/IMP-800+2026-10-19/interference/ratio, to: 5 %}
        status: fail
        expect: *failed
      - name: So does interference in the other system's performance test.
        changes: [{copy: performance_tests/IMP-800+li, with: {date: 2026-12-01, interference: {ratio: 8 %}}}]
        status: fail
        expect: *failed
  - name: A traced fingerprint that leaves its reference record reaches the other system too.
    lab: traces-lab
    subject: LI-B
    changes:
      - {remove: performance_tests/LI-600/step_response}
      - {copy: systems/LI-600, with: {id: LI-B}}
      - {copy: performance_tests/LI-600, with: {id: PT-B, system: LI-B}}
      - {set: performance_tests/LI-600/reference_record/tolerance, to: 0.001 %}
    rule: performance-test-after-component-change
    status: fail
    expect: [{subject: LI-600, rule: check-fingerprint, status: fail}]

  - subject: DC-400
    range: dc
    rule: performance-test-after-component-change
    changes:
      - {copy: components/DMM-DC, with: {id: SPARE, serial: "2104"}}
      - add: events
        with: {id: IN, system: DC-400, date: 2026-12-01, kind: component_replaced, removed: DMM-DC, installed: SPARE, equivalent: true}
    scenarios:
      - changes:
          - {add: equipment_calibrations, with: {component: SPARE, date: 2026-01-05, performed_by: NMI, document: N-1, result: fail}}
        scenarios:
          - name: A performance test with a faulty spare in place answers what its calibration found.
            changes:
              - {set: events/IN/date, to: 2026-05-11}
              - {copy: initial_tests/DMM-DC+scale_factor, with: {subject: SPARE, value: 1.05}}
              - {set: equipment_calibrations/N-1/value, to: 1}
            silent: true
          - name: A faulty spare fails the system from the day on which it was last put in.
            changes:
              - {copy: events/IN, with: {id: FIRST, date: 2026-11-16}}
              - {copy: events/IN, with: {id: OUT, date: 2026-11-23, removed: SPARE, installed: DMM-DC}}
              - {add: events, with: {system: DC-400, date: 2026-12-07, kind: minor_repair}}
            status: fail
            due: 2026-12-01
      - changes:
          - {copy: initial_tests/DMM-DC+scale_factor, with: {subject: SPARE}}
          - {add: equipment_calibrations, with: {component: SPARE, date: 2026-08-03, performed_by: NMI, document: N-1, value: 1.05}}
        name: A spare that was last found changed by 5 % must be measured again.
        status: missing
        expect: [{rule: scale-factors-agree, status: missing, says: with SPARE in its place}]
      - name: Once a check has measured a spare that had changed, the next is held to that value.
        expect: [{rule: performance-test-after-component-change, silent: true}]
        changes:
          - {copy: initial_tests/DMM-DC+scale_factor, with: {subject: SPARE, value: 1.05}}
          - {add: equipment_calibrations, with: {component: SPARE, date: 2026-08-03, performed_by: NMI, document: N-1, value: 1}}
          - {copy: performance_checks/DC-400+2026-11-10, with: {date: 2026-12-02}}
          - {copy: performance_checks/DC-400+2026-11-10, with: {date: 2026-12-16}}
          - {set: performance_checks/2026-12-02/components/values/DMM-DC, with: {component: SPARE, scale_factor: 1.008}}
          - {set: performance_checks/2026-12-16/components/values/DMM-DC, with: {component: SPARE, scale_factor: 1.016}}
        rule: check-of-components
        status: pass
        value: 0.79 %

  # AC-500 is calibrated against REF-C, which has the components of REF-AC. With 0.778 % beyond the
  # check's uncertainty, U_M is 2·√(0.545² − 0.4² + ((0.8 + 0.778) / 2)²).
  - subject: AC-500
    on: 2026-06-01
    changes:
      - {copy: systems/REF-AC, with: {id: REF-C}}
      - {copy: performance_tests/system=REF-AC, with: {system: REF-C}}
      - {set: performance_tests/AC-500/reference, to: REF-C}
    scenarios:
      - name: What a reference's divider has moved in another system's check adds to u_ref.
        changes: [{set: performance_checks/REF-AC+2025-09-10/components/values/DIV-REF-AC/scale_factor, to: 1.034}]
        uncertainty: 1.74 %
      - name: So it does if that check measured the divider alone, after one of the reference itself.
        changes:
          - {copy: performance_checks/REF-AC+2025-09-10, with: {system: REF-C}}
          - {copy: performance_checks/REF-AC+2025-09-10, with: {id: PART, date: 2025-12-01}}
          - {set: performance_checks/PART/components/values, to: [{component: DIV-REF-AC, scale_factor: 1.034}]}
        uncertainty: 1.74 %
      - changes:
          - {copy: components/DIV-REF-AC, with: {id: DIV-B, serial: "0203"}}
          - {copy: components/DVM-REF-AC, with: {id: DVM-B, serial: "0204"}}
          - {copy: systems/REF-AC, with: {id: REF-B, components: [DIV-B, DVM-B]}}
          - {copy: performance_tests/system=REF-AC, with: {system: REF-B}}
          - add: performance_checks
            with:
              id: OFF
              system: REF-AC
              date: 2025-12-01
              conditions: {temperature: 21 °C}
              comparison: {against: REF-B, reading: 304.734 kV, other_reading: 300 kV}
        scenarios:
          - name: So does what the other system is off in a comparison.
            uncertainty: 1.74 %
          - name: A comparison with a sphere gap adds nothing, and nor does one after the use.
            changes:
              - {copy: performance_checks/OFF, with: {id: LATER, date: 2026-04-01}}
              - {set: performance_checks/OFF/comparison/against, to: sphere_gap}
            uncertainty: 1.09 %
          - name: Nor does the comparison of a system that has another voltmeter.
            changes:
              - {copy: components/DVM-REF-AC, with: {id: DVM-C, serial: "0205"}}
              - {set: systems/REF-C/components, to: [DIV-REF-AC, DVM-C]}
            uncertainty: 1.09 %

  # IMP-B has the components of IMP-800, whose checks find the divider 0.9 % higher each time.
  - subject: IMP-B
    range: li
    changes:
      - {copy: systems/IMP-800, with: {id: IMP-B}}
      - {copy: performance_tests/IMP-800+li, with: {system: IMP-B}}
      - {set: performance_checks/IMP-800+2026-04-21/components/values/DIV-IMP/scale_factor, to: 807}
      - {set: performance_checks/IMP-800+2026-07-20/components/values/DIV-IMP/scale_factor, to: 814}
      - {set: performance_checks/IMP-800+2026-10-19/components/values/DIV-IMP/scale_factor, to: 821}
      - {copy: performance_checks/IMP-800+2026-10-19, with: {id: LAST, date: 2026-12-01}}
      - {set: performance_checks/LAST/components/values/DIV-IMP/scale_factor, to: 828}
    scenarios:
      - name: Small steps in another system's checks fail this one, once they add up to 3.5 %.
        rule: scale-factors-agree
        status: fail
        says: the checks of IMP-800
        value: 3.5 %
        expect: *failed
      - name: So they do where the last value of another component is this system's own.
        changes:
          - {copy: performance_checks/IMP-800+2026-10-19, with: {id: OWN, system: IMP-B, date: 2026-11-02}}
          - {set: performance_checks/OWN/components/values, to: [{component: REC-IMP, scale_factor: 1}]}
          - {set: performance_checks/LAST/components/values, to: [{component: DIV-IMP, scale_factor: 828}, {component: LINK-IMP, scale_factor: 1}]}
        rule: scale-factors-agree
        status: fail
        value: 3.5 %
        expect: *failed
      - name: A check is held to its own system's last value, whatever another has found since.
        changes: [{set: performance_checks/LAST/system, to: IMP-B}]
        rule: check-of-components
        status: fail
        value: 3.5 %
        expect: [{subject: IMP-800, rule: check-of-components, status: pass}]

  # AC-2 has the divider and the voltmeter of AC-500, and fails a check.
  - subject: AC-500
    rule: performance-test-after-component-change
    changes:
      - {copy: systems/AC-500, with: {id: AC-2}}
      - {copy: performance_checks/AC-500+2026-12-07, with: {system: AC-2, date: 2026-12-08}}
      - {set: performance_checks/AC-2/comparison/reading, to: 330 kV}
      - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
    scenarios:
      - name: A new test after a failure of the same hardware that no one looked into is pointed out.
        status: advisory
        says: no investigation
        expect: [{subject: AC-2, verdict: does_not_conform}]
      - name: An investigation on either system answers that.
        changes: [{add: events, with: {system: AC-2, date: 2026-12-09, kind: investigation}}]
        silent: true
        expect: [{subject: AC-2, verdict: does_not_conform}]
      - name: An investigation from before the failure does not.
        changes: [{add: events, with: {system: AC-2, date: 2026-11-02, kind: investigation}}]
        status: advisory
        expect: [{subject: AC-2, verdict: does_not_conform}]
      - name: A system that was first tested after the failure has nothing to look into.
        changes: [{remove: performance_tests/AC-500+2026-03-10}]
        silent: true
        expect: [{subject: AC-2, verdict: does_not_conform}]
  - name: A repair of the same hardware calls for a new test, and for no investigation.
    subject: AC-500
    changes:
      - {copy: systems/AC-500, with: {id: AC-2}}
      - {add: events, with: {system: AC-2, date: 2026-12-08, kind: major_repair, component: DIV-AC}}
      - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
    rule: performance-test-after-component-change
    silent: true
    expect: [{verdict: conforms}, {subject: AC-2, verdict: incomplete}]
  - name: A figure that no rule limits says nothing against the other system.
    subject: AC-500
    changes:
      - {copy: systems/AC-500, with: {id: AC-2}}
      - {copy: performance_checks/AC-500+2026-12-07, with: {id: TIMED, system: AC-2, date: 2026-12-08}}
      - {set: performance_checks/TIMED/comparison/time_parameters, to: [{parameter: T1, reading: 1.2 µs, other_reading: 1.2 µs}]}
    rule: performance-test-after-component-change
    silent: true
    expect: [{verdict: conforms}, {subject: AC-2, verdict: incomplete}]
