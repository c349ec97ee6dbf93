import polars as pl
import pytest

from trackwear.tables import AmbiguousTableError, parse_positions, position_heading

MILE = 1.609344


def parsed(heading, cells, **options):
    return parse_positions(pl.Series(range(len(cells))), pl.Series(cells), heading, **options)


@pytest.mark.parametrize(
    ("heading", "cells", "km"),
    [
        ("km", ["130.1", "130+100", "130,1+00", "PK 130+100", "K130+100", "130.1 km", "130100 m"], 130.1),
        ("Location [km+m]", ["129+0773.00", "129+0773,0", "129 km 773 m"], 129.773),
        ("start", ["-0+250", "-0.25"], -0.25),
        ("PK (m)", ["130100", "130 100", "km 130.1"], 130.1),
        ("from", ["12m 220y", "12 mi 220 yds", "12M10ch", "12.125 miles", "MP 12.125"], 12.125 * MILE),
        ("mileage (miles.yards)", ["12.0220", "12.022", "12+220"], 12.125 * MILE),
        ("miles.chains", ["12.10"], 12.125 * MILE),
        ("milepost", ["12.25"], 12.25 * MILE),
        ("mileage", ["12", "12m"], 12 * MILE),
        ("yards", ["21340"], 12.125 * MILE),
    ],
)
def test_each_way_to_write_a_position(heading, cells, km):
    assert parsed(heading, cells).values.to_list() == pytest.approx([km] * len(cells), abs=1e-9)


@pytest.mark.parametrize(
    ("major", "minor", "km"), [("km", "m", 12.02), ("from", "yards", 12 * MILE + 0.018288)]
)
def test_the_smaller_unit_may_have_its_own_column(major, minor, km):
    assert parsed(major, ["12"], minor=(pl.Series(["20"]), minor)).values[0] == pytest.approx(km)


def test_what_follows_the_miles_must_be_clear():
    with pytest.raises(AmbiguousTableError) as caught:
        parsed("mileage", ["12.0220", "12.1540"])
    assert caught.value.choices[0].values == ["miles", "miles.yards"]
    assert parsed("mileage", ["12.0220"], unit="miles.yards").values[0] == pytest.approx(12.125 * MILE)
    assert parsed("mileage", ["12.125", "12.875"]).values[0] == pytest.approx(12.125 * MILE)


@pytest.mark.parametrize(
    ("heading", "cell"), [("km", "far"), ("km", "12 ft"), ("miles", "12+220"), ("miles.yards", "1.18")]
)
def test_what_is_no_position_is_a_fault(heading, cell):
    assert parsed(heading, [cell, None]).bad.to_list() == [True, False]


def test_headings():
    expected = {
        "Start Yards": ("start", "yards"),
        "km_to": ("end", "km"),
        "PK de fin": ("end", "km"),
        "FromMile": ("start", "miles"),
        "起点里程": ("start", None),
        "Location [km+m]": ("point", "km"),
        "start date": None,
        "Top (35 m)": None,
        "a": None,
    }
    assert {heading: position_heading(heading) for heading in expected} == expected
