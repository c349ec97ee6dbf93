"""The engine still fits and schedules exactly as release 0.1.0 did. Delete this with a deliberate change to it."""

import json
from pathlib import Path

import pytest

from tests.releases.lines import store_and_fit
from tests.server.calls import walk

PINNED = json.loads(Path(__file__).with_name("pinned_tau.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("line", PINNED)
def test_a_fixed_line_gets_the_same_tau(api, line):
    store_and_fit(api, line)
    taus = {item["section_id"]: item["tau"] for item in walk(api, "/schedule")}
    assert taus == pytest.approx(PINNED[line], rel=1e-9)
