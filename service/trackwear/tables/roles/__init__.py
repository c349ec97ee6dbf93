"""Stage 4, roles: the use of each column, or the reason for passing it over."""
