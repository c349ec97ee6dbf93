"""Stage 6, checks: what shows only in the whole table, such as rows that would be merged by mistake."""
