"""Workers, which run refits as DBOS workflows. Start at `worker` for the process, or `workflows` for a job."""

import os

# DBOS reads these as it is imported. Some would make it report to its vendor, or use another database.
for _name in [name for name in os.environ if name.startswith("DBOS_")]:
    del os.environ[_name]
