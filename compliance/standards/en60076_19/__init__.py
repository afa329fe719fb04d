"""From the records of loss measurements to their budgets, by EN 60076-19."""
