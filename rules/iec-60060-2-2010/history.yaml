# Whether the records can all be true. The standard takes that for granted, so it gives no clause of
# its own for most of these, and each rule cites the clause whose evidence is at stake.
rules:
  - id: scale-factors-agree
    clauses: ["5.2.2", "4.4.1"]
    requirement: >-
      The records of each setting's scale factor agree, and the product of the components' agrees
      with the assigned scale factor, within the limit on U_M.
    measure: scale_factors_agree
    work: investigation
    remedy: >-
      Compare both records with their papers, and correct the wrong one. If they are of different
      settings, name the settings. If the component was repaired or changed, record that event.

  - id: settings-named
    clauses: ["5.2.1.1"]
    requirement: Where the records name the settings of a component, each range says which it uses.
    measure: settings_named
    work: documentation
    remedy: List the settings that the range uses under its `settings`.

  - id: sound-as-found
    clauses: ["4.1", "4.2"]
    requirement: A calibration finds the system and its components in order before any adjustment.
    force: should
    measure: sound_as_found
    work: investigation
    remedy: Review the results of that period. `hvcheck trace --affected-by` lists what relied on it.

  - id: system-whole
    clauses: ["3.1.1", "4.4.1"]
    requirement: A measuring system has a converting device and an instrument.
    measure: system_whole
    work: documentation
    remedy: >-
      List the component that is lacking. If one component is both, give it the second kind under
      `also`.

  - id: components-plausible
    clauses: ["4.4.1"]
    requirement: No two components have one model and serial number, and none was tested before it was made.
    measure: components_plausible
    work: documentation
    remedy: Correct the entry from the nameplate. If two entries are one component, list it once.

  - id: within-ratings
    clauses: ["4.4.1", "4.5"]
    requirement: No test or check is on record at a voltage that the system's rating rules out.
    measure: within_ratings
    work: documentation
    remedy: Compare the voltage and its unit with the paper, and the rated voltage with the nameplate.

  - id: failures-dated
    clauses: ["4.4.1"]
    requirement: Each record has its day, and a failed result one on which it can have been obtained.
    measure: failures_dated
    work: documentation
    remedy: Correct the date from the paper.

  - id: records-out-of-time
    clauses: ["4.4.1"]
    requirement: Each record is dated by the day that is judged, and each check after the first test.
    force: should
    measure: records_out_of_time
    remedy: Nothing, if the date is right. Otherwise correct it.

  - id: attachments-unchanged
    clauses: ["4.4.1"]
    requirement: An attached document is still the file whose SHA-256 was recorded.
    measure: attachments_unchanged
    work: documentation
    remedy: Restore the file, or enter a correction that attaches the new one.
