"""A plan in each of its formats, and its worksheets."""
