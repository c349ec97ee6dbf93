"""SQLite and PostgreSQL alike. Start at `database`, whose transactions all the queries run in."""
