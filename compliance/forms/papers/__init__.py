"""The form of each kind of paper, and the records that it yields."""
