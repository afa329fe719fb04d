# Added by `hvcheck import`
format: 1

register_entries:
  - id: HV-050 in register 1
    item: HV-050
    imported_from: register.csv
    description: Insulation tester (invented)
    serial: 4471
    last_calibration: 2026-05-04
    interval: 2 years
