"""Run by .ci/contract: from an upload to a decision, through the client that openapi-python-client made."""

import importlib
import io
import math
import pkgutil
import sys

import trackwear_client
from trackwear_client import models
from trackwear_client.api.decisions import block_policy, next_intervention
from trackwear_client.api.fitting import fit
from trackwear_client.api.inspections import upload_inspections
from trackwear_client.api.network import get_section, upload_sections
from trackwear_client.api.schedule import get_schedule
from trackwear_client.types import File

from tests.server.calls import inspections

SECTION = "Côte d'Or/V1 km 7+200"

for module in pkgutil.walk_packages(trackwear_client.__path__, "trackwear_client."):
    importlib.import_module(module.name)

client = trackwear_client.Client(sys.argv[1], raise_on_unexpected_status=True, timeout=120)


def call(route, expected, **arguments):
    answer = route.sync(client=client, **arguments)
    assert isinstance(answer, expected), answer
    return answer


def table(*lines):
    return File(io.BytesIO("\n".join(lines).encode()), "table.csv")


register = table("section,group,NL threshold,NT threshold", f"{SECTION},generated,2,1.5")
assert call(upload_sections, models.RegisterReport, body=register).created == 1

rows = [{"section_id": SECTION, **row} for row in inspections(12, gap=30)]
lines = [f"{SECTION},{row['date']},{row['values']['NL']},{row['values']['NT']}" for row in rows]
bodies = [
    table("section,date,NL,NT", *lines[:4]),
    models.UploadInspectionsFilesBody(file=table("section,date,NL,NT", *lines[4:8])),
    models.UploadInspectionsJsonInspectionUpload.from_dict({"inspections": rows[8:]}),
]
for number, body in enumerate(bodies):
    assert (
        call(upload_inspections, models.UploadReport, body=body, idempotency_key=f"part-{number}").stored == 4
    )

fitted = call(fit, models.FitResult, body=models.FitRequest(section_id=SECTION))
assert call(get_section, models.SectionDetails, id=SECTION).model == fitted.model

due = call(
    next_intervention, models.NextIntervention, body=models.NextInterventionRequest(section_id=SECTION)
)
assert due.fit_id == fitted.fit_id
assert due.tau > 0
(listed,) = call(get_schedule, models.SchedulePage, group="generated").items
assert listed.due_date == due.due_date
assert math.isclose(listed.tau, due.tau, rel_tol=1e-6)

question = models.BlockPolicyRequest(section_id=SECTION, replacement_cost=4000, downtime_cost=300)
policy = call(block_policy, models.BlockPolicy, body=question)
assert 0 < policy.period < policy.mean_time_to_failure

problem = call(next_intervention, models.Problem, body=models.NextInterventionRequest(section_id="typo"))
assert problem.code == "unknown_section"
print(f"The Python client works: due on {due.due_date}, with a block period of {policy.period:.0f} days.")
