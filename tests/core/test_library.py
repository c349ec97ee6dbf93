import doctest
import re
import subprocess
import sys

import trackwear.core
from tests.support import ROOT


def test_the_manual_runs_and_prints_what_it_shows(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = (ROOT / "docs" / "library.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "library.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 5
    assert not failed


def test_the_manual_lists_every_public_name():
    listed = set(re.findall(r"`(\w+)", (ROOT / "docs" / "library.md").read_text(encoding="utf-8")))
    assert {*trackwear.__all__, *trackwear.core.__all__} <= listed


def test_importing_the_core_leaves_the_heavy_parts_of_scipy_alone():
    script = "import sys, trackwear.core; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "trackwear.core.policies.block" in loaded.split()
    assert not {"scipy.stats", "scipy.optimize", "scipy.integrate"} & set(loaded.split())
