"""Install from a wheel and from a git URL, away from the checkout, and fit and answer on a new database."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from tests.server.calls import LIMITS, inspections, post  # noqa: E402
from tests.support import Service  # noqa: E402


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def ask(service: Service) -> float:
    with service:
        post(service.http, "/fit", section_id="a", method="em2", inspections=inspections(8, gap=30))
        for page in ("/", "/docs"):
            service.http.get(page).raise_for_status()
        return post(service.http, "/next-intervention", section_id="a", thresholds=LIMITS)["tau_b"]


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    run("uv", "build", "--quiet", "--out-dir", "dist", ROOT)
    expected = ask(Service(f"sqlite:///{folder}/checkout.db"))
    for name, source in (("wheel", next(Path("dist").glob("*.whl"))), ("git", f"git+{ROOT.as_uri()}")):
        run("uv", "venv", "--quiet", "--python", sys.executable, name)
        run("uv", "pip", "install", "--quiet", "--python", name, source)
        found = ask(Service(f"sqlite:///{folder}/{name}.db", program=[f"{folder}/{name}/bin/trackwear"]))
        if not abs(found - expected) < 1e-6 * expected:
            sys.exit(f"Installed from {name}, tau_b is {found}, not {expected}.")
        print(f"From {name}: tau_b {found:.4f}, as in the checkout.")
