"""gamma."""
