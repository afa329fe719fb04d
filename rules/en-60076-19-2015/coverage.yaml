# Each "shall" of clauses 4 to 10 and each recommendation, in our own words, with those of the
# Introduction that a verdict rests on. Where a clause says how to calculate, hvcheck calculates so,
# and `loss-uncertainty` does not pass while the record lacks one of the inputs.
coverage:
  - clause: "Introduction"
    requirement: >-
      A guarantee is judged on the best estimate of the loss, and the parties share the risk.
    force: should
    checked: computed
    rules: [loss-guarantee, loss-guarantee-total]
  - clause: "Introduction"
    requirement: The uncertainty is less than any tolerance that the loss must keep.
    force: should
    checked: computed
    rules: [loss-uncertainty-in-tolerance]
  - clause: "Introduction"
    requirement: >-
      Where nothing else is specified, 3 % serves as the required uncertainty, for a test and for
      what a facility can achieve.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-capability, loss-system-reach]
  - clause: "4"
    requirement: Symbols.
    force: should
    checked: out_of_scope
    reason: The clause names the symbols and asks for nothing.
  - clause: "5.1"
    requirement: >-
      Losses are measured under the conditions of IEC 60076-1, with digital instruments.
    force: should
    checked: verify_on_site
    rules: [site-loss-test]
  - clause: "5.1"
    requirement: >-
      Systematic deviations that are not negligible are corrected before the uncertainty is
      estimated.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-class-index]
  - clause: "5.1"
    requirement: A power meter's known deviation is corrected too, if it is not negligible.
    force: should
    checked: out_of_scope
    reason: >-
      The model of 6.2 takes it as negligible, so the records hold no such correction. Enter the
      corrected reading, or a limit of error that covers the deviation.
  - clause: "5.3"
    requirement: A measuring system is specified component by component.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-capability]
  - clause: "6.1"
    requirement: A no-load loss is referred to rated voltage.
    checked: computed
    rules: [loss-rated-voltage]
  - clause: "6.1"
    requirement: A no-load loss is referred to a sinusoidal voltage.
    checked: computed
    rules: [loss-distortion, loss-uncertainty]
  - clause: "6.1"
    requirement: A no-load loss is that at rated frequency, and the test follows IEC 60076-1.
    checked: verify_on_site
    rules: [site-loss-test]
  - clause: "6.2"
    requirement: The loss follows equation 1, and an exponent of 2 may serve for its uncertainty.
    force: should
    checked: computed
    rules: [loss-rated-voltage]
  - clause: "6.3"
    requirement: >-
      The budget is that of Table 1. The phase term may be left out above a power factor of 0.2, and
      the waveform term where the voltmeters agree within 3 %.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-distortion]
  - clause: "7.1"
    requirement: A load loss is referred to rated current.
    checked: computed
    rules: [loss-uncertainty, loss-test-current]
  - clause: "7.1"
    requirement: A load loss is reported at the reference temperature.
    checked: computed
    rules: [loss-reference-temperature]
  - clause: "7.1"
    requirement: The test follows IEC 60076-1.
    force: should
    checked: verify_on_site
    rules: [site-loss-test]
  - clause: "7.2"
    requirement: >-
      The measured loss is corrected by the square of rated over test current (equation 4).
    checked: computed
    rules: [loss-uncertainty]
  - clause: "7.3"
    requirement: >-
      I²R loss and additional loss are brought to the reference temperature apart, with 235 for
      copper and 225 for aluminium.
    force: should
    checked: computed
    rules: [loss-reference-temperature]
  - clause: "7.4.1"
    requirement: The budget lists every contribution of Table 2, with its size.
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "7.4.1"
    requirement: The budget lists any other possible contribution.
    force: should
    checked: out_of_scope
    reason: >-
      The model leaves out frequency and wave shape (7.2, note 2), and no record shows what else may
      bear on a test bay. Widen an instrument's stated uncertainty to cover it.
  - clause: "7.4.2"
    requirement: A large power transformer is measured by the complete reference procedure.
    force: should
    checked: out_of_scope
    reason: >-
      The standard gives "large" no figure. The power factor of Table 5 decides instead (10.3.1).
  - clause: "7.4.2"
    requirement: >-
      The budget at the test temperature is that of Table 2. Its phase term may often be left out
      above a power factor of 0.2.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-capability]
  - clause: "7.5"
    requirement: >-
      The result is reported at the reference temperature, with a budget in watts by Tables 3 and 4.
    checked: computed
    rules: [loss-reference-temperature, loss-uncertainty]
  - clause: "8.1"
    requirement: Three phases are measured with three single-phase systems, not with fewer.
    force: should
    checked: declared
    rules: [loss-three-wattmeters]
  - clause: "8.1"
    requirement: The three powers are added, and their uncertainties in quadrature.
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "8.2"
    requirement: The mean of three voltages serves where the system is practically symmetrical.
    force: should
    checked: out_of_scope
    reason: >-
      The standard gives symmetry no figure, and `three_phase` holds only the mean. Under `phases`,
      each of three wattmeters is referred by its own voltage.
  - clause: "8.3"
    requirement: The mean of three currents serves where the system is practically symmetrical.
    force: should
    checked: out_of_scope
    reason: >-
      The standard gives symmetry no figure, and `three_phase` holds only the mean. Under `phases`,
      each of three wattmeters is referred by its own current.
  - clause: "9.1"
    requirement: The standard uncertainty is declared, and the expanded one with k = 2.
    force: should
    checked: computed
    rules: [loss-declaration]
  - clause: "9.2"
    requirement: Every measurement rests on a traceable calibration.
    force: should
    checked: computed
    rules: [loss-traceable]
  - clause: "9.2"
    requirement: The report indicates the chain of traceability.
    force: should
    checked: declared
    rules: [loss-instruments-named]
  - clause: "10.1"
    requirement: >-
      An instrument transformer's errors are interpolated in its certificate, which gives their
      uncertainty and coverage factor.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-uncertainty-above-certificate]
  - clause: "10.1"
    requirement: >-
      For a large transformer, conventional instrument transformers are calibrated at the actual
      burden.
    force: should
    checked: verify_on_site
    rules: [site-loss-burden]
  - clause: "10.2"
    requirement: >-
      A class limit stands for a ratio error only within the class's currents or voltages, and
      within its burdens where the record gives them.
    checked: computed
    rules: [loss-uncertainty]
  - clause: "10.2"
    requirement: The actual burden is one for which the class holds.
    checked: verify_on_site
    rules: [site-loss-burden]
  - clause: "10.3.1"
    requirement: Below a power factor of 0.2 the complete reference procedure is used (Table 5).
    force: should
    checked: computed
    rules: [loss-class-index, loss-capability-class-index]
  - clause: "10.3.2"
    requirement: >-
      Phase displacements are corrected. Their uncertainty includes a third of any interpolation, an
      accuracy with no coverage factor is divided by √3, and an advanced transformer follows
      equation 15.
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "10.3.3"
    requirement: >-
      By the class index procedure nothing is corrected, and the class limits give the uncertainty
      (equation 16).
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "10.4"
    requirement: Voltage and current are measured with digital instruments.
    force: should
    checked: verify_on_site
    rules: [site-loss-test]
  - clause: "10.4"
    requirement: >-
      A meter's limit of error has parts of reading and of range, and is divided by √3. A stated
      uncertainty is divided by its coverage factor.
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "10.5"
    requirement: >-
      A power meter's uncertainty follows from its specification and its calibration (equations 19
      and 20).
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-uncertainty-above-certificate]
  - clause: "10.6"
    requirement: >-
      A quarter of the waveform correction is its uncertainty, which may be left out where the
      voltmeters agree within 3 %.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-distortion]
  - clause: "10.7"
    requirement: The uncertainty of the winding temperature is estimated.
    force: should
    checked: computed
    rules: [loss-uncertainty, loss-uncertainty-above-certificate]
  - clause: "10.7"
    requirement: That uncertainty is generally expected to be 1 K to 2 K.
    force: should
    checked: out_of_scope
    reason: >-
      This is an expectation and no limit. The stated figure is used, and shown in the budget.
  - clause: "10.7"
    requirement: >-
      The way of finding the winding temperature suits the transformer, and a sensor stands in only
      for a winding that changes by no more than 1 K.
    force: should
    checked: verify_on_site
    rules: [site-loss-temperature]
  - clause: "10.8"
    requirement: >-
      A resistance's uncertainty follows from its voltmeters and shunt, or from an integrated
      instrument's specification, and from its temperature.
    force: should
    checked: computed
    rules: [loss-uncertainty]
  - clause: "10.8"
    requirement: An integrated instrument's specification is confirmed by calibration.
    force: should
    checked: computed
    rules: [loss-traceable, loss-uncertainty-above-certificate]
  - clause: "10.8"
    requirement: A resistance is read once the transient has died away.
    force: should
    checked: verify_on_site
    rules: [site-loss-temperature]
