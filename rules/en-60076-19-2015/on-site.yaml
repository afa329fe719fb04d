# What no record of a loss measurement can show.
rules:
  - id: site-loss-test
    clauses: ["5.1", "6.1", "7.1", "10.4"]
    requirement: The test followed IEC 60076-1, at rated frequency and with digital instruments.
    measure: verify_loss_on_site

  - id: site-loss-burden
    clauses: ["10.1", "10.2"]
    requirement: Each instrument transformer had a burden and a level for which its certificate or class holds.
    measure: verify_burden_on_site

  - id: site-loss-temperature
    clauses: ["10.7", "10.8"]
    requirement: >-
      The stated temperatures are those of the windings, which changed by no more than 1 K if a
      sensor stood in for them. Resistances were read after the transient.
    measure: verify_windings_on_site
