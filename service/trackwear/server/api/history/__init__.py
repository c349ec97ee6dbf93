"""The routes that upload, list and withdraw `inspections` and `interventions`."""
