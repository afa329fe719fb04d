# Annex B of the standard, which the reference laboratory holds as AC-500 and LI-1200.
# The format: compliance/validation/scenarios/files.py; the paths: changes.py beside it.
lab: reference-lab
on: 2026-12-18
scenarios:
  - name: The alternating voltage system of B.1 has F = 1027.8 and conforms.
    subject: AC-500
    range: ac
    verdict: conforms
    scale_factor: 1027.8
    uncertainty: 1.09 %

  - name: The impulse system of B.2 has F = 2115.75 and conforms.
    subject: LI-1200
    verdict: conforms
    scale_factor: 2115.75
    uncertainty: 1.58 %

  # A group: its members share its subject, its rule and its changes.
  - subject: AC-500
    rule: check-by-comparison
    changes:
      - {copy: performance_checks/AC-500+2026-12-07, with: {date: 2026-12-15}}
    scenarios:
      - name: 309.0 kV against 300.0 kV is exactly 3 % and passes.
        changes:
          - {set: performance_checks/2026-12-15/comparison/reading, to: 309.0 kV}
        status: pass
        value: 3.000 %
        basis: computed
        on_limit: true

      - name: 309.1 kV against 300.0 kV fails, and an investigation alone does not mend it.
        changes:
          - {set: performance_checks/2026-12-15/comparison, with: {reading: 309.1 kV}}
          - {add: events, with: {system: AC-500, date: 2026-12-16, kind: investigation}}
          - {remove: performance_checks/*+AC-500+2026-06-09}
        status: fail
        says: [2026-12-15, REF-AC]
        expect:
          - {rule: performance-test-after-failed-check, status: fail}
          - {verdict: does_not_conform}
          - {subject: REF-AC, verdict: conforms}
