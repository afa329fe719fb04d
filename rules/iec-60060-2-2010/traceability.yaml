# Traceability (4.1, 5.1).
rules:
  - id: traceable
    clauses: ["4.1", "5.1"]
    requirement: >-
      Every calibration leads to a national metrology institute or an accredited laboratory,
      by links that were each sound on the day of use.
    measure: chain_sound
    work: performance_test
    remedy: Add the evidence for this link, or calibrate again through a sound chain.

  - id: uncertainty-above-reference
    clauses: ["5.10.2"]
    requirement: A calibration is no more certain than the reference with which it was made.
    measure: claim_above_reference
    work: documentation
    remedy: Correct the stated uncertainty, or enter the comparison's levels so that it is computed.

  - id: other-reference-uncertainty
    clauses: ["5.2.1.1", "10.1"]
    requirement: Another laboratory compares with a system that has the uncertainty of a reference system.
    measure: stated_reference_fit
    work: performance_test
    remedy: Correct the `reference_uncertainty`, or have the comparison made with a reference system.

  - id: uncertainty-within-scope
    clauses: ["4.1"]
    requirement: A certificate claims no less uncertainty than its issuer is accredited for.
    force: should
    measure: claim_within_scope
    remedy: Ask the issuer whether this certificate was reported under its accreditation.

  # What a failed check means for the work that was done before it.
  - id: reference-in-doubt
    clauses: ["4.1", "4.2"]
    requirement: >-
      No calibration or check relied on a reference, comparison system or calibrator between its
      last good check and one that it failed.
    force: should
    measure: providers_not_in_doubt
    remedy: >-
      Find out when the fault began. Unless that was later, repeat the work with a sound reference
      and review the results that rest on it; `hvcheck trace --affected-by` lists them.
