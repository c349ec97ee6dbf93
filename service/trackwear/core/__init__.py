"""The numerical core: gamma wear processes on arrays of sections."""
