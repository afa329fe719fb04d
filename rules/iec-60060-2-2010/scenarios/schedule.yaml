# Intervals (4.2, 4.3), and what voids a performance test.
scenarios:
  - subject: AC-500
    scenarios:
      - name: A system with a performance test has one in force.
        rule: performance-test-recorded
        status: pass
      - name: A system with none is incomplete.
        rule: performance-test-recorded
        changes:
          - {remove: performance_tests/AC-500}
        status: missing
        verdict: incomplete
      - name: A test dated after the day does not count.
        rule: performance-test-recorded
        changes:
          - {set: performance_tests/AC-500/date, to: 2026-12-19}
        status: missing
      - name: A failed check dated after the day does not count.
        on: 2026-12-06
        changes:
          - {set: performance_checks/AC-500+2026-12-07/comparison/reading, to: 330 kV}
        verdict: conforms
      - name: A system is out of service before it enters service.
        on: 2026-03-09
        verdict: out_of_service
      - name: It conforms on the day of its first test.
        on: 2026-03-10
        verdict: conforms
      - changes:
          - {add: events, with: {system: AC-500, date: 2026-12-10, kind: withdrawn}}
        scenarios:
          - name: A withdrawn system is out of service.
            verdict: out_of_service
          - name: It is judged again once it has returned.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-12-11, kind: returned_to_service}}
            verdict: conforms

  - subject: AC-500
    rule: performance-test-interval
    scenarios:
      - name: The last day of the five years is valid.
        on: 2031-03-10
        status: pass
        on_limit: true
        due: 2031-03-10
      - name: The day after it is not.
        on: 2031-03-11
        status: fail
      - name: The laboratory cannot allow itself more than five years.
        on: 2031-03-11
        changes:
          - {set: systems/AC-500/test_interval, to: 6 years}
        status: fail

  - subject: AC-500
    rule: performance-test-own-interval
    scenarios:
      - name: With no interval of its own, a system is tested yearly.
        on: 2027-03-10
        status: pass
        on_limit: true
      - name: Passing that year is an advisory only.
        on: 2027-03-11
        status: advisory
        verdict: conforms
      - name: An interval of two years holds through its last day.
        on: 2028-05-12
        subject: DC-400
        status: pass
        on_limit: true
      - name: Passing it is an advisory.
        on: 2028-05-13
        subject: DC-400
        status: advisory

  - subject: AC-500
    rule: check-interval
    scenarios:
      - name: A check on 2026-12-07 holds through 2027-12-07.
        on: 2027-12-07
        status: pass
        on_limit: true
        due: 2027-12-07
        verdict: conforms
      - name: A day later the system does not conform.
        on: 2027-12-08
        status: fail
        says: 1 day overdue
        verdict: does_not_conform
      - name: A performance test starts the year as a check does.
        on: 2027-03-10
        changes:
          - {remove: performance_checks/*+AC-500}
        status: pass
        on_limit: true
      - name: A day after that year it fails.
        on: 2027-03-11
        changes:
          - {remove: performance_checks/*+AC-500}
        status: fail
      - changes:
          - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2028-02-29}}
          - {set: performance_checks/2028-02-29/comparison/against, to: sphere_gap}
        scenarios:
          - name: A check on 29 February holds through 28 February.
            on: 2029-02-28
            status: pass
            on_limit: true
            due: 2029-02-28
          - name: It does not hold on 1 March.
            on: 2029-03-01
            status: fail

  - subject: AC-500
    rule: check-own-interval
    changes:
      - {set: systems/AC-500/check_interval, to: 6 months}
    scenarios:
      - name: The laboratory's own interval between checks holds through its last day.
        on: 2027-06-07
        status: pass
        on_limit: true
      - name: Passing it is an advisory.
        on: 2027-06-08
        status: advisory

  - subject: AC-500
    rule: check-short-intervals
    scenarios:
      - name: A new system is checked again within three months.
        on: 2027-03-07
        status: pass
        on_limit: true
      - name: A day later that is an advisory.
        on: 2027-03-08
        status: advisory
        verdict: conforms
      - name: A gap of six months in the first year is an advisory.
        changes:
          - {remove: performance_checks/AC-500+2026-09-08}
        status: advisory
        says: 2026-06-09
      - name: A check that falls due on the last day of the first year is still asked for.
        changes:
          - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-10}}
        status: pass
        due: 2027-03-10
      - name: One that would fall due a day later is not.
        changes:
          - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-11}}
        status: not_applicable
      - name: A minor repair starts the short intervals again.
        subject: DC-400
        changes:
          - {add: events, with: {system: DC-400, date: 2026-07-01, kind: minor_repair}}
        status: advisory
        verdict: conforms

  - subject: AC-500
    rule: performance-test-after-change
    scenarios:
      - name: A minor repair voids nothing.
        changes:
          - {add: events, with: {system: AC-500, date: 2026-12-10, kind: minor_repair}}
        silent: true
        verdict: conforms
      - name: A change of arrangement voids the test.
        changes:
          - {add: events, with: {system: AC-500, date: 2026-12-10, kind: arrangement_change}}
        status: fail
      - changes:
          - {add: events, with: {system: AC-500, date: 2026-12-10, kind: major_repair}}
        scenarios:
          - name: A major repair voids the test.
            status: fail
            says: 2026-03-10
            verdict: does_not_conform
          - name: It does not do so before its day.
            on: 2026-12-09
            verdict: conforms
          - name: A check does not make up for it.
            changes:
              - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-11}}
            status: fail
          - name: A test on the day of the repair follows the repair.
            changes:
              - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
            status: pass
            verdict: conforms
          - name: A test on the day before does not.
            changes:
              - {copy: performance_tests/AC-500, with: {date: 2026-12-09}}
            status: fail
      - changes:
          - {copy: components/DVM-AC, with: {id: DVM-2, serial: "1104"}}
          - add: events
            with:
              system: AC-500
              date: 2026-12-10
              kind: component_replaced
              removed: DVM-AC
              installed: DVM-2
        scenarios:
          - name: Another instrument voids the test.
            status: fail
            says: DVM-2
          - name: An equivalent instrument needs only a check.
            changes:
              - {set: events/AC-500/equivalent, to: true}
            silent: true
            expect:
              - {rule: check-after-exchange, status: missing, verdict: incomplete}
          - name: With that check the system conforms.
            rule: check-after-exchange
            changes:
              - {set: events/AC-500/equivalent, to: true}
              - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-11}}
            silent: true
            verdict: conforms
          - name: A check on the day of the exchange comes before it.
            rule: check-after-exchange
            changes:
              - {set: events/AC-500/equivalent, to: true}
              - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-10}}
            status: missing
      - name: An equivalent cable needs only a check.
        changes:
          - {copy: components/CAB-AC, with: {id: CAB-2, serial: "1105"}}
          - add: events
            with:
              system: AC-500
              date: 2026-12-01
              kind: component_replaced
              removed: CAB-AC
              installed: CAB-2
              equivalent: true
        silent: true
        verdict: conforms
      - name: A converting device is never equivalent.
        changes:
          - {copy: components/DIV-AC, with: {id: DIV-2}}
          - add: events
            with:
              system: AC-500
              date: 2026-12-01
              kind: component_replaced
              removed: DIV-AC
              installed: DIV-2
              equivalent: true
        status: fail

  - subject: AC-500
    rule: performance-test-after-failed-check
    changes:
      - {set: performance_checks/AC-500+2026-12-07/comparison/reading, to: 310 kV}
    scenarios:
      - name: A failed check voids the scale factor.
        status: fail
        verdict: does_not_conform
      - name: A later good check does not restore it.
        changes:
          - add: performance_checks
            with:
              system: AC-500
              date: 2026-12-10
              document: C-1
              comparison: {against: REF-AC, reading: 300 kV, other_reading: 300 kV}
        status: fail
      - name: A new test with no investigation does not restore it.
        changes:
          - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
        status: fail
      - name: Nor does an investigation that follows the test.
        changes:
          - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
          - {add: events, with: {system: AC-500, date: 2026-12-11, kind: investigation}}
        status: fail
      - name: Nor does one from before the check.
        changes:
          - {add: events, with: {system: AC-500, date: 2026-12-06, kind: investigation}}
          - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
        status: fail
      - name: An investigation and then a test restore it, and the lapse is an advisory.
        changes:
          - {add: events, with: {system: AC-500, date: 2026-12-09, kind: investigation}}
          - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
        status: pass
        verdict: conforms
        expect:
          - {rule: past-lapse, status: advisory, says: 2026-12-07}
      - name: Within one day the order is check, event, test.
        changes:
          - {add: events, with: {system: AC-500, date: 2026-12-07, kind: investigation}}
          - {copy: performance_tests/AC-500, with: {date: 2026-12-07}}
        status: pass
        verdict: conforms

  - subject: DC-400
    rule: past-lapse
    scenarios:
      - name: Checks that are exactly a year apart at most leave no lapse.
        changes:
          - {set: performance_checks/DC-400+2025-05-12/date, to: 2025-05-14}
        silent: true
      - name: A check that came a day late leaves an advisory.
        changes:
          - {set: performance_checks/DC-400+2025-05-12/date, to: 2025-05-15}
        status: advisory
        says: 2025-05-14
        verdict: conforms
      - name: A year in which the system was withdrawn is no lapse.
        changes:
          - {remove: performance_checks/DC-400+2025-05-12}
          - {add: events, with: {system: DC-400, date: 2025-01-01, kind: withdrawn}}
          - {add: events, with: {system: DC-400, date: 2026-05-05, kind: returned_to_service}}
        silent: true

  - subject: AC-500
    rule: performance-test-after-failed-check
    changes:
      - {set: systems/AC-500/in_service, to: 2026-03-01}
      - {copy: performance_checks/AC-500+2026-06-09, with: {date: 2026-03-09}}
    scenarios:
      - name: A good check from before the first test on record changes nothing.
        silent: true
        verdict: conforms
      - changes: [{set: performance_checks/AC-500+2026-03-09/comparison/reading, to: 320 kV}]
        scenarios:
          - name: One that failed needs its investigation, although the test before it is not on record.
            status: fail
          - name: With the investigation, the first test on record makes it good.
            changes: [{add: events, with: {system: AC-500, date: 2026-03-09, kind: investigation}}]
            status: pass
            verdict: conforms

  - subject: AC-500
    rule: failed-check-not-superseded
    changes:
      - {set: performance_checks/AC-500+2026-12-07/id, to: C-1}
      - {copy: performance_checks/C-1, with: {id: C-2, supersedes: C-1, date: 2026-12-09}}
    scenarios:
      - name: The day of a good check may be corrected.
        silent: true
        verdict: conforms
      - changes: [{set: performance_checks/id=C-1/comparison/reading, to: 318 kV}]
        scenarios:
          - name: A good check of a later day does not take the place of a failed one.
            status: missing
            says: [C-1, "2026-12-09"]
            verdict: incomplete
          - name: A correction with the day of the failed check does.
            changes: [{copy: performance_checks/C-2, with: {id: C-3, supersedes: C-2, date: 2026-12-07}}]
            silent: true
            verdict: conforms
          - name: An investigation and a new test close it.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-12-10, kind: investigation}}
              - {copy: performance_tests/AC-500, with: {date: 2026-12-10}}
            silent: true
            verdict: conforms

  # With no check, the year of AC-500 ends on 2027-03-10. It is withdrawn on the next day.
  - subject: AC-500
    rule: past-lapse
    on: 2027-07-01
    changes:
      - {remove: performance_checks/AC-500+2026-06-09}
      - {remove: performance_checks/AC-500+2026-09-08}
      - {set: performance_checks/AC-500/date, to: 2027-06-01}
      - {add: events, with: {system: AC-500, date: 2027-03-11, kind: withdrawn}}
      - {add: events, with: {system: AC-500, date: 2027-06-01, kind: returned_to_service}}
    scenarios:
      - name: A system that was out of service from the day after its last until its check had no lapse.
        silent: true
      - name: Nor had one that was checked on the day of its withdrawal.
        changes: [{set: performance_checks/AC-500/date, to: 2027-03-11}]
        silent: true
      - name: One that came back before its check had.
        changes: [{set: events/returned_to_service/date, to: 2027-04-01}]
        status: advisory
  - name: A reference is held to its own three years, and a late check of it, being only advised, is no lapse.
    subject: REF-AC
    changes: [{set: performance_checks/REF-AC+2025-09-10/date, to: 2025-12-01}]
    rule: reference-interval
    status: pass
    due: 2027-09-16
    expect: [{rule: past-lapse, silent: true}]
