"""What an assessment shows beside its findings: derivations, chains, matrices and curves."""
