# REF-200 was calibrated against REF-100 on 2026-03-09, and REF-100 was compared on 2026-09-14.
lab: loss-and-comparison-lab
on: 2026-12-18
subject: REF-100
rule: comparison-own-en
scenarios:
  - name: An E_n above 1 is an advisory on the system and on the one that it calibrated.
    status: advisory
    says: 100 kV
    verdict: conforms
    expect:
      - {subject: REF-200, rule: comparison-reference-en, status: advisory, verdict: conforms}

  - name: A comparison does not count before its day.
    on: 2026-09-13
    silent: true

  # The other four have a mean of 0 ± 8, so the deviation's uncertainty is √(6² + 8²) = 10.
  - changes:
      - set: comparisons/ILC-2026/results
        to:
          - {participant: LAB, value: 10, uncertainty: 6}
          - {participant: A, value: 0, uncertainty: 16}
          - {participant: B, value: 0, uncertainty: 16}
          - {participant: C, value: 0, uncertainty: 16}
          - {participant: D, value: 0, uncertainty: 16}
    scenarios:
      - name: An E_n of exactly 1 passes, here and below.
        status: pass
        value: "1.000"
        on_limit: true
        expect:
          - {subject: REF-200, rule: comparison-reference-en, status: pass, on_limit: true}
      - name: An E_n of -1.01 does not.
        changes:
          - {set: comparisons/ILC-2026/results/LAB/value, to: -10.1}
        status: advisory
        expect:
          - {subject: REF-200, rule: comparison-reference-en, status: advisory}
      - name: A later good comparison clears the system, but not what it calibrated before.
        changes:
          - {copy: comparisons/ILC-2026, with: {id: EARLIER, date: 2026-03-01}}
          - {set: comparisons/EARLIER/results/LAB/value, to: 30}
        status: pass
        expect:
          - {subject: REF-200, rule: comparison-reference-en, status: advisory, says: EARLIER}

  - name: A small E_n against an invalid reference value is no pass.
    changes:
      - set: comparisons/ILC-2026/results
        to:
          - {participant: LAB, value: 0, uncertainty: 2}
          - {participant: A, value: -10, uncertainty: 2}
          - {participant: B, value: 10, uncertainty: 2}
    status: advisory
    says: no reference value

  - name: A result that only the alphabet kept in the mean is no pass.
    changes:
      - set: comparisons/ILC-2026/results
        to:
          - {participant: LAB, value: 4, uncertainty: 4}
          - {participant: A, value: -4, uncertainty: 4}
          - {participant: B, value: 0, uncertainty: 4}
    status: advisory
    says: alphabet

  - name: Nor is agreement with a reference value for which half the results were excluded.
    changes:
      - set: comparisons/ILC-2026/results
        to:
          - {participant: LAB, value: 0, uncertainty: 2}
          - {participant: A, value: 0.1, uncertainty: 2}
          - {participant: B, value: 20, uncertainty: 3}
          - {participant: C, value: 20.1, uncertainty: 3}
    status: advisory
    says: weak

  - changes:
      - set: comparisons/ILC-2026/results
        to:
          - {participant: NMI, value: 0, uncertainty: 0.2}
          - {participant: LAB, value: 0.5, uncertainty: 0.3}
          - {participant: B, value: 0.46, uncertainty: 0.3}
          - {participant: C, value: 0.54, uncertainty: 0.3}
          - {participant: D, value: 0.48, uncertainty: 0.3}
    scenarios:
      - name: Agreement with the others is no pass if the smallest uncertainty was excluded.
        status: advisory
        says: NMI is excluded
      # 0.5 over √(0.3² + 0.2²).
      - name: A reference laboratory gives the reference value, here and below.
        changes:
          - {set: comparisons/ILC-2026/reference, to: NMI}
        status: advisory
        value: "1.387"
        says: against NMI
        expect:
          - {subject: REF-200, rule: comparison-reference-en, status: advisory}
      - name: Agreement with the reference laboratory passes, whatever the others found.
        changes:
          - {set: comparisons/ILC-2026/reference, to: NMI}
          - {set: comparisons/ILC-2026/results/LAB/value, to: -0.1}
        status: pass
      - name: The reference laboratory does not pass by agreeing with itself.
        changes:
          - {set: comparisons/ILC-2026/reference, to: lab}
        silent: true

  - name: The laboratory's result counts in any letter case.
    changes:
      - {set: comparisons/ILC-2026/results/#5/participant, to: Lab}
    status: advisory
    says: 100 kV

  - name: A doubt about a system does not travel up its chain.
    changes:
      - {set: comparisons/ILC-2026/system, to: REF-200}
    rule: [comparison-own-en, comparison-reference-en]
    silent: true
