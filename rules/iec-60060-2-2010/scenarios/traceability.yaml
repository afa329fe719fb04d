# Chains of calibrations (4.1, 5.1), each link judged on the day it was used.
scenarios:
  - subject: AC-500
    rule: traceable
    scenarios:
      - name: A chain may end at an accredited laboratory.
        status: pass
        says: [REF-AC, CAL]
      - name: A chain may end at a national metrology institute.
        subject: DC-400
        range: dc
        status: pass
        says: [REF-DC, NMI]
      - name: An accreditation covers its last day, and may have ended since.
        changes:
          - {set: organisations/CAL/accreditation/until, to: 2024-09-16}
        status: pass
        verdict: conforms
      - name: One that had ended a day earlier breaks every system below it.
        changes:
          - {set: organisations/CAL/accreditation/until, to: 2024-09-15}
        status: fail
        says: [CAL, 2024-09-15]
        verdict: does_not_conform
        expect:
          - {subject: REF-AC, status: fail, verdict: does_not_conform}
      - name: One that began a day later breaks the chain.
        changes:
          - {set: organisations/CAL/accreditation/from, to: 2024-09-17}
        status: fail
      - name: The accredited scope must hold the quantity.
        changes:
          - {remove: organisations/CAL/accreditation/scope/ac}
        status: fail
      - name: It must hold the level.
        changes:
          - {set: organisations/CAL/accreditation/scope/ac/up_to, to: 593 kV}
        status: fail
      - name: It must have held the quantity on that day.
        changes:
          - {set: organisations/CAL/accreditation/scope/ac/from, to: 2024-09-17}
        status: fail
      - name: A mere claim to be traceable proves nothing.
        changes:
          - {remove: organisations/CAL/accreditation}
        status: missing
      - name: An approved system cannot calibrate.
        changes:
          - {set: systems/REF-AC/class, to: approved}
        status: fail
        says: approved system
      - name: A calibration of the laboratory's own must name its reference.
        changes:
          - {remove: performance_tests/AC-500/reference}
        status: missing
      - name: A reference serves on the last day of its interval, though it is overdue now.
        changes:
          - {set: performance_tests/system=REF-AC/date, to: 2023-03-10}
        status: pass
        expect:
          - {subject: REF-AC, verdict: does_not_conform}
      - name: It does not serve a day later.
        changes:
          - {set: performance_tests/system=REF-AC/date, to: 2023-03-09}
        status: fail
        says: REF-AC
      - name: A later calibration of the reference does not mend an earlier use.
        changes:
          - {set: performance_tests/system=REF-AC/date, to: 2026-03-11}
        status: fail
        expect:
          - {subject: REF-AC, verdict: conforms}
      - name: A reference that had failed a check does not serve.
        changes:
          - {set: performance_checks/REF-AC+2025-09-10/components/values/DIV-REF-AC/scale_factor, to: 1.04}
        status: fail
      - name: A check that it fails afterwards does not break the link.
        changes:
          - {set: performance_checks/REF-AC+2026-09-07/components/values/DIV-REF-AC/scale_factor, to: 1.04}
        status: pass
      - name: A reference of more than 1 % does not serve.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 1.01 %}
        status: fail
      - name: Nor does one with no stated uncertainty.
        changes:
          - {remove: performance_tests/system=REF-AC/scale_factor/uncertainty}
        status: missing
      - name: Nor does one for another type of voltage.
        changes:
          - {set: performance_tests/AC-500/reference, to: REF-IMP}
        status: fail
        says: alternating voltage
      - name: Nor does one whose range is too small.
        changes:
          - {set: systems/REF-AC/ranges/ac/to, to: 494 kV}
        status: fail
        says: 500 kV
      - name: Nor does one whose epoch is too narrow.
        subject: IMP-800
        range: li
        changes:
          - {set: systems/REF-IMP/ranges/li/epoch, to: [0.9 µs, 1.6 µs]}
        status: fail
        says: epoch
        expect:
          - {subject: IMP-800, range: si, status: pass}
      - name: Nor does one for the other polarity.
        subject: DC-400
        range: dc
        changes:
          - {set: systems/REF-DC/ranges/dc/polarity, to: positive}
        status: fail
        says: negative
      - name: A system that calibrates itself is a loop.
        subject: REF-AC
        changes:
          - {set: performance_tests/system=REF-AC, with: {performed_by: LAB, reference: REF-AC}}
        status: fail
        says: loop
        expect:
          - {subject: AC-500, status: fail}
      - name: Two references that calibrate each other are a loop.
        subject: REF-AC
        changes:
          - {set: performance_tests/system=REF-AC, with: {performed_by: LAB, reference: REF-2}}
          - {copy: systems/REF-AC, with: {id: REF-2}}
          - {copy: performance_tests/system=REF-AC, with: {system: REF-2, reference: REF-AC}}
        status: fail
        expect:
          - {subject: REF-2, status: fail}
          - {subject: AC-500, status: fail}

  - subject: LI-1200
    rule: traceable
    scenarios:
      - name: A component's certificate may be as old as the system's interval.
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/certificate/date, to: 2025-06-22}
        status: pass
      - name: It may not be a day older.
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/certificate/date, to: 2025-06-21}
        status: fail
      - name: A longer interval admits an older certificate.
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/certificate/date, to: 2025-06-21}
          - {set: systems/LI-1200/test_interval, to: 2 years}
        status: pass
      - name: A certificate from after the test does not serve it.
        changes:
          - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/certificate/date, to: 2026-06-23}
        status: fail
      - name: A component with no certificate is not proven.
        changes:
          - {remove: performance_tests/LI-1200/scale_factor/components/REC-LI/certificate}
        status: missing

  - subject: AC-500
    rule: uncertainty-above-reference
    changes:
      - set: performance_tests/AC-500/scale_factor
        to: {method: certificate, value: 1027.8, uncertainty: 0.8 %, k: 2, calibrated_range: [90 kV, 500 kV]}
    scenarios:
      - name: A calibration may claim the 0.8 % of its reference.
        status: pass
      - name: It cannot claim less.
        changes:
          - {set: performance_tests/AC-500/scale_factor/uncertainty, to: 0.79 %}
        status: fail

  - subject: REF-AC
    rule: uncertainty-within-scope
    scenarios:
      - name: With 0.3 % accredited, a certificate of 0.3 % passes.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 0.3 %}
        status: pass
      - name: With 0.3 % accredited, a certificate of 0.29 % is an advisory.
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 0.29 %}
        status: advisory

  - name: A component's certificate that claims less than the accredited best is an advisory.
    subject: LI-1200
    changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/uncertainty, to: 0.4 %}]
    rule: uncertainty-within-scope
    status: advisory
    expect: [{rule: uncertainty-above-reference, silent: true}]
