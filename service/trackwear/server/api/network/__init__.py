"""The routes for `groups`, `sections`, and a `register` of many sections."""
