"""Takes inspections and interventions in, and loses none.

A file is read first, without the database, and then imported inside the caller's write transaction.
"""

from trackwear.usecases.history.external_ids import resolve_external_ids
from trackwear.usecases.history.inspections import read_inspections
from trackwear.usecases.history.interventions import import_interventions, read_interventions
from trackwear.usecases.history.readings import import_inspections, store_inspections
from trackwear.usecases.history.report import Report, UploadOptions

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
