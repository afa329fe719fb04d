"""Looking back: periods of conformity, what changed, and what relied on what."""
