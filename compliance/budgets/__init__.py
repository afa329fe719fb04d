"""From a file of uncertainty budgets to their results."""
