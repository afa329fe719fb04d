# The record of performance (4.4), the operating conditions (4.5) and old equipment (4.4.2).
scenarios:
  - subject: AC-500
    scenarios:
      - name: The record of an alternating voltage system is complete.
        rule:
          - record-description
          - record-components-identified
          - record-conditions
          - record-frequency
          - record-environment
          - record-operating-time
          - record-clearance
        status: pass
        basis: declared
        expect:
          - {rule: record-past-conditions, silent: true}
          - {rule: record-application-rate, silent: true}
      - name: A system with no description is incomplete.
        rule: record-description
        changes:
          - {remove: systems/AC-500/description}
        status: missing
        says: description
        verdict: incomplete
      - name: A divider with no serial number is not identified.
        rule: record-components-identified
        changes:
          - {remove: components/DIV-AC/serial}
        status: missing
        says: DIV-AC
      - name: A plain cable needs no serial number.
        rule: record-components-identified
        changes:
          - {remove: components/CAB-AC/serial}
        status: pass
      - name: A document stands for the conditions.
        rule: record-conditions
        changes:
          - {remove: performance_tests/AC-500/conditions}
        status: pass
      - name: Conditions stand for a document.
        rule: record-conditions
        changes:
          - {remove: performance_tests/AC-500/document}
        status: pass
      - name: A test with neither is incomplete.
        rule: record-conditions
        changes:
          - {remove: performance_tests/AC-500/document}
          - {remove: performance_tests/AC-500/conditions}
        status: missing
        says: 2026-03-10
      - name: A check with neither is incomplete.
        rule: record-conditions
        changes:
          - {remove: performance_checks/AC-500+2026-12-07/conditions}
        status: missing
        says: 2026-12-07
      - name: A routine test with neither is incomplete.
        rule: record-conditions
        changes:
          - {remove: initial_tests/DIV-AC+linearity/document}
        status: missing
        says: DIV-AC
      - name: A range with no frequency is incomplete.
        rule: record-frequency
        changes:
          - {remove: systems/AC-500/ranges/ac/frequency}
        status: missing
      - name: A system with no range of temperature is incomplete.
        rule: record-environment
        changes:
          - {remove: systems/AC-500/environment/temperature}
        status: missing
      - name: A system with no operating time is incomplete.
        rule: record-operating-time
        changes:
          - {remove: systems/AC-500/operating_time}
        status: missing
      - name: A range may end at the rated voltage.
        rule: range-within-rating
        status: pass
      - name: A range that ends above the rated voltage fails.
        rule: range-within-rating
        changes:
          - {set: systems/AC-500/rated_voltage, to: 499 kV}
        status: fail
      - name: A shielded divider needs no clearance on record.
        rule: record-clearance
        changes:
          - {remove: systems/AC-500/min_clearance}
        status: not_applicable
      - rule: operating-time-recommended
        scenarios:
          - name: An operating time of 60 min is on the limit and passes.
            changes:
              - {set: systems/AC-500/operating_time, to: 60 min}
            status: pass
            on_limit: true
          - name: An operating time of 59 min is an advisory.
            changes:
              - {set: systems/AC-500/operating_time, to: 59 min}
            status: advisory

  - subject: DC-400
    scenarios:
      - name: A check from before the test in force may lack its conditions, as an advisory.
        rule: record-past-conditions
        changes:
          - {remove: performance_checks/DC-400+2023-05-12/conditions}
        status: advisory
        verdict: conforms
        expect:
          - {rule: record-conditions, status: pass}
      - name: A divider with a proximity effect needs its clearance on record.
        rule: record-clearance
        changes:
          - {remove: systems/DC-400/min_clearance}
        status: missing
      - name: A ripple range with no frequency is incomplete.
        rule: record-frequency
        changes:
          - {remove: systems/DC-400/ranges/ripple/frequency}
        status: missing
      - name: A direct voltage system with no operating time is incomplete.
        rule: record-operating-time
        changes:
          - {remove: systems/DC-400/operating_time}
        status: missing

  - subject: IMP-800
    scenarios:
      - name: The checks cover the components that the system lists.
        rule: record-components-complete
        silent: true
      - name: A link that is checked but not listed is pointed out.
        rule: record-components-complete
        changes:
          - {remove: systems/IMP-800/components/LINK-IMP}
        status: advisory
        says: LINK-IMP
      - name: The record of an impulse system is complete.
        rule: [record-epoch, record-chopped-epoch, record-application-rate, impulse-instrument-standards]
        status: pass
        expect:
          - {rule: record-operating-time, silent: true}
      - name: A lightning range with no nominal epoch is incomplete.
        range: li
        rule: record-epoch
        changes:
          - {remove: systems/IMP-800/ranges/li/epoch}
        status: missing
      - name: A switching range with no longest tail is incomplete.
        range: si
        rule: record-epoch
        changes:
          - {remove: systems/IMP-800/ranges/si/t2_max}
        status: missing
      - name: A front-chopped range with no nominal epoch is incomplete.
        rule: record-chopped-epoch
        changes:
          - {remove: systems/IMP-800/ranges/fc/epoch}
        status: missing
      - name: A system with no rate of application is incomplete.
        rule: record-application-rate
        changes:
          - {remove: systems/IMP-800/application_rate}
        status: missing
      - name: A recorder must meet the standard on software too.
        rule: impulse-instrument-standards
        changes:
          - {set: components/REC-IMP/complies_with, to: [IEC 61083-1]}
        status: missing
        says: IEC 61083-2
      - name: A recorder must meet the standard on hardware too.
        rule: impulse-instrument-standards
        changes:
          - {set: components/REC-IMP/complies_with, to: [IEC 61083-2]}
        status: missing
        says: IEC 61083-1
      - name: The European adoptions serve as well.
        rule: impulse-instrument-standards
        changes:
          - {set: components/REC-IMP/complies_with, to: ["EN 61083-1:2001", EN 61083-2]}
        status: pass
      - rule: application-rate-recommended
        scenarios:
          - name: A rate of 1 /min is on the limit and passes.
            changes:
              - {set: systems/IMP-800/application_rate, to: 1 /min}
            status: pass
            on_limit: true
          - name: A rate of 59 /h is an advisory.
            changes:
              - {set: systems/IMP-800/application_rate, to: 59 /h}
            status: advisory
      - rule: chopped-epoch-on-front
        scenarios:
          - name: A front-chopped epoch up to 2 µs is on the limit and passes.
            changes:
              - {set: systems/IMP-800/ranges/fc/epoch, to: [0.5 µs, 2 µs]}
            status: pass
            on_limit: true
          - name: A front-chopped epoch up to 2.01 µs is an advisory.
            changes:
              - {set: systems/IMP-800/ranges/fc/epoch, to: [0.5 µs, 2.01 µs]}
            status: advisory

  - subject: AC-500
    rule: record-corrections
    changes:
      - set: performance_checks/AC-500+2026-12-07
        with: {id: C-1, comparison: {against: REF-AC, reading: 390.9 kV, other_reading: 300 kV}}
      - {copy: performance_checks/C-1, with: {id: C-2, supersedes: C-1}}
      - {set: performance_checks/C-2/comparison/reading, to: 300.9 kV}
    scenarios:
      - name: A correction of a slip of the pen takes the place of the record.
        status: pass
        verdict: conforms
      - name: A correction with another date may hide a failed check, and is pointed out.
        changes:
          - {set: performance_checks/C-2/date, to: 2026-12-09}
        status: advisory

  - subject: AC-500
    rule: withstand-level-recommended
    scenarios:
      - name: For a rating of 500 kV, a withstand test at 550 kV is on the limit and passes.
        changes:
          - {set: initial_tests/DIV-AC+dry_withstand/voltage, to: 550 kV}
        status: pass
        on_limit: true
      - name: For a rating of 500 kV, a withstand test at 549 kV is an advisory.
        changes:
          - {set: initial_tests/DIV-AC+dry_withstand/voltage, to: 549 kV}
        status: advisory

  - subject: AC-500
    rule: no-failed-initial-test
    scenarios:
      - name: No test has failed.
        status: pass
      - changes:
          - add: initial_tests
            with:
              subject: DVM-AC
              test: ambient_temperature
              stage: type
              date: 2025-10-01
              result: fail
              document: T-1
        scenarios:
          - name: A failure counts although no table asks for that test.
            status: fail
            says: DVM-AC
            verdict: does_not_conform
          - name: A later test that passes makes it good.
            changes:
              - {copy: initial_tests/T-1, with: {date: 2025-10-02, result: pass}}
            status: pass
            verdict: conforms
          - name: A pass of the same day does not.
            changes:
              - {copy: initial_tests/T-1, with: {result: pass}}
            status: fail
          - name: A failure with no date cannot be placed.
            changes:
              - {remove: initial_tests/T-1/date}
            status: missing
      - name: A failure that the table reports is not told twice.
        changes:
          - {set: initial_tests/DIV-AC+dry_withstand/result, to: fail}
        silent: true
        verdict: does_not_conform

  - subject: DC-400
    range: ripple
    rule: old-equipment-stable
    changes:
      - {set: components/DIV-DC/manufactured, to: 1993}
      - {set: performance_tests/K-24-120/scale_factor/value, to: 2000}
      - {remove: initial_tests/DIV-DC+dynamic_behaviour}
    scenarios:
      - name: In old equipment, a step from 2000 to 2020 is on the limit and passes.
        changes:
          - {set: performance_tests/K-26-120/scale_factor/value, to: 2020}
        status: pass
        on_limit: true
      - name: In old equipment, a step from 2000 to 2020.1 is an advisory.
        changes:
          - {set: performance_tests/K-26-120/scale_factor/value, to: 2020.1}
        status: advisory
      - name: In old equipment, a step from 2000 to 1980 is on the limit and passes.
        changes:
          - {set: performance_tests/K-26-120/scale_factor/value, to: 1980}
        status: pass
        on_limit: true
      - name: In old equipment, a step from 2000 to 1979.9 is an advisory.
        changes:
          - {set: performance_tests/K-26-120/scale_factor/value, to: 1979.9}
        status: advisory
      - name: A stable divider of 1993 is excused from an absent test.
        rule: ripple-dynamic-behaviour-routine
        status: not_applicable
        verdict: conforms
      - name: A divider of 1994 is not.
        rule: ripple-dynamic-behaviour-routine
        changes:
          - {set: components/DIV-DC/manufactured, to: 1994}
        status: missing
        expect:
          - {rule: old-equipment-stable, silent: true}
      - name: Nor is one whose tests differ by more than 1 %.
        rule: ripple-dynamic-behaviour-routine
        changes:
          - {set: performance_tests/K-26-120/scale_factor/value, to: 2020.1}
        status: missing
      - name: Nor is one with a single performance test.
        rule: ripple-dynamic-behaviour-routine
        changes:
          - {remove: performance_tests/K-22-120}
          - {remove: performance_tests/K-24-120}
        status: missing
        expect:
          - {rule: old-equipment-stable, status: advisory}
      - name: Age does not excuse a test that failed.
        rule: ripple-ambient-temperature-type
        changes:
          - {set: initial_tests/DIV-DC+ambient_temperature/result, to: fail}
        status: fail

  - name: A system of a cable alone has nothing to identify, no instrument, and no product of scale factors.
    subject: LI-1200
    changes:
      - {set: systems/LI-1200/components, to: [CAB-LI]}
      - set: performance_tests/LI-1200/scale_factor
        to: {method: certificate, value: 2115, uncertainty: 0.9 %, k: 2, calibrated_range: [200 kV, 1.2 MV]}
    rule: [record-components-identified, impulse-instrument-standards]
    status: missing
    expect: [{rule: scale-factors-agree, status: pass}]
  - subject: DC-400
    scenarios:
      - name: The rated voltage of one range does not serve the other.
        changes: [{remove: systems/DC-400/rated_voltage}, {set: systems/DC-400/ranges/id=dc/rated_voltage, to: 400 kV}]
        rule: record-description
        status: missing
      - name: A check needs its conditions while the test of any range is older.
        changes:
          - {remove: performance_checks/DC-400+2026-11-10/conditions}
          - {copy: performance_tests/K-26-120, with: {date: 2026-12-01}}
        rule: record-conditions
        status: missing
      - name: So does the test in force of each range.
        changes: [{remove: performance_tests/PT-2026-02/conditions}, {remove: performance_tests/PT-2026-02/document}]
        rule: record-conditions
        status: missing
      - name: A routine test of a later day needs none yet, and a correction concerns only its own system.
        changes:
          - {add: initial_tests, with: {subject: DIV-DC, test: linearity, stage: routine, date: 2027-01-04, result: pass}}
          - {set: performance_checks/REF-DC+2026-03-30/id, to: C-1}
          - {copy: performance_checks/C-1, with: {id: C-2, supersedes: C-1}}
        rule: record-conditions
        status: pass
        expect: [{rule: record-corrections, silent: true}]
