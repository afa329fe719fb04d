# Records that look in order one by one, and that say something else when they are read together.
scenarios:
  # AC-2 is a second system on the divider of AC-500. Naming it keeps it in the laboratory.
  - subject: AC-500
    rule: performance-test-after-component-change
    changes:
      - {copy: components/DVM-AC, with: {id: DVM-2, serial: "1104"}}
      - {copy: systems/AC-500, with: {id: AC-2, components: [DIV-AC, DVM-2]}}
    scenarios:
      - name: Sharing a divider is no fault.
        silent: true
        verdict: conforms
        expect: &other [{subject: AC-2, verdict: incomplete}]
      - changes:
          - {copy: performance_checks/AC-500+2026-12-07, with: {system: AC-2, date: 2026-12-10}}
          - {set: performance_checks/AC-2/comparison/reading, to: 318 kV}
        scenarios:
          - name: A failed comparison of the other system leaves open whether the divider has changed.
            status: missing
            says: [AC-2, DIV-AC]
            expect: &failed [{subject: AC-2, verdict: does_not_conform}]
          - name: A good check of this system answers that.
            changes: [{copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-10}}]
            silent: true
            verdict: conforms
            expect: *failed
          - name: If all its parts are this system's too, this system fails.
            changes: [{set: systems/AC-2/components, to: [DIV-AC, DVM-AC]}]
            status: fail
            expect: *failed
      - name: A later check that supersedes the other system's failed one does not clear the divider.
        changes:
          - add: performance_checks
            with: {id: C-1, system: AC-2, date: 2026-10-01, components: {values: [{component: DIV-AC, scale_factor: 1060}]}}
          - add: performance_checks
            with: {supersedes: C-1, system: AC-2, date: 2026-10-02, components: {values: [{component: DIV-AC, scale_factor: 1027}]}}
        status: missing
        says: later day
        expect: *other
      - changes:
          - {add: events, with: {system: AC-2, date: 2026-12-10, kind: major_repair}}
        scenarios:
          - name: A major repair of the other system leaves open whether it was the divider's.
            status: missing
            says: [AC-2, DIV-AC, "`component`"]
            expect: *other
          - name: The repair of the shared divider calls for a test of both systems.
            changes: [{set: events/AC-2/component, to: DIV-AC}]
            status: fail
            expect: *other
          - name: The repair of the other's own instrument does not.
            changes: [{set: events/AC-2/component, to: DVM-2}]
            silent: true
            verdict: conforms
            expect: *other
          - name: Where only an instrument is shared, an unnamed repair is an advisory.
            changes:
              - {copy: components/DIV-AC, with: {id: DIV-2, serial: "1105"}}
              - {set: systems/AC-2/components, to: [DIV-2, DVM-AC]}
            status: advisory
            expect: *other
          - name: Where all is shared, the repair needs no name.
            changes: [{set: systems/AC-2/components, to: [DIV-AC, DVM-AC]}]
            status: fail
            expect: *other
          - name: A performance test on the day of the repair closes it.
            changes: [{copy: performance_tests/AC-500, with: {date: 2026-12-10}}]
            silent: true
            expect: *other
          - name: On the day before the repair nothing is known of it.
            on: 2026-12-09
            silent: true
            expect: *other
      - changes:
          - add: performance_checks
            with:
              system: AC-2
              date: 2026-10-01
              conditions: {temperature: 21 °C}
              components: {values: [{component: DIV-AC, scale_factor: 1037.27}]}
        scenarios:
          - name: The other system's check may find the divider changed by exactly 1 %.
            silent: true
            expect: *other
          - name: If it finds more, this system fails too, and its own good check does not help.
            changes: [{set: performance_checks/AC-2/components/values/#1/scale_factor, to: 1016.6}]
            status: fail
            says: [check of AC-2, DIV-AC, 1.01 %]
            expect: *other

  - subject: DC-400
    rule: performance-test-after-component-change
    scenarios:
      - name: A new routine test does not move the value against which the next check is held.
        changes:
          - copy: initial_tests/DIV-DC+scale_factor
            with: {stage: routine, date: 2026-10-01, value: 2100}
          - {set: performance_checks/DC-400+2026-11-10/components/values/DIV-DC/scale_factor, to: 2100}
        rule: check-of-components
        status: fail
      - name: A new routine test that finds a component changed fails the system.
        changes:
          - copy: initial_tests/DIV-DC+scale_factor
            with: {stage: routine, date: 2026-12-01, value: 2100}
        status: fail
        says: routine test on 2026-12-01
      - changes:
          - {copy: components/DMM-DC, with: {id: SPARE, serial: "2104"}}
          - add: equipment_calibrations
            with: {component: SPARE, date: 2026-01-05, performed_by: NMI, document: N-1, result: fail}
          - add: events
            with: {system: DC-400, date: 2026-12-01, kind: component_replaced, removed: DMM-DC, installed: SPARE, equivalent: true}
        scenarios:
          - name: A spare that failed its last calibration fails the system into which it is put.
            status: fail
            says: SPARE failed its calibration
          - name: It does not once it has passed a later one.
            changes:
              - copy: equipment_calibrations/N-1
                with: {date: 2026-02-05, result: pass, uncertainty: 0.1 %, k: 2}
            silent: true
          - name: A bare pass by the laboratory itself does not clear it.
            changes:
              - {copy: equipment_calibrations/N-1, with: {date: 2026-02-05, result: pass, performed_by: LAB}}
            status: fail
      - name: A later pass that supersedes a failed calibration does not undo it.
        changes:
          - add: equipment_calibrations
            with: {id: E-1, component: DMM-DC, date: 2026-12-01, performed_by: NMI, document: N-1, result: fail}
          - {copy: equipment_calibrations/E-1, with: {id: E-2, supersedes: E-1, date: 2026-12-03, result: pass}}
        status: fail
      - name: An instrument of the system that fails a calibration of its own fails the system.
        changes:
          - add: equipment_calibrations
            with: {component: DMM-DC, date: 2026-12-01, performed_by: NMI, document: N-1, result: fail}
        status: fail

  # The certificates of LI-1200 are of June.
  - subject: LI-1200
    rule: certificates-after-change
    changes: [{copy: performance_tests/LI-1200, with: {date: 2026-12-16}}]
    scenarios:
      - name: A repeated test may use the same certificates.
        silent: true
      - name: After a failed calibration of the recorder, its older certificate determines nothing.
        changes:
          - add: equipment_calibrations
            with: {component: REC-LI, date: 2026-12-15, performed_by: CAL, document: K-1, result: fail}
        status: missing
        says: certificate of REC-LI from after the failed calibration
      - name: Nor does it after a routine test has found the recorder changed.
        changes:
          - add: initial_tests
            with: {subject: REC-LI, test: scale_factor, stage: routine, date: 2026-12-15, value: 1.1, document: M-1}
        status: missing
        says: certificate of REC-LI from
      - changes:
          - {copy: systems/LI-1200, with: {id: LI-2}}
          - {add: events, with: {system: LI-2, date: 2026-12-15, kind: major_repair, component: DIV-LI}}
        scenarios:
          - name: A repair of the divider as part of another system outdates its certificate too.
            status: missing
            says: certificate of DIV-LI from
            expect: [{subject: LI-2, verdict: incomplete}]
          - name: A repair of that system's cable does not.
            changes: [{set: events/LI-2/component, to: CAB-LI}]
            silent: true
            expect: [{subject: LI-2, verdict: incomplete}]
      - changes: [{add: events, with: {system: LI-1200, date: 2026-12-15, kind: major_repair}}]
        scenarios:
          - name: After a major repair, the certificates from before it determine nothing.
            status: missing
            verdict: incomplete
          - name: They do if only the cable was repaired.
            changes: [{set: events/LI-1200/component, to: CAB-LI}]
            silent: true
          - changes:
              - set: performance_tests/LI-1200+2026-12-16/scale_factor/components/REC-LI/certificate/date
                to: 2026-12-15
            scenarios:
              - name: A certificate from the day of the repair is new.
                silent: true
                verdict: conforms
              - name: It must be that of the repaired component.
                changes: [{set: events/LI-1200/component, to: DIV-LI}]
                status: missing
                says: DIV-LI
      - changes: [{add: events, with: {system: LI-1200, date: 2026-12-15, kind: investigation}}]
        scenarios:
          - name: Nor do the old certificates give a new scale factor after a failed comparison.
            changes: [{set: performance_checks/LI-1200+2026-12-14/comparison/reading, to: 520 kV}]
            status: missing
            says: failed check of 2026-12-14
          - name: Nor if a later check supersedes the failed one.
            changes:
              - {copy: performance_checks/LI-1200+2026-12-14, with: {supersedes: C-1, date: 2026-12-15}}
              - {set: performance_checks/LI-1200+2026-12-14/id, to: C-1}
              - {set: performance_checks/LI-1200+2026-12-14/comparison/reading, to: 520 kV}
            status: missing
            says: failed check of 2026-12-14
          - name: Nor for a range that succeeds the failed one.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/reading, to: 520 kV}
              - {copy: systems/LI-1200/ranges/id=li, with: {id: new, valid_from: 2026-12-16}}
              - {set: systems/LI-1200/ranges/id=li/valid_until, to: 2026-12-15}
            status: missing
            says: failed check of 2026-12-14
          - name: A component that failed its check needs a certificate from after it.
            changes:
              - set: performance_checks/LI-1200+2026-12-14/components
                to: {values: [{component: DIV-LI, scale_factor: 2100}]}
            status: missing
            says: certificate of DIV-LI from
          - name: Interference says nothing against the certificates.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/interference/ratio, to: 2 %}
              - {set: performance_checks/LI-1200+2026-12-14/components, to: {values: [{component: DIV-LI, scale_factor: 2016}]}}
            silent: true
            verdict: conforms

  - scenarios:
      - name: A divider is not calibrated against a reference system that it is part of.
        subject: AC-500
        rule: traceable
        changes:
          - {set: systems/REF-AC/components, to: [DIV-AC, DVM-REF-AC]}
        status: fail
        says: compared with itself
      - name: A shared instrument does not break the link.
        subject: AC-500
        rule: traceable
        changes:
          - {set: systems/AC-500/components, to: [DIV-AC, DVM-REF-AC]}
        status: pass
      - name: Nor is a divider's linearity tested against itself.
        subject: DC-400
        rule: linearity-method-direct
        changes:
          - {copy: systems/REF-DC, with: {id: REF-2, components: [DIV-DC, DMM-REF-DC], rated_voltage: 400 kV}}
          - {set: systems/REF-2/ranges/dc/to, to: 400 kV}
          - {copy: performance_tests/REF-DC+2023-04-12, with: {system: REF-2}}
          - {set: performance_tests/REF-2/scale_factor, with: {value: 2001, calibrated_range: [1 kV, 400 kV]}}
          - set: performance_tests/DC-400+dc+2026-05-12/linearity
            with: {method: approved_system, against: REF-2}
        status: fail
        says: REF-2 uses DIV-DC as well
      # 2 × √(0.5457² − 0.4² + 0.5²) % = 1.24 %.
      - name: Of two ranges of the reference that could have been used, the poorer counts.
        subject: AC-500
        changes:
          - {copy: systems/REF-AC/ranges/id=ac, with: {id: coarse}}
          - {set: performance_tests/system=REF-AC/range, to: ac}
          - {copy: performance_tests/system=REF-AC, with: {range: coarse}}
          - {set: performance_tests/REF-AC+coarse/scale_factor/uncertainty, to: 1 %}
        uncertainty: 1.2 %
      - name: A check of a positive range against a negative one does not count.
        subject: DC-400
        range: dc
        rule: check-comparison-fit-direct
        changes:
          - {set: systems/DC-400/ranges/id=dc/polarity, to: positive}
          - {set: systems/REF-DC/ranges/dc/polarity, to: negative}
          - add: performance_checks
            with:
              system: DC-400
              range: dc
              date: 2026-12-01
              conditions: {temperature: 21 °C}
              comparison: {against: REF-DC, reading: 100 kV, other_reading: 100 kV}
        status: advisory
        says: positive polarity

  # No calibration is better, or reaches higher, than what it was made with.
  - subject: DC-400
    rule: check-calibrator-traceable
    changes:
      - {copy: components/CALIB-1, with: {id: CALIB-2}}
      - {copy: equipment_calibrations/N-25-002, with: {component: CALIB-2, date: 2025-01-02}}
      - {set: equipment_calibrations/CALIB-1+N-25-002, with: {performed_by: LAB, reference: CALIB-2}}
    scenarios:
      - name: A calibrator that is calibrated in-house may be as good as its reference.
        status: pass
      - name: It cannot be better.
        changes: [{set: equipment_calibrations/component=CALIB-2/uncertainty, to: 0.06 %}]
        status: advisory
        says: less than the 0.06 % of CALIB-2
      - name: The two are compared at one coverage factor.
        changes: [{set: equipment_calibrations/component=CALIB-2/k, to: 1}]
        status: advisory
  - subject: LI-1200
    rule: traceable
    changes:
      - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/certificate
        with: {issued_by: LAB, reference: CALIB-1}
    scenarios:
      - name: A low-voltage calibrator does not calibrate a divider up to 1.2 MV.
        changes: [{set: equipment_calibrations/N-25-002/up_to, to: 1 kV}]
        status: fail
        says: calibrated up to 1 kV
      - name: It serves up to its own level.
        changes:
          - {set: equipment_calibrations/N-25-002/up_to, to: 1 kV}
          - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/calibrated_range
            to: [100 V, 1 kV]
        status: pass
  - subject: LI-1200
    rule: uncertainty-above-reference
    changes:
      - set: performance_tests/LI-1200/time_parameters/T1
        to: {parameter: T1, error: 0 µs, uncertainty: 0.02 µs, k: 2, calibrated_at: [0.8 µs, 1.6 µs]}
    scenarios:
      - name: A stated front time may be as certain as the reference's.
        status: pass
      - name: It cannot be more certain.
        changes: [{set: performance_tests/LI-1200/time_parameters/T1/uncertainty, to: 0.019 µs}]
        status: fail
      - name: Nor can a time to half-value that is stated in per cent.
        changes:
          - set: performance_tests/LI-1200/time_parameters/T2
            to: {parameter: T2, error: 0 µs, uncertainty: 1 %, k: 2}
        status: fail
        says: T2

  # Table A.1 has k = 2.87 for 4 degrees of freedom.
  - subject: REF-AC
    rule: reference-uncertainty
    scenarios:
      - name: A certificate whose k is Student's t states 95 % already, and is not scaled down to k = 2.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor, with: {uncertainty: 1.3 %, k: 2.87}}
        status: fail
        uncertainty: 1.30 %
      - name: One with k = 3 states 99.7 %.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor, with: {uncertainty: 1.2 %, k: 3}}
        status: pass
        uncertainty: 0.80 %
      - name: One with k = 2.58 states 99 %.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor, with: {uncertainty: 1.032 %, k: 2.58}}
        uncertainty: 0.80 %
        status: pass

  # A figure of 3 % gives 2 × 3 % / √3 = 3.5 % by itself.
  - rule: uncertainty
    scenarios:
      - subject: LI-1200
        changes: [{set: initial_tests/REC-LI+software/change, to: 3 %}]
        scenarios:
          - name: A later pass with no figure leaves the earlier figure in the budget.
            changes:
              - add: initial_tests
                with: {subject: REC-LI, test: software, stage: type, date: 2025-01-01, result: pass, document: T-1}
            status: fail
          - name: A later figure needs a reason, if the earlier one would break the limit.
            changes: [{copy: initial_tests/REC-LI+software, with: {date: 2025-01-01, change: 0.3 %}}]
            status: missing
            says: "`justification`"
          - name: With a justification, the later figure replaces it.
            changes:
              - {copy: initial_tests/REC-LI+software, with: {date: 2025-01-01, change: 0.3 %, justification: Version 2}}
            status: pass
            uncertainty: 1.58 %
      - subject: LI-1200
        changes: [{set: initial_tests/REC-LI+short_term_stability/change, to: 3 %}]
        scenarios:
          - name: An instrument's figure counts though it was found at one polarity only.
            changes: [{set: initial_tests/REC-LI+short_term_stability/polarity, to: negative}]
            status: fail
          - name: It counts though it has no date.
            changes: [{remove: initial_tests/REC-LI+short_term_stability/date}]
            status: fail
      - subject: DC-400
        range: dc
        changes:
          - set: performance_tests/DC-400+dc+2024-05-14/influences
            to: [{influence: proximity, change: 3 %}]
        scenarios:
          - name: An influence that one performance test found is not lost when the next omits it.
            status: fail
          - name: The next test's smaller figure needs a reason.
            changes:
              - set: performance_tests/DC-400+dc+2026-05-12/influences
                to: [{influence: proximity, change: 0.05 %}]
            status: missing
          - name: With a justification, it replaces the earlier one.
            changes:
              - set: performance_tests/DC-400+dc+2026-05-12/influences
                to: [{influence: proximity, change: 0.05 %, justification: The fence was moved}]
            status: pass
          - name: So does a new arrangement.
            changes: [{add: events, with: {system: DC-400, date: 2026-05-11, kind: arrangement_change}}]
            status: pass

  - subject: LI-1200
    rule: uncertainty
    changes:
      - {add: performance_tests/LI-1200/scale_factor/components/DIV-LI/includes, with: ambient_temperature}
    scenarios:
      - name: A certificate can hold a small temperature effect.
        status: pass
        uncertainty: 1.58 %
      # 2·√(0.789² + 3²/3)
      - name: An effect that is larger than its whole uncertainty counts.
        changes: [{set: initial_tests/DIV-LI+ambient_temperature/change, to: 3 %}]
        status: fail
        value: 3.81 %
  - subject: AC-500
    rule: influence-left-out
    changes: [{set: initial_tests/DIV-AC+long_term_stability/change, to: 3 %}]
    scenarios:
      - name: Two tests on successive days do not replace the manufacturer's drift.
        changes: [{copy: performance_tests/AC-500, with: {date: 2026-03-11}}]
        silent: true
        expect: [{rule: uncertainty, status: fail, says: span less than 6 months (our tolerance)}]
      - name: Two tests that are six months apart do, but not unremarked.
        changes: [{copy: performance_tests/AC-500, with: {date: 2026-09-10}}]
        status: advisory
        says: Long-term stability of DIV-AC
        verdict: conforms
      - name: A justified figure among the test's influences needs no remark.
        changes:
          - set: performance_tests/AC-500/influences
            to: [{influence: long_term_stability, change: 0.1 %, justification: Aged since}]
        silent: true
      - name: A large one takes the figure's place in the budget.
        changes:
          - {set: performance_tests/AC-500/influences, to: [{influence: long_term_stability, change: 3 %}]}
        status: pass
        verdict: does_not_conform

  - rule: other-reference-uncertainty
    scenarios:
      - subject: AC-500
        changes:
          - {remove: performance_tests/AC-500/reference}
          - {set: performance_tests/AC-500/performed_by, to: CAL}
          - {set: performance_tests/AC-500/scale_factor, with: {reference_uncertainty: 1 %, k: 2}}
        scenarios:
          - name: Another laboratory's reference may have 1 %.
            status: pass
            verdict: conforms
          - name: With more it is no reference system, whoever owns it.
            changes: [{set: performance_tests/AC-500/scale_factor/reference_uncertainty, to: 1.01 %}]
            status: fail
      - subject: LI-1200
        changes:
          - {remove: performance_tests/LI-1200/reference}
          - {set: performance_tests/LI-1200/performed_by, to: CAL}
          - {set: performance_tests/LI-1200/time_parameters/*, with: {reference_uncertainty: 5 %, k: 2}}
        scenarios:
          - name: In a time parameter it may have 5 %.
            status: pass
          - name: It may not have more.
            changes: [{set: performance_tests/LI-1200/time_parameters/T2/reference_uncertainty, to: 5.1 %}]
            status: fail

  - subject: AC-500
    rule: performance-test-after-failed-check
    changes:
      - {set: performance_checks/AC-500+2026-09-08/comparison/reading, to: 320 kV}
      - {copy: systems/AC-500/ranges/id=ac, with: {id: new, valid_from: 2026-10-01}}
      - {set: systems/AC-500/ranges/id=ac/valid_until, to: 2026-09-30}
      - {copy: performance_tests/AC-500, with: {date: 2026-10-01}}
    scenarios:
      - name: Ending a range and testing its successor does not spare the investigation.
        status: fail
        says: no investigation came before
      - name: Nor does a successor that starts on the day of the failure.
        changes:
          - {set: performance_checks/AC-500+2026-09-08/range, to: ac}
          - {set: systems/AC-500/ranges/id=ac/valid_until, to: 2026-09-08}
          - {set: systems/AC-500/ranges/id=new/valid_from, to: 2026-09-08}
        status: fail
      - name: With the investigation first, the successor conforms.
        changes: [{add: events, with: {system: AC-500, date: 2026-10-01, kind: investigation}}]
        verdict: conforms
        silent: true

  - subject: AC-500
    scenarios:
      - name: The levels of B.1 reach into the middle of the range.
        rule: comparison-middle
        status: pass
      - name: Five levels that crowd at the two ends are not a comparison over the range.
        rule: comparison-middle
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/#2/voltage, to: 91 kV}
          - {set: performance_tests/AC-500/scale_factor/levels/#3/voltage, to: 92 kV}
          - {set: performance_tests/AC-500/scale_factor/levels/#4/voltage, to: 499 kV}
        status: fail
      - name: The laboratory's own comparison, entered as a certificate, leaves its levels to be counted.
        rule: comparison-levels
        changes:
          - set: performance_tests/AC-500/scale_factor
            to: {method: certificate, value: 1027.8, uncertainty: 1 %, k: 2, calibrated_range: [90 kV, 500 kV]}
        status: manual

  - subject: AC-500
    changes:
      - {copy: performance_checks/AC-500+2026-09-08, with: {supersedes: C-1, date: 2026-09-09}}
      - {set: performance_checks/AC-500+2026-09-08/id, to: C-1}
      - {set: performance_checks/AC-500+2026-09-08/comparison/reading, to: 280 kV}
    scenarios:
      - name: A successor range does not shed a failed check that a later one supersedes.
        rule: failed-check-not-superseded
        changes:
          - {copy: systems/AC-500/ranges/id=ac, with: {id: new, valid_from: 2026-10-01}}
          - {set: systems/AC-500/ranges/id=ac/valid_until, to: 2026-09-30}
          - {copy: performance_tests/AC-500, with: {date: 2026-10-01}}
        status: missing
      - name: Nor does a good check clear it for a system that shares every component.
        rule: performance-test-after-component-change
        changes:
          - {copy: systems/AC-500, with: {id: AC-2}}
          - {set: performance_checks/AC-500+2026-09-08/system, to: AC-2}
          - {set: performance_checks/AC-500+2026-09-09/system, to: AC-2}
        status: missing
        expect: [{subject: AC-2, verdict: incomplete}]

  - subject: LI-1200
    changes:
      - {copy: systems/LI-1200, with: {id: LI-2}}
      - {copy: performance_checks/LI-1200+2026-12-14, with: {system: LI-2, date: 2026-12-15}}
      - {set: performance_checks/LI-2/comparison/time_parameters/T1/reading, to: 1.0 µs}
    scenarios:
      - name: A front time that fails in a system with the same components fails this one too.
        rule: performance-test-after-component-change
        status: fail
        expect: &timed [{subject: LI-2, verdict: does_not_conform}]
      - name: It says nothing against the certificates of the scale factors.
        rule: certificates-after-change
        changes: [{copy: performance_tests/LI-1200, with: {date: 2026-12-16}}]
        silent: true
        verdict: conforms
        expect: *timed
