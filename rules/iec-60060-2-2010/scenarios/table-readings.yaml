# How the rows of Tables 1 to 5 are answered.
scenarios:
  - subject: AC-500
    rule: ac-ambient-temperature-type
    scenarios:
      - name: A record on the whole system answers an influence row.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/subject, to: AC-500}
        status: pass
        verdict: conforms
      - name: One on the instrument alone does not.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/subject, to: DVM-AC}
        status: missing
      - name: One for another type of voltage does not.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/voltage_type, to: dc}
        status: missing
      - name: One dated after the day does not.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/date, to: 2026-12-19}
        status: missing
      - name: One with no date does not.
        changes:
          - {remove: initial_tests/DIV-AC+ambient_temperature/date}
        status: missing
      - name: One with no result does not.
        changes:
          - {remove: initial_tests/DIV-AC+ambient_temperature/change}
        status: missing
      - name: A record on the whole system hides no failure of the divider.
        changes:
          - {copy: initial_tests/DIV-AC+ambient_temperature, with: {subject: AC-500}}
          - {set: initial_tests/DIV-AC+ambient_temperature/result, to: fail}
        status: fail

  - subject: AC-500
    scenarios:
      - name: Software is a matter of the instrument.
        rule: ac-software-type
        changes:
          - {set: initial_tests/DVM-AC+software/subject, to: DIV-AC}
        status: missing
      - name: Proximity is a matter of the converting device.
        rule: ac-proximity-type
        changes:
          - {set: initial_tests/DIV-AC+proximity/subject, to: DVM-AC}
        status: missing
      - name: The scale factor of the whole does not stand for that of a part.
        rule: ac-converting-device-routine
        changes:
          - {set: initial_tests/DIV-AC+scale_factor/subject, to: AC-500}
        status: missing
      - name: With cables only, the rows on the transmission system do not apply.
        rule: [ac-transmission-system-type, ac-transmission-system-routine]
        status: not_applicable
      - name: A comparison over the full range needs no linearity test.
        rule: ac-linearity-routine
        changes:
          - {remove: initial_tests/DIV-AC+linearity}
        status: not_applicable
        verdict: conforms
      - name: A single performance test is no history.
        rule: ac-long-term-stability-performance
        status: not_applicable
      - rule: ac-dry-withstand-type
        scenarios:
          - name: For a range up to 500 kV, a withstand test at 500 kV passes.
            changes:
              - {set: initial_tests/DIV-AC+dry_withstand/voltage, to: 500 kV}
            status: pass
          - name: For a range up to 500 kV, a withstand test at 494 kV fails.
            changes:
              - {set: initial_tests/DIV-AC+dry_withstand/voltage, to: 494 kV}
            status: fail
          - name: A withstand test must state its voltage.
            changes:
              - {remove: initial_tests/DIV-AC+dry_withstand/voltage}
            status: missing
      - rule: ac-short-term-stability-routine
        scenarios:
          - name: For a range up to 500 kV, self-heating at 500 kV passes.
            changes:
              - {set: initial_tests/DIV-AC+short_term_stability/voltage, to: 500 kV}
            status: pass
          - name: For a range up to 500 kV, self-heating at 494 kV fails.
            changes:
              - {set: initial_tests/DIV-AC+short_term_stability/voltage, to: 494 kV}
            status: fail

  - subject: IMP-800
    scenarios:
      - name: A transmission system other than a cable needs its own influence records.
        rule: [lightning-ambient-temperature-type, switching-ambient-temperature-type]
        changes:
          - {remove: initial_tests/LINK-IMP+ambient_temperature}
        status: missing
        says: LINK-IMP
      - name: A lightning withstand test serves the front-chopped range, and not the switching range.
        range: fc
        rule: lightning-dry-withstand-type
        changes:
          - {remove: initial_tests/DIV-IMP+dry_withstand+switching}
        status: pass
        expect:
          - {range: si, rule: switching-dry-withstand-type, status: missing}
      - name: A withstand test is needed at each polarity.
        rule: lightning-dry-withstand-type
        changes:
          - {set: initial_tests/DIV-IMP+dry_withstand+lightning/polarity, to: positive}
        status: missing
        says: negative

  - name: Table 4 has no row for self-heating, so its absence is an advisory.
    subject: LI-1200
    rule: lightning-short-term-stability-routine
    changes:
      - {remove: initial_tests/DIV-LI+short_term_stability}
    status: advisory
    verdict: conforms

  - name: A divider that failed that test does not conform all the same.
    subject: LI-1200
    rule: no-failed-initial-test
    changes:
      - {set: initial_tests/DIV-LI+short_term_stability/result, to: fail}
    status: fail

  - subject: AC-500
    scenarios:
      - name: A short-term stability test at 495 kV is on our tolerance for a range of 500 kV.
        changes: [{set: initial_tests/DIV-AC+short_term_stability/voltage, to: 495 kV}]
        rule: ac-short-term-stability-routine
        status: pass
        expect: [{rule: ac-wet-withstand-type, status: not_applicable, says: Indoor use only}]
      - name: A routine scale factor of the whole system does not stand for each component's.
        changes: [{set: initial_tests/DVM-AC+scale_factor, with: {subject: AC-500, value: 1027}}]
        rule: ac-instrument-routine
        status: missing
  - subject: DC-400
    range: dc
    scenarios:
      - name: A withstand test that the whole system failed at one polarity outweighs the divider's pass.
        changes: [{copy: initial_tests/DIV-DC+dry_withstand, with: {subject: DC-400, polarity: positive, result: fail}}]
        rule: dc-dry-withstand-type
        status: fail
      - name: Neither a type test nor the age of one converting device covers the proximity effect on a second.
        changes:
          - {set: components/CAB-DC/kind, to: converting_device}
          - {set: components/DIV-DC/manufactured, to: 1990}
        rule: dc-proximity-performance
        status: missing
