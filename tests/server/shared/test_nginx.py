"""The nginx site of docs/operation.md, as it is written there."""

import re
from contextlib import closing
from urllib.parse import quote

import httpx

from tests.programs import nginx
from tests.server.calls import get, ok, refused
from tests.support import ROOT, Service, empty_database, free_port
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate
from trackwear.store.keys import add_key

SITE = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/operation.md").read_text(encoding="utf-8"), re.DOTALL)[
    1
]
ODD_ID = "Łódź//V1/../2 km 3+100?"


def test_uploads_ids_and_the_sign_in_pass_through():
    port = free_port()
    origin = f"http://127.0.0.1:{port}"
    with empty_database("sqlite") as url, closing(Database(url)) as db:
        migrate(db)
        with db.write() as tx:
            key = add_key(tx, "pipeline", read_only=False)
        service = Service(url, "--no-worker", TRACKWEAR_PATH_PREFIX="/trackwear")
        site = SITE.replace("8080", f"127.0.0.1:{port}", 1).replace("http://127.0.0.1:8000", service.url)
        with (
            nginx(site, port),
            service,
            httpx.Client(base_url=f"{origin}/trackwear", timeout=120, trust_env=False) as browser,
        ):
            rows = "".join(
                f"{ODD_ID},{2000 + n // 12}-{n % 12 + 1:02}-15,0.5,{'x' * 100}\n" for n in range(9000)
            )
            table = f"section,date,NL,remark\n{rows}".encode()
            assert len(table) > 1_200_000
            refused(browser.post("/inspections", content=table), 401, "key_required")
            assert (
                ok(browser.post("/inspections", content=table, headers={"X-API-Key": key}))["stored"] == 9000
            )
            assert browser.head("/healthz").status_code == 200

            # Over plain HTTP, a browser sends Origin and no Sec-Fetch-Site.
            form = {"data": {"key": key}, "follow_redirects": True}
            assert (
                browser.post("/sign-in", headers={"Origin": "http://rail.example"}, **form).status_code == 403
            )
            first_page = browser.post("/sign-in", headers={"Origin": origin}, **form)
            assert (first_page.status_code, first_page.url) == (200, f"{origin}/trackwear/")
            assert get(browser, f"/sections/{quote(ODD_ID, safe='')}")["id"] == ODD_ID
