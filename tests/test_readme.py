"""The examples of the README and the guide run as written, and the docs' links lead somewhere."""

import json
import re
import shlex
import shutil
import subprocess

import pytest
from click.testing import CliRunner

from tests.support import ROOT, Service, empty_database
from trackwear import tables
from trackwear.cli import main

README = (ROOT / "README.md").read_text(encoding="utf-8")
GUIDE = (ROOT / "docs/guide.md").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_requests_give_what_is_said():
    commands = re.findall(r"^curl .*(?:\n  .*)*", README + GUIDE, flags=re.MULTILINE)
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


@pytest.mark.parametrize("text", [README, GUIDE], ids=["README", "guide"])
def test_the_command_dates_every_section(text, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    _, *arguments = shlex.split(
        re.search(r"^trackwear schedule .*", text.replace("\\\n", ""), re.MULTILINE)[0]
    )
    done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert (done.exit_code, done.stdout.count("LN1/V1 km")) == (0, 10)
    layout = tables.Layout([tables.Column("due", "date", ["due_date"])])
    assert tables.read_table(tmp_path / arguments[-1], layout).rows["due"].count() == 20


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_readmes_python_dates_every_section(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(re.search(r"```python\n(.*?)```", README, flags=re.DOTALL)[1], names)
    assert names["due"]["due_date"].count() == 20


def test_the_guide_names_warnings_and_buttons_that_exist():
    source = "".join(
        path.read_text(encoding="utf-8")
        for kind in ("py", "html")
        for path in ROOT.glob(f"service/**/*.{kind}")
    )
    codes, labels = (
        re.findall(r"^\| `(\w+)` \|", GUIDE, re.MULTILINE),
        re.findall(r"\*\*([A-Z].*?)\*\*", GUIDE),
    )
    assert min(len(codes), len(labels)) > 4
    assert [code for code in codes if f'"{code}"' not in source] == []
    assert [label for label in labels if f">{label}<" not in source] == []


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
