"""Stage 1, bytes: unpacks a file, and tells its format and its encoding."""
