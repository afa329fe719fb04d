components:
  - {id: HV-010, kind: converting_device, manufacturer: Example Dividers, model: 600 kV capacitive divider, serial: "150410", manufactured: 2015, location: Bay 2}
  - {id: HV-011, kind: instrument, manufacturer: Example Instruments, model: Peak voltmeter, serial: "88123", location: Control room}

# No paper gives its day of entry into service, or a range of temperature.
systems:
  - id: AC
    class: approved
    description: Alternating voltage measuring system of bay 2
    components: [HV-010, HV-011]
    rated_voltage: 600 kV
    operating_time: continuous
    test_interval: 2 years
    ranges:
      - {id: ac, voltage_type: ac, from: 120 kV, to: 600 kV, frequency: [50 Hz, 200 Hz], set_ratio: 6000}

initial_tests:
  - {subject: HV-010, test: scale_factor, stage: routine, date: 2015-05-20, value: 6000, document: RT-150410}
  - {subject: HV-010, test: dry_withstand, stage: routine, date: 2015-05-20, voltage_type: ac, voltage: 660 kV, result: pass, document: RT-150410, note: For 1 min.}

performance_tests:
  - system: AC
    date: 2025-11-04
    performed_by: ECS
    document: K-2025-1104
    note: On site, whole system, at 50 Hz.
    scale_factor: {method: certificate, value: 1.0005, uncertainty: 0.9 %, k: 2, calibrated_range: [120 kV, 600 kV]}

performance_checks:
  - system: AC
    date: 2026-10-06
    conditions: {temperature: 20 °C}
    components:
      values:
        - {component: HV-010, scale_factor: 6008, previous: 6003, calibrator: HV-030}
        - {component: HV-011, deviation: +0.1 %, calibrator: HV-032}
