import os
import re
import subprocess
import sys

from tests.support import ROOT, Service, empty_database


def run(*arguments):
    command = [sys.executable, ROOT / "examples" / "sea_level.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | {"no_proxy": "*"})


def test_the_example_goes_from_a_series_to_a_failure_curve(tmp_path):
    (tmp_path / "short.csv").write_text("time,level\n2020-01-01,210\n2020-01-09,30\n")
    with empty_database("sqlite") as url, Service(url) as service:
        simulated, named = run("--url", service.url), run(tmp_path / "short.csv", "--url", service.url)
    assert simulated.returncode == 0, simulated.stderr
    assert "storms in 37.0 years" in simulated.stdout
    risks = [float(risk) for risk in re.findall(r"^ +\d+  (\S+)$", simulated.stdout, re.MULTILINE)]
    assert len(risks) == 7
    assert risks == sorted(risks)
    assert 0 < risks[0] < 0.01 < risks[-1] < 1
    assert named.returncode == 1
    assert "A fit needs 10 peaks" in named.stderr
