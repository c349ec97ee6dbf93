"""`trackwear.schedule` and `trackwear.fit`, against the service's own answers."""

import subprocess
import sys
import tempfile
from datetime import date

import numpy as np
import pandas as pd
import polars as pl
import pytest

import trackwear
from tests.server.calls import EXAMPLE_LIMITS, EXAMPLES, fit_examples, post, walk
from trackwear.core import InputError
from trackwear.usecases.imports import FileOptions

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def test_a_fitted_line_answers_as_the_service_does_and_leaves_nothing(api, tmp_path, monkeypatch):
    fit_examples(api)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with trackwear.fit(*EXAMPLES, EXAMPLE_LIMITS) as line:
        for epsilon in (0.05, 0.2):
            served = [(row["section_id"], row["tau"]) for row in walk(api, "/schedule", epsilon=epsilon)]
            assert line.schedule(epsilon)["section_id", "tau"].rows() == served
        name = served[-1][0]
        point = post(api, "/forecast", section_id=name, dates=["2027-03-01"])["points"][0]
        forecast = line.forecast(date(2027, 3, 1)).filter(section_id=name, indicator="NT")
        assert forecast["level"].to_list() == point["level"]["NT"]
        assert forecast["reading"].to_list() == point["reading"]["NT"]
        assert set(forecast["risk"]) == {point["risk"]}
        report = post(api, "/backtest", group="line", cut_dates=["2026-06-01"], horizon_days=120)
        scores = line.backtest(cut_dates=[pd.Timestamp("2026-06-01")], horizon_days=120)
        assert scores["indicator"].to_list() == [None, "NL", "NT"]
        assert scores["forecasts", "loss"].row(0) == (report["forecasts"], report["loss"])
        with pytest.raises(InputError, match="this date is earlier"):
            line.forecast("2020-01-01")
        with pytest.raises(InputError, match="epsilon"):
            line.schedule(5)
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(InputError, match="closed"):
        line.schedule()


def test_frames_give_frames_of_their_own_kind_with_the_same_dates():
    in_polars = trackwear.schedule(
        *(pl.read_csv(path, try_parse_dates=True) for path in EXAMPLES), EXAMPLE_LIMITS
    )
    runs = pd.read_csv(EXAMPLES[0], parse_dates=["date"]).set_index("section")
    limits = pd.Series({"nl": np.float32(2.2), "NT [mm]": 1.7})
    in_pandas = trackwear.schedule([runs[:100], runs[100:]], pd.read_csv(EXAMPLES[1]), thresholds=limits)
    assert list(in_pandas.columns) == in_polars.columns
    assert in_pandas["due_date"].dt.date.tolist() == in_polars["due_date"].to_list()
    assert in_polars["due_date"].count() == 20


def test_an_indicator_without_a_threshold_is_left_out_with_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="no threshold.*'NT'") as caught:
        due = trackwear.schedule(*EXAMPLES, {"NL": 2.2})
    assert {warning.filename for warning in caught} == {__file__}
    assert set(due["limiting_indicator"]) == {"NL"}


def test_a_register_gives_groups_and_thresholds_and_an_unfitted_group_says_why():
    ids = pl.read_csv(EXAMPLES[0])["section"].unique().sort().to_list()
    register = pl.DataFrame({"section": [*ids, "new"], "group": ["old"] * 20 + ["laid"], "NL threshold": 9.0})
    with pytest.warns(UserWarning, match="Group 'laid': It gets no dates"):
        due = trackwear.schedule(*EXAMPLES, sections=register)
    assert due["group", "status"].unique().sort("group").rows() == [("laid", "unanswered"), ("old", "ok")]


def test_traffic_and_kinds_of_work_count_as_in_the_service(api):
    kinds, traffic = {"tamping": "renews"}, {date(2020, 1, 1): 10, "2026-10-01": 30}
    rates = [{"from_date": str(day), "mgt_per_year": rate} for day, rate in traffic.items()]
    api.put("/groups/line", json={"kinds": kinds, "traffic": rates}).raise_for_status()
    fit_examples(api)
    due = trackwear.schedule(*EXAMPLES, EXAMPLE_LIMITS, kinds=kinds, traffic=pd.Series(traffic))
    assert due["tau"].to_list() == [row["tau"] for row in walk(api, "/schedule")]


AMBIGUOUS = pl.DataFrame({"section": ["A"], "date": ["01/02/2026"]})


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"thresholds": {"LN": 2.2}}, "threshold for 'LN', but no reading of it. .* 'NL', 'NT'"),
        ({"thresholds": None}, "no threshold for any of 'NL', 'NT'"),
        ({"thresholds": {"NL": float("nan")}}, "thresholds of NL"),
        ({"epsilon": 5}, "5% is 0.05"),
        ({"shet": "Runs"}, "no option 'shet'"),
        ({"machine_column": "Tamper"}, "no option 'machine_column'"),
        ({"kind_column": "Job"}, "'kind_column' is for the interventions"),
        ({"only_kinds": ["tamping"]}, "'only_kinds' is for the interventions"),
        ({"inspections": []}, "no readings"),
        ({"interventions": AMBIGUOUS}, r"^The interventions: .*interventions_options\['date_order'\]"),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        trackwear.schedule(**{"inspections": EXAMPLES[0], "thresholds": EXAMPLE_LIMITS} | changes)


def test_what_is_no_table_is_refused():
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        trackwear.schedule("absent.csv", thresholds=EXAMPLE_LIMITS)
    with pytest.raises(TypeError, match="not a dict"):
        trackwear.schedule({"section": []}, thresholds=EXAMPLE_LIMITS)


def test_thresholds_and_traffic_that_are_no_dictionaries_are_refused():
    with pytest.raises(TypeError, match=r"thresholds as a dictionary such as \{'NL': 2.2\}, not a float"):
        trackwear.schedule(EXAMPLES[0], thresholds=2.2)
    with pytest.raises(TypeError, match=r"traffic as a dictionary .* not a list"):
        trackwear.schedule(EXAMPLES[0], thresholds=EXAMPLE_LIMITS, traffic=[18])


def test_every_parameter_of_an_upload_is_an_option(api):
    paths = api.app.openapi()["paths"]
    for path in ("/inspections", "/interventions", "/sections", "/recordings"):
        names = {each["name"] for each in paths[path]["post"]["parameters"] if each["in"] == "query"}
        assert names - {"by_external_id"} <= set(FileOptions.model_fields)


def test_importing_the_package_leaves_the_engine_alone():
    script = "import sys, trackwear; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "polars", "sqlalchemy"} & set(loaded.split())
