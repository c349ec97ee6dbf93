"""What every request passes on its way to a route: access, limits, lanes and the log."""
