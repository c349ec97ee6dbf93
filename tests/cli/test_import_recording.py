import json

import pytest
from click.testing import CliRunner

from tests.server.api.recordings.runs import TRACK, register, run_file, send, stored, truth
from tests.server.calls import ok
from trackwear.cli import main


@pytest.fixture
def run(api, tmp_path):
    def invoke(content, *options):
        (path := tmp_path / "V1 2024-01-15.csv").write_bytes(content)
        environment = {"TRACKWEAR_DATABASE_URL": api.app.state.db.url.render_as_string(hide_password=False)}
        return CliRunner().invoke(main, ["import", str(path), "--track", "V1", *options], env=environment)

    return invoke


def test_a_raw_run_is_known_unasked_and_stored_as_by_the_route(run, api):
    register(api)
    content = run_file(TRACK.within())
    assert "Run: V1, km 130.400 to 132.600" in run(content).stdout
    assert stored(api) == pytest.approx(truth(), rel=0.001)
    assert (
        json.loads(run(content, "--json").stdout)["recordings"]
        == ok(send(api, content, band=None))["recordings"]
    )


def test_it_prints_the_shift_and_the_defects(run):
    options = "--band", "d1", "--section-m", "200", "--defect-limits", "NL=8/10/20"
    run(run_file(), *options)
    printed = run(run_file(TRACK.with_dips({1500: 16}), 12), *options, "--date", "2024-03-01").stdout
    assert "shifted by +12.0 m" in printed
    assert "Defects: 1 seen, 0 cleared\n  V1 km 131+" in printed


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ([], "--section-m"),
        (["--section-m", "0"], "--section-m"),
        (["--band", "d1", "--interventions"], "--band"),
        (["--split-by", "rail"], "--split-by"),
    ],
)
def test_a_refusal_names_the_flag(run, options, named):
    result = run(run_file(), *options)
    assert (result.exit_code > 0, named in result.stderr) == (True, True)
