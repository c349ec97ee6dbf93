"""A section register: many sections' settings in one table. `reading` checks it, and `storing` merges it."""
