"""SQL. Start at `connection.database`; `schema` has the tables, and the rest are queries by subject."""
