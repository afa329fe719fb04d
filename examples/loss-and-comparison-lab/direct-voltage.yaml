# An invented step-up chain, shaped like those in Annex B of EURAMET.EM-S46:
# REF-200 → REF-100 → RATIO-100 → ZENER → NMI.
components:
  - {id: ZENER, kind: calibrator, model: 10 V standard, serial: "0011", test_interval: 2 years}
  - {id: RATIO-100, kind: calibrator, model: "100:1 ratio standard", serial: "0012", test_interval: 2 years}
  - {id: DIV-100, kind: converting_device, model: 100 kV resistive divider, serial: "0101"}
  - {id: DVM-100, kind: instrument, model: 8.5-digit multimeter, serial: "0102"}
  - {id: DIV-200, kind: converting_device, model: 200 kV resistive divider, serial: "0201"}
  - {id: DVM-200, kind: instrument, model: 8.5-digit multimeter, serial: "0202"}

equipment_calibrations:
  - {component: ZENER, date: 2026-01-12, performed_by: NMI, document: N-26-004, uncertainty: 0.1 ppm, k: 2}
  - {component: RATIO-100, date: 2026-02-02, performed_by: LAB, reference: ZENER, document: C-26-01, up_to: 100 kV, uncertainty: 0.5 ppm, k: 2}

systems:
  - id: REF-100
    class: reference
    description: Primary direct voltage divider
    in_service: 2026-02-16
    components: [DIV-100, DVM-100]
    rated_voltage: 100 kV
    operating_time: 8 h
    environment: {temperature: [20 °C, 25 °C], humidity: [20 %, 60 %]}
    ranges:
      - {id: dc, voltage_type: dc, polarity: both, from: 1 kV, to: 100 kV}
  - id: REF-200
    class: reference
    description: Working reference for direct voltage
    in_service: 2026-03-09
    components: [DIV-200, DVM-200]
    rated_voltage: 200 kV
    operating_time: 8 h
    environment: {temperature: [18 °C, 26 °C], humidity: [20 %, 60 %]}
    ranges:
      - {id: dc, voltage_type: dc, polarity: both, from: 20 kV, to: 200 kV}

performance_tests:
  - system: REF-100
    date: 2026-02-16
    performed_by: LAB
    document: C-26-02
    scale_factor:
      method: components
      components:
        - component: DIV-100
          value: 10000.21
          uncertainty: 2 ppm
          k: 2
          calibrated_range: [1 kV, 100 kV]
          certificate: {issued_by: LAB, reference: RATIO-100, date: 2026-02-16, document: C-26-02a}
        - component: DVM-100
          value: 1.0
          uncertainty: 0.6 ppm
          k: 2
          certificate: {issued_by: LAB, reference: ZENER, date: 2026-02-16, document: C-26-02b}
    influences:
      - {influence: short_term_stability, change: 2 ppm}
      - {influence: long_term_stability, change: 0.4 ppm}
      - {influence: ambient_temperature, change: 1 ppm}
  - system: REF-200
    date: 2026-03-09
    performed_by: LAB
    reference: REF-100
    document: C-26-03
    conditions: {temperature: 22 °C, humidity: 40 %}
    scale_factor:
      method: comparison
      levels:
        - {voltage: 20 kV, scale_factor: 19996.05, std_dev: 0.02, n: 10}
        - {voltage: 60 kV, scale_factor: 19996.02, std_dev: 0.02, n: 10}
        - {voltage: 100 kV, scale_factor: 19995.98, std_dev: 0.02, n: 10}
    linearity:
      method: multi_section
      levels:
        - {voltage: 100 kV, ratio: 1.000000}
        - {voltage: 150 kV, ratio: 1.000002}
        - {voltage: 200 kV, ratio: 1.000005}
    influences:
      - {influence: short_term_stability, change: 5 ppm}
      - {influence: long_term_stability, change: 3 ppm}
      - {influence: ambient_temperature, change: 4 ppm}

# At 100 kV this laboratory's E_n is above 1, which bears on REF-100 and so on REF-200.
comparisons:
  - id: ILC-2026
    description: Invented comparison of direct voltage ratio
    date: 2026-09-14
    participant: LAB
    system: REF-100
    results:
      - {point: 10 kV, participant: LAB, value: 2.1 ppm, uncertainty: 4.2 ppm, k: 2}
      - {point: 10 kV, participant: A, value: 0.4 ppm, uncertainty: 2.0 ppm, k: 2}
      - {point: 10 kV, participant: B, value: -1.2 ppm, uncertainty: 3.5 ppm, k: 2}
      - {point: 10 kV, participant: C, value: 1.5 ppm, uncertainty: 6.0 ppm, k: 2}
      - {point: 100 kV, participant: LAB, value: 8.9 ppm, uncertainty: 4.6 ppm, k: 2}
      - {point: 100 kV, participant: A, value: 0.9 ppm, uncertainty: 2.6 ppm, k: 2}
      - {point: 100 kV, participant: B, value: -0.8 ppm, uncertainty: 3.9 ppm, k: 2}
      - {point: 100 kV, participant: C, value: 2.0 ppm, uncertainty: 6.3 ppm, k: 2}
