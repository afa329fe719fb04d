# The equipment list has one asset number, HV-020, for all three.
components:
  - {id: HV-020-CT, kind: current_transformer, manufacturer: Example Instruments, model: Three 2000 A current transformers, serial: "2291", location: Bay 2, test_interval: 2 years}
  - {id: HV-020-VT, kind: voltage_transformer, manufacturer: Example Instruments, model: Three 100 kV voltage transformers, serial: "2291", location: Bay 2, test_interval: 2 years}
  - {id: HV-020-PA, kind: power_meter, manufacturer: Example Instruments, model: Three-channel power analyser, serial: "2291", location: Bay 2, test_interval: 2 years}

equipment_calibrations:
  - {component: HV-020-CT, date: 2025-09-17, performed_by: ECS, document: L-25-0917, k: 2,
     ratio_error: +0.008 %, uncertainty: 0.005 %, phase_displacement: +0.3 min, phase_uncertainty: 0.2 min}
  - {component: HV-020-VT, date: 2025-09-17, performed_by: ECS, document: L-25-0917, k: 2,
     ratio_error: -0.02 %, uncertainty: 0.01 %, phase_displacement: -0.4 min, phase_uncertainty: 0.3 min}
  - {component: HV-020-PA, date: 2025-09-17, performed_by: ECS, document: L-25-0917, k: 2,
     uncertainty: 0.03 %, of_apparent_power: true}

loss_systems:
  - id: HV-020
    description: Loss measuring system
    instruments: [HV-020-CT, HV-020-VT, HV-020-PA]
    circuit: three_wattmeter
    primary_values: true
    current_transformer: {rated_primary: 2000 A}
    voltage_transformer: {rated_primary: 100 kV}
