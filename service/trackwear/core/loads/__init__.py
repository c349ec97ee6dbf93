"""Gamma wear under extreme loads: the life that results, and the fit of the loads."""
