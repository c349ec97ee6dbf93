"""The HTTP interface: one module per resource, with its routes and schemas."""
