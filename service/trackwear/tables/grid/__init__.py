"""Stage 2, grid: every format becomes numbered rows of cells, as text."""
