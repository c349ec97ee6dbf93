"""The README's requests run as written, and the docs' links lead somewhere."""

import json
import re
import shlex
import shutil
import subprocess

import pytest

from tests.support import ROOT, Service, empty_database

README = (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_readmes_requests_give_what_it_says():
    commands = re.findall(r"^curl .*(?:\n  .*)*", README, flags=re.MULTILINE)
    with empty_database("sqlite") as url, Service(url) as service:

        def run(command):
            words = shlex.split(command.replace("http://127.0.0.1:8000", service.url))
            done = subprocess.run(
                [*words, "-sS", "--fail", "--noproxy", "*"], cwd=ROOT, capture_output=True, check=True
            )
            return done.stdout.decode("utf-8-sig")

        due, _, inspections, _, fit, schedule, backtest = map(run, commands)
    shown = json.loads(re.search(r"```json\n(.*?)```", README, flags=re.DOTALL)[1])
    rounded = json.loads(due, parse_float=lambda text: round(float(text), 3))
    assert {name: rounded[name] for name in shown} == shown
    assert json.loads(inspections)["stored"] == 280
    assert json.loads(fit)["diagnostics"]["sections"] == len(schedule.splitlines()) - 1 == 20
    assert "unanswered" not in schedule
    assert json.loads(backtest)["forecasts"] > 50


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), flags=re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
