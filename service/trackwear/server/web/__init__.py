"""The planner's page: HTML and SVG made on the server, without scripts."""
