"""The stories that try each rule: how they are written, applied and run."""
