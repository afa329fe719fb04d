"""A laboratory on one day: its verdicts, their history, and how each is derived."""
