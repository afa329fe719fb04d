# Performance checks (6.3, 7.4, 8.5, 9.5): what voids the scale factor, and what does not count.
scenarios:
  - subject: AC-500
    scenarios:
      - name: A comparison with a conforming system counts.
        rule: [check-scale-factor, check-by-comparison, check-comparison-fit]
        status: pass
        expect:
          - {rule: check-interval, status: pass, due: 2027-12-07}
      - rule: check-by-comparison
        scenarios:
          - name: Against 300.0 kV, a reading of 291.0 kV is on the limit and passes.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/reading, to: 291.0 kV}
            status: pass
            on_limit: true
          - name: Against 300.0 kV, a reading of 290.9 kV fails.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/reading, to: 290.9 kV}
            status: fail
      - name: A check with one reading does not restart the year.
        rule: check-scale-factor
        changes:
          - {remove: performance_checks/AC-500+2026-12-07/comparison/other_reading}
        status: advisory
        verdict: conforms
        expect:
          - {rule: check-interval, status: pass, due: 2027-09-08}
      - rule: check-comparison-fit
        scenarios:
          - name: A sphere gap serves for alternating voltage.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/against, to: sphere_gap}
            status: pass
          - name: A rod gap does not, and the year does not restart.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/against, to: rod_gap}
            status: advisory
            verdict: conforms
            expect:
              - {rule: check-interval, status: pass, due: 2027-09-08}
          - name: A system for another type of voltage is unfit.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/against, to: DC-400}
            status: advisory
          - name: A system is no check on itself.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison/against, to: AC-500}
            status: advisory
          - name: A system that was overdue on that day is unfit.
            changes:
              - {set: systems/REF-AC/test_interval, to: 2 years}
            status: advisory
            says: REF-AC
            expect:
              - {rule: check-interval, status: pass, due: 2027-09-08}
          - name: A comparison below the range does not count.
            changes:
              - set: performance_checks/AC-500+2026-12-07/comparison
                with: {reading: 50 kV, other_reading: 50 kV}
            status: advisory
          - name: An unfit check that exceeds the limit still voids the scale factor.
            rule: check-by-comparison
            changes:
              - set: performance_checks/AC-500+2026-12-07/comparison
                with: {against: rod_gap, reading: 320 kV}
            status: fail
            verdict: does_not_conform

  - subject: DC-400
    range: dc
    rule: check-comparison-fit-direct
    changes:
      - add: performance_checks
        with:
          system: DC-400
          range: dc
          date: 2026-12-01
          document: C-1
          comparison: {against: REF-DC, reading: 200 kV, other_reading: 200 kV}
    scenarios:
      - name: A comparison restarts the year of its own range only.
        status: pass
        expect:
          - {rule: check-interval, status: pass, due: 2027-12-01}
          - {range: ripple, rule: check-interval, status: pass, due: 2027-11-10}
      - name: A rod gap serves for direct voltage.
        changes:
          - {set: performance_checks/C-1/comparison/against, to: rod_gap}
        status: pass
      - name: A sphere gap does not.
        changes:
          - {set: performance_checks/C-1/comparison/against, to: sphere_gap}
        status: advisory
        expect:
          - {rule: check-interval, status: pass, due: 2027-11-10}
      - name: A failed comparison voids its own range only.
        rule: [check-by-comparison, performance-test-after-failed-check]
        changes:
          - {set: performance_checks/C-1/comparison/reading, to: 206.1 kV}
        status: fail
        expect:
          - {range: ripple, rule: performance-test-recorded, status: pass}

  - subject: DC-400
    scenarios:
      - name: A check of the components needs none of the cable, and serves every range.
        rule:
          - check-scale-factor
          - check-of-components
          - check-cumulative-change
          - check-calibrator-uncertainty
          - check-calibrator-traceable
        status: pass
        expect:
          - {range: ripple, rule: check-interval, status: pass, due: 2027-11-10}
      - name: A check that leaves out the instrument does not restart the year.
        rule: check-scale-factor
        changes:
          - {remove: performance_checks/DC-400+2026-11-10/components/values/DMM-DC}
        status: advisory
        says: DMM-DC
        verdict: conforms
        expect:
          - {rule: check-interval, status: pass, due: 2027-05-12}
      - rule: check-of-components
        scenarios:
          - name: After 1.0, an instrument's scale factor of 1.01 is on the limit and passes.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 1.01}
            status: pass
            on_limit: true
          - name: After 1.0, an instrument's scale factor of 1.0101 fails.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 1.0101}
            status: fail
          - name: After 1.0, an instrument's scale factor of 0.99 is on the limit and passes.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 0.99}
            status: pass
            on_limit: true
          - name: After 1.0, an instrument's scale factor of 0.9899 fails.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 0.9899}
            status: fail
          - name: A component that has changed voids every range.
            range: dc
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DIV-DC/scale_factor, to: 2030}
            status: fail
            expect:
              - {range: dc, rule: performance-test-after-failed-check, status: fail}
              - {range: ripple, rule: performance-test-after-failed-check, status: fail}
          - name: A stated `previous` does not hide the value on record.
            changes:
              - set: performance_checks/DC-400+2026-11-10/components/values/DIV-DC
                with: {scale_factor: 2030, previous: 2030}
            status: fail
      - rule: check-cumulative-change
        changes:
          - {copy: performance_checks/DC-400+2026-11-10, with: {date: 2026-12-01}}
        scenarios:
          - name: Two steps from 1.0 up to 1.01 is on the limit and passes.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 1.005}
              - {set: performance_checks/2026-12-01/components/values/DMM-DC/scale_factor, to: 1.01}
            status: pass
            on_limit: true
          - name: Two steps from 1.0 up to 1.0101 is an advisory.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 1.005}
              - {set: performance_checks/2026-12-01/components/values/DMM-DC/scale_factor, to: 1.0101}
            status: advisory
          - name: Two steps from 1.0 down to 0.99 is on the limit and passes.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 0.995}
              - {set: performance_checks/2026-12-01/components/values/DMM-DC/scale_factor, to: 0.99}
            status: pass
            on_limit: true
          - name: Two steps from 1.0 down to 0.9899 is an advisory.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC/scale_factor, to: 0.995}
              - {set: performance_checks/2026-12-01/components/values/DMM-DC/scale_factor, to: 0.9899}
            status: advisory
      - rule: check-calibrator-uncertainty
        scenarios:
          - name: A calibrator of 1 % is on the limit and passes.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/calibrator_uncertainty, to: 1 %}
            status: pass
            on_limit: true
          - name: A calibrator of 1.01 % is an advisory.
            changes:
              - {set: performance_checks/DC-400+2026-11-10/components/calibrator_uncertainty, to: 1.01 %}
            status: advisory
          - name: A calibrator is no better than its certificate, and an unfit one does not restart the year.
            changes:
              - {set: equipment_calibrations/N-25-002/uncertainty, to: 1.5 %}
            status: advisory
            expect:
              - {rule: check-interval, status: pass, due: 2027-05-12}
      - rule: check-calibrator-traceable
        scenarios:
          - name: A check that names no calibrator does not count.
            changes:
              - {remove: performance_checks/DC-400+2026-11-10/components/calibrator}
            status: advisory
            expect:
              - {rule: check-interval, status: pass, due: 2027-05-12}
          - name: A calibrator serves on the last day of its interval.
            changes:
              - {set: equipment_calibrations/N-25-002/date, to: 2023-11-10}
            status: pass
          - name: It does not serve a day later.
            changes:
              - {set: equipment_calibrations/N-25-002/date, to: 2023-11-09}
            status: advisory
            says: 2026-11-09
          - name: A calibrator with no traceable calibration does not serve.
            changes:
              - {set: equipment_calibrations/N-25-002/performed_by, to: LAB}
            status: advisory

  - subject: LI-1200
    scenarios:
      - name: A comparison of peak, T1 and T2 with an interference test is a complete check.
        rule: [check-time-parameters, check-dynamic-lightning, check-interference-made, check-interference]
        status: pass
        expect:
          - {rule: check-interval, status: pass, due: 2027-12-14}
      - name: A peak that differs by more than 3 % voids the scale factor.
        rule: [check-by-comparison, performance-test-after-failed-check]
        changes:
          - {set: performance_checks/LI-1200+2026-12-14/comparison/reading, to: 515.1 kV}
        status: fail
      - rule: check-time-parameters
        scenarios:
          - name: Against 1.20 µs, a front time of 1.32 µs is on the limit and passes.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1/reading, to: 1.32 µs}
            status: pass
            on_limit: true
          - name: Against 1.20 µs, a front time of 1.321 µs fails.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1/reading, to: 1.321 µs}
            status: fail
          - name: Against 1.20 µs, a front time of 1.08 µs is on the limit and passes.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1/reading, to: 1.08 µs}
            status: pass
            on_limit: true
          - name: Against 1.20 µs, a front time of 1.079 µs fails.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1/reading, to: 1.079 µs}
            status: fail
          - name: A tail that differs by more than 10 % voids the test.
            rule: [check-time-parameters, performance-test-after-failed-check]
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T2/reading, to: 56 µs}
            status: fail
      - name: A check with no T1 does not restart the year.
        rule: check-dynamic-lightning
        changes:
          - {remove: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1}
        status: advisory
        expect:
          - {rule: check-interval, status: pass, due: 2027-09-21}
      - name: Nor does one with no T2.
        rule: check-dynamic-lightning
        changes:
          - {remove: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T2}
        status: advisory
      - name: A sphere gap gives no time parameters.
        rule: check-dynamic-lightning
        changes:
          - {set: performance_checks/LI-1200+2026-12-14/comparison/against, to: sphere_gap}
        status: advisory
      - name: A check with no interference test does not restart the year.
        rule: check-interference-made
        changes:
          - {remove: performance_checks/LI-1200+2026-12-14/interference}
        status: advisory
        expect:
          - {rule: check-interval, status: pass, due: 2027-09-21}
      - name: Two records of one day make one check.
        rule: check-interval
        changes:
          - {remove: performance_checks/LI-1200+2026-12-14/interference}
          - add: performance_checks
            with: {system: LI-1200, date: 2026-12-14, document: C-1, interference: {ratio: 0.3 %}}
        status: pass
        due: 2027-12-14
      - rule: check-interference
        scenarios:
          - name: In a check, an interference of 1 % is on the limit, which is excluded.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/interference/ratio, to: 1 %}
            status: fail
            on_limit: true
          - name: In a check, an interference of 0.99 % passes.
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/interference/ratio, to: 0.99 %}
            status: pass
          - name: Too much interference voids the test.
            rule: [check-interference, performance-test-after-failed-check]
            changes:
              - {set: performance_checks/LI-1200+2026-12-14/interference/ratio, to: 2 %}
            status: fail
          - name: With a justification it is an advisory, and the check counts.
            changes:
              - set: performance_checks/LI-1200+2026-12-14/interference
                with: {ratio: 2 %, justification: It has died away before the peak}
            status: advisory
            verdict: conforms
            expect:
              - {rule: check-interval, status: pass, due: 2027-12-14}

  - subject: IMP-800
    scenarios:
      - name: A fingerprint checks the dynamic behaviour of every range.
        rule:
          - check-fingerprint
          - check-dynamic-lightning
          - check-dynamic-front-chopped
          - check-dynamic-switching
        status: pass
      - name: A check with no fingerprint and no times does not restart the year.
        rule: [check-dynamic-lightning, check-dynamic-front-chopped, check-dynamic-switching]
        changes:
          - {remove: performance_checks/IMP-800+2026-10-19/fingerprint}
        status: advisory
        expect:
          - {range: fc, rule: check-interval, status: pass, due: 2027-07-20}
          - {range: si, rule: check-interval, status: pass, due: 2027-07-20}
      - name: A fingerprint needs a reference record.
        rule: check-dynamic-switching
        changes:
          - {remove: performance_tests/IMP-800+si/reference_record}
        status: advisory
        expect:
          - {rule: check-dynamic-lightning, status: pass}
      - name: A fingerprint that has changed voids the test.
        rule: [check-fingerprint, performance-test-after-failed-check]
        changes:
          - {set: performance_checks/IMP-800+2026-10-19/fingerprint/result, to: fail}
        status: fail
      - range: fc
        rule: check-dynamic-front-chopped
        changes:
          - add: performance_checks
            with:
              system: IMP-800
              range: fc
              date: 2026-12-01
              document: C-1
              interference: {ratio: 0.2 %}
              comparison:
                against: REF-IMP
                reading: 500 kV
                other_reading: 500 kV
                time_parameters: [{parameter: Tc, reading: 0.6 µs, other_reading: 0.6 µs}]
        scenarios:
          - name: A comparison of Tc checks a front-chopped range.
            status: pass
            expect:
              - {rule: check-interval, status: pass, due: 2027-12-01}
          - name: The 3 % of a check holds for front-chopped impulses too.
            rule: check-by-comparison
            changes:
              - {set: performance_checks/C-1/comparison/reading, to: 515.1 kV}
            status: fail
          - name: So does the 10 % on the time.
            rule: check-time-parameters
            changes:
              - {set: performance_checks/C-1/comparison/time_parameters/Tc/reading, to: 0.67 µs}
            status: fail
      - range: si
        rule: check-dynamic-switching
        changes:
          - add: performance_checks
            with:
              system: IMP-800
              range: si
              date: 2026-12-01
              document: C-1
              interference: {ratio: 0.2 %}
              comparison:
                against: REF-IMP
                reading: 500 kV
                other_reading: 500 kV
                time_parameters:
                  - {parameter: Tp, reading: 250 µs, other_reading: 250 µs}
                  - {parameter: T2, reading: 2500 µs, other_reading: 2500 µs}
        scenarios:
          - name: A comparison of Tp and T2 checks a switching range.
            status: pass
            expect:
              - {rule: check-interval, status: pass, due: 2027-12-01}
          - name: Tp alone does not.
            changes:
              - {remove: performance_checks/C-1/comparison/time_parameters/T2}
            status: advisory
          - name: T2 alone does not.
            changes:
              - {remove: performance_checks/C-1/comparison/time_parameters/Tp}
            status: advisory
          - name: A time to peak that differs by more than 10 % fails.
            rule: check-time-parameters
            changes:
              - {set: performance_checks/C-1/comparison/time_parameters/Tp/reading, to: 276 µs}
            status: fail

  # The recorder's certificate in the test of June gives 1.05.
  - subject: LI-1200
    rule: check-of-components
    changes:
      - copy: performance_checks/LI-1200+2026-12-14
        with:
          date: 2026-12-16
          components:
            values: [{component: DIV-LI, scale_factor: 2015}, {component: REC-LI, scale_factor: 1.1}]
      - {copy: systems/LI-1200, with: {id: LI-2}}
      - {copy: performance_tests/LI-1200, with: {system: LI-2, date: 2026-12-15}}
      - {set: performance_tests/LI-2/scale_factor/components/REC-LI/value, to: 1.1}
    scenarios:
      - name: Another system's new certificate does not move the value to which a check is held.
        status: fail
        says: REC-LI

  - subject: DC-400
    rule: check-of-components
    changes:
      - {copy: components/DMM-DC, with: {id: SPARE, serial: "2104"}}
      - {copy: systems/DC-400, with: {id: DC-2, components: [SPARE]}}
      - add: performance_checks
        with: {system: DC-2, date: 2026-11-20, components: {values: [{component: SPARE, scale_factor: 1.05}]}}
      - add: events
        with: {system: DC-400, date: 2026-12-01, kind: component_replaced, removed: DMM-DC, installed: SPARE, equivalent: true}
      - {copy: performance_checks/DC-400+2026-11-10, with: {date: 2026-12-02}}
      - set: performance_checks/DC-400+2026-12-02/components/values/DMM-DC
        with: {component: SPARE, scale_factor: 1.05}
    scenarios:
      - name: An equivalent meter is held to its predecessor, whatever it showed in another system.
        status: fail
        says: SPARE
        expect: [{subject: DC-2, verdict: incomplete}]

  # The divider's routine test gave 1027. It fails a check, and is mended and tested by comparison.
  - subject: AC-500
    rule: check-of-components
    changes:
      - add: performance_checks
        with:
          system: AC-500
          date: 2026-10-01
          conditions: {temperature: 21 °C}
          components:
            calibrator: CALIB-1
            values: [{component: DIV-AC, scale_factor: 1047}, {component: DVM-AC, scale_factor: 1.0}]
      - {add: events, with: {system: AC-500, date: 2026-10-02, kind: investigation}}
      - {copy: performance_tests/AC-500, with: {date: 2026-10-05}}
      - {copy: performance_checks/AC-500+2026-10-01, with: {date: 2026-12-10}}
    scenarios:
      - name: The value of a failed check is not the one to which the next is held.
        changes: [{set: performance_checks/AC-500+2026-12-10/components/values/DIV-AC/previous, to: 1027}]
        status: fail
      - name: Nor is it if a second check failed before the test.
        changes:
          - {copy: performance_checks/AC-500+2026-09-08, with: {date: 2026-10-02}}
          - {set: performance_checks/AC-500+2026-10-02/comparison/reading, to: 320 kV}
          - {set: performance_checks/AC-500+2026-12-10/components/values/DIV-AC/previous, to: 1027}
        status: fail
      - name: Nor is that of a check after a test which no investigation came before.
        changes:
          - {copy: performance_tests/AC-500+2026-10-05, with: {date: 2026-10-01}}
          - {copy: performance_checks/AC-500+2026-10-01, with: {date: 2026-10-03}}
          - {set: performance_checks/AC-500+2026-12-10/components/values/DIV-AC/previous, to: 1027}
        status: fail
      - name: So the mended divider passes.
        changes:
          - set: performance_checks/AC-500+2026-12-10/components/values/DIV-AC
            with: {scale_factor: 1027, previous: 1027}
        status: pass
        verdict: conforms
      - name: With no `previous`, that check does not count.
        rule: check-scale-factor
        status: advisory
        says: "`previous`"

  - subject: AC-500
    rule: check-of-components
    changes:
      - add: performance_checks
        with: {system: AC-500, date: 2026-03-10, components: {values: [{component: DIV-AC, scale_factor: 1060}]}}
    scenarios:
      - name: Before the first test no check fails, but its value must agree with that test.
        silent: true
        expect: [{rule: scale-factors-agree, status: missing}]

  - subject: DC-400
    rule: check-of-components
    changes:
      - {copy: systems/DC-400, with: {id: DC-2}}
      - {add: events, with: {system: DC-2, date: 2026-05-10, kind: major_repair, component: DMM-DC}}
      - set: performance_checks/DC-400+2026-11-10/components/values/DMM-DC
        with: {scale_factor: 1.015, previous: 1.015}
    scenarios:
      - name: After its repair in another system, a meter is held to its stated previous value.
        status: pass
        expect: [{subject: DC-2, verdict: incomplete}]

  - subject: AC-500
    scenarios:
      - name: A comparison is inside the range if one of its two readings is.
        changes: [{set: performance_checks/AC-500+2026-12-07/comparison, with: {reading: 510 kV, other_reading: 500 kV}}]
        rule: check-comparison-fit
        status: pass
        says: against REF-AC
      - name: A comparison with no reading does not count, and the finding says what it needs.
        changes: [{remove: performance_checks/AC-500+2026-12-07/comparison/reading}]
        rule: check-scale-factor
        status: advisory
        says: needs `against`, `reading` and `other_reading`
  - name: Its front is inside the epoch if one of the two front times is.
    subject: LI-1200
    changes:
      - {set: performance_checks/LI-1200+2026-12-14/comparison/time_parameters/T1, with: {reading: 1.7 µs, other_reading: 1.6 µs}}
    rule: check-comparison-fit
    status: pass
  - name: A check with only a fingerprint has not looked at the scale factor.
    subject: IMP-800
    changes: [{remove: performance_checks/IMP-800+2026-10-19/components}]
    rule: check-scale-factor
    status: advisory
    says: neither a comparison nor a check of the components
  - name: A positive reading checks a range for positive polarity.
    subject: DC-400
    range: dc
    changes:
      - {set: systems/DC-400/ranges/id=dc/polarity, to: positive}
      - {set: performance_checks/DC-400+2026-11-10/range, to: dc}
      - {set: performance_checks/DC-400+2026-11-10/comparison, to: {against: REF-DC, reading: 100 kV, other_reading: 100 kV}}
    rule: check-comparison-fit-direct
    status: pass
  - subject: AC-500
    rule: performance-test-after-failed-check
    changes: [{set: performance_checks/AC-500+2026-09-08/comparison/reading, to: 320 kV}]
    scenarios:
      - name: Each of two failed checks voids the scale factor, and neither is a failure as found.
        changes: [{set: performance_checks/AC-500+2026-12-07/comparison/reading, to: 320 kV}]
        status: fail
        due: 2026-09-08
        expect: [{rule: sound-as-found, silent: true}]
      - name: A minor repair is no investigation, also for a range that succeeds the failed one.
        changes:
          - {copy: systems/AC-500/ranges/id=ac, with: {id: new, valid_from: 2026-10-01}}
          - {set: systems/AC-500/ranges/id=ac/valid_until, to: 2026-09-30}
          - {copy: performance_tests/AC-500, with: {date: 2026-10-01}}
          - {add: events, with: {system: AC-500, date: 2026-09-15, kind: minor_repair}}
        status: fail
      - name: A failed check that a later one supersedes is not that of a range beside its own.
        changes:
          - {set: performance_tests/AC-500/range, to: ac}
          - {set: performance_checks/*+AC-500/range, to: ac}
          - {copy: systems/AC-500/ranges/id=ac, with: {id: beside}}
          - {copy: performance_checks/AC-500+2026-12-07, with: {supersedes: C-1, date: 2026-09-09}}
          - {set: performance_checks/AC-500+2026-09-08/id, to: C-1}
        rule: failed-check-not-superseded
        expect:
          - {range: ac, status: missing}
          - {range: beside, rule: [failed-check-not-superseded, reference-in-doubt], silent: true}

  - subject: LI-1200
    scenarios:
      - name: A comparison at 50 Hz does not count for lightning impulses.
        changes: [{set: performance_checks/LI-1200+2026-12-14/comparison/frequency, to: 50 Hz}]
        rule: check-comparison-fit
        status: advisory
      - name: After a failed check, a component is held to its value in the new test.
        changes:
          - {set: performance_checks/LI-1200+2026-12-14/components, to: {values: [{component: DIV-LI, scale_factor: 2100}]}}
          - {add: events, with: {system: LI-1200, date: 2026-12-15, kind: investigation}}
          - {copy: performance_tests/LI-1200, with: {date: 2026-12-16}}
          - {set: performance_tests/2026-12-16/scale_factor/components/DIV-LI/value, to: 2100}
          - add: performance_checks
            with: {system: LI-1200, date: 2026-12-17, components: {values: [{component: DIV-LI, scale_factor: 2130}]}}
        rule: check-of-components
        status: fail
        value: 1.4 %
