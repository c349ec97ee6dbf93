"""`trackwear schedule`, against the service's own answers."""

import csv
import io
import tempfile

import openpyxl
import pytest
from click.testing import CliRunner

from tests.server.calls import EXAMPLES, fit_examples
from trackwear.cli import main

LIMITS = ["--threshold", "NL=2.2", "--threshold", "NT=1,7"]


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def run(*arguments, status=0, **more):
    done = CliRunner().invoke(main, ["schedule", *map(str, arguments)], catch_exceptions=False, **more)
    assert done.exit_code == status, done.output
    return done


def rows(content):
    return [row | {"fit_id": ""} for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))]


def test_it_writes_the_services_schedule_and_nothing_else(tmp_path, api):
    done = run(EXAMPLES[0], "--interventions", EXAMPLES[1], *LIMITS, "--output", "due.csv", "--top", 3)
    assert [path.name for path in tmp_path.iterdir()] == ["due.csv"]
    fit_examples(api)
    served = rows(api.get("/schedule?format=csv").content)
    assert rows((tmp_path / "due.csv").read_bytes()) == served
    table = done.stdout.split("\n\n")[1].splitlines()
    assert [line[:17] for line in table[1:]] == [row["section_id"] for row in served[:3]]


def test_exceeded_sections_head_the_table_and_the_workbook_holds_dates_and_text():
    text = EXAMPLES[0].read_text() + "=late,2026-12-01,2.5,1.0\n"
    done = run("-", "--interventions", EXAMPLES[1], *LIMITS, "-o", "due.xlsx", input=text)
    assert [line.split("  ")[0] for line in done.stdout.splitlines()[3:5]] == ["LN1/V1 km 130+800", "=late"]
    cells = {row[0].value: row for row in openpyxl.load_workbook("due.xlsx").active.iter_rows()}
    assert (cells["=late"][0].data_type, f"{cells['=late'][7].value:%F}") == ("s", "2026-12-01")


def test_a_refusal_names_the_file_and_the_flag_that_settles_it(tmp_path):
    (tmp_path / "log.csv").write_text("section,when\nLN1/V1 km 130+000,01/02/2026\n")
    start = [EXAMPLES[0], "--interventions", "log.csv", *LIMITS, "-o", "-"]
    told = run(*start, status=1).stderr
    assert "log.csv: " in told
    assert "--interventions-option date_order=" in told
    done = run(*start, "--interventions-option", "date-order=dmy")
    assert len(rows(done.stdout_bytes)) == 20
    assert [path.name for path in tmp_path.iterdir()] == ["log.csv"]


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ([], 1, "no threshold for any of 'NL', 'NT'"),
        (["--threshold", "2.2"], 2, "not like NAME=LEVEL"),
        (["--threshold", "NL=2.2,NT=1.7"], 2, "Repeat the option"),
        (["--threshold", "NL=nan"], 2, "not like NAME=LEVEL"),
        ([*LIMITS, "--indicators", "section,NL", "--section-column", "NT"], 1, "list it in --missing"),
        ([*LIMITS, "--epsilon", "5"], 1, "5% is 0.05"),
        ([*LIMITS, "--kind", "tamping=helps"], 1, "kinds of tamping"),
        ([*LIMITS, "--traffic", "soon=18"], 1, "traffic"),
        ([*LIMITS, "-o", EXAMPLES[0]], 2, "would overwrite"),
        ([*LIMITS, "-o", "absent/due.csv"], 2, "no folder absent"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(arguments, status, cause):
    assert cause in run(EXAMPLES[0], *arguments, status=status).stderr
