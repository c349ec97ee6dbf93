"""A nightly run: upload the day's files, refit their group, and save its schedule.

    trackwear serve &
    python examples/nightly_pipeline.py
    python examples/nightly_pipeline.py runs/*.csv --work tamping.csv --group LN1 --threshold NL=0.9

Without files, the inspections are simulated and stored in the group `simulated`. It is safe to run twice.
It needs the standard library and connection.py, and reads a key from TRACKWEAR_API_KEY.
"""

import argparse
import random
import sys
import time
from datetime import date, timedelta
from pathlib import Path
from urllib.parse import quote

from connection import Connection, save

SIMULATED_THRESHOLDS = {"NL": 0.9, "NT": 0.75}


def simulated_inspections() -> bytes:
    """A year of monthly runs over twelve sections, with gamma wear and a reading error."""
    draw = random.Random(1)
    lines = ["section,date,NL,NT"]
    for number in range(12):
        nl, nt = draw.uniform(0.1, 0.2), draw.uniform(0.1, 0.2)
        for month in range(12):
            day = date(2025, 1, 6) + timedelta(days=28 * month)
            lines.append(f"simulated-{number},{day},{draw.gauss(nl, 0.01):.3f},{draw.gauss(nt, 0.01):.3f}")
            shared = draw.gammavariate(0.35, 1)
            nl += (shared + draw.gammavariate(0.3, 1)) / 19
            nt += (shared + draw.gammavariate(0.35, 1)) / 30
    return "\n".join(lines).encode()


def threshold(text: str) -> tuple[str, float]:
    name, limit = text.rsplit("=", 1)
    return name, float(limit)


def refit(service: Connection, group: str, patience: float) -> None:
    job = service.call("POST", "/jobs", {"groups": [group]})
    deadline = time.monotonic() + patience
    while job["finished_at"] is None:
        if time.monotonic() > deadline:
            sys.exit(f"Job {job['job_id']} is still {job['status']}. Is a worker running?")
        time.sleep(1)
        job = service.call("GET", f"/jobs/{job['job_id']}")
    if job["status"] != "succeeded":
        reasons = " ".join(item["error"]["message"] for item in job["failures"])
        sys.exit(f"Job {job['job_id']} ended as {job['status']}. {reasons}")
    print(f"Job {job['job_id']} refitted {job['progress']['sections']} sections.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("inspections", nargs="*", type=Path, help="tables of inspections")
    parser.add_argument("--work", action="append", default=[], type=Path, help="a table of interventions")
    parser.add_argument("--group", help="the group that the files belong to")
    parser.add_argument(
        "--threshold", action="append", default=[], type=threshold, help="NAME=LIMIT, for each indicator"
    )
    parser.add_argument(
        "--output", type=Path, default=Path("schedule.csv"), help="where to save the schedule"
    )
    parser.add_argument("--patience", type=float, default=3600, help="the seconds to wait for the refit")
    parser.add_argument("--url", default="http://127.0.0.1:8000", help="the service")
    options = parser.parse_args()

    group, thresholds = options.group, dict(options.threshold)
    uploads = [("/inspections", path, path.read_bytes()) for path in options.inspections]
    uploads += [("/interventions", path, path.read_bytes()) for path in options.work]
    if not uploads:
        group, thresholds = "simulated", thresholds or SIMULATED_THRESHOLDS
        uploads = [("/inspections", "Simulated inspections", simulated_inspections())]
    elif group is None:
        parser.error("give --group with files")

    service = Connection(options.url)
    if thresholds:
        service.call("PUT", f"/groups/{quote(group, safe='')}", {"thresholds": thresholds})
    for route, name, table in uploads:
        report = service.call("POST", route, table, group=group)
        print(f"{name}: {report['stored']} rows stored, {report['unchanged']} unchanged.")
    refit(service, group, options.patience)
    save(options.output, service.send("GET", "/schedule", group=group, format="csv"))
    print(f"The schedule is in {options.output}. Due first:")
    for item in service.call("GET", "/schedule", group=group, limit=5)["items"]:
        print(f"  {item['due_date'] or 'no date':<10}  {item['status']:<10}  {item['section_id']}")


if __name__ == "__main__":
    main()
