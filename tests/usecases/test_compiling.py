import os
import subprocess
import threading
from pathlib import Path

import pytest

from tests.core.tamping.problems import line
from tests.server.calls import post, upload_line
from trackwear.core.numerics import compiled
from trackwear.core.statespace.filter.run import follow
from trackwear.core.statespace.fit.sensitivity import add_normal_equations
from trackwear.core.statespace.predictive.risk import passing_risk
from trackwear.core.tamping.annealing import anneal
from trackwear.core.tamping.search import find_plan
from trackwear.usecases import compiling


@pytest.fixture
def children(monkeypatch):
    """The commands that are started. Each is replaced by one that only waits."""
    started, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess,
        "Popen",
        lambda command, **pipes: started.append(command) or start(["sleep", "60"], **pipes),
    )
    yield started
    compiled.cache_folder.cache_clear()


def test_what_is_compiled_ahead_is_what_the_service_runs(api, children):
    compiling.compile_filter()
    compiling.compile_risk_and_search()
    kernels = follow, add_normal_equations, passing_risk, anneal
    assert [len(kernel.signatures) for kernel in kernels] == [1] * 4
    upload_line(api, sections=25)
    post(api, "/fit", group="line")
    post(api, "/forecast", section_id="line-0", times=[30])
    find_plan(line([10], [5]))
    assert [len(kernel.signatures) for kernel in kernels] == [1] * 4
    with compiling.compiling_ahead():
        assert children == []


def test_a_read_only_install_without_a_home_gets_a_cache_while_it_runs(monkeypatch, tmp_path, children):
    # Nothing can be made under a file, even by root.
    (tmp_path / "file").touch()
    monkeypatch.setattr(compiled, "_CORE", tmp_path / "file")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    compiled.cache_folder.cache_clear()
    with compiling.compiling_ahead():
        folder = Path(compiled.cache_folder("statespace"))
        assert folder.parent == Path(os.environ["NUMBA_CACHE_DIR"])
        assert len(children) == 2
    assert not folder.exists()


def test_a_kernel_waits_for_whoever_is_compiling_it():
    lock = Path(compiled.cache_folder("tamping"), "anneal.lock")
    compiling.compile_risk_and_search()
    second = threading.Thread(target=anneal.compile, args=anneal.signatures)
    with compiled._in_turn(lock):
        second.start()
        second.join(0.1)
        assert second.is_alive()
    second.join()
