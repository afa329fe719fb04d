"""What a dossier asserts in its own favour. A claim may well be true, but no need rests on one."""
