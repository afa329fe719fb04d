"""The scale factor of a measuring system, and its budgets U_cal and U_M."""
