"""An asset system's sync: send its register and its completed work, and fetch the due dates that changed.

    python examples/nightly_pipeline.py && python examples/asset_sync.py
    python examples/asset_sync.py --register sections.xlsx --work completed.csv

A JSON file stands for the asset system's own database. Without files, the register and the work are
simulated, for the sections of nightly_pipeline.py. It needs the standard library and connection.py, and
reads a key from TRACKWEAR_API_KEY.
"""

import argparse
import json
from pathlib import Path

from connection import Connection, save

SIMULATED_WORK = b"external_id,date,kind\nSIM-000,2025-12-01,tamping\n"


def simulated_register() -> bytes:
    rows = [f"simulated-{n},simulated,SIM-{n:03},simulated track,{n}+000,{n + 1}+000" for n in range(12)]
    return "\n".join(["section,group,external_id,track,start_km,end_km", *rows]).encode()


def fetch_changes(service: Connection, path: Path) -> None:
    copy = json.loads(path.read_bytes()) if path.exists() else {"cursor": None, "sections": {}}
    changed = set()
    while True:
        page = service.call("GET", "/schedule/changes", cursor=copy["cursor"], limit=1000)
        for item in page["items"]:
            copy["sections"][item["section_id"]] = {name: item[name] for name in ("due_date", "status")}
            changed.add(item["section_id"])
        copy["cursor"] = page["resume_cursor"]
        if page["next_cursor"] is None:
            break
    # The cursor is saved with the dates that it covers, so a crash can repeat a change but not lose one.
    save(path, json.dumps(copy, indent=1).encode())
    print(f"Due dates: {len(changed)} changed, {len(copy['sections'])} kept in {path}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--register", type=Path, help="a table of sections, with their external ids")
    parser.add_argument("--work", type=Path, help="a table of completed work: external_id, date, kind")
    parser.add_argument("--copy", type=Path, default=Path("due_dates.json"), help="the dates and the cursor")
    parser.add_argument("--url", default="http://127.0.0.1:8000", help="the service")
    options = parser.parse_args()

    register, work = (path and path.read_bytes() for path in (options.register, options.work))
    if register is None and work is None:
        print("The register and the work are simulated.")
        register, work = simulated_register(), SIMULATED_WORK

    service = Connection(options.url)
    if register is not None:
        report = service.call("POST", "/sections", register)
        print("Register: {created} created, {updated} updated, {unchanged} unchanged.".format_map(report))
    if work is not None:
        report = service.call("POST", "/interventions", work, by_external_id=True)
        print("Work: {stored} stored, {unchanged} unchanged.".format_map(report))
    fetch_changes(service, options.copy)


if __name__ == "__main__":
    main()
