"""Stage 5, values: cells become ids, dates, numbers and positions, and rows that are no data are set aside."""
