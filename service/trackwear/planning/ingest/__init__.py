"""Takes inspections and interventions in, and loses none.

A file is read first, without the database, and then imported inside the caller's write transaction.
"""

from trackwear.planning.ingest.external_ids import resolve_external_ids
from trackwear.planning.ingest.inspections import read_inspections
from trackwear.planning.ingest.interventions import import_interventions, read_interventions
from trackwear.planning.ingest.readings import import_inspections, store_inspections
from trackwear.planning.ingest.report import Report, UploadOptions

__all__ = [
    "Report",
    "UploadOptions",
    "import_inspections",
    "import_interventions",
    "read_inspections",
    "read_interventions",
    "resolve_external_ids",
    "store_inspections",
]
