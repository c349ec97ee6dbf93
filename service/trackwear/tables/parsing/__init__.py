"""How the cells of one column become texts, dates, numbers or positions. Every stage from the layout on uses this."""
