"""Takes inspections and interventions in, and loses none."""
